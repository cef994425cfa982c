/* What every command sets up first: the repository, the options and the output. */
#ifndef PINCER_SCREEN_SESSION_H
#define PINCER_SCREEN_SESSION_H

#include "changeset/ignored_lines.h"
#include "options/git_call.h"
#include "options/option_sources.h"
#include "options/profile.h"
#include "os/replace.h"

typedef struct {
    Repository repository;
    Options options;
    OptionStorage storage;
    Profiles profiles;
    IgnoredLines *ignored_lines;
    const char *prefix[SIDES]; /* of the paths in git's header */
    char mnemonic[SIDES][sizeof "a/"];
    /* Where git names the files: what --relative has cut off the front of their paths. */
    const char *cut;
    bool on_terminal; /* standard output is one, or leads to a pager */
    bool is_paged;    /* a pager reads it, or it comes from git's */
    bool for_parser;  /* that pager may parse it, and so must get what git would give it */
    bool whole_lines; /* even in colour, long lines are not abridged */
    bool is_driver;   /* one of many runs, beside a pager that is already reading the terminal */
    bool awaits_diff; /* a diff may come after the pager starts, so ask the terminal first */
    bool filters_for_terminal; /* git shows the output there, as in `git add -p` */
    bool is_review;            /* it takes the place of any pager */
    bool has_look;             /* see look.h */
    char host[256];            /* this machine's name, for hyperlinks */
    const char *pager;         /* that is to start with the first output, or NULL */
    bool quiet_on_closed_pipe;
    int closed_pipe_status; /* with which it then exits */
    bool quote_non_ascii;
    Palette palette;
    bool is_for_our_pager; /* which must not take what has been drawn for a patch */
    bool has_written, is_in_line;
    Replacement *file; /* that takes the output in place of standard output, or NULL */
    Fingerprint file_as_found;
    bool has_failed; /* so that the file stays as it is */
    Output output;
    Painter painter;
} Session;

/* The session points into itself, so it must stay where it is. `typed` is optional: the options on
 * the command line of the git that started us. */
void session_open(Session *session, const Arguments *flags, const Arguments *typed);

/* Takes on what `call` says beyond its options: the prefixes, and whether to print at all. The user
 * typed it in the directory that `prefix` leads to. */
void session_follow(Session *session, const GitCall *call, const char *prefix);

/* Adds the flags that make git shape a patch as the session and the call would have it. `reversed`
 * says that git will get -R too, which swaps the prefixes. */
void add_patch_flags(CommandLine *line, const Session *session, const GitCall *call, bool reversed);

/* Fits the output to the pager that git has started. */
void session_suit_pager(Session *session, const char *pager);

/* From here on the output is a patch as for a pipe. */
void session_print_plainly(Session *session);

/* The output replaces that file when the session closes, whole or not at all. */
void session_write_to(Session *session, const char *path);

/* Dies if that is the file at `input`, which is optional. */
void session_spare_input(const Session *session, const char *input);

/* From here on nothing is printed. */
void session_silence(Session *session);

/* On a terminal, sends any output through `pager`, which is optional, unless the options forbid. */
void session_page(Session *session, const char *pager);

/* Starts that pager now. From here on this is another process, with no children yet. */
void session_start_pager(Session *session);

/* Decides about colour again, after a change to the options. */
void session_choose_color(Session *session);

/* Returns once all the output so far is written. */
void session_flush(Session *session);

/* Ends the program as a write would, if whatever was reading the output has gone. Any thread may
 * call it. */
void session_check_reader(void *session);

/* Flushes the output, and dies if that fails. */
void session_close(Session *session);

#endif
