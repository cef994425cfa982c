#include "fold/patterns.h"

#include "base/hash.h"
#include "os/capture.h"

enum { LONGEST_EDIT = 24 }; /* tokens */

typedef enum { PART_LITERAL, PART_HOLE } PartKind;

/* The steps that a site's pattern spans. Those of its own edits are literal, and so is the
 * punctuation beside them. The rest of what lies between are holes, with any other edits in them.
 */
typedef struct {
    const Alignment *alignment;
    EditSet edits;
    Span steps;
    size_t literal_until; /* steps before this one are literal too: a name that was taken in */
    bool has_anchor;
} Pattern;

static EditSet bit(size_t edit)
{
    return (EditSet)1 << edit;
}

static bool is_own(const Pattern *pattern, size_t step)
{
    for (EditSet rest = pattern->edits; rest != 0; rest &= rest - 1) {
        const Span edit = pattern->alignment->edits[__builtin_ctzll(rest)];
        if (step >= edit.begin && step < edit.end)
            return true;
    }
    return false;
}

static bool is_common_word(const Alignment *alignment, size_t step)
{
    return step < alignment->count && is_common(&alignment->steps[step]) &&
           !alignment->steps[step].mark;
}

static bool is_common_mark(const Alignment *alignment, size_t step, const char *marks)
{
    return step < alignment->count && is_common(&alignment->steps[step]) &&
           alignment->steps[step].mark && set_has(marks, alignment->steps[step].mark);
}

/* An edit that removes no name, such as one more argument, means little by itself. So it takes in
 * the name of the call that it is an argument of; or failing that, the word beside it, as a hole.
 */
static void take_in_context(Pattern *pattern)
{
    const Alignment *alignment = pattern->alignment;
    const Span steps = pattern->steps;
    const Step *first = &alignment->steps[steps.begin];
    const int32_t opener = first->opener[OLD];
    const bool is_argument = first->mark == ',' || alignment->steps[steps.end - 1].mark == ',' ||
                             (is_common_mark(alignment, steps.begin - 1, "(") &&
                              is_common_mark(alignment, steps.end, ")"));
    if (is_argument && opener > 0 && is_common_mark(alignment, (size_t)opener, "(") &&
        is_common_word(alignment, (size_t)opener - 1)) {
        pattern->steps.begin = (size_t)opener - 1;
        pattern->literal_until = (size_t)opener + 1;
        pattern->has_anchor = true;
    } else if (__builtin_popcountll(pattern->edits) == 1) {
        const bool goes_left =
            is_common_word(alignment, steps.begin - 1) || !is_common_word(alignment, steps.end);
        pattern->steps.begin -= goes_left && steps.begin > 0;
        pattern->steps.end += !goes_left;
    }
}

static Pattern pattern_of(const Alignment *alignment, EditSet edits)
{
    Pattern pattern = {alignment, edits,
                       .steps = {alignment->edits[__builtin_ctzll(edits)].begin,
                                 alignment->edits[floor_log2(edits)].end}};
    for (size_t i = pattern.steps.begin; i < pattern.steps.end && !pattern.has_anchor; i++)
        pattern.has_anchor =
            alignment->steps[i].is_on[OLD] && !alignment->steps[i].mark && is_own(&pattern, i);
    if (!pattern.has_anchor)
        take_in_context(&pattern);
    /* An argument that is added last is another edit than one that is added in the middle. */
    if (pattern.steps.end < alignment->count &&
        is_common_mark(alignment, pattern.steps.end, ")]") &&
        alignment->steps[pattern.steps.end].opener[OLD] >= (int32_t)pattern.steps.begin)
        pattern.steps.end++;
    return pattern;
}

/* Gives the part that starts at step `at`, and returns where it ends. */
static size_t next_part(const Pattern *pattern, size_t at, PartKind *kind)
{
    const Alignment *alignment = pattern->alignment;
    *kind = PART_LITERAL;
    if (at < pattern->literal_until || is_own(pattern, at))
        return at + 1;
    size_t end = at;
    bool has_word = false;
    for (; end < pattern->steps.end && !is_own(pattern, end); end++)
        has_word |= !alignment->steps[end].mark || !is_common(&alignment->steps[end]);
    const bool follows_literal =
        at > pattern->steps.begin && (at == pattern->literal_until || is_own(pattern, at - 1));
    /* A bracket that the hole does not close belongs to the pattern, and so does a comma beside it.
     */
    bool stays_open = is_common_mark(alignment, at, "([{") && follows_literal;
    for (size_t i = at + 1; i < end && stays_open; i++)
        stays_open = !(is_common_mark(alignment, i, ")]}") &&
                       alignment->steps[i].opener[OLD] == (int32_t)at && i + 1 < end);
    if (!has_word || stays_open || (follows_literal && is_common_mark(alignment, at, ",")))
        return at + 1;
    if (end - 1 > at && (is_common_mark(alignment, end - 1, ",") ||
                         (is_common_mark(alignment, end - 1, ")]}") &&
                          alignment->steps[end - 1].opener[OLD] < (int32_t)at)))
        end--;
    *kind = PART_HOLE;
    return end;
}

static uint64_t hash_step(const Alignment *alignment, size_t index, uint64_t seed)
{
    const Step *step = &alignment->steps[index];
    return hash_bytes(step_text(alignment, step), seed + step->is_on[OLD] + 2U * step->is_on[NEW]);
}

static Site site_of(const Alignment *alignment, EditSet edits)
{
    const Pattern pattern = pattern_of(alignment, edits);
    Site site = {.edits = edits, .kind = FOLD_EDIT, .has_anchor = pattern.has_anchor};
    uint64_t holes = 0;
    for (size_t at = pattern.steps.begin, end; at < pattern.steps.end; at = end) {
        PartKind kind;
        end = next_part(&pattern, at, &kind);
        site.key = kind == PART_HOLE ? ~site.key * 3 : hash_step(alignment, at, site.key);
        for (size_t i = at; i < end && kind == PART_HOLE; i++)
            holes = hash_step(alignment, i, holes);
        const Step *step = &alignment->steps[at];
        const Side side = step->is_on[OLD] ? OLD : NEW;
        if (kind == PART_LITERAL && !step->mark && site.words[side] == 0)
            site.words[side] = (uint32_t)hash_bytes(step_text(alignment, step), 0) | 1;
    }
    site.key |= 1;
    site.narrow_key = (site.key + 2 * holes) | 1;
    return site;
}

/* Whether a later edit lies directly in a bracket that an earlier one opens or names, or closes
 * that. */
static bool is_tied(const Alignment *alignment, Span earlier, Span later)
{
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = later.begin - 1; i < later.end; i++) {
            const Step *step = &alignment->steps[i];
            const int32_t opener = step->opener[side];
            const bool is_closer = step->is_on[side] && step->mark &&
                                   set_has(")]}\"'`", step->mark) && !opens(alignment, i, side);
            if ((i == later.begin || is_closer) && opener >= (int32_t)earlier.begin &&
                opener <= (int32_t)earlier.end)
                return true;
        }
    }
    return false;
}

/* Sets each edit's group, as the set of the edits in it. */
static void group_edits(const Alignment *alignment, EditSet usable, Rank rank,
                        EditSet groups[MOST_EDITS])
{
    const Span *edits = alignment->edits;
    for (size_t i = 0; i < alignment->edit_count; i++) {
        groups[i] = usable & bit(i);
        for (size_t j = i; groups[i] != 0 && rank != RANK_SINGLE && j-- > 0;) {
            const bool is_close = j + 1 == i && edits[i].begin == edits[j].end + 1 &&
                                  !is_common_mark(alignment, edits[j].end, ",;");
            if (groups[j] != 0 &&
                (is_close || (rank == RANK_LINKED && is_tied(alignment, edits[j], edits[i]))))
                groups[i] |= groups[j];
        }
        for (EditSet rest = groups[i]; rest != 0; rest &= rest - 1)
            groups[__builtin_ctzll(rest)] = groups[i];
    }
}

void add_sites_of_edits(Parcels *parcels, const Alignment *alignment)
{
    Parcel *parcel = &parcels->parcels[parcels->parcel_count - 1];
    parcel->edits = 0;
    for (size_t i = 0; i < alignment->edit_count; i++)
        parcel->edits |= alignment->edits[i].end - alignment->edits[i].begin <= LONGEST_EDIT
                             ? bit(i)
                             : OTHER_EDITS;
    for (Rank rank = RANK_LINKED; rank <= RANK_SINGLE; rank++) {
        EditSet groups[MOST_EDITS];
        group_edits(alignment, parcel->edits, rank, groups);
        for (size_t i = 0; i < alignment->edit_count; i++) {
            if (groups[i] == 0 || (size_t)__builtin_ctzll(groups[i]) != i)
                continue;
            size_t known = parcel->first_site;
            while (known < parcels->site_count && parcels->sites[known].edits != groups[i])
                known++;
            if (known == parcels->site_count)
                parcels_add_site(parcels, site_of(alignment, groups[i]));
            parcels->sites[known].ranks |= (uint8_t)(1U << rank);
        }
    }
}

typedef struct {
    Output *out;
    size_t at; /* where the last token ended in the text; SIZE_MAX before the first */
} Writer;

/* With one space where the text has any. */
static void write_token(Writer *writer, Span span, Bytes text)
{
    output_repeat(writer->out, ' ', writer->at < span.begin);
    output_bytes(writer->out, text);
    writer->at = span.end;
}

/* A pattern that ends inside a call reads better with the rest of the call as one more hole. */
static void close_call(Writer *writer, const Pattern *pattern, Side side, Bytes hole)
{
    const Alignment *alignment = pattern->alignment;
    const Step *next = &alignment->steps[pattern->steps.end];
    if (pattern->steps.end == alignment->count ||
        next->opener[side] < (int32_t)pattern->steps.begin ||
        next->opener[OLD] != next->opener[NEW] || alignment->steps[next->opener[side]].mark != '(')
        return;
    if (next->mark == ',')
        write_token(writer, next->span[side], bytes_of(", "));
    else
        output_repeat(writer->out, ' ', alignment->text[side].data[writer->at - 1] == ',');
    output_bytes(writer->out, hole);
    output_byte(writer->out, ')');
}

char *pattern_text(const Alignment *alignment, EditSet edits, Side side, bool is_narrow)
{
    static const char names[] = "XYZWVUTS";
    const Pattern pattern = pattern_of(alignment, edits);
    Capture capture;
    Writer writer = {capture_start(&capture), SIZE_MAX};
    size_t holes = 0;
    for (size_t at = pattern.steps.begin, end; at < pattern.steps.end; at = end) {
        PartKind kind;
        end = next_part(&pattern, at, &kind);
        const Extent bytes = bytes_of_steps(alignment, (Span){at, end}).side[side];
        if (kind == PART_HOLE && !is_narrow)
            write_token(&writer, (Span){bytes.begin, bytes.end},
                        (Bytes){&names[holes++ % strlen(names)], 1});
        for (size_t i = at; i < end && (kind == PART_LITERAL || is_narrow); i++)
            if (alignment->steps[i].is_on[side])
                write_token(&writer, alignment->steps[i].span[side],
                            step_text(alignment, &alignment->steps[i]));
    }
    if (writer.at != SIZE_MAX)
        close_call(&writer, &pattern, side, (Bytes){&names[holes % strlen(names)], 1});
    return capture_finish(&capture).memory;
}

Bytes removed_name(const Alignment *alignment, EditSet edits)
{
    enum { SHORTEST = 3 };
    const Pattern pattern = pattern_of(alignment, edits);
    Bytes longest = bytes_of("");
    for (size_t i = pattern.steps.begin; i < pattern.steps.end; i++) {
        const Step *step = &alignment->steps[i];
        const Bytes name = step_text(alignment, step);
        bool is_gone = !step->is_on[NEW] && !step->mark &&
                       name.size >= MAX(SHORTEST, longest.size + 1) && is_own(&pattern, i);
        for (size_t j = pattern.steps.begin; j < pattern.steps.end && is_gone; j++)
            is_gone = !alignment->steps[j].is_on[NEW] ||
                      !bytes_equal(step_text(alignment, &alignment->steps[j]), name);
        longest = is_gone ? name : longest;
    }
    return longest;
}
