/* md4c tells where in the source each piece of text is, but not where its markup is. That lies in
 * the gaps between the pieces, and md4c's events say what to look for there. */
#include "base/hash.h"
#include "language/code_fence.h"
#include "language/word_list.h"
#include "os/die.h"
#include "redline/markdown.h"
#include "redline/md4c_calls.h"
#include "redline/md4c_input.h"

enum { DEEPEST_SPAN = 16 };
enum { PARAGRAPH = 1, ROW, CELL }; /* kinds of nest */

typedef struct {
    Bytes text;
    const char *input; /* md4c's copy of that */
    Nests nests;
    size_t at;    /* All before it has its place. */
    size_t plain; /* where the text starts that has come since the last markup; or SIZE_MAX */
    MD_SPANTYPE spans[DEEPEST_SPAN];
    size_t span_count;
    size_t placed; /* of those spans: the others wait for their first text */
    bool is_in_block, is_in_cell, is_in_row, is_first_row;
    size_t column;
    size_t holders;    /* lists and quotes around the place */
    size_t heading;    /* its level, or zero */
    size_t raw_blocks; /* of code or HTML */
} Mapper;

static size_t skip_any(Bytes text, size_t at, const char *set)
{
    while (at < text.size && set_has(set, text.data[at]))
        at++;
    return at;
}

static size_t back_over_any(Bytes text, size_t limit, size_t at, const char *set)
{
    while (at > limit && set_has(set, text.data[at - 1]))
        at--;
    return at;
}

static size_t content_end(Bytes text, size_t at)
{
    return at + line_content(line_at(text, at)).size;
}

static Bytes after_markers(Bytes line)
{
    return bytes_slice(line, skip_any(line, 0, " \t>-+*0123456789.)"), line.size);
}

static bool is_empty_line(Bytes line)
{
    return skip_any(line, 0, " \t\r\n>") == line.size;
}

/* The end of the last line of the block, such as one of code, that starts on the line at `start`.
 */
static size_t end_of_rigid_block(Bytes text, size_t start)
{
    const Bytes first = after_markers(line_at(text, start));
    const Bytes fence = code_fence_after(bytes_of(""), first);
    const bool is_fence = fence.size > 0;
    size_t last = start;
    for (size_t at = line_end(text, start); at < text.size && !bytes_start_with(first, "[");
         at = line_end(text, at)) {
        const Bytes line = line_at(text, at);
        if (!is_fence && is_empty_line(line))
            break;
        last = is_empty_line(line) ? last : at;
        const Bytes rest = bytes_slice(line, skip_any(line, 0, " \t>"), line.size);
        if (is_fence && code_fence_after(fence, rest).size == 0)
            break;
    }
    return content_end(text, last);
}

/* Whatever has no text for md4c to report stays whole: code, HTML, rules, and addresses of links.
 */
static void add_rigid_blocks(Mapper *mapper, size_t end)
{
    const Bytes text = bytes_slice(mapper->text, 0, end);
    for (size_t at = MIN(mapper->at, end); at < end; at = line_end(text, at)) {
        if (!starts_line(text, at) || is_empty_line(line_at(text, at)))
            continue;
        at = end_of_rigid_block(text, at);
        nests_add_atom(&mapper->nests, MARKDOWN_RIGID, (Span){mapper->at, at});
        mapper->at = at;
    }
}

/* The end of what other dialects read as one thing: an address, a formula, a task's box, the call
 * of a note or a heading's id. `at` itself if none starts there. */
static size_t end_of_extension(Bytes text, size_t at)
{
    enum { LONGEST = 2000 };
    const Bytes rest = bytes_slice(text, at, MIN(text.size, at + LONGEST));
    size_t size = list_starts("[_] [x]", rest);
    if (list_starts("http:// https://", rest) > 0)
        while (size < rest.size && !is_space(rest.data[size]))
            size++;
    const size_t opener = size > 0 ? 0 : list_starts("$$ $ [^ {#", rest);
    const Bytes closer = rest.data[0] == '$' ? (Bytes){rest.data, opener}
                                             : bytes_of(rest.data[0] == '[' ? "]" : "}");
    const char *end = opener > 0 ? bytes_find(bytes_slice(rest, opener, rest.size), closer) : NULL;
    /* Two prices are no formula. */
    return at + (end && !(opener == 1 && is_space(end[-1]))
                     ? (size_t)(end - rest.data) + closer.size
                     : size);
}

static void end_plain_text(Mapper *mapper)
{
    const Bytes text = bytes_slice(mapper->text, 0, mapper->at);
    for (size_t at = mapper->plain, end; at < text.size; at = MAX(end, at + 1))
        if ((end = set_has("hH$[{", text.data[at]) ? end_of_extension(text, at) : at) > at)
            nests_add_atom(&mapper->nests, MARKDOWN_INLINE, (Span){at, end});
    mapper->plain = SIZE_MAX;
}

static void open_nest(Mapper *mapper, Nest nest, size_t inside)
{
    end_plain_text(mapper);
    nests_open(&mapper->nests, nest, (Span){mapper->at, inside});
    mapper->at = inside;
}

static Nest *close_nest(Mapper *mapper, size_t end)
{
    end_plain_text(mapper);
    Nest *nest = nests_close(&mapper->nests, (Span){mapper->at, end});
    mapper->at = end;
    return nest;
}

/* A line break, with the indent or the marks of a quotation after it. */
static void pass_gap(Mapper *mapper, size_t end)
{
    if (end > mapper->at + 1 || (end > mapper->at && mapper->text.data[mapper->at] != '\n')) {
        open_nest(mapper, (Nest){NEST_ATOM, .role = MARKDOWN_INLINE}, end);
        close_nest(mapper, end);
    }
    mapper->at = end;
}

static void open_block(Mapper *mapper, size_t inside)
{
    const size_t line = MAX(line_start(mapper->text, inside), mapper->at);
    add_rigid_blocks(mapper, line);
    const bool is_plain = mapper->holders == 0 && mapper->heading == 0;
    open_nest(mapper,
              mapper->is_in_row
                  ? (Nest){NEST_FIXED, MARKDOWN_BLOCK,
                           .kind = ROW + (uint64_t)mapper->is_first_row * CELL}
                  : (Nest){is_plain ? NEST_JOINABLE : NEST_HOLDER, MARKDOWN_BLOCK,
                           .kind = PARAGRAPH, .style = hash_mix(mapper->holders, mapper->heading)},
              mapper->is_in_row ? line : inside);
    mapper->is_in_block = true;
}

static size_t start_of_opener(const Mapper *mapper, MD_SPANTYPE type, size_t end)
{
    const Bytes text = mapper->text;
    if (type == MD_SPAN_CODE)
        return back_over_any(text, mapper->at, back_over_any(text, mapper->at, end, " \t\r\n>"),
                             "`");
    if (type == MD_SPAN_DEL)
        return back_over_any(text, mapper->at, end, "~");
    end = type == MD_SPAN_A || type == MD_SPAN_IMG ? back_over_any(text, mapper->at, end, " \t\r\n")
                                                   : end;
    return end - MIN(end - mapper->at, type == MD_SPAN_STRONG || type == MD_SPAN_IMG ? 2U : 1U);
}

/* Opens all that waits for a text, which starts at `start`. */
static void reach(Mapper *mapper, size_t start)
{
    size_t starts[DEEPEST_SPAN + 1];
    const size_t count = MIN(mapper->span_count, DEEPEST_SPAN);
    starts[count] = start;
    for (size_t i = count; i > mapper->placed; i--)
        starts[i - 1] = start_of_opener(mapper, mapper->spans[i - 1], starts[i]);
    const size_t first = starts[mapper->placed];
    if (!mapper->is_in_block)
        open_block(mapper, first);
    if (mapper->is_in_row && !mapper->is_in_cell)
        open_nest(mapper, (Nest){NEST_HOLDER, MARKDOWN_INLINE, .kind = CELL}, first);
    mapper->is_in_cell = mapper->is_in_row;
    pass_gap(mapper, first);
    for (; mapper->placed < count; mapper->placed++) {
        const MD_SPANTYPE type = mapper->spans[mapper->placed];
        const bool is_whole = type == MD_SPAN_CODE || type == MD_SPAN_IMG ||
                              has_byte_at(mapper->text, mapper->at, '<');
        open_nest(mapper, (Nest){.shape = is_whole ? NEST_ATOM : NEST_HOLDER},
                  starts[mapper->placed + 1]);
    }
}

static int on_text(MD_TEXTTYPE type, const MD_CHAR *data, MD_SIZE size, void *context)
{
    Mapper *mapper = context;
    const Bytes text = mapper->text;
    size_t start = (uintptr_t)data - (uintptr_t)mapper->input;
    if (mapper->raw_blocks > 0 || start < mapper->at || start > text.size)
        return 0;
    const size_t end = start + size;
    const bool is_escaped = start > mapper->at && text.data[start - 1] == '\\';
    start -= is_escaped;
    reach(mapper, start);
    if (is_escaped || type != MD_TEXT_NORMAL) {
        open_nest(mapper, (Nest){NEST_ATOM, .role = MARKDOWN_INLINE}, start);
        mapper->at = type == MD_TEXT_NORMAL ? MIN(start + 2, end) : end;
        close_nest(mapper, mapper->at);
    }
    mapper->plain = MIN(mapper->plain, mapper->at);
    mapper->at = end;
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    Mapper *mapper = context;
    if (mapper->span_count++ < DEEPEST_SPAN)
        mapper->spans[mapper->span_count - 1] = type;
    return 0;
}

/* `at` is on the bracket that opens an address or a label. */
static size_t end_of_brackets(Bytes text, size_t at)
{
    const char *pair = text.data[at] == '(' ? "()" : "[]";
    char awaited = '\0'; /* the end of a title, or of an address in angle brackets */
    for (size_t depth = 0, each = at; each < text.size; each++) {
        const char byte = text.data[each];
        if (byte == '\\')
            each++;
        else if (awaited)
            awaited = (char)(byte == awaited ? '\0' : awaited);
        else if (pair[0] == '(' &&
                 (byte == '<' ? each == at + 1
                              : set_has("\"'", byte) && is_space(text.data[each - 1])))
            awaited = (char)(byte == '<' ? '>' : byte);
        else if ((depth += (size_t)((byte == pair[0]) - (byte == pair[1]))) == 0)
            return each + 1;
    }
    return at;
}

static size_t end_of_closer(Bytes text, MD_SPANTYPE type, size_t at)
{
    if (type == MD_SPAN_EM || type == MD_SPAN_STRONG)
        return MIN(at + 1 + (type == MD_SPAN_STRONG), skip_any(text, at, "*_"));
    if (type == MD_SPAN_DEL)
        return skip_any(text, at, "~");
    if (type != MD_SPAN_CODE && has_byte_at(text, at, '>'))
        return at + 1;
    const size_t start = skip_any(text, at, " \t\r\n>");
    const size_t end =
        type == MD_SPAN_CODE ? skip_any(text, start, "`") : start + has_byte_at(text, start, ']');
    return end == start ? at
           : type != MD_SPAN_CODE && (has_byte_at(text, end, '(') || has_byte_at(text, end, '['))
               ? end_of_brackets(text, end)
               : end;
}

static void close_span(Mapper *mapper)
{
    const Bytes text = mapper->text;
    if (mapper->span_count > DEEPEST_SPAN) {
        mapper->span_count--;
        return;
    }
    const MD_SPANTYPE type = mapper->spans[mapper->span_count - 1];
    if (mapper->placed < mapper->span_count) { /* It has no text. */
        const char *found = bytes_find(bytes_slice(text, mapper->at, text.size),
                                       bytes_of(type == MD_SPAN_CODE ? "`" : "[]"));
        reach(mapper, found ? (size_t)(found - text.data) + 1 : mapper->at);
    }
    mapper->placed = --mapper->span_count;
    Nest *nest = close_nest(mapper, end_of_closer(text, type, mapper->at));
    /* The text of a link such as [this] is its label too. */
    if (type == MD_SPAN_A && nest->whole.end - nest->inside.end <= strlen("][]")) {
        nest->shape = NEST_ATOM;
        nest->count = 0;
        nests_drop(&mapper->nests, (size_t)(nest - mapper->nests.items) + 1);
    }
    nest->kind = hash_bytes(bytes_slice(text, nest->inside.end, nest->whole.end), type);
}

/* Emphasis that ends in a link's label has only one of its two events, so they may not pair. */
static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    Mapper *mapper = context;
    size_t count = mapper->span_count;
    while (count > 0 && count <= DEEPEST_SPAN && mapper->spans[count - 1] != type)
        count--;
    while (count > 0 && mapper->span_count >= count)
        close_span(mapper);
    return 0;
}

static void close_block(Mapper *mapper)
{
    if (!mapper->is_in_block)
        return;
    const Bytes text = mapper->text;
    end_plain_text(mapper);
    const Nest *open = &mapper->nests.items[mapper->nests.open];
    const bool is_underlined =
        mapper->is_first_row ||
        (mapper->heading > 0 &&
         !bytes_contain(bytes_slice(text, open->whole.begin, open->inside.begin), '#'));
    Nest *nest = close_nest(
        mapper, content_end(text, is_underlined ? line_end(text, mapper->at) : mapper->at));
    nest->role =
        is_underlined || bytes_contain(bytes_slice(text, nest->inside.end, nest->whole.end), '#')
            ? MARKDOWN_RIGID
            : MARKDOWN_BLOCK;
    nest->kind += nest->role == MARKDOWN_RIGID
                      ? hash_bytes(bytes_slice(text, nest->inside.end, nest->whole.end), 0)
                      : 0;
    mapper->is_in_block = false;
}

static void pass_block_edge(Mapper *mapper, MD_BLOCKTYPE type, bool is_start)
{
    const size_t step = is_start ? 1 : SIZE_MAX;
    while (mapper->span_count > 0)
        close_span(mapper);
    if (type == MD_BLOCK_TD || type == MD_BLOCK_TH) {
        /* Rows pair only if the same cells have text. */
        mapper->column += is_start;
        if (mapper->is_in_cell)
            close_nest(mapper, mapper->at)->kind += mapper->column << 8;
        mapper->is_in_cell = false;
        return;
    }
    close_block(mapper);
    mapper->column = 0;
    mapper->is_in_row = type == MD_BLOCK_TR && is_start;
    mapper->is_first_row = type == MD_BLOCK_THEAD ? is_start : mapper->is_first_row;
    mapper->holders += type == MD_BLOCK_LI || type == MD_BLOCK_QUOTE ? step : 0;
    mapper->raw_blocks += type == MD_BLOCK_CODE || type == MD_BLOCK_HTML ? step : 0;
    mapper->heading = 0;
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    Mapper *mapper = context;
    pass_block_edge(mapper, type, true);
    mapper->heading = type == MD_BLOCK_H ? ((const MD_BLOCK_H_DETAIL *)detail)->level : 0;
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)detail;
    pass_block_edge(context, type, false);
    return 0;
}

Nests markdown_nests(Bytes text)
{
    const MD_PARSER parser = {0,          MARKDOWN_DIALECT, enter_block, leave_block, enter_span,
                              leave_span, on_text,          NULL,        NULL};
    Content input = md4c_input(text, parser.flags);
    Mapper mapper = {text, input.bytes.data, .nests = nests_start(), .plain = SIZE_MAX};
    const int failure = md4c()->parse(mapper.input, (MD_SIZE)text.size, &parser, &mapper);
    must_succeed(failure ? PINCER_NO_MEMORY : PINCER_OK);
    content_free(&input);
    add_rigid_blocks(&mapper, text.size);
    nests_finish(&mapper.nests, text);
    return mapper.nests;
}
