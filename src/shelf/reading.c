#include "shelf/reading.h"

#include "base/array.h"
#include "language/paragraphs.h"
#include "merge/markers.h"
#include "merging/file_merge.h"
#include "os/die.h"
#include "shelf/change_keys.h"
#include "staging/carry.h"
#include "text/tokens.h"

/* Both sides, in bytes. Words take several times as long as lines, so for more they wait for a key.
 */
enum { BIGGEST_PROSE = 1 << 24 };

Hunk changes_overlapping(const Reading *reading, size_t part, Side side, Span span)
{
    const ChangeList *changes = &reading->parts[part].lines->changes;
    const size_t base = reading->parts[part].first_change;
    const uint64_t *keys = reading->summary.keys + base;
    size_t first = changes_ending_by(changes, side, span.begin);
    size_t end = MAX(first, changes_ending_by(changes, side, span.end));
    end += end < changes->count && changes->items[end].side[side].begin < span.end;
    while (first < end && (keys[first] == 0 || changes->items[first].side[side].count == 0))
        first++;
    while (first < end && (keys[end - 1] == 0 || changes->items[end - 1].side[side].count == 0))
        end--;
    return first < end && span.begin < span.end ? (Hunk){base + first, base + end} : (Hunk){0};
}

bool is_staged(const Reading *reading, Hunk changes)
{
    bool are_all = reading && reading->staged && changes.first < changes.end;
    for (size_t number = changes.first; number < changes.end && are_all; number++)
        are_all = reading->staged[number];
    return are_all;
}

const Change *change_numbered(const Reading *reading, size_t number, size_t *part)
{
    *part = 0;
    while (*part + 1 < reading->pair.part_count && reading->parts[*part + 1].first_change <= number)
        ++*part;
    const ReadPart *found = &reading->parts[*part];
    return &found->lines->changes.items[number - found->first_change];
}

/* A piped patch brings its own changes, so what is to be ignored must be taken out of them here.
 * Where its file has been found, the context need not end with the patch's. */
static void adopt_given_part(FilePair *pair, Part *part)
{
    Comparison *comparison = &part->comparison;
    if (comparison->given.hunks.count == 0)
        return;
    if (!comparison->given.is_partial)
        changes_free(&comparison->given.hunks);
    if (!folds_anything(part->options.folding) || pair->has_no_moves)
        return;
    changes_free(&comparison->changes);
    changes_free(&comparison->given.hunks);
    pair_check_status(pair, comparison_run(comparison, &part->options));
}

/* Only a conflict that the diff brings in counts: a manual may well quote one. */
static void find_conflicts(ReadPart *part, size_t marker_size)
{
    const ChangeList *changes = &part->lines->changes;
    const Bytes text = part->lines->text[NEW];
    size_t at = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Extent added = changes->items[i].side[NEW];
        for (at = MAX(at, added.begin); at < added.end;) {
            MarkedConflict conflict = {.span.end = line_end(text, at)};
            if (bytes_start_with(bytes_slice(text, at, added.end), "<<<")) {
                if (!markers_next_conflict(text, marker_size, at, &conflict))
                    return;
                must_succeed(marks_push(&part->conflicts, conflict.span));
            }
            at = conflict.span.end;
        }
    }
}

/* Lines of uneven length were broken on purpose, as in verse or an address. */
static void find_paragraphs(Marks *found, const Markup *markup, Bytes text)
{
    enum { NARROWEST_FILL = 50 }; /* bytes */
    ParagraphReader reader = {.markup = markup, .text = text};
    for (Paragraph paragraph; next_paragraph(&reader, &paragraph);)
        if (paragraph.lines > 1 && !paragraph.is_table && paragraph.widest >= NARROWEST_FILL &&
            2 * paragraph.narrowest >= paragraph.widest)
            must_succeed(marks_push(found, paragraph.span));
}

/* A change in which no word differs, as where lines were only wrapped anew, is not shown by words.
 */
static void drop_keys_of_unshown(Reading *reading, size_t index)
{
    const ReadPart *part = &reading->parts[index];
    bool *is_shown = must_have(array_zeroed(part->lines->changes.count, sizeof(bool)));
    for (size_t i = 0; i < part->words.changes.count; i++) {
        const Change *edit = &part->words.changes.items[i];
        for (Side side = OLD; side < SIDES && edit->kind == CHANGE_EDIT; side++) {
            const Hunk found = changes_overlapping(
                reading, index, side, (Span){edit->side[side].begin, edit->side[side].end});
            for (size_t number = found.first; number < found.end; number++)
                is_shown[number - part->first_change] = true;
        }
    }
    for (size_t i = 0; i < part->lines->changes.count; i++)
        reading->summary.keys[part->first_change + i] *= is_shown[i];
    free(is_shown);
}

/* If the words are too many, or none differs, the lines are shown. */
static void compare_words(Reading *reading, size_t index)
{
    ReadPart *part = &reading->parts[index];
    DiffOptions options = reading->pair.parts[index].options;
    options.words_are_optional = true;
    part->words = (Comparison){.text = {part->lines->text[OLD], part->lines->text[NEW]},
                               .granularity = BY_WORDS};
    if (!pair_check_status(&reading->pair,
                           compare_with_masks(reading->pair.masks, 0, &part->words, &options)))
        return;
    reading->pair.parts[index].comparison.lacks_word_view = part->words.lacks_word_view;
    const bool is_silent = part->words.granularity == BY_WORDS && !comparison_differs(&part->words);
    /* To one who ignores white space, moving a line break between words is no change either. */
    if (is_silent && options.folding.all_space && reading->pair.part_count == 1) {
        drop_keys_of_unshown(reading, index);
        reading->pair.verdict = VERDICT_SAME;
    }
    if (part->words.granularity != BY_WORDS || is_silent)
        return;
    part->words.given = part->lines->given;
    part->words.given.hunks = (ChangeList){0};
    part->shown = &part->words;
    drop_keys_of_unshown(reading, index);
    for (Side side = OLD; side < SIDES && options.words.markup; side++)
        find_paragraphs(&part->paragraphs[side], options.words.markup, part->words.text[side]);
}

static bool *find_staged(const Holder holders[SIDES], const Listed *listed,
                         const CompareRules *rules, const FilePair *pair)
{
    const Side work = side_held_in(holders, HELD_IN_WORK_TREE);
    if (work == SIDES || holders[other_side(work)] == HELD_IN_INDEX ||
        pair->verdict != VERDICT_TEXT || listed->has_conflicts || listed->members)
        return NULL;
    const Comparison *lines = &pair->parts->comparison;
    Content index;
    (void)blob_read_staged(rules->repository, listed->path, &index);
    bool *staged = carry_changes(&lines->changes, work, lines->text[work], index.bytes);
    content_free(&index);
    return staged;
}

static char letter_of(const FileHeader *header)
{
    return (char)(header->side[OLD].mode == MODE_ABSENT && header->side[NEW].mode   ? 'A'
                  : header->side[NEW].mode == MODE_ABSENT && header->side[OLD].mode ? 'D'
                  : header->lineage.kind == LINEAGE_RENAMED                         ? 'R'
                  : header->lineage.kind == LINEAGE_COPIED                          ? 'C'
                                                                                    : 'M');
}

static void sum_up(Reading *reading, const Listed *listed)
{
    const FilePair *pair = &reading->pair;
    Summary *summary = &reading->summary;
    summary->verdict = pair->verdict;
    summary->differs = pair_differs(pair);
    summary->is_same = !summary->differs && !pair->patch_text.memory &&
                       bytes_equal(pair->file[OLD].content.bytes, pair->file[NEW].content.bytes);
    summary->letter = letter_of(&pair->header);
    if (pair->file[OLD].mode != MODE_ABSENT || pair->file[NEW].mode != MODE_ABSENT)
        summary->remark = file_remark(&pair->header);
    const Bytes old_name = shown_name(&pair->header, OLD);
    if (old_name.size > 0 && !bytes_equal(old_name, bytes_of(listed->name)))
        summary->old_name = copy_as_string(old_name);
    for (size_t i = 0; i < pair->part_count; i++) {
        size_t counts[SIDES];
        must_succeed(comparison_count(reading->parts[i].lines, (WordRules){0}, counts));
        for (Side side = OLD; side < SIDES; side++)
            summary->counts[side] += counts[side];
    }
}

static FilePair load_by_lines(const Feed *feed, const Listed *listed, CompareRules rules,
                              Folding folding)
{
    Options options = *rules.options;
    options.diff.folding = folding;
    rules.options = &options;
    rules.words = WORDS_FOR_NONE;
    FilePair pair = feed_load(feed, &rules, listed);
    if (pair.verdict == VERDICT_PENDING)
        pair_compare(&rules, &pair);
    bool differs = false;
    for (size_t i = 0; i < pair.part_count && !pair.trouble; i++) {
        adopt_given_part(&pair, &pair.parts[i]);
        differs |= comparison_differs(&pair.parts[i].comparison);
    }
    pair.verdict = pair.verdict == VERDICT_TEXT && !differs ? VERDICT_SAME : pair.verdict;
    pair_omit_changes(&pair, &rules.most_changes);
    return pair;
}

Reading *reading_new(const Feed *feed, const Listed *listed, const CompareRules *rules,
                     Recipe recipe)
{
    Reading *reading = must_have(calloc(1, sizeof *reading));
    FilePair *pair = &reading->pair;
    *pair = load_by_lines(feed, listed, *rules, recipe.folding);
    reading->parts = must_have(array_zeroed(pair->part_count, sizeof(ReadPart)));
    reading->marker_size = marker_size_of(&pair->file[NEW].attributes);
    bool has_conflicts = false;
    for (size_t i = 0; i < pair->part_count; i++) {
        ReadPart *part = &reading->parts[i];
        part->lines = part->shown = &pair->parts[i].comparison;
        if (pair->trouble)
            changes_free(&pair->parts[i].comparison.changes);
        find_conflicts(part, reading->marker_size);
        has_conflicts |= part->conflicts.count > 0;
    }
    find_change_keys(reading, listed->path ? listed->path : listed->name);
    const CompareRules for_prose = {.words = WORDS_FOR_PROSE};
    reading->is_prose = pair->verdict == VERDICT_TEXT && !has_conflicts &&
                        pair_size(pair) <= BIGGEST_PROSE && !pair->masks &&
                        !reading->parts->lines->given.is_partial &&
                        pair_granularity(&for_prose, pair, reading->parts->lines->text) == BY_WORDS;
    const bool by_words = reading->is_prose ? recipe.words_in_prose : recipe.words_in_code;
    for (size_t i = 0; i < pair->part_count && pair->verdict == VERDICT_TEXT && by_words &&
                       pair->left_out == 0 && !is_of_records(reading->parts->lines);
         i++)
        compare_words(reading, i);
    reading->staged = find_staged(feed->holders, listed, rules, pair);
    sum_up(reading, listed);
    return reading;
}

void reading_free(Reading *reading)
{
    for (ReadPart *part = reading->parts; part < reading->parts + reading->pair.part_count;
         part++) {
        comparison_free(&part->words);
        marks_free(&part->conflicts);
        marks_free(&part->paragraphs[OLD]);
        marks_free(&part->paragraphs[NEW]);
    }
    free(reading->parts);
    free(reading->staged);
    summary_free(&reading->summary);
    pair_free(&reading->pair);
    free(reading);
}

Summary summary_copy(const Summary *summary)
{
    Summary copy = *summary;
    copy.old_name = copy_string(summary->old_name);
    copy.keys = must_have(array_new(summary->change_count, sizeof *copy.keys));
    memcpy(copy.keys, summary->keys, summary->change_count * sizeof *copy.keys);
    return copy;
}

void summary_free(Summary *summary)
{
    free(summary->old_name);
    free(summary->keys);
    *summary = (Summary){0};
}
