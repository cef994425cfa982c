/* What can be told of a file only from its neighbours: its moves and its folds. Both fit any
 * reading of it that has the same shape. */
#ifndef PINCER_SHELF_ANNOTATIONS_H
#define PINCER_SHELF_ANNOTATIONS_H

#include "shelf/reading.h"

typedef struct {
    Comparison *parts; /* each with only the members that are about moves; NULL if there are none */
    size_t part_count;
    uint64_t shape;
} FileMoves;

typedef enum __attribute__((packed)) { FOLDED_NOT, FOLDED_IN_PART, FOLDED_WHOLLY } FoldShare;

/* Zero is none. */
typedef struct {
    ChangeList *parts; /* their changes by lines, with the marks of the folds */
    size_t part_count;
    FoldShare *shares; /* for each change of the reading */
    size_t count;      /* of the folded ones among `parts` */
    uint64_t shape;
} FileFolds;

/* Whether any of those changes is folded, even in part. `folds` is optional. */
static inline bool has_folded(const FileFolds *folds, Hunk changes)
{
    bool has_any = false;
    for (size_t i = changes.first; i < changes.end && folds; i++)
        has_any |= folds->shares[i] != FOLDED_NOT;
    return has_any;
}

typedef struct {
    size_t index;
    const Listed *listed;
    const Reading *reading;
    FileMoves moves;
    FileFolds folds;
} Annotated;

/* Fills in the files' moves and folds, as far as the rules want them. Returns the summary of those
 * folds, in plain colours; or nothing. It changes no reading, which the main thread may be drawing.
 */
Content annotate(Annotated *files, size_t count, const CompareRules *rules, FoldsSoFar *so_far);

void file_moves_free(FileMoves *moves);
void file_folds_free(FileFolds *folds);

#endif
