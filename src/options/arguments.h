/* Splits a command line into options and operands. */
#ifndef PINCER_OPTIONS_ARGUMENTS_H
#define PINCER_OPTIONS_ARGUMENTS_H

#include "options/options.h"
#include "os/command_line.h"

typedef enum { REQUEST_NONE, REQUEST_HELP, REQUEST_FULL_HELP, REQUEST_VERSION } Request;

typedef struct {
    Assignment *assignments;
    size_t assignment_count;
    Scope scope;
    Words operands;
    size_t before_dashes; /* how many of them came before "--"; SIZE_MAX if there was none */
    CommandLine for_git;  /* under FOR_GIT: the flags that are not ours */
    Request request;
    char *error; /* what was wrong with the words, or NULL */
} Arguments;

/* Options and operands may come in any order, up to "--". `source` is for messages. */
Arguments arguments_parse(Words words, Scope scope, const char *source);
void arguments_free(Arguments *arguments);

/* The last value given to the option of that name, or NULL. */
const char *arguments_value_of(const Arguments *arguments, const char *name);

/* The message for a flag that a command does not take, with a guess at what was meant. The caller
 * frees it. */
char *unknown_flag_message(const char *flag, Scope scope, const char *source);

/* One word that gives the same assignment, for the caller to free. */
char *assignment_as_flag(const Assignment *given);

#endif
