/* A history can be far bigger than memory. So each file's lines go to a temporary file as a patch
 * of their own, and come back when it is loaded. */
#include "shelf/patch_feed.h"

#include "base/array.h"
#include "git/raw_diff.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "piped/input_lines.h"
#include "piped/patch_sources.h"
#include "shelf/commit_lines.h"

#include <errno.h>
#include <pthread.h>
#include <unistd.h>

enum { LONGEST_TEXT = 1 << 16 }; /* bytes in one item, which is laid out all at once */

typedef struct {
    PipedInput *input;
    LineReader *reader;
    PatchParser parser;
    Feed *feed;
    int spool;
    off_t spooled;
    pthread_mutex_t lock; /* Loading asks the repository for attributes, one thread at a time. */
    Capture text;         /* of the item that is being put together */
    size_t text_size;
    ListedKind text_kind;
} PatchFeed;

/* At `offset` the spool has its lines, then its hunks, then its bytes. */
typedef struct {
    PatchFile file;
    off_t offset;
    size_t line_count, size;
} Spooled;

static void end_text(PatchFeed *own)
{
    Content text = capture_finish(&own->text);
    if (bytes_are_blank(text.bytes))
        content_free(&text);
    else
        feed_add(own->feed, (Listed){own->text_kind,
                                     own->text_kind == LISTED_COMMIT ? name_of_commit(text.bytes)
                                                                     : copy_string(""),
                                     .text = text});
    capture_start(&own->text);
    own->text_size = 0;
    own->text_kind = LISTED_TEXT;
}

/* GNU diff tells of some files in one line. Returns the name for the caller to free, or NULL. */
static char *file_told_of(Bytes line)
{
    const bool is_only = bytes_take_prefix(&line, "Only in ");
    if (!is_only && !(bytes_end_with(line, " differ") && bytes_take_prefix(&line, "Binary files ")))
        return NULL;
    const char *joint = is_only ? ": " : " and ";
    const char *found = bytes_find(line, bytes_of(joint));
    if (!found)
        return NULL;
    const size_t at = (size_t)(found - line.data);
    const Bytes last = bytes_slice(line, at + strlen(joint), line.size);
    if (!is_only && last.size <= strlen(" differ"))
        return NULL;
    return is_only ? format_string("%.*s/%.*s", (int)at, line.data, (int)last.size, last.data)
                   : format_string("%.*s", (int)(last.size - strlen(" differ")), last.data);
}

static void add_text(PatchFeed *own, const Patch *patch, size_t first, size_t end,
                     bool is_above_file)
{
    for (const PatchLine *line = patch->lines + first; line < patch->lines + end; line++) {
        const Bytes raw = patch_bytes(patch, line->raw);
        if (is_told_by_file(own->input, raw, is_above_file))
            continue;
        char *name = file_told_of(line_content(raw));
        if (name) {
            end_text(own);
            feed_add(own->feed, (Listed){LISTED_FILE, name, .text = content_copy(raw)});
            continue;
        }
        const bool is_commit = starts_commit(raw);
        if (is_commit || own->text_size > LONGEST_TEXT)
            end_text(own);
        own->text_kind = is_commit ? LISTED_COMMIT : own->text_kind;
        output_bytes(&own->text.out, raw);
        own->text_size += raw.size;
    }
}

static Span moved_back(Span span, size_t by)
{
    return span.end > 0 ? (Span){span.begin - by, span.end - by} : span;
}

/* Spools lines [first, end), with all that refers to them counted from there. */
static Spooled *spool(PatchFeed *own, const Patch *patch, PatchFile file, size_t first, size_t end)
{
    const size_t start = patch->lines[first].raw.begin;
    const size_t stop = end < patch->line_count ? patch->lines[end].raw.begin : patch->size;
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = first; i < end; i++) {
        PatchLine line = patch->lines[i];
        line.raw = moved_back(line.raw, start);
        line.mark = moved_back(line.mark, start);
        line.text = moved_back(line.text, start);
        output_bytes(out, (Bytes){(const char *)&line, sizeof line});
    }
    for (size_t i = file.first_hunk; i < file.end_hunk; i++) {
        PatchHunk hunk = patch->hunks[i];
        hunk.first -= first;
        hunk.end -= first;
        hunk.heading = moved_back(hunk.heading, start);
        output_bytes(out, (Bytes){(const char *)&hunk, sizeof hunk});
    }
    output_bytes(out, patch_bytes(patch, (Span){start, stop}));
    Content record = capture_finish(&capture);
    if (!write_all(own->spool, record.bytes))
        die("cannot keep the input in a temporary file: %s", strerror(errno));
    file.end_hunk -= file.first_hunk;
    file.first_hunk = file.first_line = 0;
    for (Side side = OLD; side < SIDES; side++) {
        file.path[side] = copy_string(file.path[side]);
        file.id[side] = copy_string(file.id[side]);
        file.label[side] = NULL;
    }
    Spooled *spooled = must_have(malloc(sizeof *spooled));
    *spooled = (Spooled){file, own->spooled, end - first, record.bytes.size};
    own->spooled += (off_t)record.bytes.size;
    content_free(&record);
    return spooled;
}

static void add_file(PatchFeed *own, const Patch *patch, const PatchFile *file, size_t first,
                     size_t end)
{
    const PipedInput *input = own->input;
    const char *name = file->path[NEW] ? file->path[NEW] : "(no name)";
    end_text(own);
    feed_add(own->feed,
             (Listed){LISTED_FILE, copy_string(name),
                      uncut_path(input->cut ? input->cut : "", name), .text = content_empty(),
                      .handle = spool(own, patch, *file, first, end)});
}

/* A hunk that was malformed has become text, and follows the rest of its file. */
static void add_patch(void *context, const Patch *patch)
{
    PatchFeed *own = context;
    size_t next = 0;
    for (const PatchFile *file = patch->files; file < patch->files + patch->file_count; file++) {
        const size_t start = file->first_line != SIZE_MAX ? file->first_line : 0;
        const bool is_last = file + 1 == patch->files + patch->file_count;
        size_t end = is_last ? patch->line_count : file[1].first_line;
        while (end > start && patch->lines[end - 1].kind == LINE_TEXT)
            end--;
        add_text(own, patch, next, start, true);
        if (start < end)
            add_file(own, patch, file, start, end);
        own->input->follows_file = true;
        for (next = start; next < end; next++)
            if (patch->lines[next].kind == LINE_TEXT)
                add_text(own, patch, next, next + 1, false);
    }
    add_text(own, patch, next, patch->line_count, false);
}

static void fill_from_input(Feed *feed)
{
    PatchFeed *own = feed->context;
    own->feed = feed;
    if (!feed->is_paused && !own->reader->has_ended &&
        line_reader_wait(own->reader, 0) == INPUT_READY)
        line_reader_fill(own->reader);
    for (Bytes line; line_reader_take(own->reader, &line);)
        parser_add_encoded_line(&own->parser, line, own->input->report.rules.options->encoding);
    feed->is_complete = own->reader->has_ended;
    if (feed->is_complete) {
        parser_finish(&own->parser);
    } else if (feed->is_paused) {
        /* Between two hunks, the rest of a file may be far off, or there may be none. */
        own->parser.keeps_files_whole = false;
        parser_flush(&own->parser, own->reader->start < own->reader->end);
        own->parser.keeps_files_whole = true;
    }
    if (feed->is_complete || feed->is_paused)
        end_text(own);
}

static FilePair told_pair(const CompareRules *rules, const Listed *listed, Bytes text)
{
    FilePair pair = pair_new(rules, file_side_absent(listed->name), file_side_absent(listed->name));
    pair.verdict = VERDICT_PREFORMATTED;
    pair.preformatted = text;
    return pair;
}

/* A combined diff and a range-diff say more in their marks than two texts can hold, so their own
 * lines are shown. One that has conflict markers is better read as its sides. */
static bool keeps_own_lines(const Patch *patch)
{
    const PatchFile *file = patch->files;
    for (size_t i = 0; i < patch->line_count && file->dialect == DIALECT_COMBINED; i++)
        if (patch->lines[i].kind == LINE_ADDED &&
            bytes_start_with(patch_bytes(patch, patch->lines[i].text), "<<<<<<<"))
            return false;
    return file->dialect != DIALECT_UNIFIED && file->end_hunk > 0;
}

static Content own_lines(const Patch *patch)
{
    static const char *const colors[LINE_NOTE + 1] = {
        [LINE_HUNK_HEADER] = "\033[36m", [LINE_REMOVED] = "\033[31m", [LINE_ADDED] = "\033[32m"};
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = true};
    for (const PatchLine *line = patch->lines; line < patch->lines + patch->line_count; line++) {
        if (line->kind < LINE_HUNK_HEADER)
            continue;
        output_string(painter.out, colors[line->kind] ? colors[line->kind] : "");
        paint_lines(&painter, STYLE_NONE,
                    patch_bytes(patch, (Span){line->mark.begin, line->text.end}));
    }
    return capture_finish(&capture);
}

static FilePair load_spooled(void *context, const CompareRules *rules, const Listed *listed)
{
    PatchFeed *own = context;
    Spooled *spooled = listed->handle;
    if (!spooled)
        return told_pair(rules, listed, listed->text.bytes);
    void *record = must_have(malloc(spooled->size + 1));
    for (size_t done = 0; done < spooled->size;) {
        const ssize_t size = pread(own->spool, (char *)record + done, spooled->size - done,
                                   spooled->offset + (off_t)done);
        if (size <= 0)
            die("cannot read the input back from its temporary file");
        done += (size_t)size;
    }
    Patch patch = {.lines = record,
                   .files = &spooled->file,
                   .line_count = spooled->line_count,
                   .hunk_count = spooled->file.end_hunk,
                   .file_count = 1};
    patch.hunks = (void *)(patch.lines + patch.line_count);
    patch.bytes = (char *)(patch.hunks + patch.hunk_count);
    if (keeps_own_lines(&patch)) {
        const Content lines = own_lines(&patch);
        FilePair told = told_pair(rules, listed, lines.bytes);
        told.patch_text = lines;
        free(record);
        return told;
    }
    PipedInput input = {.patch = &patch, .cut = own->input->cut};
    pthread_mutex_lock(&own->lock);
    FilePair pair = source_of_patch(&input).load(&input, rules, 0);
    if (!pair.found_at)
        pair.file[NEW].on_disk = pair.found_at =
            find_named_file(rules->repository, input.cut, patch.files);
    pthread_mutex_unlock(&own->lock);
    pair.patch_text = content_adopt(record, spooled->size);
    return pair;
}

static void drop_patch(void *context, const Patch *patch)
{
    (void)context;
    (void)patch;
}

static void close_patches(Feed *feed)
{
    PatchFeed *own = feed->context;
    own->parser.handle = drop_patch;
    if (!feed->is_complete)
        parser_finish(&own->parser);
    for (size_t i = 0; i < feed->count; i++) {
        Spooled *spooled = feed->items[i]->handle;
        if (spooled)
            patch_file_free(&spooled->file);
        free(spooled);
    }
    Content text = capture_finish(&own->text);
    content_free(&text);
    close(own->spool);
    pthread_mutex_destroy(&own->lock);
    free(own);
}

Feed feed_of_patches(PipedInput *input, LineReader *reader)
{
    const char *const *prefix = input->report.rules.prefix;
    PatchFeed *own = must_have(malloc(sizeof *own));
    *own = (PatchFeed){input,
                       reader,
                       {add_patch, own, {prefix[OLD], prefix[NEW]}, .keeps_files_whole = true},
                       .spool = open_nameless_file(),
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .text_kind = LISTED_TEXT};
    if (own->spool < 0)
        die("cannot make a temporary file: %s", strerror(errno));
    capture_start(&own->text);
    return (Feed){load_spooled, fill_from_input,   close_patches,
                  own,          .is_stream = true, .descriptor = reader->descriptor};
}
