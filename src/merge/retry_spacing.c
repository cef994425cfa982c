/* Both parties made the same edit but for its spacing; or one only respaced what the other edited.
 * Space counts for nothing only where the language says so: never in a string, nor at the end of a
 * line comment or a preprocessor's line, nor as the indent that makes a block. */
#include "merge/retry.h"

#include "language/spacing.h"
#include "text/leader.h"

typedef struct {
    Scanner scanner;
    Lexeme lexeme;
    size_t at, line;
    bool in_directive, has_begun;
} Reader;

static void start(Reader *reader, const Syntax *syntax, Bytes text)
{
    *reader = (Reader){.has_begun = false};
    scanner_start(&reader->scanner, syntax, text, 0);
}

/* The white space at the reader's place, as far as it has a meaning. */
static Bytes take_space(Reader *reader)
{
    const Bytes text = reader->scanner.text;
    const size_t begin = reader->at;
    while (reader->at < text.size && is_space(text.data[reader->at]))
        reader->at++;
    return meaning_of_space(reader->scanner.frames[0].syntax->spacing, text,
                            (Span){begin, reader->at}, &reader->in_directive);
}

/* Gives an empty token at the end. */
static Bytes next_token(Reader *reader)
{
    const Bytes text = reader->scanner.text;
    Lexeme *lexeme = &reader->lexeme;
    while (reader->at < text.size) {
        while (lexeme->span.end <= reader->at && next_lexeme(&reader->scanner, lexeme))
            continue;
        const size_t at = reader->at;
        const bool is_code =
            lexeme->kind == CODE && lexeme->syntax == reader->scanner.frames[0].syntax;
        Bytes token = bytes_slice(text, at, at + 1);
        if (!reader->has_begun || (is_code && is_space(text.data[at]))) {
            reader->has_begun = true;
            token = take_space(reader);
        } else if (is_code) {
            reader->at++;
        } else {
            reader->at = lexeme->span.end;
            reader->in_directive |= lexeme->kind == LINE_COMMENT;
            token = bytes_slice(text, at, reader->at);
            token = lexeme->kind == LINE_COMMENT ? bytes_trim_end(token) : token;
        }
        if (token.size > 0)
            return token;
    }
    return bytes_of("");
}

static bool differ_only_in_spacing(const Merger *merger, const Region *region, Role a, Role b)
{
    Reader readers[2];
    start(&readers[0], merger->options->syntax, part_text(merger, region, a));
    start(&readers[1], merger->options->syntax, part_text(merger, region, b));
    for (;;) {
        const Bytes token = next_token(&readers[0]);
        if (!bytes_equal(token, next_token(&readers[1])))
            return false;
        if (token.size == 0)
            return true;
    }
}

void retry_by_spacing(const Merger *merger, Region *region)
{
    const Syntax *syntax = merger->options->syntax;
    if (!syntax || syntax->spacing == SPACING_MATTERS)
        return;
    for (Role role = OURS; role < ROLES; role++)
        if (!is_in_code(merger, role, region->part[role].begin))
            return;
    if (differ_only_in_spacing(merger, region, OURS, THEIRS) ||
        differ_only_in_spacing(merger, region, BASE, THEIRS))
        region_settle(region, BY_SPACING_ASIDE, OURS);
    else if (differ_only_in_spacing(merger, region, BASE, OURS))
        region_settle(region, BY_SPACING_ASIDE, THEIRS);
}
