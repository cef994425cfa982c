/* Shows a whole changeset: files are loaded and compared in parallel, and printed in order. */
#ifndef PINCER_SESSION_CHANGESET_VIEW_H
#define PINCER_SESSION_CHANGESET_VIEW_H

#include "git/changeset.h"
#include "session/report.h"

void show_changeset(Report *report, Changeset *changeset);

#endif
