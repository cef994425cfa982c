/* Loads and compares the files of a review on other threads, so that no key waits for one:
 *
 *     shelf_want() ─► fetchers: the files that are on the screen or near it ─► a reading
 *     shelf_steer() ─► the surveyor: every file in turn ─► a summary, then moves and folds
 *
 * All that they find comes back as news. Only the main thread may call these functions. */
#ifndef PINCER_SHELF_SHELF_H
#define PINCER_SHELF_SHELF_H

#include "shelf/annotations.h"

#include <stdatomic.h>

typedef enum {
    NEWS_OF_FILE,        /* its `summary`, and its `reading` if that was wanted */
    NEWS_OF_NEIGHBOURS,  /* its `moves` and `folds`. Each file gets this once. */
    NEWS_OF_FIRST_FOLDS, /* `text` for a LISTED_FOLDS, which may be empty */
    NEWS_OF_MORE_FOLDS,
} NewsKind;

/* The taker owns what it has, and must release any reading. */
typedef struct {
    size_t index;
    NewsKind kind;
    Summary summary;
    Reading *reading;
    FileMoves moves;
    FileFolds folds;
    Content text;
} News;

typedef struct Shelf Shelf;

/* The searches must have `*is_closing` as their sign to cancel. `wake` is called on any thread when
 * a wanted file is ready, or folds are. */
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
