/* What every command sets up first: the repository, the options and the output. */
#ifndef PINCER_SESSION_SESSION_H
#define PINCER_SESSION_SESSION_H

#include "options/option_sources.h"
#include "options/profile.h"
#include "os/writer.h"

typedef struct {
    Repository repository;
    Options options;
    OptionStorage storage;
    Profiles profiles;
    bool on_terminal; /* standard output is one, or leads to a pager */
    bool quiet_on_closed_pipe;
    bool quote_non_ascii;
    Palette palette;
    Writer writer;
    Output output;
    Painter painter;
} Session;

/* The session points into itself, so it must stay where it is. */
void session_open(Session *session, const Arguments *flags);

/* Flushes the output, and dies if that fails. */
void session_close(Session *session);

#endif
