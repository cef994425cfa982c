/* Each region is settled in every way that it can be, and each way gets the odds that authors took
 * it in conflicts of that sort. */
#include "merge/proposals.h"

#include "base/array.h"
#include "language/armour.h"
#include "merge/edits.h"
#include "merge/hazards.h"
#include "merge/lists.h"
#include "merge/soundness.h"
#include "merge/versions.h"

typedef enum {
    BOTH_ADD,
    BOTH_ADD_ALIKE,
    WE_DELETE,
    THEY_DELETE,
    WE_EDIT_MORE,
    THEY_EDIT_MORE,
    PICK_EDITS_MORE, /* and the edits do not fit together as whole words */
    SORT_COUNT,
} Sort;

/* How often, in percent, authors wrote just that where it could be proposed. docs/benchmarks.md
 * names the histories. An entry with under ten cases takes its value from a like sort, and in
 * a near tie the proposal that drops no edit is put ahead. */
static const int odds[SORT_COUNT][PROPOSAL_KINDS] = {
    /* clang-format off */
    /*                 higher   all   ours then  theirs then  ours  theirs
                       version  edits  theirs      ours */
    [BOTH_ADD]       = {84,      55,    50,         18,         12,   18},
    [BOTH_ADD_ALIKE] = {84,      42,    19,         19,         52,   62},
    [WE_DELETE]      = {84,      63,    0,          0,          62,   7},
    [THEY_DELETE]    = {84,      63,    0,          0,          10,   65},
    [WE_EDIT_MORE]   = {84,      44,    0,          0,          43,   12},
    [THEY_EDIT_MORE] = {84,      55,    0,          0,          9,    29},
    [PICK_EDITS_MORE] = {84,     20,    0,          0,          5,    55},
    /* clang-format on */
};

const char *proposal_name(ProposalKind kind)
{
    static const char *const names[] = {"higher-version",   "all-edits", "ours-then-theirs",
                                        "theirs-then-ours", "ours",      "theirs"};
    return names[kind];
}

const char *proposal_title(ProposalKind kind)
{
    static const char *const titles[] = {"the higher version",
                                         "both sides' edits",
                                         "ours, then theirs",
                                         "theirs, then ours",
                                         "ours",
                                         "theirs"};
    return titles[kind];
}

const char *resolution_text(Resolution resolution)
{
    static const char *const texts[] = {
        [BY_WORDS_APART] = "merged edits to different words",
        [BY_NEIGHBOURING_LINES] = "merged edits to neighbouring lines",
        [BY_FOLLOWING_A_MOVE] = "carried an edit along with a moved block",
        [BY_KEEPING_BOTH] = "kept what both sides added",
        [BY_MEMBERS_OF_A_SET] = "merged the members of a set",
        [BY_AN_ITEM_BESIDE_AN_EDIT] = "kept a new item beside the other side's edit",
        [BY_THE_GREATER_EDIT] = "took the side whose edit contains the other's",
        [BY_SPACING_ASIDE] = "took one side, where the other differs only in spacing",
        [BY_THE_HIGHER_VERSION] = "took the higher version",
    };
    return texts[resolution];
}

const char *doubt_text(Doubt doubt)
{
    static const char *const texts[] = {
        [DOUBT_NONE] = "they were not checked against each other",
        [DOUBT_TOUCHING] = "the edits touch",
        [DOUBT_LINE_BREAKS] = "one side moved line breaks that the other's edit may need",
        [DOUBT_SENTENCE] = "one side negated, split or joined what the other edited",
        [DOUBT_REPEATED] = "one side adds what the other adds elsewhere, or removes",
        [DOUBT_STALE] = "one side adds a use of what the other changed",
        [DOUBT_SCOPE] = "one side changed the block that the other adds to",
        [DOUBT_BRANCH] = "an else may have lost its if",
        [DOUBT_COLUMNS] = "the columns changed",
        [DOUBT_OUTPUT] = "this is a program's output, which may depend on both edits at once",
        [DOUBT_KIN] = "fields that belong together would come from both sides",
        [DOUBT_AMONG_DELETED] = "one side deleted the lines around what the other added",
        [DOUBT_RELEASE] = "an entry may land in another release",
        [DOUBT_ORDER] = "the order of what both added counts",
        [DOUBT_COUNT] = "both changed a number alike, and it may count what they added",
        [DOUBT_FORM] = "a bracket, comma, quote or comment would be left over",
        [DOUBT_BLOCKS] = "a block would be empty, or not as it is indented",
        [DOUBT_DOUBLED] = "a key or some lines would be there twice",
        [DOUBT_COMMENT] = "code would become comment, or the reverse",
    };
    return texts[doubt];
}

/* Of an edit, what both sides' lines have at their ends is kept once. */
static pincer_status take_both(const Merger *merger, Region *region, Role first)
{
    const Bytes upper = part_text(merger, region, first);
    const Bytes lower = part_text(merger, region, other_party(first));
    const Extent base = region->part[BASE];
    const Span common = base.count > 0 ? common_ends(upper, lower) : (Span){0, 0};
    const Bytes head = bytes_slice(upper, 0, upper.size - common.end);
    const Bytes tail = bytes_slice(lower, common.begin, lower.size);
    const bool needs_break = !starts_line(head, head.size) && tail.size > 0;
    const bool is_crlf = first_line_has_crlf(merger->text[first]);
    region_settle(region, BY_A_GUESS, BASE);
    TRY(splices_push(&region->splices, (Splice){base.begin, base.end, head}));
    TRY(splices_push(&region->splices, (Splice){base.end, base.end,
                                                bytes_of(!needs_break ? ""
                                                         : is_crlf    ? "\r\n"
                                                                      : "\n")}));
    return splices_push(&region->splices, (Splice){base.end, base.end, tail});
}

/* Makes all the edits of that unit, if no two overlap or insert at one place. But lines may be put
 * in among others that are all deleted. */
static pincer_status take_all_edits(const Merger *merger, Region *region, EditUnit unit)
{
    Edits edits;
    pincer_status status = edits_find(merger, region, unit, &edits);
    bool fits = status == PINCER_OK;
    const Edit *last = NULL;
    Doubt doubt = DOUBT_NONE;
    for (size_t i = 0; i < edits.count && fits && status == PINCER_OK; i++) {
        const Edit *edit = &edits.items[i];
        Splice splice = splice_of(merger, edit);
        const Extent before = last ? last->change->side[OLD] : (Extent){0};
        const Bytes above = last ? added_by(merger, last) : bytes_of("");
        const bool is_among_deleted = unit == EDITS_OF_LINES && above.size == 0 &&
                                      splice.begin == splice.end && splice.end < before.end;
        fits = !last || is_among_deleted ||
               (before.end <= splice.begin && before.begin < splice.end &&
                (unit != EDITS_OF_LINES || starts_line(above, above.size)));
        if (is_among_deleted) {
            splice.begin = splice.end = before.end;
            doubt = DOUBT_AMONG_DELETED;
        }
        last = is_among_deleted ? last : edit;
        status = splices_push(&region->splices, splice);
    }
    edits_free(&edits);
    region_settle(region,
                  !fits                    ? UNRESOLVED
                  : unit == EDITS_OF_PARTS ? BY_A_GUESS
                                           : BY_WORDS_APART,
                  BASE);
    region->doubt = fits ? MAX(region->doubt, doubt) : region->doubt;
    return status;
}

/* `region` is a copy of the conflict, and stays one if it cannot be settled so. */
static pincer_status settle_as(const Merger *merger, Region *region, ProposalKind kind)
{
    switch (kind) {
    case PROPOSE_HIGHER_VERSION:
        return take_higher_versions(merger, region);
    case PROPOSE_ALL_EDITS:
        if (is_armoured(part_text(merger, region, BASE)))
            return PINCER_OK;
        for (EditUnit unit = EDITS_OF_LINES; unit <= EDITS_OF_PARTS && is_conflict(region);
             unit++) {
            TRY(take_all_edits(merger, region, unit));
            TRY(refuse_if_ill_formed(merger, region));
        }
        if (is_conflict(region))
            TRY(merge_as_list(merger, region, BASE));
        return refuse_made_up_versions(merger, region);
    case PROPOSE_OURS_THEN_THEIRS:
    case PROPOSE_THEIRS_THEN_OURS:
        TRY(merge_as_list(merger, region, kind == PROPOSE_OURS_THEN_THEIRS ? OURS : THEIRS));
        if (is_conflict(region))
            TRY(take_both(merger, region, kind == PROPOSE_OURS_THEN_THEIRS ? OURS : THEIRS));
        return refuse_if_ill_formed(merger, region);
    default:
        region_settle(region, BY_A_GUESS, kind == PROPOSE_OURS ? OURS : THEIRS);
        return PINCER_OK;
    }
}

static size_t edited_bytes(const Merger *merger, const Region *region, Role party)
{
    const Bytes base = part_text(merger, region, BASE);
    const Bytes own = part_text(merger, region, party);
    size_t head = 0;
    size_t tail = 0;
    const size_t most = MIN(base.size, own.size);
    while (head < most && base.data[head] == own.data[head])
        head++;
    while (head + tail < most && base.data[base.size - 1 - tail] == own.data[own.size - 1 - tail])
        tail++;
    return base.size + own.size - 2 * (head + tail);
}

static Sort sort_of(const Merger *merger, const Region *region)
{
    const Bytes ours = part_text(merger, region, OURS);
    const Bytes theirs = part_text(merger, region, THEIRS);
    if (region->resolution == BY_KEEPING_BOTH)
        return BOTH_ADD;
    if (!has_letter(part_text(merger, region, BASE)))
        return are_much_alike(ours, theirs) ? BOTH_ADD_ALIKE : BOTH_ADD;
    const Bytes base = part_text(merger, region, BASE);
    if (has_deleted(base, ours) != has_deleted(base, theirs))
        return has_deleted(base, ours) ? WE_DELETE : THEY_DELETE;
    /* In a merge, near ties go to us: the one who merges knows our side best. A pick is made for
     * its change, so there a tie goes to it. */
    const size_t our_edit = edited_bytes(merger, region, OURS);
    const size_t their_edit = edited_bytes(merger, region, THEIRS);
    if (merger->options->operation == OPERATION_PICK)
        return our_edit > their_edit                  ? WE_EDIT_MORE
               : region->resolution == BY_WORDS_APART ? THEY_EDIT_MORE
                                                      : PICK_EDITS_MORE;
    return 2 * our_edit >= their_edit ? WE_EDIT_MORE : THEY_EDIT_MORE;
}

typedef struct {
    Proposal proposal;
    size_t capacity;
    int64_t odds;
    Doubt doubt;
    bool is_possible;
} Draft;

static pincer_status extend(Draft *draft, size_t size, char **room)
{
    Proposal *proposal = &draft->proposal;
    char *text = array_grow(proposal->text, &draft->capacity, proposal->size + size + 1, 1);
    if (!text)
        return PINCER_NO_MEMORY;
    proposal->text = text;
    *room = text + proposal->size;
    proposal->size += size;
    return PINCER_OK;
}

/* Adds the text `between` and then the settled region to the draft. */
static pincer_status add_settled(const Merger *merger, Bytes between, const Region *settled,
                                 Draft *draft)
{
    enum { FLAWED = 8 }; /* times less likely */
    const ProposalKind kind = draft->proposal.kind;
    const size_t size = put_region(merger, settled, NULL);
    char *room;
    TRY(extend(draft, between.size + size, &room));
    room = bytes_put(room, between);
    put_region(merger, settled, room);
    bool is_flawed = false;
    if (kind == PROPOSE_ALL_EDITS || kind == PROPOSE_OURS_THEN_THEIRS ||
        kind == PROPOSE_THEIRS_THEN_OURS)
        TRY(has_own_flaws(merger, settled, &is_flawed));
    is_flawed |= kind == PROPOSE_ALL_EDITS && settled->doubt >= DOUBT_KIN;
    draft->odds += odds[sort_of(merger, settled)][kind] / (is_flawed ? FLAWED : 1);
    return PINCER_OK;
}

static pincer_status write_draft(const Merger *merger, const Region *first, size_t count,
                                 Draft *draft)
{
    pincer_status status = PINCER_OK;
    draft->is_possible = true;
    for (size_t i = 0; i < count && draft->is_possible && status == PINCER_OK; i++) {
        Region region = first[i];
        const size_t begin = region.part[BASE].begin;
        const Bytes between =
            bytes_slice(merger->text[BASE], i > 0 ? first[i - 1].part[BASE].end : begin, begin);
        status = settle_as(merger, &region, draft->proposal.kind);
        draft->is_possible = !is_conflict(&region);
        draft->doubt = MAX(draft->doubt, region.doubt);
        if (status == PINCER_OK && draft->is_possible)
            status = add_settled(merger, between, &region, draft);
        splices_free(&region.splices);
    }
    return status;
}

static int by_falling_odds(const void *a, const void *b)
{
    const Draft *first = a;
    const Draft *second = b;
    return first->odds != second->odds
               ? compare_numbers((uint64_t)second->odds, (uint64_t)first->odds)
               : compare_numbers(first->proposal.kind, second->proposal.kind);
}

/* A text that is simply one side's goes by that side's name, unless it is the higher version. */
static void drop_repeats(Draft drafts[PROPOSAL_KINDS])
{
    static const ProposalKind order[] = {PROPOSE_HIGHER_VERSION,   PROPOSE_OURS,
                                         PROPOSE_THEIRS,           PROPOSE_OURS_THEN_THEIRS,
                                         PROPOSE_THEIRS_THEN_OURS, PROPOSE_ALL_EDITS};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        Draft *kept = &drafts[order[i]];
        for (size_t j = i + 1; j < COUNT_OF(order) && kept->is_possible; j++) {
            Draft *other = &drafts[order[j]];
            if (other->is_possible &&
                bytes_equal(proposal_text(&kept->proposal), proposal_text(&other->proposal))) {
                kept->odds = MAX(kept->odds, other->odds);
                other->is_possible = false;
            }
        }
    }
}

pincer_status propose(const Merger *merger, const Region *first, size_t count,
                      Proposals **proposals)
{
    Proposals *found = *proposals = array_zeroed(1, sizeof(Proposals));
    pincer_status status = found ? PINCER_OK : PINCER_NO_MEMORY;
    Draft drafts[PROPOSAL_KINDS];
    for (ProposalKind kind = PROPOSE_HIGHER_VERSION; kind < PROPOSAL_KINDS; kind++) {
        drafts[kind] = (Draft){.proposal = {.kind = kind}};
        if (status == PINCER_OK)
            status = write_draft(merger, first, count, &drafts[kind]);
    }
    if (status == PINCER_OK) {
        found->doubt = drafts[PROPOSE_ALL_EDITS].doubt;
        drop_repeats(drafts);
    }
    qsort(drafts, PROPOSAL_KINDS, sizeof(Draft), by_falling_odds);
    for (size_t i = 0; i < PROPOSAL_KINDS; i++) {
        if (status == PINCER_OK && drafts[i].is_possible)
            found->items[found->count++] = drafts[i].proposal;
        else
            free(drafts[i].proposal.text);
    }
    return status;
}

pincer_status propose_for_texts(const MergeOptions *options, const Bytes text[ROLES],
                                Proposals **proposals)
{
    WrapJudge judges[PARTIES] = {{.syntax = NULL}, {.syntax = NULL}};
    const Merger merger = {.options = options,
                           .diff = {.search = {.vector = options->vector}},
                           .text = text,
                           .wrap_judges = judges};
    Region whole = {.contested = true, .resolution = UNRESOLVED};
    for (Role role = OURS; role < ROLES; role++)
        whole.part[role] =
            (Extent){0, count_lines(options->vector, text[role]), 0, text[role].size};
    return propose(&merger, &whole, 1, proposals);
}

void proposals_free(Proposals *proposals)
{
    for (size_t i = 0; proposals && i < proposals->count; i++)
        free(proposals->items[i].text);
    free(proposals);
}
