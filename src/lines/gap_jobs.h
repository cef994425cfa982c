/* Does a job for each of many gaps on several threads, and joins what the jobs find in order. */
#ifndef PINCER_LINES_GAP_JOBS_H
#define PINCER_LINES_GAP_JOBS_H

#include "base/parallel.h"
#include "lines/gap.h"

/* Zero is empty. */
typedef struct {
    ChangeList changes;
    ChangeList pairs; /* of lines that belong together, for the jobs that look for those */
} Findings;

/* Appends to `found`. It gets the crew if its gap is worth sharing. */
typedef pincer_status GapJob(const void *context, const Gap *gap, Crew *crew, Findings *found);

pincer_status run_gap_jobs(Crew *crew, const GapList *gaps, GapJob *job, const void *context,
                           Findings *found);

void findings_free(Findings *found);

/* `crew`, or NULL if the gaps are too small to be worth waking it. */
Crew *crew_for_gaps(Crew *crew, const GapList *gaps);

#endif
