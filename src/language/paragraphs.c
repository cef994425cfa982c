/* Reads a line at a time, and remembers which verbatim block it is in. In Markdown:
 *
 *     # Title             markup, by `lone_lines`
 *     Some words that     a paragraph,
 *     go on here.         up to the next line that is blank, markup, or indented otherwise
 *     ```                 opens a block, by `fences`
 *     make all            verbatim
 *     ```
 *
 * This is no parser. Where it could be wrong, it leans towards "not a paragraph". */
#include "language/paragraphs.h"

#include "language/word_list.h"
#include "text/table_rule.h"

#include <strings.h>

enum {
    TAB_STOP = 4,
    LONGEST_NUMBER = 3,  /* digits in a list item's mark */
    UNDERLINE_SLACK = 2, /* bytes by which it may differ from its title */
    LONGEST_NAME = 40,
};

typedef struct {
    Bytes content; /* without the space at either end */
    size_t indent; /* in columns */
    size_t end;
} Line;

static Line read_line(Bytes text, size_t at)
{
    at = at == 0 ? utf8_bom_size(text) : at;
    const Bytes whole = line_at(text, at);
    Line line = {.content = bytes_trim(whole), .end = at + whole.size};
    for (const char *space = whole.data; space < line.content.data; space++)
        line.indent += *space == '\t' ? TAB_STOP - line.indent % TAB_STOP : 1;
    return line;
}

static Bytes after(Bytes text, size_t size)
{
    return bytes_slice(text, size, text.size);
}

static size_t offset_of(const ParagraphReader *reader, Bytes part)
{
    return (size_t)(part.data - reader->text.data);
}

static bool starts_in_any_case(Bytes text, const char *start)
{
    size_t at = 0;
    while (start[at] && at < text.size && ascii_lower(text.data[at]) == ascii_lower(start[at]))
        at++;
    return !start[at];
}

/* Moves `*text` past the next `needle`, which starts with no letter or is in lower case. */
static bool pass(Bytes *text, const char *needle)
{
    for (const char *at; (at = memchr(text->data, needle[0], text->size));) {
        *text = after(*text, (size_t)(at - text->data));
        const bool found = starts_in_any_case(*text, needle);
        *text = after(*text, found ? strlen(needle) : 1);
        if (found)
            return true;
    }
    return false;
}

/* The run of one byte that `text` starts with. */
static Bytes leading_row(Bytes text)
{
    size_t size = 0;
    while (size < text.size && text.data[size] == text.data[0])
        size++;
    return bytes_slice(text, 0, size);
}

static Bytes leading_name(Bytes text)
{
    size_t size = 0;
    while (size < MIN(text.size, LONGEST_NAME) && !is_space(text.data[size]) &&
           text.data[size] != '}')
        size++;
    return bytes_slice(text, 0, size);
}

/* Such as "12.", "b)", "(c)", "[4]" or a footnote's "[^note]:". */
static bool is_label(Bytes mark)
{
    if (bytes_start_with(mark, "[") && bytes_end_with(mark, "]:"))
        return true;
    mark = after(mark, mark.size > 0 && set_has("([", mark.data[0]));
    size_t size = 0;
    while (size < mark.size && is_digit(mark.data[size]))
        size++;
    size += size == 0 && mark.size > 0 && is_ascii_letter(mark.data[0]);
    return size > 0 && size <= LONGEST_NUMBER && size + 1 == mark.size &&
           set_has(".)]", mark.data[size]);
}

/* The size of the list item's mark that `content` starts with, and the space after it; or zero. */
static size_t item_mark_size(const Markup *markup, Bytes content)
{
    if (content.size < 2 || (is_ascii_letter(content.data[0]) && is_ascii_letter(content.data[1])))
        return 0;
    const Bytes mark = leading_name(content);
    if (!(is_label(mark) || list_has(markup->items, mark)) || mark.size == content.size)
        return 0;
    return content.size - bytes_trim(after(content, mark.size)).size;
}

static bool is_rule(Bytes content)
{
    return !has_letter(content);
}

static bool holds_closer(const ParagraphReader *reader, Bytes text)
{
    while (pass(&text, reader->closer))
        if (text.size >= reader->opening.size &&
            strncasecmp(text.data, reader->opening.data, reader->opening.size) == 0)
            return true;
    return false;
}

/* `rest` is what follows the opener in its line. */
static void open_until(ParagraphReader *reader, const char *closer, Bytes name, Bytes rest)
{
    reader->closer = closer;
    reader->opening = name;
    reader->block_end = !closer                      ? UNTIL_THE_END
                        : holds_closer(reader, rest) ? IN_NO_BLOCK
                                                     : UNTIL_CLOSER;
}

static void open_until_outdent(ParagraphReader *reader, size_t indent)
{
    reader->block_end = UNTIL_OUTDENT;
    reader->block_indent = indent;
}

static bool opens_fence(ParagraphReader *reader, Line line)
{
    const Bytes row = leading_row(line.content);
    const Bytes info = after(line.content, row.size);
    for (size_t i = 0; i < COUNT_OF(reader->markup->fences); i++) {
        const Fence *fence = &reader->markup->fences[i];
        if (!fence->characters || !set_has(fence->characters, row.data[0]) ||
            row.size < fence->shortest || row.size > fence->longest ||
            (fence->only_at_start && reader->at > 0) ||
            (fence->only_if_styled && !reader->until_blank_line) ||
            (fence->takes_info ? row.data[0] == '`' && bytes_contain(info, '`') : info.size > 0))
            continue;
        reader->block_end = UNTIL_FENCE;
        reader->fence = fence;
        reader->opening = row;
        reader->block_indent = line.indent;
        return true;
    }
    return false;
}

static bool closes_fence(const ParagraphReader *reader, Line line)
{
    enum { CODE_INDENT = 4 }; /* a row that is indented this much further is part of the code */
    const Bytes row = line.content;
    return row.size > 0 && row.data[0] == reader->opening.data[0] &&
           leading_row(row).size == row.size && line.indent < reader->block_indent + CODE_INDENT &&
           (reader->fence->takes_info ? row.size >= reader->opening.size
                                      : row.size == reader->opening.size);
}

static bool may_open(const ParagraphReader *reader, Bytes content, const char *opener)
{
    return reader->markup->opens_mid_line || starts_in_any_case(content, opener);
}

static bool opens_enclosure(ParagraphReader *reader, Bytes content)
{
    for (size_t i = 0; i < COUNT_OF(reader->markup->enclosures); i++) {
        const Enclosure *enclosure = &reader->markup->enclosures[i];
        Bytes rest = content;
        if (enclosure->opener && may_open(reader, content, enclosure->opener) &&
            pass(&rest, enclosure->opener)) {
            open_until(reader, enclosure->closer, bytes_of(""), rest);
            return true;
        }
    }
    return false;
}

typedef enum { HOLDS_TEXT, HOLDS_VERBATIM, HOLDS_UNKNOWN } Holds;

static Holds block_named(const NamedBlocks *named, Bytes name)
{
    if (named->verbatim_names && list_find(named->verbatim_names, name) < name.size)
        return HOLDS_VERBATIM;
    if (list_starts(named->text_names, name) > 0)
        return HOLDS_TEXT;
    return named->verbatim_names ? HOLDS_UNKNOWN : HOLDS_VERBATIM;
}

static bool opens_or_closes_named_block(ParagraphReader *reader, Line line)
{
    const NamedBlocks *named = &reader->markup->named;
    if (!named->opener || !may_open(reader, line.content, named->opener))
        return false;
    bool found = false;
    for (Bytes rest = line.content;
         reader->block_end == IN_NO_BLOCK && pass(&rest, named->opener);) {
        const Holds holds = block_named(named, leading_name(rest));
        reader->unknown_blocks += holds == HOLDS_UNKNOWN;
        if (holds == HOLDS_VERBATIM && named->closer)
            open_until(reader, named->closer, leading_name(rest), bytes_of(""));
        else if (holds == HOLDS_VERBATIM)
            open_until_outdent(reader, line.indent);
        found = true;
        if (reader->block_end == UNTIL_CLOSER && holds_closer(reader, rest)) {
            reader->block_end = IN_NO_BLOCK;
            pass(&rest, named->closer);
        }
    }
    for (Bytes rest = line.content; named->closer && pass(&rest, named->closer); found = true)
        reader->unknown_blocks -=
            reader->unknown_blocks > 0 && block_named(named, leading_name(rest)) == HOLDS_UNKNOWN;
    return found;
}

/* Whether the line lies in the open verbatim block, which it may end. */
static bool is_in_block(ParagraphReader *reader, Line line)
{
    const BlockEnd end = reader->block_end;
    if ((end == UNTIL_FENCE && closes_fence(reader, line)) ||
        (end == UNTIL_CLOSER && holds_closer(reader, line.content)) ||
        (end == UNTIL_OUTDENT && line.content.size > 0 && line.indent <= reader->block_indent))
        reader->block_end = IN_NO_BLOCK;
    return end == UNTIL_OUTDENT ? reader->block_end == end : end != IN_NO_BLOCK;
}

/* Whether a line that is not blank, without any item's mark, is markup rather than text. Notes the
 * blocks that it opens. */
static bool is_markup(ParagraphReader *reader, Line line)
{
    const Markup *markup = reader->markup;
    const bool opens = (markup->opens_mid_line || !is_ascii_letter(line.content.data[0])) &&
                       (opens_fence(reader, line) || opens_enclosure(reader, line.content));
    if (reader->block_end == IN_NO_BLOCK && list_starts(markup->inline_starts, line.content) > 0)
        return reader->until_blank_line;
    if (opens)
        return true;
    if (opens_or_closes_named_block(reader, line) ||
        list_starts(markup->lone_lines, line.content) > 0)
        return true;
    reader->until_blank_line |= list_starts(markup->verbatim_starts, line.content) > 0;
    if (list_ends(markup->terms, line.content))
        return reader->after_term = true;
    return reader->until_blank_line || is_rule(line.content);
}

/* Adds a line to the paragraph. False if the paragraph cannot go on after it. */
static bool add_line(ParagraphReader *reader, Line line, Paragraph *paragraph)
{
    Bytes text = line.content;
    size_t size = 0;
    do /* A backslash escapes a comment's mark, unless it is itself escaped. */
        size += list_find(reader->markup->comments, after(text, size));
    while (size < text.size && size > 0 && text.data[size - 1] == '\\' &&
           (size == 1 || text.data[size - 2] != '\\') && ++size);
    text = bytes_trim_end(bytes_slice(text, 0, size));

    if (paragraph->lines > 0)
        paragraph->narrowest = MIN(paragraph->narrowest, paragraph->last_width);
    paragraph->lines++;
    paragraph->last_width = line.indent + text.size;
    paragraph->widest = MAX(paragraph->widest, paragraph->last_width);
    paragraph->span.end = text.size > 0 ? offset_of(reader, text) + text.size : paragraph->span.end;
    if (list_ends(reader->markup->literal_intros, line.content))
        open_until_outdent(reader, line.indent);
    return size == line.content.size && reader->block_end == IN_NO_BLOCK;
}

/* Whether the line makes a title of the one line above it. */
static bool is_underline(Line line, const Paragraph *above)
{
    const Bytes row = line.content;
    if (above->lines != 1 || row.size < 2 || is_letter_like(row.data[0]) ||
        leading_row(row).size < row.size)
        return false;
    return row.data[0] == '=' ||
           (row.size + UNDERLINE_SLACK >= above->widest &&
            row.size <= above->widest + UNDERLINE_SLACK && row.data[0] != '`');
}

/* A line goes on with a paragraph if it is indented like the rest of it. */
static bool is_in_line_with(const Markup *markup, Line line, const Paragraph *paragraph,
                            size_t indent_above)
{
    if (markup->ignores_indent)
        return true;
    if (paragraph->lines == 1)
        return paragraph->is_item || line.indent <= indent_above;
    return line.indent == indent_above;
}

static bool has_leader(const ParagraphReader *reader, Line line)
{
    return leader_end(reader->leaders, line.content, 0) > 0;
}

static bool starts_table(const ParagraphReader *reader, Line line)
{
    return reader->markup->has_tables && bytes_contain(line.content, '|') &&
           (line.content.data[0] == '|' || is_table_rule(line_at(reader->text, line.end)));
}

/* Reads the lines after a paragraph's first. False if that turns out to be a title. */
static bool read_rest(ParagraphReader *reader, Line above, Paragraph *paragraph)
{
    for (bool goes_on = true; goes_on && reader->at < reader->text.size;) {
        const Line line = read_line(reader->text, reader->at);
        if (is_underline(line, paragraph)) {
            reader->at = line.end;
            return false;
        }
        if (line.content.size == 0 || has_leader(reader, line) || starts_table(reader, line) ||
            item_mark_size(reader->markup, line.content) > 0 ||
            !is_in_line_with(reader->markup, line, paragraph, above.indent))
            break;
        const bool is_text = !is_markup(reader, line);
        reader->at = line.end;
        if (!is_text)
            return paragraph->lines > 1 || reader->block_end != IN_NO_BLOCK ||
                   !is_rule(line.content) || line.content.size <= 2;
        goes_on = add_line(reader, line, paragraph);
        above = line;
    }
    return true;
}

/* Takes any list item's mark off the line. False if it is no text that could start a paragraph. */
static bool starts_paragraph(ParagraphReader *reader, Line *line, Paragraph *paragraph)
{
    const Markup *markup = reader->markup;
    const size_t mark = item_mark_size(markup, line->content);
    const bool after_term = reader->after_term;
    reader->after_term = false;
    reader->item_indent = after_term ? line->indent : MIN(reader->item_indent, line->indent);
    /* Only in Markdown can an item be indented so far that it is code. */
    bool is_literal = markup->literal_indent > 0 &&
                      line->indent >= reader->item_indent + markup->literal_indent &&
                      (mark == 0 || markup->literal_indent > 1);
    if (is_literal)
        return false;
    if (mark > 0) {
        /* In Markdown, code can start right after the mark. */
        const size_t bare_mark = leading_name(line->content).size + 1;
        if (markup->literal_indent > 1 && mark >= bare_mark + markup->literal_indent) {
            reader->item_indent = line->indent + bare_mark;
            return false;
        }
        *line = (Line){after(line->content, mark), line->indent + mark, line->end};
        reader->item_indent = markup->literal_indent > 1 ? line->indent : 0;
    }
    const size_t begin = offset_of(reader, line->content);
    const bool is_aside = mark == 0 && !reader->until_blank_line && has_leader(reader, *line);
    if (is_aside) {
        *paragraph = (Paragraph){.span = {begin, line->end}, .is_aside = true};
        reader->until_blank_line = list_starts(markup->verbatim_starts, line->content) > 0;
        return true;
    }
    if (starts_table(reader, *line)) {
        *paragraph = (Paragraph){.span = {begin, line->end}, .is_table = true};
        reader->until_blank_line |= list_starts(markup->verbatim_starts, line->content) > 0;
        return true;
    }
    if (is_markup(reader, *line))
        return false;
    const bool set_off = line->indent > reader->margin && mark == 0 &&
                         markup->literal_indent == 0 && !markup->ignores_indent;
    *paragraph =
        (Paragraph){.span = {begin, begin},
                    .is_item = mark > 0,
                    .is_plain = !markup->joins_lines || reader->unknown_blocks > 0 || set_off,
                    .narrowest = SIZE_MAX};
    return true;
}

/* For an aside or a table. */
static void read_like_lines(ParagraphReader *reader, Paragraph *block)
{
    for (; reader->at < reader->text.size; block->span.end = reader->at) {
        const Line line = read_line(reader->text, reader->at);
        const char first = reader->text.data[block->span.begin];
        const bool is_alike =
            block->is_table
                ? bytes_contain(line.content, '|') && (first != '|' || line.content.data[0] == '|')
                : has_leader(reader, line) && line.content.data[0] == first;
        if (!is_alike)
            return;
        reader->at = line.end;
    }
}

ParagraphReader indented_reader(const Markup *markup, Bytes text)
{
    const size_t first = line_start(text, (size_t)(bytes_trim(text).data - text.data));
    const size_t margin = read_line(text, first).indent;
    return (ParagraphReader){markup, text, .margin = margin, .item_indent = margin};
}

bool next_paragraph(ParagraphReader *reader, Paragraph *paragraph)
{
    while (reader->at < reader->text.size) {
        Line line = read_line(reader->text, reader->at);
        reader->until_blank_line &= line.content.size > 0;
        const bool starts = !is_in_block(reader, line) && line.content.size > 0 &&
                            starts_paragraph(reader, &line, paragraph);
        reader->at = line.end;
        if (starts && (paragraph->is_aside || paragraph->is_table)) {
            read_like_lines(reader, paragraph);
            return true;
        }
        if (starts && (!add_line(reader, line, paragraph) || read_rest(reader, line, paragraph)))
            return true;
    }
    return false;
}
