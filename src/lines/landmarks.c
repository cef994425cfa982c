/* The text from each link of the chain to the next is trimmed of the lines that both sides start
 * and end with. Most often nothing is left of it, and otherwise a gap. */
#include "lines/landmarks.h"

#include "base/array.h"

enum { LINKS_PER_JOB = THRESHOLD(256, 2) }; /* enough to repay a thread; it affects only speed */

typedef struct {
    const Vector *vector;
    const Bytes *text;
    const Passages *passages;
    Gap middle;
    Point *links; /* by their positions in the sample */
    size_t link_count;
    GapList *found; /* by each job */
} Chain;

static pincer_status find_links(Chain *chain)
{
    const size_t *count = chain->passages->count;
    Range range = {.old.count = (Index)count[OLD], .new.count = (Index)count[NEW]};
    uint8_t *flags = range_own_flags(&range);
    chain->links = array_new(count[OLD], sizeof(Point));
    const pincer_status status =
        flags && chain->links ? search_chain(range, chain->passages->partners) : PINCER_NO_MEMORY;
    for (Point at = {0, 0}; status == PINCER_OK && range_next_match(range, &at); at.x++, at.y++)
        chain->links[chain->link_count++] = at;
    free(flags);
    return status;
}

/* The empty extent at the start of a link. Links count from one here, between the two ends. */
static Extent start_of_link(const Chain *chain, Side side, size_t link)
{
    const Extent middle = chain->middle.side[side];
    if (link == 0)
        return (Extent){middle.first, 0, middle.begin, middle.begin};
    if (link > chain->link_count)
        return (Extent){middle.first + chain->passages->lines[side], 0, middle.end, middle.end};
    const Point at = chain->links[link - 1];
    const Passage *passage = &chain->passages->items[side][side == OLD ? at.x : at.y];
    return (Extent){middle.first + passage->lines_above, 0, passage->begin, passage->begin};
}

static pincer_status trim_job(void *context, size_t index)
{
    const Chain *chain = context;
    const size_t end = MIN((index + 1) * LINKS_PER_JOB, chain->link_count + 1);
    GapList gaps = {0};
    pincer_status status = PINCER_OK;
    for (size_t link = index * LINKS_PER_JOB; link < end && status == PINCER_OK; link++) {
        Gap gap = {0};
        for (Side side = OLD; side < SIDES; side++)
            gap.side[side] = extent_through(start_of_link(chain, side, link),
                                            start_of_link(chain, side, link + 1));
        gap_trim(chain->vector, chain->text, &gap);
        if (gap_bytes(&gap) == 0)
            continue;
        gap_count_lines(chain->vector, chain->text, &gap);
        status = gaps_push(&gaps, gap);
    }
    chain->found[index] = gaps;
    return status;
}

static pincer_status list_gaps(Chain *chain, Crew *crew, GapList *gaps)
{
    const size_t jobs = chain->link_count / LINKS_PER_JOB + 1;
    chain->found = array_zeroed(jobs, sizeof(GapList));
    if (!chain->found)
        return PINCER_NO_MEMORY;
    pincer_status status = parallel_for(crew, jobs, trim_job, chain);
    for (size_t job = 0; job < jobs; job++) {
        for (size_t i = 0; i < chain->found[job].count && status == PINCER_OK; i++)
            status = gaps_push(gaps, chain->found[job].items[i]);
        gaps_free(&chain->found[job]);
    }
    free(chain->found);
    return status;
}

pincer_status cut_at_landmarks(const SearchOptions *options, const Bytes text[SIDES], Gap middle,
                               const Passages *passages, GapList *gaps)
{
    Chain chain = {options->vector, text, passages, .middle = middle};
    pincer_status status = find_links(&chain);
    if (status == PINCER_OK)
        status = list_gaps(&chain, options->crew, gaps);
    free(chain.links);
    return status;
}
