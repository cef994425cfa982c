/* How the driver tells git whether a file differs. */
#ifndef PINCER_CLI_DRIVER_STATUS_H
#define PINCER_CLI_DRIVER_STATUS_H

#include "git/caller.h"
#include "options/git_call.h"

typedef enum {
    TELL_NOTHING,    /* git does not need to know, or will assume that it differs */
    TELL_BY_STATUS,  /* 1 if it differs */
    TELL_BY_FAILING, /* git would assume that nothing differs, and takes any status but 0 as fatal
                      */
} Telling;

/* `driver` is optional: the file's diff attribute. */
Telling telling_for(const GitCall *call, const Config *config, const char *driver);

int driver_status(Telling telling, const Caller *caller, const GitCall *call, bool differs);

#endif
