#include "fold/spacing_check.h"

#include "base/hash.h"
#include "language/spacing.h"
#include "text/identifier.h"

typedef struct {
    SpacingReader *reader; /* optional */
    const Bytes *text;
    const Change *lines;
} SpacingCheck;

void spacing_reader_start(SpacingReader *reader, const Syntax *syntax, const Bytes text[SIDES])
{
    *reader = (SpacingReader){.syntax = syntax};
    for (Side side = OLD; side < SIDES; side++) {
        scanner_start(&reader->scanner[side], syntax, text[side], 0);
        reader->has_markup |= (syntax == &syntax_javascript || syntax == &syntax_typescript) &&
                              bytes_find(text[side], bytes_of("</"));
    }
}

/* It is followed only so far out of the parcel, since many parcels may lie in one blank stretch. */
static Span space_at(const SpacingCheck *check, Side side, size_t at)
{
    enum { FOLLOWED = 256 }; /* bytes */
    const Bytes text = check->text[side];
    const Extent lines = check->lines->side[side];
    const size_t floor = lines.begin - MIN(lines.begin, FOLLOWED);
    Span space = {floor + bytes_trim_end(bytes_slice(text, floor, at)).size, at};
    while (space.end < MIN(text.size, lines.end + FOLLOWED) && is_space(text.data[space.end]))
        space.end++;
    return space;
}

static Bytes raw_text(const SpacingCheck *check, Side side, Span space)
{
    return span_text(check->text[side], space);
}

static int depth_change(char byte)
{
    return (byte == '(' || byte == '[' || byte == '{') -
           (byte == ')' || byte == ']' || byte == '}');
}

/* Only code has brackets, and they only matter where indents make blocks. */
static ptrdiff_t depth_at(SpacingReader *reader, Side side, size_t at)
{
    const Lexeme *lexeme = &reader->lexeme[side];
    const char *text = reader->scanner[side].text.data;
    size_t *counted = &reader->counted[side];
    at = MAX(MIN(at, lexeme->span.end), lexeme->span.begin);
    if (lexeme->kind != CODE || !reader->syntax->indents_blocks)
        *counted = at;
    while (*counted < at)
        reader->depth[side] += depth_change(text[(*counted)++]);
    while (*counted > at)
        reader->depth[side] -= depth_change(text[--*counted]);
    return reader->depth[side];
}

/* The lexeme that holds the byte. It counts as a string if it has been passed, or if another
 * language is embedded there, with rules of its own. */
static Lexeme lexeme_at(SpacingReader *reader, Side side, size_t at)
{
    Lexeme *latest = &reader->lexeme[side];
    for (bool has_more = true; has_more && latest->span.end <= at;) {
        depth_at(reader, side, latest->span.end);
        reader->earlier[side] = *latest;
        has_more = next_lexeme(&reader->scanner[side], latest);
    }
    Lexeme found = at < latest->span.begin ? reader->earlier[side] : *latest;
    found.kind = found.span.begin <= at && found.syntax == reader->syntax ? found.kind : STRING;
    return found;
}

static bool is_in_directive(Bytes text, size_t at)
{
    enum { LOOKED_AT = 4096 };
    const size_t floor = at - MIN(at, LOOKED_AT);
    const Bytes above = bytes_slice(text, floor, at);
    const size_t start = line_start(above, above.size);
    return bytes_start_with(bytes_trim(bytes_slice(above, start, above.size)), "#") ||
           bytes_end_with(above, "\\") ||
           (start > 0 && bytes_end_with(line_content(line_before(above, start)), "\\"));
}

/* Whether it may lie between a text and a tag or an expression. */
static bool is_in_markup(Bytes text, Span space)
{
    return space.begin > 0 && space.end < text.size &&
           (set_has(">}", text.data[space.begin - 1]) || set_has("<{", text.data[space.end]) ||
            is_name_byte(text.data[space.end]));
}

/* What counts of a space. Beside an edit, a space that only keeps two tokens apart does not. */
static Bytes meaning_of(const SpacingCheck *check, Side side, Span space, bool is_beside_edit)
{
    const Bytes raw = raw_text(check, side, space);
    SpacingReader *reader = check->reader;
    /* Before a file's first tag, as of PHP or XML, it is text. */
    if (!reader ||
        (space.begin == 0 &&
         bytes_start_with(bytes_slice(check->text[side], space.end, check->text[side].size), "<")))
        return raw;
    const bool breaks = bytes_contain(raw, '\n');
    const Lexeme last =
        space.begin > 0 ? lexeme_at(reader, side, space.begin - 1) : (Lexeme){.kind = CODE};
    const LexemeKind before = last.kind;
    /* Blanks at the end of a line comment are in it, and the line break is not. */
    const LexemeKind kind =
        last.span.end <= space.begin || (before == LINE_COMMENT && breaks) ? CODE : before;
    if (kind != CODE)
        return kind == LINE_COMMENT || kind == BLOCK_COMMENT
                   ? bytes_of(raw.size > 0 && !is_beside_edit ? " " : "")
                   : raw;
    if (space.begin < space.end && lexeme_at(reader, side, space.end - 1).kind != CODE)
        return raw; /* A here-document starts in it. */
    bool in_directive = before == LINE_COMMENT || is_in_directive(check->text[side], space.begin);
    const Spacing spacing =
        depth_at(reader, side, space.begin) > 0 ? SPACING_IS_FREE : reader->syntax->spacing;
    const Bytes meaning = meaning_of_space(spacing, check->text[side], space, &in_directive);
    if (reader->has_markup && !is_beside_edit && !breaks && meaning.size == 0)
        return bytes_of(raw.size > 0 && is_in_markup(check->text[side], space) ? " " : "");
    return is_beside_edit && bytes_equal(meaning, bytes_of(" ")) ? bytes_of("") : meaning;
}

static bool are_alike(const SpacingCheck *check, const Span spaces[SIDES], bool is_beside_edit)
{
    const Bytes old = raw_text(check, OLD, spaces[OLD]);
    const Bytes new = raw_text(check, NEW, spaces[NEW]);
    if (bytes_equal(old, new))
        return true;
    const bool both_break = bytes_contain(old, '\n') && bytes_contain(new, '\n');
    /* Other line ends mean the same to a compiler, but a reviewer wants to know. */
    if (both_break && bytes_contain(old, '\r') != bytes_contain(new, '\r'))
        return false;
    const Bytes was = meaning_of(check, OLD, spaces[OLD], is_beside_edit);
    const Bytes is = meaning_of(check, NEW, spaces[NEW], is_beside_edit);
    /* If a line break that stays has come to end a statement, an edit beside it has done that. */
    return bytes_equal(was, is) || (both_break && check->reader && was.size + is.size == 1 &&
                                    check->reader->syntax->spacing == SPACING_ENDS_STATEMENTS);
}

/* The space before that step, which may be one past the last. */
static Span space_before(const SpacingCheck *check, const Alignment *alignment, size_t index,
                         Side side)
{
    return space_at(check, side,
                    index > 0 ? alignment->steps[index - 1].span[side].end
                              : check->lines->side[side].begin);
}

/* Where an edit only adds or removes, one space on that side faces both of its ends on the other.
 */
static uint64_t hash_edit(const SpacingCheck *check, const Alignment *alignment, Span edit)
{
    uint64_t hash = 0;
    Span ends[2][SIDES];
    bool is_one_sided = false;
    for (Side side = OLD; side < SIDES; side++) {
        ends[0][side] = space_before(check, alignment, edit.begin, side);
        ends[1][side] = space_before(check, alignment, edit.end, side);
        is_one_sided |= ends[0][side].end == ends[1][side].end;
    }
    const bool starts_alike = are_alike(check, ends[0], true);
    uint64_t at_ends[2] = {0, 0};
    for (Side side = OLD; side < SIDES; side++) {
        at_ends[0] =
            starts_alike ? 0 : hash_bytes(meaning_of(check, side, ends[0][side], true), at_ends[0]);
        bool is_first = true;
        for (size_t i = edit.begin; i < edit.end; i++) {
            const Bytes meaning =
                alignment->steps[i].is_on[side] && !is_first
                    ? meaning_of(check, side, space_before(check, alignment, i, side), true)
                    : bytes_of("");
            /* A hole may hold any number of tokens, so a space is known by the one after it. */
            if (meaning.size > 0)
                hash = hash_bytes(meaning, hash_mix(hash, (uint8_t)alignment->steps[i].mark));
            is_first &= !alignment->steps[i].is_on[side];
        }
    }
    const bool ends_alike = are_alike(check, ends[1], true);
    for (Side side = OLD; side < SIDES && !ends_alike; side++)
        at_ends[1] = hash_bytes(meaning_of(check, side, ends[1][side], true), at_ends[1]);
    if (!is_one_sided || starts_alike == ends_alike)
        return hash + at_ends[0] + 3 * at_ends[1];
    const Side longer = ends[0][OLD].end == ends[1][OLD].end ? NEW : OLD;
    const Bytes added = meaning_of(check, longer, ends[starts_alike][longer], true);
    return added.size == 0 ? hash : hash_bytes(added, hash);
}

/* Whether the step has no white space before it on either side, as most have not. */
static bool follows_closely(const Alignment *alignment, size_t index)
{
    const Step *step = &alignment->steps[index];
    return index > 0 && index < alignment->count &&
           step->span[OLD].begin == step[-1].span[OLD].end &&
           step->span[NEW].begin == step[-1].span[NEW].end;
}

bool check_spacing(SpacingReader *reader, const Alignment *alignment, const Change *lines,
                   uint64_t hashes[MOST_EDITS])
{
    const SpacingCheck check = {reader, alignment->text, lines};
    bool is_alike = true;
    for (size_t i = 0, edit = 0; i <= alignment->count; i++) {
        if (edit < alignment->edit_count && alignment->edits[edit].begin == i) {
            hashes[edit] = hash_edit(&check, alignment, alignment->edits[edit]);
            i = alignment->edits[edit++].end;
        } else if (is_alike && !follows_closely(alignment, i)) {
            const Span spaces[SIDES] = {space_before(&check, alignment, i, OLD),
                                        space_before(&check, alignment, i, NEW)};
            is_alike = are_alike(&check, spaces, false);
        }
    }
    return is_alike;
}

uint64_t spacing_of_edits(const uint64_t hashes[MOST_EDITS], EditSet edits)
{
    uint64_t hash = 0;
    for (; edits != 0; edits &= edits - 1)
        hash = hash_mix(hash, hashes[__builtin_ctzll(edits)]);
    return hash | 1;
}
