/* Finds a common subsequence of two arrays of token ids, as long as the bound allows. */
#ifndef PINCER_CORE_SEARCH_H
#define PINCER_CORE_SEARCH_H

#include "base/parallel.h"
#include "core/range.h"

typedef enum {
    BOUND_BUDGET = PINCER_BUDGET, /* work linear in the input */
    BOUND_LIMIT = PINCER_LIMIT,   /* at most `limit` edit steps, always by two-sided Myers */
    BOUND_NONE = PINCER_MINIMAL,  /* a shortest script */
} Bound;

typedef enum {
    ALGORITHM_AUTO = PINCER_AUTO,
    ALGORITHM_MYERS = PINCER_MYERS,
    ALGORITHM_WU = PINCER_WU,
    /* These three cannot promise a shortest script, and under BOUND_NONE act as auto. */
    ALGORITHM_HECKEL = PINCER_HECKEL,
    ALGORITHM_HISTOGRAM = PINCER_HISTOGRAM,
    ALGORITHM_PATIENCE = PINCER_PATIENCE,
    /* The very scripts behind git's merges, whatever the bound. See git_script.h. */
    ALGORITHM_GIT_MYERS,
    ALGORITHM_GIT_HISTOGRAM,
    ALGORITHM_GIT_HISTOGRAM_2_54,
} Algorithm;

/* Called now and then during a search with the steps done and the steps that it now expects
 * to take in all, or zero if it cannot tell. */
typedef void ProgressReport(void *context, uint64_t done, uint64_t expected);

/* A caller's way to stop a search; zero for none. */
typedef struct {
    int (*is_asked)(void *context);
    void *context;
} Cancel;

static inline pincer_status poll_cancel(Cancel cancel)
{
    return cancel.is_asked && cancel.is_asked(cancel.context) ? PINCER_CANCELLED : PINCER_OK;
}

typedef struct {
    Bound bound;
    Index limit;
    Algorithm algorithm;
    uint32_t effort; /* steps per token that one method may take on a range; 0 for the default */
    bool is_one_of_many; /* ranges, so less time goes on preferring one script to another */
    Index enough_edits;  /* if not zero, some script is known to have this many */
    const Vector *vector;
    Crew *crew;        /* the result is the same for any */
    Equality equality; /* if set, only Myers' and Wu's searches can run */
    Cancel cancel;
    ProgressReport *progress; /* optional */
    void *progress_context;
} SearchOptions;

typedef struct {
    bool minimal; /* proven so */
    uint64_t steps;
} SearchResult;

/* Whether the options leave room for shortcuts that are not certain to keep the script short. */
static inline bool search_may_guess(const SearchOptions *options)
{
    return options->bound == BOUND_BUDGET && options->algorithm == ALGORITHM_AUTO;
}

/* Whether the script is to be git's histogram or patience diff, if the budget allows. */
static inline bool search_follows_git(const SearchOptions *options)
{
    return options->bound == BOUND_BUDGET &&
           (options->algorithm == ALGORITHM_HISTOGRAM || options->algorithm == ALGORITHM_PATIENCE);
}

/* The default effort for an input of `tokens` tokens. Small inputs get more per token. */
uint32_t search_effort(size_t tokens);

/* Sets the changed flags of `range`, which start clear. Every id is below `alphabet`. */
pincer_status search_range(const SearchOptions *options, Range range, TokenId alphabet,
                           SearchResult *result);

enum { NO_PARTNER = -1 };

/* Heckel's pass: sets `partners[x]` to the new position paired with old token x, or NO_PARTNER.
 * Pairs may cross, which is how moves show. The flags of `range` start and stay clear. */
pincer_status search_pairs(Range range, TokenId alphabet, Index *partners);

/* Flags all but the longest chain of such pairs in which none cross. Any negative number is no
 * partner, and the ids are not looked at. */
pincer_status search_chain(Range range, const Index *partners);

/* Pairs and chains, after cutting off the common ends. Then also keeps what else the sides have in
 * common between the links of the chain. */
pincer_status search_moves(const SearchOptions *options, Range range, TokenId alphabet,
                           Index *partners);

#endif
