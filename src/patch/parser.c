/* Files that follow each other are kept in one Patch, so that moves between them can be found. Any
 * other text, such as the next commit's, ends it, and so does its size. */
#include "patch/parser.h"

#include "base/array.h"
#include "os/die.h"
#include "render/visible.h"

enum {
    PATCH_BYTES = THRESHOLD(1 << 19, 1 << 11),      /* from here on, the next file ends a patch */
    FIRST_PATCH_BYTES = THRESHOLD(1 << 18, 1 << 9), /* less, so that a first screen need not wait */
    MOST_BYTES = THRESHOLD(1 << 21, 1 << 13),       /* a patch ends here even inside a hunk */
    MOST_OF_A_COMMIT = 16 * MOST_BYTES,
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

void patch_file_free(PatchFile *file)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(file->path[side]);
        free(file->label[side]);
        free(file->id[side]);
    }
}

static void start_hunk(PatchParser *parser)
{
    Patch *patch = &parser->patch;
    const HunkRanges *ranges = &parser->ranges;
    patch->hunks = must_have(
        array_grow(patch->hunks, &patch->hunk_capacity, patch->hunk_count + 1, sizeof(PatchHunk)));
    patch->hunks[patch->hunk_count++] =
        (PatchHunk){.first = patch->line_count,
                    .end = patch->line_count,
                    .lines_above = {ranges->above[0], ranges->above[ranges->parents]}};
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
    if (parser->state == IN_HUNK)
        last_hunk(patch)->parts_sides = patch->lines[patch->line_count - 1].kind == LINE_REMOVED &&
                                        parser->ranges.count[parser->ranges.parents] > 0;
    parser->handle(parser->context, patch);
    parser->patches_done += patch->file_count > 0;
    for (size_t i = 0; i < patch->file_count - goes_on; i++)
        patch_file_free(&patch->files[i]);
    if (goes_on) {
        patch->files[0] = *last_file(patch);
        patch->files[0].first_hunk = patch->files[0].end_hunk = 0;
        patch->files[0].first_line = patch->files[0].binary_line = SIZE_MAX;
        patch->files[0].has_lost_hunk = false;
    }
    patch->file_count = goes_on;
    patch->size = patch->line_count = patch->hunk_count = 0;
    if (parser->state == IN_HUNK)
        start_hunk(parser);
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

/* One line on its way in. Its bytes last until it is added. */
typedef struct {
    Span raw;
    Bytes bare;   /* without colours or line end */
    Bytes margin; /* its start, once that is known to be the present file's margin */
    Bytes rest;   /* what follows that margin */
} Incoming;

static Incoming with_margin(Incoming incoming, size_t size)
{
    incoming.margin = bytes_slice(incoming.bare, 0, size);
    incoming.rest = bytes_slice(incoming.bare, size, incoming.bare.size);
    return incoming;
}

static Incoming take_in(Patch *patch, Bytes line)
{
    Incoming incoming = {.raw = store(patch, line)};
    incoming.bare = patch_bytes(patch, incoming.raw);
    if (bytes_contain(line, '\033')) {
        char *room = patch->bytes + patch->size + line.size + 1;
        incoming.bare = (Bytes){room, (size_t)(copy_without_colors(room, line) - room)};
    }
    incoming.bare = line_content(incoming.bare);
    return with_margin(incoming, 0);
}

/* How many bytes of `raw` draw the margin, with any reset that ends its colour. */
static size_t raw_size_of(Bytes raw, Bytes margin)
{
    size_t at = 0;
    for (size_t left = margin.size; left > 0;) {
        const size_t color = color_size(raw, at);
        at += MAX(color, 1);
        left -= color == 0;
    }
    const Bytes next = {raw.data + at, at > margin.size ? color_size(raw, at) : 0};
    const bool is_open = next.size > 0 && !is_reset(last_color(bytes_slice(raw, 0, at)));
    return at + (is_open && is_reset(next) ? next.size : 0);
}

static PatchLine *add_text(Patch *patch, Span raw)
{
    patch->lines = must_have(
        array_grow(patch->lines, &patch->line_capacity, patch->line_count + 1, sizeof(PatchLine)));
    patch->lines[patch->line_count] = (PatchLine){.kind = LINE_TEXT, .raw = raw};
    return &patch->lines[patch->line_count++];
}

/* Stores the bytes `rest` of a line once more if they have colours to lose, or lack a newline. */
static Span store_plain(PatchParser *parser, Span rest, PatchLineKind kind)
{
    Patch *patch = &parser->patch;
    const Bytes from = patch_bytes(patch, rest);
    const bool has_colors = parser->coloring.manner != COLORED_NOT;
    if (!has_colors && bytes_end_with(from, "\n"))
        return rest;
    char *to = patch->bytes + patch->size;
    const bool holds_no_file = kind < LINE_CONTEXT || last_file(patch)->dialect == DIALECT_RANGE;
    char *end = has_colors && holds_no_file ? copy_without_colors(to, from)
                                            : copy_without_diff_colors(to, from, &parser->coloring);
    if (end == to || end[-1] != '\n')
        *end++ = '\n';
    const Span plain = {patch->size, (size_t)(end - patch->bytes)};
    patch->size = plain.end;
    return plain;
}

/* Adds a line of the present file. */
static PatchLine *add(PatchParser *parser, Incoming incoming, PatchLineKind kind, size_t mark_size)
{
    Patch *patch = &parser->patch;
    PatchLine *line = add_text(patch, incoming.raw);
    line->kind = kind;
    line->bends = kind == LINE_HEADER && margin_bends(&parser->margins, incoming.margin);
    line->margin = raw_size_of(patch_bytes(patch, line->raw), incoming.margin);
    const Span plain =
        store_plain(parser, (Span){line->raw.begin + line->margin, line->raw.end}, kind);
    /* An empty line of context may have lost its space. */
    mark_size = MIN(mark_size, line_content(patch_bytes(patch, plain)).size);
    line->mark = (Span){plain.begin, plain.begin + mark_size};
    line->text = (Span){line->mark.end, plain.end};
    if (kind >= LINE_HUNK_HEADER)
        last_hunk(patch)->end = patch->line_count;
    return line;
}

static void start_file(PatchParser *parser, Incoming incoming, Dialect dialect)
{
    Patch *patch = &parser->patch;
    patch->files = must_have(
        array_grow(patch->files, &patch->file_capacity, patch->file_count + 1, sizeof(PatchFile)));
    patch->files[patch->file_count++] = (PatchFile){.dialect = dialect,
                                                    .mode = {MODE_FILE, MODE_FILE},
                                                    .first_line = patch->line_count,
                                                    .first_hunk = patch->hunk_count,
                                                    .end_hunk = patch->hunk_count,
                                                    .binary_line = SIZE_MAX};
    parser->margin_width = display_width(incoming.margin);
    const Bytes raw = patch_bytes(patch, incoming.raw);
    parser->coloring = coloring_of(bytes_slice(raw, raw_size_of(raw, incoming.margin), raw.size),
                                   parser->header.names != NULL);
}

/* Leaves the header, of which `count` lines stand. The others become text. */
static void end_header(PatchParser *parser, size_t count)
{
    Patch *patch = &parser->patch;
    PatchFile *file = last_file(patch);
    for (size_t i = file->first_line + count; i < patch->line_count; i++)
        patch->lines[i].kind = LINE_TEXT;
    if (count > 0)
        read_file_header(patch, count, parser->likely_prefixes, file);
    else
        patch->file_count--;
    header_reader_free(&parser->header);
    parser->state = IN_TEXT;
}

/* Leaves the hunk. One that is cut off, or changes nothing as in git's word diff, becomes text. */
static void end_hunk(PatchParser *parser, bool is_whole)
{
    Patch *patch = &parser->patch;
    parser->state = AFTER_HUNK;
    if (is_whole && parser->hunk_changes)
        return;
    parser->has_lost_hunk = last_file(patch)->has_lost_hunk = true;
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

/* Each of the functions from here on that returns a bool says whether it has taken the line. */

/* The note says that the line above it, which is its file's last, has no newline. GNU diff and svn
 * word it in the user's language. */
static bool add_note(PatchParser *parser, Incoming incoming)
{
    Patch *patch = &parser->patch;
    PatchLine *above = patch->line_count > 0 ? &patch->lines[patch->line_count - 1] : NULL;
    const char *start = last_file(patch)->id[OLD] ? "\\ No newline at end of file" : "\\ ";
    if (!bytes_start_with(incoming.rest, start) || !above || above->kind < LINE_CONTEXT ||
        above->kind == LINE_NOTE || above->text.end - above->text.begin < 2)
        return false;
    above->text.end--;
    add(parser, incoming, LINE_NOTE, 0);
    return true;
}

static bool continue_hunk(PatchParser *parser, Incoming incoming)
{
    /* The hunks of a range-diff do not say how long they are. */
    const bool is_counted = last_file(&parser->patch)->dialect != DIALECT_RANGE;
    if (!is_counted)
        parser->ranges = (HunkRanges){.parents = 1, .count = {SIZE_MAX, SIZE_MAX}};
    const PatchLineKind kind = count_line(&parser->ranges, incoming.rest);
    if (kind == LINE_TEXT || (!is_counted && incoming.margin.size < strlen(range_indent)))
        return false;
    add(parser, incoming, kind, parser->ranges.parents);
    parser->hunk_changes |= kind != LINE_CONTEXT;
    if (is_complete(&parser->ranges))
        end_hunk(parser, true);
    return true;
}

static bool reads_as_hunk_header(Bytes line, Dialect dialect, HunkRanges *ranges)
{
    if (dialect != DIALECT_RANGE)
        return read_hunk_header(line, ranges) && !is_complete(ranges);
    *ranges = (HunkRanges){.parents = 1, .heading = MIN(line.size, strlen("@@ "))};
    return bytes_start_with(line, "@@");
}

static bool begin_hunk(PatchParser *parser, Incoming incoming)
{
    PatchFile *file = last_file(&parser->patch);
    if (!reads_as_hunk_header(incoming.rest, file->dialect, &parser->ranges))
        return false;
    if (parser->state == IN_HEADER)
        end_header(parser, parser->header.count);
    if (parser->ranges.parents > 1)
        file->dialect = DIALECT_COMBINED;
    parser->hunk_changes = false;
    start_hunk(parser);
    const Span text = add(parser, incoming, LINE_HUNK_HEADER, 0)->text;
    const size_t size = line_content(patch_bytes(&parser->patch, text)).size;
    last_hunk(&parser->patch)->heading =
        (Span){text.begin + MIN(parser->ranges.heading, size), text.begin + size};
    return true;
}

static bool continue_header(PatchParser *parser, Incoming incoming)
{
    const PatchLineKind kind = header_accept(&parser->header, incoming.rest);
    if (kind == LINE_TEXT)
        return header_is_ready_for_hunk(&parser->header) && begin_hunk(parser, incoming);
    add(parser, incoming, kind, 0);
    return true;
}

/* Ends the present header or hunk where it is. */
static void break_off(PatchParser *parser)
{
    if (parser->state == IN_HEADER)
        end_header(parser, parser->header.certain);
    else if (parser->state == IN_HUNK)
        end_hunk(parser, last_file(&parser->patch)->dialect == DIALECT_RANGE);
}

static bool continue_file(PatchParser *parser, Incoming incoming)
{
    size_t size;
    const bool has_margin =
        margin_of_width(&parser->margins, incoming.bare, parser->margin_width, &size);
    incoming = with_margin(incoming, size);
    if (has_margin && (parser->state == IN_HEADER
                           ? continue_header(parser, incoming)
                           : add_note(parser, incoming) ||
                                 (parser->state == IN_HUNK && continue_hunk(parser, incoming))))
        return true;
    break_off(parser);
    return has_margin && parser->state == AFTER_HUNK && begin_hunk(parser, incoming);
}

/* Whether the line starts, after a margin, as one of `starts` does. Sets that margin's size. */
static bool starts_as_any(const PatchParser *parser, Bytes line, const char *const starts[],
                          size_t *margin)
{
    for (; *starts; starts++)
        if (margin_before(&parser->margins, line, *starts, margin))
            return true;
    return false;
}

static bool begin_header(PatchParser *parser, Incoming incoming)
{
    size_t margin;
    if (!starts_as_any(parser, incoming.bare, header_starts, &margin))
        return false;
    incoming = with_margin(incoming, margin);
    const PatchLineKind kind = header_accept(&parser->header, incoming.rest);
    if (kind == LINE_TEXT)
        return false;
    start_file(parser, incoming, DIALECT_UNIFIED);
    add(parser, incoming, kind, 0);
    parser->state = IN_HEADER;
    return true;
}

static bool begin_without_header(PatchParser *parser, Incoming incoming)
{
    const bool is_range = parser->in_range_diff && bytes_start_with(incoming.bare, range_indent);
    const Dialect dialect = is_range ? DIALECT_RANGE : DIALECT_UNIFIED;
    incoming = with_margin(incoming, is_range ? strlen(range_indent) : 0);
    HunkRanges ranges;
    if (!reads_as_hunk_header(incoming.rest, dialect, &ranges))
        return false;
    start_file(parser, incoming, dialect);
    return begin_hunk(parser, incoming);
}

static void take_as_text(PatchParser *parser, Incoming incoming)
{
    /* GNU diff, hg, svn and git put these between two files of one diff. */
    static const char *const between_files[] = {"diff ",         "Index: ",    "====", "Only in ",
                                                "Binary files ", "Submodule ", NULL};
    const Bytes line = incoming.bare;
    parser->state = IN_TEXT;
    margins_follow_graph(&parser->margins, line);
    parser->in_range_diff =
        is_pair_of_commits(line) || (parser->in_range_diff && bytes_start_with(line, range_indent));
    add_text(&parser->patch, incoming.raw)->may_link =
        !parser->has_lost_hunk && !is_in_message(&parser->margins, line);
    size_t margin;
    if (!starts_as_any(parser, line, between_files, &margin))
        hand_over(parser);
}

/* Whether a file of a long diff starts here, so that it is a good place to cut. */
static bool may_start_file(const PatchParser *parser, Bytes line)
{
    enum { LOOKED_AT = 256 };
    char bare[LOOKED_AT];
    const char *end = copy_without_colors(bare, bytes_slice(line, 0, MIN(line.size, LOOKED_AT)));
    size_t margin;
    return starts_as_any(parser, (Bytes){bare, (size_t)(end - bare)}, header_starts, &margin);
}

static size_t most_bytes(const PatchParser *parser)
{
    return parser->keeps_commits_whole ? MOST_OF_A_COMMIT : MOST_BYTES;
}

static bool is_time_to_cut(const PatchParser *parser, Bytes line)
{
    const size_t size = parser->patch.size;
    if (size >= most_bytes(parser) &&
        (parser->keeps_files_whole ? parser->state == IN_TEXT : parser->state != IN_HEADER)) {
        /* Within reason, a change stays whole, and a note stays with the line above it. */
        const PatchLineKind last = parser->patch.lines[parser->patch.line_count - 1].kind;
        const bool is_in_change = parser->state == IN_HUNK && last != LINE_CONTEXT;
        const bool may_be_note = bytes_find(line, bytes_of("\\ "));
        return !(is_in_change || may_be_note) || size >= 2 * most_bytes(parser);
    }
    return size >= (parser->keeps_commits_whole ? MOST_OF_A_COMMIT / 2
                    : parser->patches_done == 0 ? FIRST_PATCH_BYTES
                                                : PATCH_BYTES) &&
           (parser->state == IN_TEXT || parser->state == AFTER_HUNK) &&
           may_start_file(parser, line);
}

void parser_add_line(PatchParser *parser, Bytes line)
{
    if (is_time_to_cut(parser, line))
        hand_over(parser);
    const bool is_drawn = bytes_take_prefix(&line, ALREADY_DRAWN);
    const Incoming incoming = take_in(&parser->patch, line);
    if (is_drawn) {
        break_off(parser);
        take_as_text(parser, incoming);
        return;
    }
    margins_follow_prefix(&parser->margins, incoming.bare);
    if (parser->state != IN_TEXT && continue_file(parser, incoming))
        return;
    /* Headers with no hunks between them, as of pure renames, can fill a patch too. */
    if (parser->state == IN_TEXT && parser->patch.line_count > 0 &&
        incoming.raw.begin >= most_bytes(parser)) {
        hand_over(parser);
        parser_add_line(parser, line);
    } else if (parser->takes_all_as_text ||
               (!begin_header(parser, incoming) && !begin_without_header(parser, incoming))) {
        take_as_text(parser, incoming);
    }
}

void parser_flush(PatchParser *parser, bool is_in_line)
{
    const HeaderReader *header = &parser->header;
    /* git writes in blocks, so a pause just after a hunk is nearly always one after a commit. */
    const bool may_be_whole = parser->state == AFTER_HUNK && !is_in_line;
    if (parser->state != IN_TEXT &&
        (parser->keeps_files_whole || (parser->keeps_commits_whole && !may_be_whole)))
        return;
    if (parser->state == IN_HEADER && header->certain == header->count && !is_in_line &&
        !header_is_ready_for_hunk(header))
        break_off(parser);
    if (parser->state == IN_TEXT || parser->state == AFTER_HUNK)
        hand_over(parser);
}

void parser_finish(PatchParser *parser)
{
    Patch *patch = &parser->patch;
    break_off(parser);
    parser->state = IN_TEXT;
    hand_over(parser);
    for (size_t i = 0; i < patch->file_count; i++)
        patch_file_free(&patch->files[i]);
    free(patch->bytes);
    free(patch->lines);
    free(patch->hunks);
    free(patch->files);
}
