#include "language/asides.h"

#include "base/array.h"

enum { LONGEST_INDENT = 256 }; /* bytes before an aside that are kept, as spaces, to line it up */

static bool next_comment(AsideReader *reader, Lexeme *lexeme)
{
    *lexeme = reader->ahead;
    reader->ahead = (Lexeme){.kind = CODE};
    while (lexeme->kind != LINE_COMMENT && lexeme->kind != BLOCK_COMMENT &&
           lexeme->kind != DOCSTRING)
        if (!next_lexeme(&reader->scanner, lexeme))
            return false;
    return true;
}

static Bytes leader_of(const AsideReader *reader, Span comment)
{
    const Bytes text = reader->scanner.text;
    return bytes_slice(text, comment.begin, leader_end(reader->leaders, text, comment.begin));
}

/* Takes in the line comments that stand directly under the aside. To a tool, "//" and "///" differ.
 */
static void read_on(AsideReader *reader, Aside *aside)
{
    const Bytes text = reader->scanner.text;
    const Bytes leader = leader_of(reader, aside->span);
    for (Lexeme next; next_comment(reader, &next);
         aside->span.end = aside->inside.end = next.span.end) {
        if (next.kind != LINE_COMMENT ||
            next.span.begin != blanks_end(text, line_end(text, aside->span.end)) ||
            !bytes_equal(leader_of(reader, next.span), leader)) {
            reader->ahead = next;
            return;
        }
    }
}

bool next_aside(AsideReader *reader, Aside *aside)
{
    Lexeme lexeme;
    if (!next_comment(reader, &lexeme))
        return false;
    *aside = (Aside){lexeme.span, lexeme.inside,
                     lexeme.kind == DOCSTRING ? (Leaders){""} : reader->leaders};
    if (lexeme.kind == LINE_COMMENT) {
        aside->inside = aside->span; /* what opens it is a leader like the others */
        read_on(reader, aside);
    }
    return true;
}

pincer_status aside_strip(Bytes text, Aside aside, BareAside *bare)
{
    const size_t far = aside.span.begin - MIN(aside.span.begin, LONGEST_INDENT);
    const size_t begin =
        far + line_start(bytes_slice(text, far, text.size), aside.span.begin - far);
    const Bytes whole = bytes_slice(text, begin, aside.inside.end);
    char *bytes = array_new(whole.size, 1);
    if (!bytes)
        return PINCER_NO_MEMORY;
    bytes_put(bytes, whole);
    *bare = (BareAside){bytes, whole.size, begin};
    size_t first = aside.inside.begin - begin;
    for (size_t at = 0; at < first; at++)
        bytes[at] = (char)(bytes[at] == '\t' ? '\t' : ' ');
    for (size_t line = first; line < whole.size; line = line_end(whole, line)) {
        first = blanks_end(whole, line);
        memset(bytes + first, ' ', leader_end(aside.leaders, whole, first) - first);
    }
    return PINCER_OK;
}

Leaders leaders_of_syntax(const Syntax *syntax)
{
    Leaders leaders = {""};
    size_t count = 0;
    for (const Form *form = syntax->forms; form->opener && count + 1 < sizeof leaders.set; form++) {
        if (form->kind == LINE_COMMENT && form->position != AT_TEXT_START)
            leaders.set[count++] = form->opener[0];
        else if (strcmp(form->opener, "/*") == 0)
            leaders.set[count++] = '*';
    }
    return leaders;
}
