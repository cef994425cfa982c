/* Each check here can only keep a conflict. hazards.h has an example of each. */
#include "merge/hazards.h"

#include "language/conventions.h"
#include "language/negations.h"
#include "language/word_list.h"
#include "text/identifier.h"

size_t count_word(Bytes text, Bytes word)
{
    const char *end = text.data + text.size;
    size_t count = 0;
    for (const char *at = text.data; (at = memmem(at, (size_t)(end - at), word.data, word.size));
         at += word.size)
        count += (at == text.data || !is_name_byte(at[-1])) &&
                 (at + word.size == end || !is_name_byte(at[word.size]));
    return count;
}

size_t share_of_words(Bytes text, Bytes other)
{
    size_t shared = 0;
    Bytes word;
    for (size_t at = 0; (word = next_name(text, &at)).size > 0;)
        shared += count_word(other, word) > 0 ? count_letters(word) : 0;
    return 100 * shared / MAX(count_letters(text), 1);
}

bool are_much_alike(Bytes a, Bytes b)
{
    enum { BYTES_LOOKED_AT = 1000, LEAST_PERCENT = 80 };
    a.size = MIN(a.size, BYTES_LOOKED_AT);
    b.size = MIN(b.size, BYTES_LOOKED_AT);
    return share_of_words(a, b) >= LEAST_PERCENT && share_of_words(b, a) >= LEAST_PERCENT;
}

/* How often the entries of `list` occur in `text` as whole words. */
static size_t count_any(Bytes text, const char *list)
{
    size_t count = 0;
    for (Bytes word; list_next(&list, &word);)
        count += count_word(text, word);
    return count;
}

/* Whether a sentence ends just before offset `at`. Outside prose, each line is one. */
static bool is_boundary(const Merger *merger, Bytes text, size_t at)
{
    if (at == 0 || bytes_end_with(bytes_slice(text, 0, at), conventions.wide_full_stop))
        return true;
    if (at >= 2 && is_space(text.data[at - 1]) &&
        set_has(conventions.sentence_ends, text.data[at - 2]))
        return true;
    if (text.data[at - 1] != '\n')
        return false;
    return !merger->options->shape->may_wrap || at == text.size ||
           (at >= 2 && text.data[at - 2] == '\n') ||
           starts_a_block(bytes_slice(text, at, text.size));
}

/* Whether there is a boundary after `begin`, up to and including `end`. */
static bool has_boundary(const Merger *merger, Bytes text, size_t begin, size_t end)
{
    for (size_t at = begin + 1; at <= end; at++)
        if (is_boundary(merger, text, at))
            return true;
    return false;
}

/* The last offset that was asked about, and the answer. Zero will do for a start. */
typedef struct {
    size_t at;
    bool has_letters;
} SentenceSoFar;

/* Whether no letter of its sentence comes before offset `at` of the base. Ask in rising order. */
static bool starts_sentence(const Merger *merger, size_t at, SentenceSoFar *known)
{
    const Bytes base = merger->text[BASE];
    size_t back = at;
    while (back != known->at && !is_boundary(merger, base, back) &&
           !is_letter_like(base.data[back - 1]))
        back--;
    *known = (SentenceSoFar){at, back == known->at ? known->has_letters
                                                   : !is_boundary(merger, base, back)};
    return !known->has_letters;
}

/* Whether the rest of the sentence now belongs to something else. */
static bool changes_subject(const Merger *merger, const Edit *edit, SentenceSoFar *known)
{
    const Extent *side = edit->change->side;
    if (starts_sentence(merger, side[OLD].begin, known))
        return merger->options->shape->has_keys;
    return has_letter(added_by(merger, edit)) && merger->options->shape->has_sentences &&
           has_boundary(merger, merger->text[edit->party], side[NEW].begin, side[NEW].end) !=
               has_boundary(merger, merger->text[BASE], side[OLD].begin, side[OLD].end);
}

static bool negates(const Merger *merger, const Edit *edit)
{
    return count_negations(removed_by(merger, edit)) != count_negations(added_by(merger, edit));
}

/* Outside running text each line is a command, a name or the like, and this makes new ones. */
static bool joins_or_splits_lines(const Merger *merger, const Edit *edit)
{
    return !is_layout(edit->change->kind) && bytes_are_blank(removed_by(merger, edit)) &&
           bytes_are_blank(added_by(merger, edit)) &&
           breaks_line(merger, edit, OLD) != breaks_line(merger, edit, NEW);
}

/* Whether the line that the edit ends in has another indent, where that makes a block. */
static bool reindents(const Merger *merger, const Edit *edit)
{
    const Extent *side = edit->change->side;
    const Edit end = {&(Change){.side = {extent_at_end(side[OLD]), extent_at_end(side[NEW])}},
                      edit->party, false};
    return merger->options->syntax->indents_blocks && breaks_line(merger, &end, OLD) &&
           breaks_line(merger, &end, NEW) &&
           !bytes_equal(indent_after(merger, &end, OLD), indent_after(merger, &end, NEW));
}

static size_t count_statement_ends(Bytes text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += set_has(";\n", text.data[at]);
    return count;
}

static bool adds_statement(const Merger *merger, const Edit *edit)
{
    return has_letter(added_by(merger, edit)) && count_statement_ends(added_by(merger, edit)) >
                                                     count_statement_ends(removed_by(merger, edit));
}

static bool rewraps(const Merger *merger, const Edit *edit)
{
    (void)merger;
    return edit->change->kind == CHANGE_WRAP;
}

static bool is_any_edit(const Merger *merger, const Edit *edit)
{
    (void)merger;
    (void)edit;
    return true;
}

/* A heading, a list item or a comment means what it does only while its line breaks stay put. */
static bool depends_on_line_breaks(const Merger *merger, const Edit *edit)
{
    const Bytes text = merger->text[edit->party];
    const Extent added = edit->change->side[NEW];
    const Bytes words = added_by(merger, edit);
    if (bytes_contain(bytes_slice(words, line_start(words, words.size), words.size),
                      conventions.trailing_comment) ||
        bytes_end_with(words, "\\"))
        return true;
    /* A moved break may come to stand before any word of it. */
    for (size_t at = added.begin; at < added.end; at++)
        if ((at == 0 || is_space(text.data[at - 1])) && !is_space(text.data[at]) &&
            merger->options->shape->may_wrap && starts_a_block(bytes_slice(text, at, text.size)))
            return true;
    size_t indent = added.begin;
    while (indent > 0 && (text.data[indent - 1] == ' ' || text.data[indent - 1] == '\t'))
        indent--;
    size_t at = starts_line(text, indent) ? added.begin
                                          : line_end(bytes_slice(text, 0, added.end), added.begin);
    for (; at < added.end; at = line_end(text, at)) {
        Bytes line = bytes_trim(line_at(bytes_slice(text, 0, added.end), at));
        if (line.size > 0 &&
            (is_digit(line.data[0]) || set_has(conventions.line_marks, line.data[0])))
            return true;
    }
    return false;
}

typedef bool EditTest(const Merger *merger, const Edit *edit);

/* Whether a line that one party `rejoins` has an edit of the other's that `minds`. */
static bool meet_on_a_line(const Merger *merger, const Edits *edits, EditTest *rejoins,
                           EditTest *minds)
{
    const Bytes base = merger->text[BASE];
    /* For each party: just past its last edit so far, and past the last line that it rejoined. */
    size_t edited_to[PARTIES] = {0, 0};
    size_t joined_to[PARTIES] = {0, 0};
    Span line = {0, 0};
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        const Extent place = edit->change->side[OLD];
        const Role other = other_party(edit->party);
        if (edit->shared)
            continue;
        if (!is_layout(edit->change->kind) && minds(merger, edit)) {
            if (place.begin < joined_to[other])
                return true;
            edited_to[edit->party] = MAX(place.end, place.begin + 1);
        }
        if (!rejoins(merger, edit))
            continue;
        if (line_holding(base, place.begin, &line).begin < edited_to[other])
            return true;
        joined_to[edit->party] = line_holding(base, place.end, &line).end;
    }
    return false;
}

bool edits_share_joined_lines(const Merger *merger, const Edits *edits)
{
    return meet_on_a_line(merger, edits, joins_or_splits_lines, is_any_edit) ||
           meet_on_a_line(merger, edits, rewraps, depends_on_line_breaks);
}

bool adds_to_another_block(const Merger *merger, const Region *region, const Edits *edits)
{
    const Syntax *syntax = merger->options->syntax;
    if (!syntax || syntax->spacing == SPACING_MATTERS)
        return false;
    CodeCursor cursors[ROLES];
    for (Role role = OURS; role < ROLES; role++)
        cursors[role] = cursor_for(merger, region, role);
    /* Where each party's last edit so far ends, in the base and in its own text. */
    size_t passed[PARTIES][SIDES] = {{region->part[BASE].begin, region->part[OURS].begin},
                                     {region->part[BASE].begin, region->part[THEIRS].begin}};
    size_t next[PARTIES] = {0, 0};
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        if (edit->shared || !adds_statement(merger, edit))
            continue;
        const Role other = other_party(edit->party);
        const ChangeList *changes = &edits->changes[other];
        const size_t at = edit->change->side[OLD].begin;
        for (; next[other] < changes->count && changes->items[next[other]].side[OLD].end <= at;
             next[other]++)
            for (Side side = OLD; side < SIDES; side++)
                passed[other][side] = changes->items[next[other]].side[side].end;
        if (cursor_depth_at(&cursors[BASE], at) !=
            cursor_depth_at(&cursors[other], passed[other][NEW] + at - passed[other][OLD]))
            return true;
    }
    return meet_on_a_line(merger, edits, reindents, adds_statement);
}

bool edits_share_a_changed_sentence(const Merger *merger, const Edits *edits)
{
    const Bytes base = merger->text[BASE];
    bool edited[PARTIES] = {false, false};
    bool changed[PARTIES] = {false, false};
    SentenceSoFar known = {0, false};
    size_t at = edits->count > 0 ? edits->items[0].change->side[OLD].begin : 0;
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        const Role other = other_party(edit->party);
        if (edit->shared || is_layout(edit->change->kind))
            continue;
        if (has_boundary(merger, base, at - (at > 0), edit->change->side[OLD].begin))
            edited[OURS] = edited[THEIRS] = changed[OURS] = changed[THEIRS] = false;
        bool changes_all_of_it = merger->options->shape->has_sentences && negates(merger, edit);
        if (changed[other] || (changes_all_of_it && edited[other]))
            return true;
        edited[edit->party] = true;
        changed[edit->party] |= changes_all_of_it || changes_subject(merger, edit, &known);
        at = edit->change->side[OLD].end + (extent_size(edit->change->side[OLD]) == 0 &&
                                            !starts_line(base, edit->change->side[OLD].end));
    }
    return false;
}

bool edits_share_a_number(const Merger *merger, const Edits *edits)
{
    bool recounts = false;
    bool adds[PARTIES] = {false, false};
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        const Bytes removed = removed_by(merger, edit);
        if (edit->shared)
            recounts |= is_count(bytes_trim(removed));
        else
            adds[edit->party] |= has_letter(added_by(merger, edit)) != has_letter(removed);
    }
    return recounts && adds[OURS] && adds[THEIRS];
}

bool orphans_a_branch(const Merger *merger, const Region *region)
{
    const char *openers = conventions.conditionals;
    const char *branches = conventions.branches;
    const Bytes base = part_text(merger, region, BASE);
    for (Role party = OURS; party < BASE; party++)
        if (count_any(part_text(merger, region, party), branches) > count_any(base, branches) &&
            count_any(part_text(merger, region, other_party(party)), openers) !=
                count_any(base, openers))
            return true;
    return false;
}

/* A bit for each number of fields that some row of one text's part has. */
static uint64_t row_widths(const Merger *merger, const Region *region, Role role)
{
    const Bytes rows = part_text(merger, region, role);
    uint64_t widths = 0;
    size_t separators = 0;
    bool quoted = false;
    for (size_t at = 0; at < rows.size; at++) {
        quoted ^= rows.data[at] == '"';
        separators += !quoted && set_has(merger->options->shape->field_separators, rows.data[at]);
        if (at + 1 == rows.size || (rows.data[at] == '\n' && !quoted)) {
            widths |= UINT64_C(1) << separators % 64;
            separators = 0;
        }
    }
    return widths;
}

bool changes_columns(const Merger *merger, const Region *region)
{
    const uint64_t widths = row_widths(merger, region, BASE);
    const bool from_header = region->part[BASE].begin == 0 && region->part[BASE].count > 1;
    for (Role party = OURS; party < BASE; party++)
        if ((row_widths(merger, region, party) & ~widths) ||
            (from_header &&
             !bytes_equal(line_at(merger->text[BASE], 0), line_at(merger->text[party], 0))))
            return true;
    return false;
}
