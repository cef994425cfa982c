/* Lines are aligned with white space aside, so that a line stays itself under a new indent. Aligned
 * lines then get an edit for each space that differs, and the others are compared by words. Each
 * edit is cut down to the bytes that differ, so "red van" to "red vat" edits the last letter. */
#include "compare/text_edits.h"

#include "base/array.h"
#include "lines/line_diff.h"
#include "text/utf8.h"
#include "words/budget.h"
#include "words/word_diff.h"

static bool may_cut(Bytes text, size_t at)
{
    if (at == 0 || at == text.size)
        return true;
    return (text.data[at] & 0xc0) != 0x80 && !(text.data[at - 1] == '\r' && text.data[at] == '\n');
}

/* Drops what the two sides have in common at their ends, as far as they may be cut there. */
static void tighten(const Vector *vector, const Bytes text[SIDES], Change *edit)
{
    Extent *old = &edit->side[OLD];
    Extent *new = &edit->side[NEW];
    size_t shorter = MIN(extent_size(*old), extent_size(*new));
    size_t head =
        vector->common_prefix(text[OLD].data + old->begin, text[NEW].data + new->begin, shorter);
    size_t tail =
        vector->common_suffix(text[OLD].data + old->end, text[NEW].data + new->end, shorter - head);
    for (Side side = OLD; side < SIDES; side++) {
        edit->side[side].begin += head;
        edit->side[side].end -= tail;
    }
}

/* Widens each edit over the equal bytes beside it to where it may be cut, and joins those that
 * then touch. */
static void align(const Bytes text[SIDES], ChangeList *edits)
{
    size_t count = 0;
    for (size_t i = 0; i < edits->count; i++) {
        Change edit = edits->items[i];
        Extent *old = &edit.side[OLD];
        Extent *new = &edit.side[NEW];
        size_t floor = count > 0 ? edits->items[count - 1].side[OLD].end : 0;
        size_t ceiling =
            i + 1 < edits->count ? edits->items[i + 1].side[OLD].begin : text[OLD].size;
        for (; old->begin > floor &&
               !(may_cut(text[OLD], old->begin) && may_cut(text[NEW], new->begin));
             old->begin--)
            new->begin--;
        for (;
             old->end < ceiling && !(may_cut(text[OLD], old->end) && may_cut(text[NEW], new->end));
             old->end++)
            new->end++;
        if (count > 0 && old->begin == floor)
            change_absorb(&edits->items[count - 1], &edit);
        else if (extent_size(*old) + extent_size(*new) > 0)
            edits->items[count++] = edit;
    }
    edits->count = count;
}

static size_t gap_before(const ChangeList *edits, size_t index)
{
    return edits->items[index].side[OLD].begin - edits->items[index - 1].side[OLD].end;
}

static int by_size(const void *a, const void *b)
{
    return compare_numbers(*(const size_t *)a, *(const size_t *)b);
}

pincer_status join_down_to(ChangeList *edits, size_t most)
{
    if (edits->count <= most)
        return PINCER_OK;
    size_t joins = edits->count - most;
    size_t *gaps = array_new(edits->count - 1, sizeof *gaps);
    if (!gaps)
        return PINCER_NO_MEMORY;
    for (size_t i = 1; i < edits->count; i++)
        gaps[i - 1] = gap_before(edits, i);
    qsort(gaps, edits->count - 1, sizeof *gaps, by_size);
    const size_t widest = gaps[joins - 1];
    size_t of_widest = 0;
    for (size_t i = 0; i < joins; i++)
        of_widest += gaps[i] == widest;
    free(gaps);

    size_t kept = 0;
    for (size_t i = 1; i < edits->count; i++) {
        size_t gap = edits->items[i].side[OLD].begin - edits->items[kept].side[OLD].end;
        if (gap < widest || (gap == widest && of_widest > 0)) {
            of_widest -= gap == widest;
            change_absorb(&edits->items[kept], &edits->items[i]);
        } else {
            edits->items[++kept] = edits->items[i];
        }
    }
    edits->count = kept + 1;
    return PINCER_OK;
}

/* A lone bracket or a blank line may be matched with the wrong twin, which would keep the words
 * around it from their own. So the changes on its two sides are compared by words as one. */
static void join_over_wordless_lines(Bytes old, ChangeList *lines)
{
    size_t count = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const Change *change = &lines->items[i];
        Change *last = count > 0 ? &lines->items[count - 1] : NULL;
        if (last && !has_letter(bytes_slice(old, last->side[OLD].end, change->side[OLD].begin)))
            change_absorb(last, change);
        else
            lines->items[count++] = *change;
    }
    lines->count = count;
}

/* Goes down both texts, and lists the edits that bring them to the same place. */
typedef struct {
    const Vector *vector;
    const Bytes *text;
    size_t at[SIDES];
    ChangeList *edits;
} Walk;

static pincer_status replace_up_to(Walk *walk, size_t old_end, size_t new_end)
{
    Change edit = {.side = {{.begin = walk->at[OLD], .end = old_end},
                            {.begin = walk->at[NEW], .end = new_end}}};
    walk->at[OLD] = old_end;
    walk->at[NEW] = new_end;
    tighten(walk->vector, walk->text, &edit);
    return extent_size(edit.side[OLD]) + extent_size(edit.side[NEW]) > 0
               ? changes_push(walk->edits, edit)
               : PINCER_OK;
}

static Bytes text_up_to(const Walk *walk, Side side, const size_t end[SIDES])
{
    return bytes_slice(walk->text[side], walk->at[side], end[side]);
}

/* Keeps as many line ends as both sides have, since an editor drops the marks of a deleted line.
 * The last line goes with the last, because that is the indent of what follows. */
static pincer_status replace_by_lines(Walk *walk, const size_t end[SIDES])
{
    const size_t *at = walk->at;
    for (;;) {
        const Bytes old = line_at(text_up_to(walk, OLD, end), 0);
        const Bytes new = line_at(text_up_to(walk, NEW, end), 0);
        if (!bytes_end_with(old, "\n") || !bytes_end_with(new, "\n"))
            break;
        TRY(replace_up_to(walk, at[OLD] + old.size, at[NEW] + new.size));
    }
    if (starts_line(walk->text[OLD], at[OLD]) && starts_line(walk->text[NEW], at[NEW])) {
        const Bytes old = text_up_to(walk, OLD, end);
        const Bytes new = text_up_to(walk, NEW, end);
        TRY(replace_up_to(walk, at[OLD] + line_start(old, old.size),
                          at[NEW] + line_start(new, new.size)));
    }
    return replace_up_to(walk, end[OLD], end[NEW]);
}

/* Edits only white space for as long as the sides agree in all else, and replaces what is left. */
static pincer_status edit_up_to(Walk *walk, size_t old_end, size_t new_end)
{
    const size_t end[SIDES] = {old_end, new_end};
    const Bytes *text = walk->text;
    for (;;) {
        const Bytes old = text_up_to(walk, OLD, end);
        const Bytes new = text_up_to(walk, NEW, end);
        const size_t same =
            walk->vector->common_prefix(old.data, new.data, MIN(old.size, new.size));
        const size_t kept = bytes_trim_end(bytes_slice(old, 0, same)).size;
        size_t next[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            next[side] = walk->at[side] + same;
            walk->at[side] += kept;
            while (next[side] < end[side] && is_space(text[side].data[next[side]]))
                next[side]++;
        }
        if (next[OLD] == old_end || next[NEW] == new_end ||
            text[OLD].data[next[OLD]] != text[NEW].data[next[NEW]])
            return replace_by_lines(walk, end);
        TRY(replace_by_lines(walk, next));
    }
}

static pincer_status edit_through(Walk *walk, const Change *change)
{
    TRY(edit_up_to(walk, change->side[OLD].begin, change->side[NEW].begin));
    return edit_up_to(walk, change->side[OLD].end, change->side[NEW].end);
}

/* Takes the word changes in place of each change of lines that has any. */
static pincer_status edit_all(Walk *walk, const ChangeList *lines, const ChangeList *words)
{
    size_t next = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const Extent *side = lines->items[i].side;
        if (side[OLD].count == 0 || side[NEW].count == 0) {
            TRY(edit_through(walk, &lines->items[i]));
            continue;
        }
        TRY(edit_up_to(walk, side[OLD].begin, side[NEW].begin));
        for (; next < words->count && words->items[next].side[OLD].end <= side[OLD].end; next++)
            TRY(edit_through(walk, &words->items[next]));
    }
    return edit_up_to(walk, walk->text[OLD].size, walk->text[NEW].size);
}

pincer_status find_text_edits(const DiffOptions *options, const Bytes text[SIDES],
                              ChangeList *edits)
{
    if (valid_utf8_prefix(text[OLD]) < text[OLD].size ||
        valid_utf8_prefix(text[NEW]) < text[NEW].size)
        return PINCER_BAD_ENCODING;
    const DiffOptions exact = {.search = options->search,
                               .words = {.preset = WORDS_CODE, .regex = options->words.regex}};
    const DiffOptions aligning = {.search = exact.search, .folding = {.all_space = true}};
    const bool limited = exact.search.bound == BOUND_LIMIT;
    DiffOptions refining = limited ? exact : reading_aid_options(&exact);
    ChangeList lines = {0};
    ChangeList words = {0};
    pincer_status status = line_diff(&aligning, text, &lines);
    if (!limited)
        join_over_wordless_lines(text[OLD], &lines);
    refining.budgeted_bytes = replaced_bytes(&lines);
    if (status == PINCER_OK)
        status = word_diff_within(&refining, text, &lines, &words);
    if (status == PINCER_OK)
        status = edit_all(&(Walk){exact.search.vector, text, {0, 0}, edits}, &lines, &words);
    changes_free(&lines);
    changes_free(&words);
    TRY(status);
    align(text, edits);
    return limited ? join_down_to(edits, (size_t)exact.search.limit + 1) : PINCER_OK;
}

/* `lines` ends in a newline. */
static bool has_lone_cr(Bytes lines)
{
    const char *end = lines.data + lines.size;
    for (const char *cr = lines.data; (cr = memchr(cr, '\r', (size_t)(end - cr))); cr++)
        if (cr[1] != '\n')
            return true;
    return false;
}

pincer_position locate_offset(Locator *locator, size_t offset)
{
    enum { STARTS_FOUR_BYTES = 0xf0 };
    const Bytes text = locator->text;
    pincer_position position = locator->position;
    Bytes passed = bytes_slice(text, locator->offset, offset);
    size_t whole_lines = line_start(passed, passed.size);
    if (whole_lines > 0 && !has_lone_cr(bytes_slice(passed, 0, whole_lines))) {
        position = (pincer_position){
            position.line + locator->vector->count_newlines(passed.data, whole_lines), 0};
        locator->offset += whole_lines;
    }
    for (size_t at = locator->offset; at < offset; at++) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte == '\n' || (byte == '\r' && (at + 1 == text.size || text.data[at + 1] != '\n')))
            position = (pincer_position){position.line + 1, 0};
        else if (locator->columns == PINCER_UTF8)
            position.character++;
        else if ((byte & 0xc0) != 0x80)
            position.character +=
                locator->columns == PINCER_UTF16 && byte >= STARTS_FOUR_BYTES ? 2 : 1;
    }
    locator->offset = offset;
    return locator->position = position;
}
