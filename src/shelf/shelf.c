#include "shelf/shelf.h"

#include "base/array.h"
#include "os/clock.h"
#include "os/die.h"

#include <poll.h>
#include <pthread.h>

enum {
    FETCHERS = 2, /* so that one slow file leaves another free */
    MOST_WANTED = 64,
    STACK_SIZE = 8 << 20,
    /* The surveyor looks for moves and folds among files of this size together. More would find
     * them over longer distances, and take more memory. */
    WINDOW_BYTES = THRESHOLD(1 << 24, 1 << 16),
};

typedef struct {
    const Listed *listed;
    Reading *reading; /* as long as it has users */
    size_t users;
    size_t head;             /* of a file: the LISTED_FOLDS above it */
    FoldsSoFar folds_so_far; /* of the files that this is the head of */
    bool is_loading, is_fetched, is_surveyed;
} Slot;

struct Shelf {
    const Feed *feed;
    const CompareRules *rules;
    Recipe recipe;
    atomic_bool *is_closing;
    void (*wake)(void);
    pthread_t threads[FETCHERS + 1];

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t has_changed;
    Slot *slots;
    size_t count, capacity;
    size_t wanted[MOST_WANTED], wanted_count;
    size_t survey_start, survey_next; /* all from the one to the other have been surveyed */
    bool is_feed_still;               /* no file is about to be added */
    size_t running, working;          /* threads; and those with a file or a window in hand */
    News *news;
    size_t news_taken, news_count, news_capacity;
};

/* Up to shelf_open(), each function is called with the lock held, and may let go of it for a time.
 */

static void post(Shelf *shelf, News news)
{
    shelf->news = must_have(
        array_grow(shelf->news, &shelf->news_capacity, shelf->news_count + 1, sizeof news));
    shelf->news[shelf->news_count++] = news;
}

static Reading *obtain(Shelf *shelf, size_t index)
{
    shelf->slots[index].users++;
    while (shelf->slots[index].is_loading)
        pthread_cond_wait(&shelf->has_changed, &shelf->lock);
    if (shelf->slots[index].reading)
        return shelf->slots[index].reading;
    const Listed *listed = shelf->slots[index].listed;
    shelf->slots[index].is_loading = true;
    pthread_mutex_unlock(&shelf->lock);
    Reading *reading = reading_new(shelf->feed, listed, shelf->rules, shelf->recipe);
    pthread_mutex_lock(&shelf->lock);
    shelf->slots[index].is_loading = false;
    pthread_cond_broadcast(&shelf->has_changed);
    return shelf->slots[index].reading = reading;
}

static void release(Shelf *shelf, size_t index)
{
    Slot *slot = &shelf->slots[index];
    Reading *reading = slot->reading;
    if (--slot->users > 0)
        return;
    slot->reading = NULL;
    pthread_mutex_unlock(&shelf->lock);
    reading_free(reading);
    pthread_mutex_lock(&shelf->lock);
}

static void *fetch(void *context)
{
    Shelf *shelf = context;
    pthread_mutex_lock(&shelf->lock);
    while (!atomic_load(shelf->is_closing)) {
        if (shelf->wanted_count == 0) {
            pthread_cond_wait(&shelf->has_changed, &shelf->lock);
            continue;
        }
        const size_t index = shelf->wanted[0];
        memmove(shelf->wanted, shelf->wanted + 1, --shelf->wanted_count * sizeof index);
        shelf->slots[index].is_fetched = true;
        shelf->working++;
        Reading *reading = obtain(shelf, index);
        post(shelf,
             (News){index, NEWS_OF_FILE, summary_copy(&reading->summary), .reading = reading});
        shelf->working--;
        shelf->wake();
    }
    shelf->running--;
    pthread_mutex_unlock(&shelf->lock);
    return NULL;
}

/* Files that follow each other, and that the surveyor holds until they are annotated. */
typedef struct {
    size_t first; /* item, which it need not hold */
    Annotated *files;
    size_t count, capacity, bytes;
} Window;

static void close_window(Shelf *shelf, Window *window)
{
    const size_t head = shelf->slots[window->first].head;
    FoldsSoFar so_far = shelf->slots[head].folds_so_far;
    pthread_mutex_unlock(&shelf->lock);
    Content summary = atomic_load(shelf->is_closing)
                          ? content_empty()
                          : annotate(window->files, window->count, shelf->rules, &so_far);
    pthread_mutex_lock(&shelf->lock);
    shelf->slots[head].folds_so_far = so_far;
    /* The main thread takes them all at once, since the lock is not let go among them. */
    for (const Annotated *file = window->files; file < window->files + window->count; file++)
        post(shelf,
             (News){file->index, NEWS_OF_NEIGHBOURS, .moves = file->moves, .folds = file->folds});
    post(shelf, (News){head, window->first == head + 1 ? NEWS_OF_FIRST_FOLDS : NEWS_OF_MORE_FOLDS,
                       .text = summary});
    if (summary.bytes.size > 0)
        shelf->wake();
    for (size_t i = 0; i < window->count; i++)
        release(shelf, window->files[i].index);
    free(window->files);
}

static void survey_file(Shelf *shelf, size_t index, Window *window)
{
    shelf->slots[index].is_surveyed = true;
    const Reading *reading = obtain(shelf, index);
    post(shelf, (News){index, NEWS_OF_FILE, .summary = summary_copy(&reading->summary)});
    if (reading->pair.verdict != VERDICT_TEXT || reading->pair.has_no_moves) {
        post(shelf, (News){index, .kind = NEWS_OF_NEIGHBOURS});
        release(shelf, index);
        return;
    }
    window->files = must_have(
        array_grow(window->files, &window->capacity, window->count + 1, sizeof *window->files));
    window->files[window->count++] =
        (Annotated){index, shelf->slots[index].listed, .reading = reading};
    window->bytes += pair_size(&reading->pair);
}

/* A commit or other text counts as surveyed, and so ends the window. */
static void survey_window(Shelf *shelf, size_t index)
{
    Window window = {.first = index};
    shelf->working++;
    while (!atomic_load(shelf->is_closing) && window.bytes < WINDOW_BYTES) {
        if (index == shelf->count && !shelf->is_feed_still)
            pthread_cond_wait(&shelf->has_changed, &shelf->lock);
        else if (index < shelf->count && !shelf->slots[index].is_surveyed)
            survey_file(shelf, index++, &window);
        else
            break;
    }
    close_window(shelf, &window);
    shelf->working--;
}

static bool has_file_to_survey(Shelf *shelf)
{
    while (shelf->survey_next < shelf->count && shelf->slots[shelf->survey_next].is_surveyed)
        shelf->survey_next++;
    return shelf->survey_next < shelf->count;
}

static void *survey(void *context)
{
    Shelf *shelf = context;
    pthread_mutex_lock(&shelf->lock);
    while (!atomic_load(shelf->is_closing)) {
        if (has_file_to_survey(shelf))
            survey_window(shelf, shelf->survey_next);
        else
            pthread_cond_wait(&shelf->has_changed, &shelf->lock);
    }
    shelf->running--;
    pthread_mutex_unlock(&shelf->lock);
    return NULL;
}

Shelf *shelf_open(const Feed *feed, const CompareRules *rules, Recipe recipe,
                  atomic_bool *is_closing, void (*wake)(void))
{
    Shelf *shelf = must_have(malloc(sizeof *shelf));
    *shelf = (Shelf){feed,
                     rules,
                     recipe,
                     is_closing,
                     wake,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .has_changed = PTHREAD_COND_INITIALIZER,
                     .survey_start = SIZE_MAX,
                     .survey_next = SIZE_MAX,
                     .running = COUNT_OF(shelf->threads)};
    atomic_store(is_closing, false);
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
    for (size_t i = 0; i < COUNT_OF(shelf->threads) && error == 0; i++)
        error =
            pthread_create(&shelf->threads[i], &attributes, i < FETCHERS ? fetch : survey, shelf);
    if (error != 0)
        die("cannot start a thread: %s", strerror(error));
    pthread_attr_destroy(&attributes);
    return shelf;
}

bool shelf_stop(Shelf *shelf, int milliseconds)
{
    const int64_t deadline = milliseconds_now() + milliseconds;
    for (;; (void)poll(NULL, 0, 1)) {
        pthread_mutex_lock(&shelf->lock);
        atomic_store(shelf->is_closing, true);
        pthread_cond_broadcast(&shelf->has_changed);
        const bool has_ended = shelf->running == 0;
        pthread_mutex_unlock(&shelf->lock);
        if (has_ended || milliseconds_now() >= deadline)
            return has_ended;
    }
}

void shelf_close(Shelf *shelf)
{
    shelf_stop(shelf, 0);
    for (size_t i = 0; i < COUNT_OF(shelf->threads); i++)
        pthread_join(shelf->threads[i], NULL);
    for (News news; shelf_take_news(shelf, &news);) {
        summary_free(&news.summary);
        file_moves_free(&news.moves);
        file_folds_free(&news.folds);
        content_free(&news.text);
        if (news.reading)
            shelf_release(shelf, news.index);
    }
    pthread_cond_destroy(&shelf->has_changed);
    pthread_mutex_destroy(&shelf->lock);
    free(shelf->news);
    free(shelf->slots);
    free(shelf);
}

void shelf_steer(Shelf *shelf, size_t first)
{
    const Feed *feed = shelf->feed;
    const bool is_still = feed->is_complete || feed->is_paused || feed->is_far_ahead;
    pthread_mutex_lock(&shelf->lock);
    if (shelf->count < feed->count || first != shelf->survey_start ||
        is_still != shelf->is_feed_still)
        pthread_cond_broadcast(&shelf->has_changed);
    shelf->slots =
        must_have(array_grow(shelf->slots, &shelf->capacity, feed->count + 1, sizeof(Slot)));
    for (; shelf->count < feed->count; shelf->count++) {
        const Listed *listed = feed->items[shelf->count];
        shelf->slots[shelf->count] =
            (Slot){listed,
                   .head = listed->kind == LISTED_FILE ? shelf->slots[shelf->count - 1].head
                                                       : shelf->count,
                   .is_surveyed = listed->kind != LISTED_FILE};
    }
    if (first != shelf->survey_start)
        shelf->survey_start = shelf->survey_next = first;
    shelf->is_feed_still = is_still;
    pthread_mutex_unlock(&shelf->lock);
}

void shelf_want(Shelf *shelf, size_t index, bool is_urgent)
{
    pthread_mutex_lock(&shelf->lock);
    size_t at = 0;
    while (at < shelf->wanted_count && shelf->wanted[at] != index)
        at++;
    if (!shelf->slots[index].is_fetched && (is_urgent || at < MOST_WANTED)) {
        at = MIN(at, MOST_WANTED - 1);
        shelf->wanted_count = MAX(shelf->wanted_count, at + 1);
        if (is_urgent)
            memmove(shelf->wanted + 1, shelf->wanted, at * sizeof index);
        shelf->wanted[is_urgent ? 0 : at] = index;
        pthread_cond_broadcast(&shelf->has_changed);
    }
    pthread_mutex_unlock(&shelf->lock);
}

void shelf_release(Shelf *shelf, size_t index)
{
    pthread_mutex_lock(&shelf->lock);
    shelf->slots[index].is_fetched = false;
    release(shelf, index);
    pthread_mutex_unlock(&shelf->lock);
}

bool shelf_take_news(Shelf *shelf, News *news)
{
    pthread_mutex_lock(&shelf->lock);
    const bool has_news = shelf->news_taken < shelf->news_count;
    if (has_news)
        *news = shelf->news[shelf->news_taken++];
    else
        shelf->news_taken = shelf->news_count = 0;
    pthread_mutex_unlock(&shelf->lock);
    return has_news;
}

bool shelf_is_busy(Shelf *shelf)
{
    pthread_mutex_lock(&shelf->lock);
    const bool is_busy = shelf->working > 0 || shelf->wanted_count > 0 ||
                         shelf->news_taken < shelf->news_count || has_file_to_survey(shelf);
    pthread_mutex_unlock(&shelf->lock);
    return is_busy;
}
