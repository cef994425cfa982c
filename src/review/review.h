/* All the state of a review. Presses change it, by way of commands; nothing here draws or knows of
 * a terminal.
 *
 *     feed ─► items ─► (shelf) readings ─► sheets ─► pages ─► strips ─► `top` and `cursor`
 *
 * A command that comes upon a file which has not been read yet sets `is_waiting`. It is then taken
 * back, and tried again when there is news. */
#ifndef PINCER_REVIEW_REVIEW_H
#define PINCER_REVIEW_REVIEW_H

#include "console/keys.h"
#include "review/sheet.h"
#include "staging/deed.h"
#include "staging/rewrites.h"
#include "text/regex.h"

/* A file, a commit or a text. One more item follows those of the feed, and stands for their end. */
typedef struct {
    const Listed *listed; /* NULL for that last one */
    size_t group;         /* the item of its commit; or 0 */
    size_t commits_so_far;
    Summary summary;
    bool is_known;                   /* if not, any summary is from before a refresh */
    size_t unviewed, viewed, folded; /* changes, each counted once */
    bool is_viewed;                  /* all of it */
    FileMoves moves;
    FileFolds folds;
    bool is_annotated;    /* if not, any folds are from before a refresh */
    Content fold_summary; /* of a LISTED_FOLDS */
    Reading *reading;     /* optional, as is the sheet */
    Sheet *sheet;
    size_t last_used; /* the frame */
    size_t context;   /* in lines */
    bool is_opened;   /* so that nothing in it is folded */
    bool is_filtered_out;
} Item;

/* A line of the screen. It holds as long as its item keeps the same sheet. */
typedef struct {
    size_t item, page, strip;
    size_t line; /* among the strip's */
} Spot;

/* A place in an item that holds in any view of it. */
typedef struct {
    bool is_in_head; /* on page 0, and then `line[NEW]` is the strip */
    size_t part;
    Side side;          /* that the line is on */
    size_t line[SIDES]; /* For a changed line, the other side has the start of its change. */
    size_t depth;       /* of a changed line in its change */
    bool is_changed;
    bool goes_by_other; /* side, since the text of its own may have been changed since */
} Anchor;

/* Where the cursor is to go once its item has a sheet again. */
typedef struct {
    bool is_due;
    size_t item;
    Anchor anchor;
    size_t row;       /* of the pane */
    bool shows_start; /* of the review, which is to stay in view if it can */
} Landing;

typedef struct {
    Deed deed;
    char *name;      /* of its file */
    Landing landing; /* where the cursor was */
    bool was_refused;
} Undoable;

typedef struct {
    Marks lines[SIDES];
    size_t item;
    bool is_ranging; /* the lines from `range_start` to the cursor are chosen too */
    Spot range_start;
    bool has_word;
    Change word;
} Chosen;

typedef struct {
    Regex *regex; /* NULL if there is nothing to find */
    Matcher *matcher;
    char *typed;
    bool is_under_way, has_wrapped, goes_backward;
    Spot at; /* the last strip that it has looked at */
} Search;

typedef struct {
    When is_wanted; /* beside the pane; WHEN_AUTO goes by the room that there is */
    bool has_focus;
    size_t item,
        folder_size;  /* the chosen entry: a folder by its first item and the length of its path */
    size_t first_row; /* that is shown */
    bool is_scrolled_away; /* from that entry, by the wheel */
    Tally closed;          /* folders, by the hashes of their paths */
    char *filter;          /* optional */
} Tree;

typedef enum { PROMPT_NONE, PROMPT_SEARCH, PROMPT_FILTER, PROMPT_DISCARD } PromptKind;

typedef struct {
    PromptKind kind;
    char text[1024];
    Landing start; /* where the cursor was when a filter's prompt opened */
} Prompt;

/* What only the owner of the terminal can do. */
typedef enum {
    ERRAND_NONE,
    ERRAND_QUIT,
    ERRAND_INTERRUPT,
    ERRAND_SUSPEND,
    ERRAND_REDRAW,
    ERRAND_EDIT
} Errand;

typedef struct Review Review;
typedef void Action(Review *review);

struct Review {
    Session *session;
    Feed *feed;
    CompareRules rules;
    Recipe recipe;
    Shelf *shelf;
    void (*wake)(void);
    const Picture *(*picture_at)(Review *review, Spot spot); /* for its height */
    char *folder; /* for what outlives the review; NULL outside a repository */
    Viewed viewed;

    Item *items;
    size_t count, capacity; /* without the last item */
    size_t *held;           /* the items that have a reading or a sheet */
    size_t held_count, held_capacity;
    size_t *outdated; /* those whose sheets are to be made anew when that disturbs nothing */
    size_t outdated_count, outdated_capacity;
    size_t frame;
    atomic_bool is_closing;
    bool has_started; /* The survey waits for the first screen. */
    bool has_news;    /* since its owner last cleared this */
    bool is_touched;  /* by any press */
    bool wants_all_input;
    int status; /* to exit with, so far */

    size_t rows, columns; /* of the screen */
    unsigned look;        /* changes whenever all strips must be drawn anew */
    bool in_columns;
    bool *words_set_aside; /* the setting that was turned off for the columns; or NULL */
    Spot top, cursor;
    Landing landing;
    Chosen chosen;
    Search search;
    Tree tree;
    Prompt prompt;
    bool shows_help;
    size_t help_top;
    char *message; /* optional: until the next press */

    Press *presses; /* that are still to be carried out */
    size_t press_count, press_capacity;
    Press press;      /* the one that is being carried out */
    size_t repeats;   /* the number that has been typed before a key */
    bool is_dragging; /* the button went down in the pane */
    Action *pending;  /* optional: what it does, or what must follow it */
    bool is_waiting;
    bool is_unfinished; /* the pending action wants only more time */
    bool has_discarded;
    Errand errand;
    char *edited_file;
    size_t edited_line;
    Undoable *undoable; /* the latest last */
    size_t undoable_count, undoable_capacity;
};

/* The review points into itself, so it must stay where it is. The session must have loaded no file
 * yet. `wake` is as for shelf_open(). */
void review_open(Review *review, Session *session, Feed *feed, void (*wake)(void));

/* If a thread is slow to stop, it returns false and frees nothing. */
bool review_close(Review *review);

/* Compares the files anew, and may first list them again if they are no stream. `steady` is a side
 * that is known to be as it was, or SIDES for both. */
void review_reload(Review *review, bool lists_again, Side steady);

/* Takes over `message`. */
void review_say(Review *review, char *message);

static inline const Item *item_at(const Review *review, size_t index)
{
    return &review->items[MIN(index, review->count)];
}

static inline bool is_file(const Item *item)
{
    return item->listed && item->listed->kind == LISTED_FILE;
}

static inline bool is_commit(const Item *item)
{
    return item->listed && item->listed->kind == LISTED_COMMIT;
}

static inline bool is_fold_summary(const Item *item)
{
    return item->listed && item->listed->kind == LISTED_FOLDS;
}

/* More lines than any file has, and few enough to add up. */
#define WHOLE_FILE (SIZE_MAX / 8)

/* NULL if it has none that fit. */
static inline const FileFolds *folds_of(const Item *item)
{
    return item->folds.parts && item->folds.shape == item->summary.shape ? &item->folds : NULL;
}

/* The same, unless the user has opened them. */
static inline const FileFolds *closed_folds_of(const Item *item)
{
    return item->is_opened || item->context == WHOLE_FILE ? NULL : folds_of(item);
}

/* Whether the summary tells of all its changes. */
static inline bool is_folded_away(const Item *item)
{
    return item->folded > 0 && item->viewed + item->unviewed == 0;
}

static inline bool is_shown(const Item *item)
{
    return !item->is_filtered_out &&
           (is_fold_summary(item) ? item->fold_summary.bytes.size > 0 : !item->summary.is_same);
}

/* A bar stands above the pane, and another below it. */
static inline size_t pane_height(const Review *review)
{
    return MAX(review->rows, 3) - 2;
}

#endif
