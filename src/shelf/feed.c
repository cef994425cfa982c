#include "shelf/feed.h"

#include "base/array.h"
#include "changeset/git_files.h"
#include "os/die.h"
#include "packed/packed.h"

#include <pthread.h>

void feed_add(Feed *feed, Listed listed)
{
    const ListedKind last = feed->count > 0 ? feed->items[feed->count - 1]->kind : LISTED_TEXT;
    if (listed.kind == LISTED_FILE && last != LISTED_FILE && last != LISTED_FOLDS)
        feed_add(feed, (Listed){LISTED_FOLDS, copy_string(""), .text = content_empty()});
    feed->items =
        must_have(array_grow(feed->items, &feed->capacity, feed->count + 1, sizeof(Listed *)));
    feed->items[feed->count] = must_have(malloc(sizeof listed));
    *feed->items[feed->count++] = listed;
}

void feed_add_file(Feed *feed, const CompareRules *rules, Listed listed)
{
    if (rules->unpacking != UNPACKS_NOTHING && has_name_of_archive(listed.name)) {
        listed.archives = must_have(malloc(sizeof(FilePair)));
        *listed.archives = feed->load(feed->context, rules, &listed);
        if (listed.archives->verdict == VERDICT_PENDING)
            pair_compare(rules, listed.archives);
    }
    feed_add(feed, listed);
    FileList *members = listed.archives ? listed.archives->members : NULL;
    for (size_t i = 0; members && i < members->count; i++)
        feed_add(feed,
                 (Listed){LISTED_FILE, copy_string(members->items[i].side[NEW].path),
                          .text = content_empty(), .old_name = members->items[i].side[OLD].path,
                          .members = members, .member = i});
}

FilePair feed_load(const Feed *feed, const CompareRules *rules, const Listed *listed)
{
    return listed->members ? load_from_list(listed->members, rules, listed->member)
                           : feed->load(feed->context, rules, listed);
}

void feed_clear(Feed *feed)
{
    while (feed->count > 0) {
        Listed *listed = feed->items[--feed->count];
        free(listed->name);
        free(listed->path);
        free(listed->file);
        content_free(&listed->text);
        if (listed->archives)
            pair_free(listed->archives);
        free(listed->archives);
        free(listed);
    }
}

void feed_close(Feed *feed)
{
    if (feed->close)
        feed->close(feed);
    feed_clear(feed);
    free(feed->items);
}

/* More files would make the first screen wait for their attributes, and fewer would take more turns
 * with git. */
enum { BATCH = 32 };

typedef struct {
    const CompareRules *rules;
    FileLister *lister;
    void *context;
    FileList list;
    FileSource source;
    pthread_mutex_t lock;
    bool *is_prepared; /* for each batch */
} ListFeed;

static FilePair load_listed(void *context, const CompareRules *rules, const Listed *listed)
{
    ListFeed *feed = context;
    const size_t index = (size_t)(listed->delta - feed->list.items);
    const size_t first = index - index % BATCH;
    pthread_mutex_lock(&feed->lock);
    if (!feed->is_prepared[index / BATCH])
        feed->source.prepare(feed->source.context, rules, first,
                             MIN(first + BATCH, feed->list.count));
    feed->is_prepared[index / BATCH] = true;
    pthread_mutex_unlock(&feed->lock);
    return feed->source.load(feed->source.context, rules, index);
}

/* git lists a path with conflicts twice: once to say so, and once with its diff. */
static bool is_told_by_next(const FileList *list, size_t index)
{
    const Delta *delta = &list->items[index];
    return delta->kind == DELTA_UNMERGED && index + 1 < list->count &&
           strcmp(delta->side[NEW].path, delta[1].side[NEW].path) == 0;
}

static Listed listed_of(const FileList *list, const Delta *delta)
{
    const Entry *entry =
        &delta->side[delta->side[NEW].tracked_as || delta->side[NEW].mode ? NEW : OLD];
    const char *file = list->in_repository          ? entry->tracked_as
                       : entry->mode != MODE_ABSENT ? entry->file
                                                    : NULL;
    const bool follows_unmerged =
        delta > list->items && is_told_by_next(list, (size_t)(delta - list->items) - 1);
    return (Listed){LISTED_FILE,
                    copy_string(entry->path),
                    copy_string(entry->tracked_as),
                    copy_string(file),
                    content_empty(),
                    follows_unmerged,
                    .delta = delta,
                    .old_name = delta->side[OLD].path};
}

static void fill_from_list(Feed *feed)
{
    ListFeed *own = feed->context;
    file_list_free(&own->list);
    free(own->is_prepared);
    Listed preface = {.text = content_empty()};
    own->list = own->lister(own->context, &preface);
    own->source = source_of_list(own->rules, &own->list);
    own->is_prepared = must_have(array_zeroed(own->list.count / BATCH + 1, sizeof(bool)));
    if (preface.name)
        feed_add(feed, preface);
    for (size_t i = 0; i < own->list.count; i++)
        if (!is_told_by_next(&own->list, i))
            feed_add_file(feed, own->rules, listed_of(&own->list, &own->list.items[i]));
    feed->has_same_files = !own->list.in_repository;
    feed->is_complete = true;
}

static void close_list(Feed *feed)
{
    ListFeed *own = feed->context;
    file_list_free(&own->list);
    free(own->is_prepared);
    pthread_mutex_destroy(&own->lock);
    free(own);
}

Feed feed_of_list(const CompareRules *rules, FileLister *list, void *context)
{
    ListFeed *own = must_have(malloc(sizeof *own));
    *own = (ListFeed){rules, list, context, .lock = PTHREAD_MUTEX_INITIALIZER};
    return (Feed){load_listed, fill_from_list, close_list, .context = own};
}
