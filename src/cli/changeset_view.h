/* Shows a whole changeset: files are loaded and compared in parallel, and printed in order. */
#ifndef PINCER_CLI_CHANGESET_VIEW_H
#define PINCER_CLI_CHANGESET_VIEW_H

#include "cli/report.h"
#include "git/changeset.h"

void show_changeset(Report *report, Changeset *changeset);

#endif
