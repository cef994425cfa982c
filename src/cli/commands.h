/* The commands, by name. */
#ifndef PINCER_CLI_COMMANDS_H
#define PINCER_CLI_COMMANDS_H

#include "options/arguments.h"

typedef struct {
    const char *name;
    Scope scope;
    int (*run)(const Arguments *arguments);
    const char *help; /* how it is called, and what it does */
} Command;

/* It has no name of its own, but follows "git". */
extern const Command blame_command;

/* NULL if there is none. */
const Command *command_named(const char *name);

/* Dies with a suggestion if `word` names no file, and is close to the name of a command. */
void refuse_if_mistyped_command(const char *word);

#endif
