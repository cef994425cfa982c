/* One level at a time: compare all its words, whatever nests they are in. Two nests pair if enough
 * of the words of one are kept in the other, and then their insides are the next level. */
#include "redline/nested_diff.h"

#include "base/array.h"
#include "os/content.h"
#include "os/die.h"
#include "words/word_diff.h"

typedef struct {
    DiffOptions options;
    const Nests *nests;
    Content words[SIDES]; /* the texts with their markup blanked out */
    Revisions revisions;
} Differ;

/* One side of a level. */
typedef struct {
    Bytes text, words;
    Span span;
    const Nest **nests;
    size_t count, capacity;
    size_t next; /* the first that a walk has not passed */
} Level;

/* Text that is kept, or runs of nests that pair. */
typedef struct {
    Span side[SIDES];
    const Nest *first[SIDES], *last[SIDES]; /* NULL for text */
    size_t letters;                         /* that are kept in those nests */
} Link;

typedef struct {
    Link *items;
    size_t count, capacity;
} Links;

static void compare_nests(Differ *differ, const Link *link);

static void revise(Differ *differ, const Nest *within, const Nest *first_old, Span old, Span new)
{
    Revisions *all = &differ->revisions;
    if (bytes_equal(span_text(differ->nests[OLD].text, old),
                    span_text(differ->nests[NEW].text, new)))
        return;
    all->items =
        must_have(array_grow(all->items, &all->capacity, all->count + 1, sizeof(Revision)));
    all->items[all->count++] = (Revision){{old, new}, within, first_old};
}

static Link link_of(const Nest *old, const Nest *new)
{
    return (Link){{old->whole, new->whole}, {old, new}, {old, new}, 0};
}

static Level level_of(Bytes text, Bytes words, const Nest *first, const Nest *last)
{
    Level level = {text, words, .span = {first->inside.begin, last->inside.end}};
    for (const Nest *outer = first; outer <= last; outer = nest_after(outer)) {
        for (const Nest *nest = outer + 1; nest < nest_after(outer); nest = nest_after(nest)) {
            level.nests = must_have(
                array_grow(level.nests, &level.capacity, level.count + 1, sizeof(Nest *)));
            level.nests[level.count++] = nest;
        }
    }
    return level;
}

/* The first that ends after `at`, or NULL. Ask in rising order. */
static const Nest *nest_from(Level *level, size_t at)
{
    while (level->next < level->count && level->nests[level->next]->whole.end <= at)
        level->next++;
    return level->next < level->count ? level->nests[level->next] : NULL;
}

static void add_link(Links *links, Link link)
{
    links->items =
        must_have(array_grow(links->items, &links->capacity, links->count + 1, sizeof link));
    links->items[links->count++] = link;
}

static size_t letters_inside(Bytes text, const Nest *nest, Span part)
{
    const size_t begin = MAX(part.begin, nest->inside.begin);
    return count_letters(bytes_slice(text, begin, MAX(begin, MIN(part.end, nest->inside.end))));
}

static size_t same_start(const Level level[SIDES], const size_t at[SIDES], size_t most)
{
    size_t size = 0;
    while (size < most &&
           level[OLD].text.data[at[OLD] + size] == level[NEW].text.data[at[NEW] + size])
        size++;
    return size;
}

/* For `size` bytes that the word diff keeps. */
static void add_kept(Links *links, Level level[SIDES], size_t at[SIDES], size_t size)
{
    for (size_t step; size > 0; size -= step, at[OLD] += step, at[NEW] += step) {
        const Nest *in[SIDES];
        step = size;
        for (Side side = OLD; side < SIDES; side++) {
            const Nest *nest = nest_from(&level[side], at[side]);
            in[side] = nest && nest->whole.begin <= at[side] ? nest : NULL;
            step = nest ? MIN(step, (in[side] ? nest->whole.end : nest->whole.begin) - at[side])
                        : step;
        }
        /* Where paragraphs are joined, their ends count as text, and are only blanked alike. */
        const size_t same = in[OLD] || in[NEW] ? step : same_start(level, at, step);
        step = MAX(same, 1);
        const Span old = {at[OLD], at[OLD] + same};
        if (!in[OLD] && !in[NEW] && !bytes_are_blank(span_text(level[OLD].text, old)))
            add_link(links, (Link){.side = {old, {at[NEW], at[NEW] + step}}});
        if (!in[OLD] || !in[NEW] || in[OLD]->kind != in[NEW]->kind ||
            in[OLD]->shape != in[NEW]->shape)
            continue;
        if (links->count == 0 || links->items[links->count - 1].first[OLD] != in[OLD] ||
            links->items[links->count - 1].first[NEW] != in[NEW])
            add_link(links, link_of(in[OLD], in[NEW]));
        links->items[links->count - 1].letters += letters_inside(level[OLD].words, in[OLD], old);
    }
}

static Links find_links(const Differ *differ, Level level[SIDES])
{
    const Bytes text[SIDES] = {span_text(level[OLD].words, level[OLD].span),
                               span_text(level[NEW].words, level[NEW].span)};
    ChangeList changes = {0};
    must_succeed(word_diff(&differ->options, text, &changes));
    Links links = {0};
    size_t at[SIDES] = {level[OLD].span.begin, level[NEW].span.begin};
    for (size_t i = 0; i < changes.count; i++) {
        const Extent *changed = changes.items[i].side;
        add_kept(&links, level, at, level[OLD].span.begin + changed[OLD].begin - at[OLD]);
        for (Side side = OLD; side < SIDES; side++)
            at[side] = level[side].span.begin + changed[side].end;
    }
    add_kept(&links, level, at, level[OLD].span.end - at[OLD]);
    changes_free(&changes);
    level[OLD].next = level[NEW].next = 0;
    return links;
}

static bool are_same(const Level level[SIDES], const Link *link)
{
    return bytes_equal(span_text(level[OLD].text, link->side[OLD]),
                       span_text(level[NEW].text, link->side[NEW]));
}

/* Whether one of `share` letters in the smaller of two nests is kept in the other. Counting bytes
 * first spares a big nest being counted for each small one. */
static bool keeps_share(const Level level[SIDES], const Link *link, size_t share)
{
    const Span *side = link->side;
    const Side smaller =
        side[OLD].end - side[OLD].begin < side[NEW].end - side[NEW].begin ? OLD : NEW;
    return link->first[OLD] && link->first[OLD]->shape != NEST_ATOM && link->letters > 0 &&
           link->letters * share >=
               letters_inside(level[smaller].words, link->first[smaller], side[smaller]);
}

/* Whether a paragraph was split, or two were joined. */
static bool continues(const Level level[SIDES], const Link *earlier, const Link *link)
{
    enum { FEWEST_LETTERS = 8 };
    bool can =
        MIN(earlier->letters, link->letters) >= FEWEST_LETTERS && keeps_share(level, link, 2);
    for (Side side = OLD; side < SIDES; side++)
        for (const Nest *nest = earlier->last[side]; can && nest <= link->last[side];
             nest = nest_after(nest))
            can = nest->shape == NEST_JOINABLE && nest->style == link->first[OLD]->style &&
                  nest->parent == link->last[side]->parent;
    return can;
}

static bool overlap(const Link *earlier, const Link *link)
{
    return earlier->side[OLD].end > link->side[OLD].begin ||
           earlier->side[NEW].end > link->side[NEW].begin;
}

/* Where a nest could pair with two, and not with both at once, the one that has more of it wins. */
static void choose_links(const Level level[SIDES], Links *links)
{
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        const Link link = links->items[i];
        Link *earlier = kept > 0 ? &links->items[kept - 1] : NULL;
        if (link.first[OLD] && !are_same(level, &link) && !keeps_share(level, &link, 3))
            continue;
        if (!earlier || !overlap(earlier, &link)) {
            links->items[kept++] = link;
        } else if (continues(level, earlier, &link)) {
            for (Side side = OLD; side < SIDES; side++) {
                earlier->side[side].end = link.side[side].end;
                earlier->last[side] = link.last[side];
            }
            earlier->letters += link.letters;
        } else if (link.letters > earlier->letters) {
            *earlier = link;
        }
    }
    links->count = kept;
}

/* Pairs the nests with which both sides of `gap` start, if nothing speaks against it. */
static bool take_leftovers(Differ *differ, Level level[SIDES], const Nest *within, Span gap[SIDES])
{
    const Nest *nest[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        nest[side] = nest_from(&level[side], gap[side].begin);
        if (!nest[side] || nest[side]->whole.end > gap[side].end ||
            !bytes_are_blank(
                bytes_slice(level[side].text, gap[side].begin, nest[side]->whole.begin)))
            return false;
    }
    const Link link = link_of(nest[OLD], nest[NEW]);
    if (nest[OLD]->kind != nest[NEW]->kind || nest[OLD]->shape != nest[NEW]->shape ||
        nest[OLD]->style != nest[NEW]->style ||
        (nest[OLD]->shape == NEST_ATOM && !are_same(level, &link)))
        return false;
    revise(differ, within, nest[OLD], (Span){gap[OLD].begin, link.side[OLD].begin},
           (Span){gap[NEW].begin, link.side[NEW].begin});
    compare_nests(differ, &link);
    gap[OLD].begin = link.side[OLD].end;
    gap[NEW].begin = link.side[NEW].end;
    return true;
}

/* The white space outside any nest with which the sides of `gap` start and end alike is kept. */
static void revise_gap(Differ *differ, Level level[SIDES], const Nest *within, Span gap[SIDES])
{
    while (take_leftovers(differ, level, within, gap))
        continue;
    const Nest *first_old = nest_from(&level[OLD], gap[OLD].begin);
    size_t lead = SIZE_MAX;
    size_t trail = SIZE_MAX;
    for (Side side = OLD; side < SIDES; side++) {
        const Nest *first = nest_from(&level[side], gap[side].begin);
        nest_from(&level[side], gap[side].end);
        const size_t passed =
            level[side].next > 0 ? level[side].nests[level[side].next - 1]->whole.end : 0;
        lead =
            MIN(lead, MIN(first ? first->whole.begin : SIZE_MAX, gap[side].end) - gap[side].begin);
        trail = MIN(trail, gap[side].end - MAX(passed, gap[side].begin));
    }
    const char *old = level[OLD].text.data;
    const char *new = level[NEW].text.data;
    for (; lead > 0 && is_space(old[gap[OLD].begin]) && old[gap[OLD].begin] == new[gap[NEW].begin];
         lead--)
        gap[OLD].begin++, gap[NEW].begin++;
    for (; trail > 0 && !is_empty(gap[OLD]) && !is_empty(gap[NEW]) &&
           is_space(old[gap[OLD].end - 1]) && old[gap[OLD].end - 1] == new[gap[NEW].end - 1];
         trail--)
        gap[OLD].end--, gap[NEW].end--;
    revise(differ, within, first_old ? first_old : nest_after(differ->nests[OLD].items), gap[OLD],
           gap[NEW]);
}

static Links link_by_place(const Level level[SIDES])
{
    Links links = {0};
    for (size_t i = 0; i < MIN(level[OLD].count, level[NEW].count); i++)
        add_link(&links, link_of(level[OLD].nests[i], level[NEW].nests[i]));
    return links;
}

static void compare_insides(Differ *differ, const Link *outer)
{
    const Nest *within = outer->first[NEW];
    Level level[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        level[side] = level_of(differ->nests[side].text, differ->words[side].bytes,
                               outer->first[side], outer->last[side]);
    Links links = within->shape == NEST_FIXED ? link_by_place(level) : find_links(differ, level);
    if (within->shape != NEST_FIXED)
        choose_links(level, &links);
    size_t at[SIDES] = {level[OLD].span.begin, level[NEW].span.begin};
    for (size_t i = 0; i <= links.count; i++) {
        const Link *link = i < links.count ? &links.items[i] : NULL;
        Span gap[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            gap[side] = (Span){at[side], link ? link->side[side].begin : level[side].span.end};
            at[side] = link ? link->side[side].end : 0;
        }
        revise_gap(differ, level, within, gap);
        if (link && link->first[OLD])
            compare_nests(differ, link);
    }
    free(links.items);
    free((void *)level[OLD].nests);
    free((void *)level[NEW].nests);
}

static void compare_nests(Differ *differ, const Link *link)
{
    const Nest *const *first = link->first;
    const Nest *const *last = link->last;
    if (bytes_equal(span_text(differ->nests[OLD].text, link->side[OLD]),
                    span_text(differ->nests[NEW].text, link->side[NEW])))
        return;
    revise(differ, first[NEW], NULL, (Span){first[OLD]->whole.begin, first[OLD]->inside.begin},
           (Span){first[NEW]->whole.begin, first[NEW]->inside.begin});
    compare_insides(differ, link);
    revise(differ, last[NEW], NULL, (Span){last[OLD]->inside.end, last[OLD]->whole.end},
           (Span){last[NEW]->inside.end, last[NEW]->whole.end});
}

/* The word diff keeps more of what stands between blank lines, so paragraphs get those. */
static void blank_out(char *text, size_t begin, size_t end)
{
    for (size_t at = begin; at < end; at++)
        text[at] = set_has("\n\f", text[at]) ? '\n' : ' ';
}

/* Markup is much the same everywhere, and would outweigh the words of a short row or heading. */
static Content words_of(const Nests *nests)
{
    const Content words = content_copy(nests->text);
    for (const Nest *nest = nests->items; nest < nest_after(nests->items); nest++) {
        blank_out(words.memory, nest->whole.begin, nest->inside.begin);
        blank_out(words.memory, nest->inside.end, nest->whole.end);
    }
    return words;
}

Revisions nested_diff(const DiffOptions *options, const Nests nests[SIDES])
{
    /* A redline must give back both texts, so it ignores nothing. */
    Differ differ = {{.search = options->search,
                      .for_reading = true,
                      .words = {options->words.preset, .regex = options->words.regex}},
                     .nests = nests,
                     .words = {words_of(&nests[OLD]), words_of(&nests[NEW])}};
    const Link all = link_of(nests[OLD].items, nests[NEW].items);
    compare_nests(&differ, &all);
    content_free(&differ.words[OLD]);
    content_free(&differ.words[NEW]);
    return differ.revisions;
}
