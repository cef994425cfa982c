/* Loads and compares the files of a review on other threads, so that no key waits for one:
 *
 *     shelf_want() ─► fetchers: the files that are on the screen or near it ─► a reading
 *     shelf_steer() ─► the surveyor: every file in turn ─► a summary, and later its moves
 *
 * All that they find comes back as news. Only the main thread may call these functions. */
#ifndef PINCER_SHELF_SHELF_H
#define PINCER_SHELF_SHELF_H

#include "shelf/reading.h"

#include <stdatomic.h>

/* The moves of a file. They fit any reading of it with the same shape. */
typedef struct {
    Comparison *parts; /* each with only the members that are about moves; NULL if there are none */
    size_t part_count;
    uint64_t shape;
} FileMoves;

void file_moves_free(FileMoves *moves);

/* It has either a summary or moves. The taker owns them, and must release any reading. */
typedef struct {
    size_t index;
    bool has_summary;
    Summary summary;
    Reading *reading; /* if it was wanted */
    FileMoves moves;
} News;

typedef struct Shelf Shelf;

/* The searches must have `*is_closing` as their sign to cancel. `wake` is called on any thread when
 * a wanted file is ready. */
Shelf *shelf_open(const Feed *feed, const CompareRules *rules, Recipe recipe,
                  atomic_bool *is_closing, void (*wake)(void));

/* Every reading must have been released. */
void shelf_close(Shelf *shelf);

/* Cancels all work, and returns whether it has ended in that time. Only closing may follow. */
bool shelf_stop(Shelf *shelf, int milliseconds);

/* Takes on the items that the feed has gained. The surveyor goes on from item `first`; with
 * SIZE_MAX it waits. */
void shelf_steer(Shelf *shelf, size_t first);

/* An urgent file goes before all others. An old wish may be forgotten, and so must be repeated. */
void shelf_want(Shelf *shelf, size_t index, bool is_urgent);
void shelf_release(Shelf *shelf, size_t index);

/* Takes the oldest. False if there is none. */
bool shelf_take_news(Shelf *shelf, News *news);

/* Whether more news is on its way. */
bool shelf_is_busy(Shelf *shelf);

#endif
