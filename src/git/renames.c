#include "git/renames.h"

#include "base/array.h"
#include "base/parallel.h"
#include "git/similarity.h"
#include "os/die.h"
#include "render/header.h"

enum {
    MOST_PAIRS = 1000 * 1000, /* git's default limit; beyond it only exact renames are found */
    BEST_KEPT = 4,            /* sources for each added file */
};

typedef struct {
    Delta *delta;
    Side side;
    Signature signature;
    bool taken;
} Candidate;

typedef struct {
    Candidate *from, *to;
    uint32_t score;
    bool same_name;
} Pairing;

typedef struct {
    Candidate *candidates; /* all of them, or those left: the deleted, then the added */
    size_t count, deleted;
    Pairing *pairings;
} Pairer;

static const Entry *entry_of(const Candidate *candidate)
{
    return &candidate->delta->side[candidate->side];
}

static bool sign(void *context, const Repository *repository, size_t index)
{
    Candidate *candidate = &((Pairer *)context)->candidates[index];
    Content content;
    /* A file that cannot be read is left out here, and reported when its turn comes. */
    char *trouble = entry_load(repository, entry_of(candidate), &content);
    candidate->taken = trouble != NULL;
    free(trouble);
    must_succeed(signature_of(content.bytes, &candidate->signature));
    content_free(&content);
    return true;
}

static const char *name_of(const Candidate *candidate)
{
    return file_name_of(entry_of(candidate)->path);
}

static void pair(Candidate *from, Candidate *to, uint32_t score)
{
    /* Files with the same lines in another order score 100, but git keeps that for equal files. */
    const unsigned most = from->signature.whole == to->signature.whole ? 100 : 99;
    entry_free(&to->delta->side[OLD]);
    to->delta->side[OLD] = from->delta->side[OLD];
    to->delta->lineage = (Lineage){LINEAGE_RENAMED, MIN(score * 100 / FULL_SCORE, most)};
    from->delta->side[OLD] = (Entry){0};
    from->taken = to->taken = true;
}

static int compare_contents(const Candidate *a, const Candidate *b)
{
    int order = compare_numbers(a->signature.whole, b->signature.whole);
    return order ? order
                 : compare_numbers(entry_of(a)->mode & MODE_TYPE, entry_of(b)->mode & MODE_TYPE);
}

static int compare_named_contents(const Candidate *a, const Candidate *b)
{
    int order = compare_contents(a, b);
    return order ? order : strcmp(name_of(a), name_of(b));
}

static int by_side_and_content(const void *first, const void *second)
{
    const Candidate *a = first;
    const Candidate *b = second;
    int order =
        a->side != b->side ? compare_numbers(a->side, b->side) : compare_named_contents(a, b);
    return order ? order : (a->delta > b->delta) - (a->delta < b->delta);
}

/* Drops the candidates that are taken, keeping the order. */
static void drop_taken(Pairer *pairer)
{
    size_t count = 0;
    pairer->deleted = 0;
    for (size_t i = 0; i < pairer->count; i++) {
        if (pairer->candidates[i].taken) {
            signature_free(&pairer->candidates[i].signature);
            continue;
        }
        pairer->deleted += pairer->candidates[i].side == OLD;
        pairer->candidates[count++] = pairer->candidates[i];
    }
    pairer->count = count;
}

static void pair_equals(Pairer *pairer, int (*compare)(const Candidate *, const Candidate *))
{
    Candidate *all = pairer->candidates;
    for (size_t from = 0, to = pairer->deleted; from < pairer->deleted && to < pairer->count;) {
        int order = compare(&all[from], &all[to]);
        if (order == 0)
            pair(&all[from], &all[to], FULL_SCORE);
        from += order <= 0;
        to += order >= 0;
    }
    drop_taken(pairer);
}

static int by_merit(const void *first, const void *second)
{
    const Pairing *a = first;
    const Pairing *b = second;
    if (a->score != b->score || a->score == 0)
        return compare_numbers(b->score, a->score);
    if (a->same_name != b->same_name)
        return compare_numbers(b->same_name, a->same_name);
    if (a->to != b->to)
        return a->to->delta < b->to->delta ? -1 : 1;
    return (a->from->delta > b->from->delta) - (a->from->delta < b->from->delta);
}

static bool is_regular(const Candidate *candidate)
{
    return (entry_of(candidate)->mode & MODE_TYPE) == MODE_REGULAR;
}

static pincer_status score_sources(void *context, size_t index)
{
    const Pairer *pairer = context;
    Candidate *to = &pairer->candidates[pairer->deleted + index];
    Pairing *best = &pairer->pairings[index * BEST_KEPT];
    for (size_t i = 0; i < pairer->deleted && is_regular(to); i++) {
        Candidate *from = &pairer->candidates[i];
        uint32_t score = is_regular(from) ? similarity(&from->signature, &to->signature) : 0;
        if (score < FULL_SCORE / 2)
            continue;
        Pairing pairing = {from, to, score, strcmp(name_of(from), name_of(to)) == 0};
        if (by_merit(&pairing, &best[BEST_KEPT - 1]) < 0) {
            best[BEST_KEPT - 1] = pairing;
            qsort(best, BEST_KEPT, sizeof *best, by_merit);
        }
    }
    return PINCER_OK;
}

static void pair_similar(Pairer *pairer, Crew *crew)
{
    size_t added = pairer->count - pairer->deleted;
    if (added * pairer->deleted > MOST_PAIRS)
        return;
    pairer->pairings = must_have(array_zeroed(added * BEST_KEPT, sizeof(Pairing)));
    must_succeed(parallel_for(crew, added, score_sources, pairer));
    qsort(pairer->pairings, added * BEST_KEPT, sizeof(Pairing), by_merit);
    for (size_t i = 0; i < added * BEST_KEPT && pairer->pairings[i].score > 0; i++) {
        Pairing pairing = pairer->pairings[i];
        if (!pairing.from->taken && !pairing.to->taken)
            pair(pairing.from, pairing.to, pairing.score);
    }
    free(pairer->pairings);
}

static void drop_emptied(FileList *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].side[OLD].path)
            list->items[count++] = list->items[i];
        else
            entry_free(&list->items[i].side[NEW]);
    }
    list->count = count;
}

void find_renames(const Repository *repository, FileList *list, Crew *crew)
{
    Pairer pairer = {.candidates = must_have(array_new(list->count, sizeof(Candidate)))};
    for (size_t i = 0; i < list->count; i++) {
        Delta *delta = &list->items[i];
        bool deleted = delta->side[NEW].mode == MODE_ABSENT;
        if (deleted || delta->side[OLD].mode == MODE_ABSENT)
            pairer.candidates[pairer.count++] =
                (Candidate){.delta = delta, .side = deleted ? OLD : NEW};
        pairer.deleted += deleted;
    }
    if (pairer.deleted > 0 && pairer.deleted < pairer.count) {
        repository_for_each(repository, crew, pairer.count, sign, &pairer);
        drop_taken(&pairer);
        qsort(pairer.candidates, pairer.count, sizeof(Candidate), by_side_and_content);
        pair_equals(&pairer, compare_named_contents);
        pair_equals(&pairer, compare_contents);
        pair_similar(&pairer, crew);
    }
    for (size_t i = 0; i < pairer.count; i++)
        signature_free(&pairer.candidates[i].signature);
    free(pairer.candidates);
    drop_emptied(list);
}
