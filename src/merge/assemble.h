/* Puts the result together from the regions, with markers around the conflicts. */
#ifndef PINCER_MERGE_ASSEMBLE_H
#define PINCER_MERGE_ASSEMBLE_H

#include "merge/regions.h"

pincer_status assemble(const Merger *merger, MergeResult *result);

#endif
