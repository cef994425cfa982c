/* Files go through in batches: load and compare in parallel, find the moves among them, print,
 * free. */
#include "session/changeset_view.h"

#include "base/array.h"
#include "git/abbreviate.h"
#include "git/convert.h"
#include "os/die.h"
#include "session/git_pair.h"

#include <pthread.h>
#include <stdatomic.h>

/* Moves are found within a batch, so batches are as big as memory comfortably allows. */
enum { BATCH_FILES = THRESHOLD(4096, 64), BATCH_BYTES = THRESHOLD(1 << 27, 1 << 18) };

typedef struct {
    Session *session;
    const Changeset *changeset;
    size_t abbreviation;
    size_t first;  /* the batch's first delta */
    size_t loaded; /* pairs; the last few may have been started in time for the next batch only */
    FilePair *pairs;
    atomic_size_t bytes;
    pthread_mutex_t lock; /* for the profiles, which are made as they are needed */
} Batch;

static FilePair start_pair(Batch *batch, const Delta *delta)
{
    FileSide file[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const Entry *entry = &delta->side[side];
        file[side] = (FileSide){.path = entry->path,
                                .on_disk = entry->mode != MODE_ABSENT ? entry->file : NULL,
                                .mode = entry->mode,
                                .id = entry->id,
                                .attributes = attributes_copy(&entry->attributes)};
    }
    pthread_mutex_lock(&batch->lock);
    FilePair pair = pair_new(batch->session, file[OLD], file[NEW]);
    pthread_mutex_unlock(&batch->lock);
    return pair;
}

static void load(const Batch *batch, const Repository *repository, const Entry *entry,
                 FileSide *file)
{
    bool in_work_tree = entry->file && batch->changeset->in_repository;
    if (in_work_tree && (entry->mode & MODE_TYPE) == MODE_REGULAR)
        file->content = load_in_repository_form(
            repository, conversion_for(&repository->config, &file->attributes), entry->file);
    else
        file->content = entry_load(repository, entry);
    file->is_checked_out = entry->file && !in_work_tree;
    if (in_work_tree)
        file->id = work_file_id(file->content.bytes, strlen(entry->id.hex));
}

static size_t size_of(const FilePair *pair)
{
    return pair->file[OLD].content.bytes.size + pair->file[NEW].content.bytes.size;
}

static bool prepare(void *context, const Repository *repository, size_t index)
{
    Batch *batch = context;
    index += batch->loaded;
    const Delta *delta = &batch->changeset->items[batch->first + index];
    FilePair *pair = &batch->pairs[index];
    *pair = start_pair(batch, delta);
    for (Side side = OLD; side < SIDES; side++)
        load(batch, repository, &delta->side[side], &pair->file[side]);
    pair->header.lineage = delta->lineage;
    pair_use_git_header(batch->session, repository, pair, batch->abbreviation);
    pair_compare(batch->session, pair);
    /* A line that only gives a verdict names the files as the user can find them. */
    const bool is_verdict = batch->session->options.brief || !pair_differs(pair);
    for (Side side = OLD; side < SIDES && is_verdict && !batch->changeset->in_repository; side++)
        pair->header.side[side].label = delta->side[side].file;
    return atomic_fetch_add(&batch->bytes, size_of(pair)) + size_of(pair) < BATCH_BYTES;
}

/* Returns how many pairs the batch has. Threads may load more, but sizes alone decide the count. */
static size_t fill(Batch *batch)
{
    Session *session = batch->session;
    const size_t most = MIN(batch->changeset->count - batch->first, BATCH_FILES);
    if (atomic_load(&batch->bytes) < BATCH_BYTES)
        batch->loaded +=
            repository_for_each(&session->repository, session->options.diff.search.crew,
                                most - batch->loaded, prepare, batch);
    size_t count = 0;
    size_t bytes = 0;
    while (count < batch->loaded && bytes < BATCH_BYTES)
        bytes += size_of(&batch->pairs[count++]);
    atomic_fetch_sub(&batch->bytes, bytes);
    return count;
}

static void print(Report *report, const Delta *delta, const FilePair *pair)
{
    if (delta->kind == DELTA_PAIR)
        report_add(report, pair);
    else if (delta->kind == DELTA_TOLD)
        report_text(report, delta->text.bytes);
    else
        report_unmerged(report, delta->side[NEW].path);
}

void show_changeset(Report *report, Changeset *changeset)
{
    Session *session = report->session;
    if (!session->options.brief)
        changeset_split_type_changes(changeset);
    changeset_find_attributes(&session->repository, changeset);

    Batch batch = {.session = session,
                   .changeset = changeset,
                   .abbreviation = abbreviation_length(&session->repository),
                   .pairs =
                       must_have(array_new(MIN(changeset->count, BATCH_FILES), sizeof(FilePair))),
                   .lock = PTHREAD_MUTEX_INITIALIZER};
    while (batch.first < changeset->count) {
        const size_t count = fill(&batch);
        FilePair **pairs = must_have(array_new(count, sizeof(FilePair *)));
        for (size_t i = 0; i < count; i++)
            pairs[i] = &batch.pairs[i];
        pairs_find_moves(session, pairs, count);
        free(pairs);
        for (size_t i = 0; i < count; i++) {
            print(report, &changeset->items[batch.first + i], &batch.pairs[i]);
            pair_free(&batch.pairs[i]);
        }
        batch.first += count;
        batch.loaded -= count;
        memmove(batch.pairs, batch.pairs + count, batch.loaded * sizeof(FilePair));
    }
    free(batch.pairs);
}
