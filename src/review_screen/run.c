/* Each turn takes the presses and any piped input, lets the review work, draws a frame and waits.
 */
#include "review_screen/run.h"

#include "base/array.h"
#include "console/console.h"
#include "git/editor.h"
#include "os/clock.h"
#include "os/die.h"
#include "os/heap.h"
#include "os/mapping.h"
#include "review/acting.h"
#include "review/editing.h"
#include "review/items.h"
#include "review/presses.h"
#include "review/viewing.h"
#include "review_screen/frame.h"
#include "review_screen/pictures.h"
#include "screen/look.h"

#include <unistd.h>

/* In milliseconds. */
enum {
    FOR_A_WHOLE_START =
        40, /* A small review first gets its counts, moves and folds, so that nothing jumps. */
    FOR_A_FILE = 12,     /* after a key, before a frame shows that a file is still being read */
    FOR_AN_ACTION = 150, /* after which another key may take its place */
    FOR_ANY_DIFFERENCE = 300, /* before the screen opens with nothing on it */
    BETWEEN_FRAMES = 40,      /* that only show news */
    PAUSE_OF_A_STREAM = 100,
    WITHIN_A_PASTE = 100,
};

enum {
    ITEMS_AHEAD = THRESHOLD(4000, 8), /* of the cursor, that are read from a stream unasked */
    FEW_ITEMS = 256,                  /* A survey of more would slow the first screen. */
    FEWEST_ROWS = 3,
    FEWEST_COLUMNS = 16, /* A narrower terminal cuts the lines off. */
};

typedef struct {
    Review review;
    int64_t started, pressed, caught_up, drawn, fed, pasted; /* when each last happened */
    Content frame;                                           /* the last that was shown */
    bool is_open;
    bool is_done;       /* with all that has been pressed */
    bool has_differed;  /* something has been found to show */
    bool answers_press; /* the next frame */
    bool is_stale;      /* the frame on the screen */
} Run;

bool review_prepare(Session *session, bool by_default)
{
    const Options *options = &session->options;
    /* git --no-pager says so by this value. */
    const bool may_page =
        options->review_by_flag || (options->pager && !is_one_of(getenv("GIT_PAGER"), "cat"));
    const bool is_wanted =
        options->review == WHEN_AUTO ? by_default : options->review == WHEN_ALWAYS;
    session->is_review = is_wanted && may_page && pager_can_show(options->format) &&
                         !options->brief && !options->silent && !options->filter &&
                         options->markup != MARKUP_PORCELAIN && console_prepare();
    return session->is_review;
}

static void take_presses(Run *run)
{
    Press *presses = NULL;
    size_t count = 0;
    size_t capacity = 0;
    const int64_t now = milliseconds_now();
    for (Press press = {0}; press.code != PRESS_HANG_UP && console_read(&press);
         presses[count++] = press) {
        presses = must_have(array_grow(presses, &capacity, count + 1, sizeof press));
        press.is_pasted |= now - run->pasted < WITHIN_A_PASTE;
    }
    const bool goes_on_pasting = now - run->pasted < WITHIN_A_PASTE;
    if (count > 0 && (review_take_presses(&run->review, presses, count) || goes_on_pasting))
        run->pasted = now;
    free(presses);
    if (now - run->caught_up > FOR_AN_ACTION && !run->is_done)
        review_hurry(&run->review, count);
    if (count == 0)
        return;
    if (!run->answers_press)
        run->pressed = now;
    run->answers_press = run->is_stale = true;
}

/* The descriptor to watch, or -1. */
static int wanted_input(Review *review)
{
    Feed *feed = review->feed;
    feed->is_far_ahead =
        !review->wants_all_input && review->count > review->cursor.item + ITEMS_AHEAD;
    return feed->is_complete || feed->is_far_ahead ? -1 : feed->descriptor;
}

static void take_input(Run *run, bool is_ready)
{
    Feed *feed = run->review.feed;
    const int64_t now = milliseconds_now();
    if (is_ready || wanted_input(&run->review) < 0)
        run->fed = now;
    if (is_ready || (!feed->is_paused && now - run->fed >= PAUSE_OF_A_STREAM)) {
        feed->is_paused = !is_ready;
        feed->fill(feed);
        run->is_stale = true;
        /* What writes the input may also have written its warnings over the screen. */
        if (feed->is_paused || feed->is_complete)
            console_forget_frame();
    }
}

static void run_errand(Review *review)
{
    const Errand errand = review->errand;
    review->errand = ERRAND_NONE;
    if (errand == ERRAND_SUSPEND)
        console_suspend();
    if (errand == ERRAND_REDRAW)
        console_forget_frame();
    if (errand != ERRAND_EDIT)
        return;
    console_leave();
    const bool has_worked = run_editor(review->edited_file, review->edited_line);
    console_enter();
    (void)mappings_write_off_changed();
    if (!review->feed->is_stream)
        read_again(review);
    if (!has_worked)
        review_say(review, format_string("The editor failed; git var GIT_EDITOR names it"));
}

/* A note that goes above two directories is no difference. */
static bool is_worth_showing(const Review *review, const Item *item)
{
    return is_file(item)
               ? !item->summary.is_same && (item->is_known || !review->feed->has_same_files)
               : is_commit(item) || review->feed->is_stream;
}

static bool are_all_known(const Review *review)
{
    for (size_t i = 0; i < review->count; i++)
        if (is_file(&review->items[i]) && !review->items[i].is_known)
            return false;
    return review->feed->is_complete;
}

/* Takes over `frame`. */
static void show(Run *run, Content frame)
{
    if (!run->is_open)
        console_enter();
    console_show(frame.bytes);
    content_replace(&run->frame, frame);
    run->is_open = run->review.has_started = true;
}

static bool is_frame_due(const Run *run, int64_t now)
{
    if (run->is_open)
        return run->answers_press || now - run->drawn >= BETWEEN_FRAMES;
    return !run->review.has_started || now - run->started >= FOR_A_WHOLE_START ||
           !shelf_is_busy(run->review.shelf);
}

/* A frame that lacks something would only flicker, so it is shown once the user has waited a
 * little. If an action takes its time, the old frame first stays, and only says so. */
static void draw(Run *run)
{
    const bool is_done = run->is_done;
    Review *review = &run->review;
    const int64_t now = milliseconds_now();
    const int64_t waited = now - run->pressed;
    const bool is_late = waited >= (!run->is_open ? FOR_ANY_DIFFERENCE
                                    : is_done     ? FOR_A_FILE
                                                  : FOR_AN_ACTION);
    size_t last = MIN(review->cursor.item + pane_height(review), review->count);
    if (run->is_stale && is_frame_due(run, now) && (is_late || (is_done && run->has_differed))) {
        Content frame = draw_frame(review, &last);
        if (is_late || !review->is_waiting || (!run->is_open && waited >= FOR_A_WHOLE_START)) {
            show(run, frame);
            run->drawn = now;
            run->is_stale = run->answers_press = false;
        } else {
            content_free(&frame);
        }
    } else if (run->frame.bytes.size > 0 && !is_done && waited >= FOR_A_FILE) {
        show(run, draw_busy_frame(review, run->frame.bytes));
    } else if (!review->search.is_under_way) {
        return;
    }
    items_look_ahead(review, last);
}

static int time_to_wait(Run *run)
{
    Review *review = &run->review;
    if (review->is_unfinished)
        return 0;
    if (!run->is_open || run->answers_press)
        return 2;
    const bool awaits_pause = wanted_input(review) >= 0 && !review->feed->is_paused;
    return run->is_stale || review->press_count > 0 || awaits_pause || shelf_is_busy(review->shelf)
               ? BETWEEN_FRAMES / 2
               : -1;
}

/* False once it is over. */
static bool take_turn(Run *run)
{
    Review *review = &run->review;
    const ConsoleSize size = console_size();
    review_resize(review, MAX(size.rows, FEWEST_ROWS), MAX(size.columns, FEWEST_COLUMNS));
    if (mappings_write_off_changed()) {
        review_reload(review, true, OLD);
        review_say(review, format_string("A file has changed, and was read again"));
    }
    take_presses(run);
    items_add_new(review);
    run->is_stale |= review->pending || review->landing.is_due;
    if (run->is_done)
        run->caught_up = milliseconds_now();
    run->is_done = review_work(review);
    run->is_stale |= review->has_news;
    review->has_news = false;
    if (review->errand == ERRAND_QUIT || review->errand == ERRAND_INTERRUPT)
        return false;
    if (review->errand != ERRAND_NONE) {
        run_errand(review);
        run->pressed = milliseconds_now();
        return run->is_stale = run->answers_press = true;
    }
    for (size_t i = 0; i < review->count && !run->has_differed; i++)
        run->has_differed = is_worth_showing(review, &review->items[i]);
    if (!run->has_differed && are_all_known(review))
        return false;
    draw(run);
    items_add_new(review);
    const int milliseconds = time_to_wait(run);
    const ConsoleEvents events = console_wait(wanted_input(review), milliseconds);
    run->is_stale |= events.needs_frame;
    if (events.needs_frame)
        content_free(&run->frame);
    take_input(run, events.has_input);
    return true;
}

static void say_farewell(const Run *run)
{
    const Review *review = &run->review;
    if (!run->has_differed && review->count > 0 && review->items->listed->kind == LISTED_TEXT)
        report("%s", review->items->listed->text.memory);
    char *folder = review->has_discarded ? discards_folder(review) : NULL;
    if (folder)
        report("the files as they were before each discard are kept for 30 days in %s", folder);
    free(folder);
}

int review_run(Session *session, Feed feed, int if_different)
{
    const int64_t started = milliseconds_now();
    Run run = {.started = started,
               .pressed = started,
               .fed = started,
               .is_done = true,
               .frame = content_empty(),
               .is_stale = true};
    Review *review = &run.review;
    unsetenv("GIT_PAGER_IN_USE"); /* An editor's git would believe it. */
    content_map_only_huge_files();
    repository_limit_memory();
    heap_share_among_threads();
    feed.fill(&feed);
    if (feed.count > 0 || !feed.is_complete)
        look_settle_for_whole_screen(session);
    review_open(review, session, &feed, console_wake);
    review->picture_at = picture_at;
    review->has_started = feed.count <= FEW_ITEMS || feed.has_same_files;
    while (take_turn(&run))
        continue;
    console_close();
    content_free(&run.frame);
    say_farewell(&run);
    if (review->errand == ERRAND_INTERRUPT)
        console_interrupt();
    const int found = are_all_known(review) ? review->status : MAX(review->status, EXIT_DIFFERENT);
    const int status = found == EXIT_DIFFERENT ? if_different : found;
    (void)mappings_write_off_changed();
    if (!review_close(review))
        _exit(status);
    feed_close(&feed);
    return status;
}
