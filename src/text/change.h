/* The result of a diff: a list of changes, each of which replaces some old text with some new. */
#ifndef PINCER_TEXT_CHANGE_H
#define PINCER_TEXT_CHANGE_H

#include "base/base.h"

/* Bytes [begin, end) of one text. They start on line `first` and end on line `first + count`, so
 * for whole lines `count` is their number. Lines count from 0. Code that needs only the bytes
 * leaves the lines at zero. */
typedef struct {
    size_t first, count;
    size_t begin, end;
} Extent;

typedef enum {
    CHANGE_EDIT,
    CHANGE_IGNORED,    /* the options say that it is no reason to print anything */
    CHANGE_WRAP,       /* a line break that took the place of a space, or the reverse */
    CHANGE_PADDING,    /* a table's cell is the same but for the marks and spaces around it */
    CHANGE_UNSEARCHED, /* it was beyond the budget, so much of it may be the same on both sides */
    CHANGE_FOLDED,     /* a summary tells of it, so it is not shown, not even as context */
    CHANGE_OMITTED,    /* the same, but it is only counted: enough changes have been shown */
} ChangeKind;

typedef struct {
    Extent side[SIDES];
    ChangeKind kind;
    uint16_t exception_to; /* the number of a statement in that summary, or zero */
    bool is_near;          /* it is nearly that edit; otherwise it is that and more */
} Change;

/* Changes in order, none overlapping. Zero is an empty list. */
typedef struct {
    Change *items;
    size_t count, capacity;
    bool unproven; /* some search behind it could not prove its script minimal */
} ChangeList;

static inline bool is_unshown(ChangeKind kind)
{
    return kind == CHANGE_FOLDED || kind == CHANGE_OMITTED;
}

/* Whether such a change only lays the same content out otherwise. */
static inline bool is_layout(ChangeKind kind)
{
    return kind == CHANGE_WRAP || kind == CHANGE_PADDING;
}

static inline size_t extent_stop(Extent extent)
{
    return extent.first + extent.count;
}

static inline size_t extent_size(Extent extent)
{
    return extent.end - extent.begin;
}

/* Those of both sides. */
static inline size_t lines_in_change(const Change *change)
{
    return change->side[OLD].count + change->side[NEW].count;
}

/* The empty extents at its two ends. */
static inline Extent extent_at_start(Extent extent)
{
    return (Extent){extent.first, 0, extent.begin, extent.begin};
}

static inline Extent extent_at_end(Extent extent)
{
    return (Extent){extent_stop(extent), 0, extent.end, extent.end};
}

/* From the start of `from` to the end of `to`. */
static inline Extent extent_through(Extent from, Extent to)
{
    return (Extent){from.first, extent_stop(to) - from.first, from.begin, to.end};
}

/* Grows `change` to take in `later` and all that lies between them. */
static inline void change_absorb(Change *change, const Change *later)
{
    for (Side side = OLD; side < SIDES; side++)
        change->side[side] = extent_through(change->side[side], later->side[side]);
}

/* Those of both sides. */
size_t changed_lines(const ChangeList *list);

bool changes_include(const ChangeList *list, ChangeKind kind);

/* Those that end inside `side`, by their bytes, as a list that owns nothing. */
ChangeList changes_within(const ChangeList *list, const Extent side[SIDES]);

/* How many end by offset `at` of that side; and how many start above that line of it. */
size_t changes_ending_by(const ChangeList *list, Side side, size_t at);
size_t changes_starting_above(const ChangeList *list, Side side, size_t line);

/* For changes of whole lines: the line of the other side that is nearest to that one of `side`. */
size_t line_across(const ChangeList *list, Side side, size_t line);

pincer_status changes_reserve(ChangeList *list, size_t more);
pincer_status changes_push(ChangeList *list, Change change);
/* Leaves the lines at zero, and does nothing if both sides are empty. */
pincer_status changes_push_bytes(ChangeList *list, const Extent side[SIDES], ChangeKind kind);
pincer_status changes_append(ChangeList *list, const ChangeList *more);
pincer_status changes_append_part(ChangeList *list, const ChangeList *more, size_t first,
                                  size_t end);
void changes_free(ChangeList *list);

#endif
