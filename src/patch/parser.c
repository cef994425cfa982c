/* Files that follow each other are kept in one Patch, so that moves between them can be found. Any
 * other text, such as the next commit's, ends it, and so does its size. */
#include "patch/parser.h"

#include "base/array.h"
#include "os/content.h"
#include "os/die.h"
#include "patch/escapes.h"

enum {
    FIRST_PATCH_BYTES = THRESHOLD(1 << 18, 1 << 9), /* so that a first screen need not wait */
    PATCH_BYTES = THRESHOLD(1 << 19, 1 << 11),      /* a patch ends at the next file... */
    MOST_BYTES = THRESHOLD(1 << 21, 1 << 13),       /* ...or even in the middle of a hunk */
};

static const char range_indent[] = "    ";

static PatchFile *last_file(const Patch *patch)
{
    return &patch->files[patch->file_count - 1];
}

static PatchHunk *last_hunk(const Patch *patch)
{
    return &patch->hunks[patch->hunk_count - 1];
}

static void file_free(PatchFile *file)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(file->path[side]);
        free(file->id[side]);
    }
}

static void start_hunk(PatchParser *parser, Span heading)
{
    Patch *patch = &parser->patch;
    const HunkRanges *ranges = &parser->ranges;
    patch->hunks = must_have(
        array_grow(patch->hunks, &patch->hunk_capacity, patch->hunk_count + 1, sizeof(PatchHunk)));
    patch->hunks[patch->hunk_count++] =
        (PatchHunk){patch->line_count,
                    patch->line_count,
                    {ranges->above[0], ranges->above[ranges->parents]},
                    heading};
    last_file(patch)->end_hunk = patch->hunk_count;
    parser->state = IN_HUNK;
}

/* A file that is still being read goes on in the next patch. */
static void hand_over(PatchParser *parser)
{
    Patch *patch = &parser->patch;
    if (patch->line_count == 0)
        return;
    const bool goes_on = parser->state != IN_TEXT;
    parser->handle(parser->context, patch);
    parser->patches_done += patch->file_count > 0;
    for (size_t i = 0; i < patch->file_count - goes_on; i++)
        file_free(&patch->files[i]);
    if (goes_on) {
        patch->files[0] = *last_file(patch);
        patch->files[0].first_hunk = patch->files[0].end_hunk = 0;
        patch->files[0].first_line = patch->files[0].binary_line = SIZE_MAX;
    }
    patch->file_count = goes_on;
    patch->size = patch->line_count = patch->hunk_count = 0;
    if (parser->state == IN_HUNK)
        start_hunk(parser, (Span){0, 0});
}

static Span store(Patch *patch, Bytes bytes)
{
    /* Room for it twice more, with and without its colours, and for a newline. */
    patch->bytes =
        must_have(array_grow(patch->bytes, &patch->capacity, patch->size + 3 * bytes.size + 2, 1));
    const Span span = {patch->size, patch->size + bytes.size};
    patch->size = (size_t)(bytes_put(patch->bytes + patch->size, bytes) - patch->bytes);
    return span;
}

/* One line on its way in. */
typedef struct {
    Span raw;
    Bytes bare; /* without colours or line end. It lasts until the line is added. */
} Incoming;

static Incoming take_in(Patch *patch, Bytes line)
{
    Incoming incoming = {store(patch, line), {0}};
    incoming.bare = patch_bytes(patch, incoming.raw);
    if (bytes_contain(line, '\033')) {
        char *room = patch->bytes + patch->size + line.size + 1;
        incoming.bare = (Bytes){room, (size_t)(copy_without_colors(room, line) - room)};
    }
    incoming.bare = line_content(incoming.bare);
    return incoming;
}

/* How many bytes of `raw` draw the first `width` characters. */
static size_t raw_size_of(Bytes raw, size_t width)
{
    size_t at = 0;
    while (width > 0 && at < raw.size) {
        const size_t color = color_size(raw, at);
        at += MAX(color, 1);
        width -= color == 0;
    }
    return at;
}

static void add_text(Patch *patch, Span raw)
{
    patch->lines = must_have(
        array_grow(patch->lines, &patch->line_capacity, patch->line_count + 1, sizeof(PatchLine)));
    patch->lines[patch->line_count++] = (PatchLine){.kind = LINE_TEXT, .raw = raw};
}

/* Makes a line of the present file out of one that was added as text. */
static void classify(PatchParser *parser, PatchLine *line, PatchLineKind kind, size_t mark_size)
{
    Patch *patch = &parser->patch;
    line->kind = kind;
    line->margin = raw_size_of(patch_bytes(patch, line->raw), strlen(parser->margin));
    const Span rest = {line->raw.begin + line->margin, line->raw.end};
    Span plain = rest;
    const Bytes bytes = patch_bytes(patch, rest);
    if (parser->reset[0] || !bytes_end_with(bytes, "\n")) {
        patch->bytes =
            must_have(array_grow(patch->bytes, &patch->capacity, patch->size + bytes.size + 1, 1));
        const Bytes from = patch_bytes(patch, rest);
        char *to = patch->bytes + patch->size;
        const bool is_plain_text =
            kind < LINE_CONTEXT || last_file(patch)->dialect == DIALECT_RANGE;
        char *end = !parser->reset[0] ? bytes_put(to, from)
                    : is_plain_text   ? copy_without_colors(to, from)
                                      : copy_without_diff_colors(to, from, bytes_of(parser->reset));
        if (end == to || end[-1] != '\n')
            *end++ = '\n';
        plain = (Span){patch->size, (size_t)(end - patch->bytes)};
        patch->size = plain.end;
    }
    /* An empty line of context may have lost its space. */
    mark_size = MIN(mark_size, line_content(patch_bytes(patch, plain)).size);
    line->mark = (Span){plain.begin, plain.begin + mark_size};
    line->text = (Span){line->mark.end, plain.end};
}

static PatchLine *add(PatchParser *parser, Incoming incoming, PatchLineKind kind, size_t mark_size)
{
    Patch *patch = &parser->patch;
    add_text(patch, incoming.raw);
    classify(parser, &patch->lines[patch->line_count - 1], kind, mark_size);
    if (kind > LINE_HEADER)
        last_hunk(patch)->end = patch->line_count;
    return &patch->lines[patch->line_count - 1];
}

static void start_file(PatchParser *parser, Incoming incoming, size_t margin, Dialect dialect)
{
    Patch *patch = &parser->patch;
    patch->files = must_have(
        array_grow(patch->files, &patch->file_capacity, patch->file_count + 1, sizeof(PatchFile)));
    patch->files[patch->file_count++] = (PatchFile){.dialect = dialect,
                                                    .is_regular = true,
                                                    .first_line = patch->line_count,
                                                    .first_hunk = patch->hunk_count,
                                                    .end_hunk = patch->hunk_count,
                                                    .binary_line = SIZE_MAX};
    *bytes_put(parser->margin, bytes_slice(incoming.bare, 0, margin)) = '\0';
    const Bytes raw = patch_bytes(patch, incoming.raw);
    const Bytes reset = last_color(bytes_slice(raw, raw_size_of(raw, margin), raw.size));
    *bytes_put(parser->reset, reset.size < sizeof parser->reset ? reset : bytes_of("")) = '\0';
    parser->state = IN_HEADER;
}

/* Leaves the hunk. One that is cut off, or changes nothing as in git's word diff, becomes text. */
static void end_hunk(PatchParser *parser, bool is_whole)
{
    Patch *patch = &parser->patch;
    parser->state = AFTER_HUNK;
    if (is_whole && parser->hunk_changes)
        return;
    for (size_t i = last_hunk(patch)->first; i < last_hunk(patch)->end; i++)
        patch->lines[i].kind = LINE_TEXT;
    last_file(patch)->end_hunk = --patch->hunk_count;
}

/* Counts the line against the hunk's ranges. LINE_TEXT if it does not belong there. In a combined
 * diff, a column has - if only that parent has the line, and + if that parent lacks it. */
static PatchLineKind count_line(HunkRanges *ranges, Bytes line)
{
    const Bytes marks = {line.size > 0 ? line.data : "                ", ranges->parents};
    if (line.size > 0 && line.size < marks.size)
        return LINE_TEXT;
    const bool is_removed = bytes_contain(marks, '-');
    bool is_in[MOST_PARENTS + 1];
    is_in[ranges->parents] = !is_removed;
    for (size_t i = 0; i < marks.size; i++) {
        if (marks.data[i] != ' ' && marks.data[i] != (is_removed ? '-' : '+'))
            return LINE_TEXT;
        is_in[i] = marks.data[i] == (is_removed ? '-' : ' ');
    }
    for (size_t i = 0; i <= ranges->parents; i++)
        if (is_in[i] && ranges->count[i] == 0)
            return LINE_TEXT;
    for (size_t i = 0; i <= ranges->parents; i++) {
        ranges->count[i] -= is_in[i];
        ranges->above[i] += is_in[i];
    }
    return is_removed ? LINE_REMOVED : bytes_contain(marks, '+') ? LINE_ADDED : LINE_CONTEXT;
}

static bool is_complete(const HunkRanges *ranges)
{
    for (size_t i = 0; i <= ranges->parents; i++)
        if (ranges->count[i] > 0)
            return false;
    return true;
}

/* The note says that the line above it has no newline. */
static bool add_note(PatchParser *parser, Incoming incoming, Bytes line)
{
    Patch *patch = &parser->patch;
    PatchLine *above = patch->line_count > 0 ? &patch->lines[patch->line_count - 1] : NULL;
    if (!bytes_start_with(line, "\\ ") || !above || above->kind < LINE_CONTEXT ||
        above->kind == LINE_NOTE || above->text.end - above->text.begin < 2)
        return false;
    above->text.end--;
    add(parser, incoming, LINE_NOTE, 0);
    return true;
}

/* Each of the next three returns whether it has taken the line. `line` is without its margin. */
static bool continue_hunk(PatchParser *parser, Incoming incoming, Bytes line)
{
    /* The hunks of a range-diff do not say how long they are. */
    const bool is_counted = last_file(&parser->patch)->dialect != DIALECT_RANGE;
    if (!is_counted)
        parser->ranges = (HunkRanges){.parents = 1, .count = {SIZE_MAX, SIZE_MAX}};
    const PatchLineKind kind = count_line(&parser->ranges, line);
    if (kind == LINE_TEXT)
        return false;
    add(parser, incoming, kind, parser->ranges.parents);
    parser->hunk_changes |= kind != LINE_CONTEXT;
    if (is_complete(&parser->ranges))
        end_hunk(parser, true);
    return true;
}

static bool continue_header(PatchParser *parser, Incoming incoming, Bytes line)
{
    PatchFile *file = last_file(&parser->patch);
    if (!read_header_line(line, file))
        return false;
    const bool is_binary = bytes_start_with(line, "Binary");
    if (is_binary)
        file->binary_line = parser->patch.line_count;
    if (is_binary || bytes_start_with(line, "+++"))
        drop_prefixes(file);
    add(parser, incoming, LINE_HEADER, 0);
    return true;
}

static bool begin_hunk(PatchParser *parser, Incoming incoming, Bytes line)
{
    PatchFile *file = last_file(&parser->patch);
    if (file->dialect == DIALECT_RANGE)
        parser->ranges = (HunkRanges){.parents = 1, .heading = MIN(line.size, strlen("@@ "))};
    if (file->dialect == DIALECT_RANGE
            ? !bytes_start_with(line, "@@")
            : !read_hunk_header(line, &parser->ranges) || is_complete(&parser->ranges))
        return false;
    if (parser->ranges.parents > 1)
        file->dialect = DIALECT_COMBINED;
    parser->hunk_changes = false;
    start_hunk(parser, (Span){0, 0});
    const Span text = add(parser, incoming, LINE_HUNK_HEADER, 0)->text;
    const size_t size = line_content(patch_bytes(&parser->patch, text)).size;
    last_hunk(&parser->patch)->heading =
        (Span){text.begin + MIN(parser->ranges.heading, size), text.begin + size};
    return true;
}

static bool continue_file(PatchParser *parser, Incoming incoming)
{
    const bool has_margin = bytes_start_with(incoming.bare, parser->margin);
    const Bytes line =
        bytes_slice(incoming.bare, has_margin ? strlen(parser->margin) : 0, incoming.bare.size);
    if (has_margin && parser->state != IN_HEADER && add_note(parser, incoming, line))
        return true;
    if (parser->state == IN_HUNK) {
        if (has_margin && continue_hunk(parser, incoming, line))
            return true;
        end_hunk(parser, last_file(&parser->patch)->dialect == DIALECT_RANGE);
    }
    return has_margin && (begin_hunk(parser, incoming, line) ||
                          (parser->state == IN_HEADER && continue_header(parser, incoming, line)));
}

/* With no header of git's, a hunk's file is named by the two lines above it, if at all. */
static void adopt_names(PatchParser *parser)
{
    static const char *const marks[SIDES] = {"--- ", "+++ "};
    Patch *patch = &parser->patch;
    if (patch->line_count < SIDES)
        return;
    PatchLine *lines = &patch->lines[patch->line_count - SIDES];
    const PatchLine before[SIDES] = {lines[OLD], lines[NEW]};
    bool are_names = lines[OLD].kind == LINE_TEXT && lines[NEW].kind == LINE_TEXT;
    for (Side side = OLD; side < SIDES && are_names; side++) {
        classify(parser, &lines[side], LINE_HEADER, 0);
        are_names = bytes_start_with(patch_bytes(patch, lines[side].text), marks[side]);
    }
    for (Side side = OLD; side < SIDES; side++) {
        if (are_names)
            (void)read_header_line(line_content(patch_bytes(patch, lines[side].text)),
                                   last_file(patch));
        else
            lines[side] = before[side];
    }
    last_file(patch)->first_line -= are_names ? SIDES : 0;
    drop_prefixes(last_file(patch));
}

static size_t margin_of(const PatchParser *parser, Bytes line)
{
    size_t width = 0;
    while (width < MIN(line.size, parser->graph_width) && set_has("| ", line.data[width]))
        width++;
    return width == parser->graph_width && width < sizeof parser->margin ? width : 0;
}

static bool begin_file(PatchParser *parser, Incoming incoming)
{
    const size_t margin = margin_of(parser, incoming.bare);
    const Bytes line = bytes_slice(incoming.bare, margin, incoming.bare.size);
    HunkRanges ranges;
    if (starts_git_header(line)) {
        start_file(parser, incoming, margin, DIALECT_UNIFIED);
        add(parser, incoming, LINE_HEADER, 0);
        return true;
    }
    if (parser->in_range_diff && bytes_start_with(incoming.bare, "    @@")) {
        start_file(parser, incoming, strlen(range_indent), DIALECT_RANGE);
        return continue_file(parser, incoming);
    }
    if (margin > 0 || !read_hunk_header(line, &ranges) || is_complete(&ranges))
        return false;
    start_file(parser, incoming, 0, DIALECT_UNIFIED);
    adopt_names(parser);
    /* Adopting may have written over the bare line, so it is taken in again. */
    Content copy = content_copy(patch_bytes(&parser->patch, incoming.raw));
    const bool began = continue_file(parser, take_in(&parser->patch, copy.bytes));
    content_free(&copy);
    return began;
}

/* GNU diff, hg, svn and git put these between two files of one diff. */
static bool stands_between_files(Bytes line)
{
    static const char *const starts[] = {
        "--- ", "+++ ", "diff ", "Index: ", "====", "Only in ", "Binary files ", "Submodule "};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (bytes_start_with(line, starts[i]))
            return true;
    return false;
}

static void take_as_text(PatchParser *parser, Incoming incoming)
{
    const Bytes line = incoming.bare;
    parser->state = IN_TEXT;
    parser->graph_width = graph_width_of(line) > 0 ? graph_width_of(line) : parser->graph_width;
    parser->in_range_diff =
        is_pair_of_commits(line) || (parser->in_range_diff && bytes_start_with(line, range_indent));
    const bool is_between = stands_between_files(line);
    add_text(&parser->patch, incoming.raw);
    if (!is_between)
        hand_over(parser);
}

/* Whether a file of a long diff starts here, so that it is a good place to cut. */
static bool may_start_file(const PatchParser *parser, Bytes line)
{
    enum { LOOKED_AT = 256 };
    char bare[LOOKED_AT];
    if (parser->state == IN_HUNK || parser->state == IN_HEADER)
        return false;
    const char *end = copy_without_colors(bare, bytes_slice(line, 0, MIN(line.size, LOOKED_AT)));
    const Bytes start = {bare, (size_t)(end - bare)};
    const Bytes rest = bytes_slice(start, margin_of(parser, start), start.size);
    return bytes_start_with(rest, "diff ") || bytes_start_with(rest, "--- ");
}

void parser_add_line(PatchParser *parser, Bytes line)
{
    const size_t size = parser->patch.size;
    const size_t enough = parser->patches_done == 0 ? FIRST_PATCH_BYTES : PATCH_BYTES;
    /* A note belongs with the line above it. */
    if ((size >= MOST_BYTES && (!bytes_contain(line, '\\') || size >= 2 * (size_t)MOST_BYTES)) ||
        (size >= enough && may_start_file(parser, line)))
        hand_over(parser);
    const Incoming incoming = take_in(&parser->patch, line);
    if ((parser->state == IN_TEXT || !continue_file(parser, incoming)) &&
        !begin_file(parser, incoming))
        take_as_text(parser, incoming);
}

void parser_flush(PatchParser *parser)
{
    if (parser->state != IN_HUNK)
        hand_over(parser);
}

void parser_finish(PatchParser *parser)
{
    Patch *patch = &parser->patch;
    if (parser->state == IN_HUNK)
        end_hunk(parser, last_file(patch)->dialect == DIALECT_RANGE);
    parser->state = IN_TEXT;
    hand_over(parser);
    for (size_t i = 0; i < patch->file_count; i++)
        file_free(&patch->files[i]);
    free(patch->bytes);
    free(patch->lines);
    free(patch->hunks);
    free(patch->files);
}
