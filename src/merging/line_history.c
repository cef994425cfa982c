/* git lists the file's versions once, and two diffs of each then serve all of its conflicts. Unlike
 * a blame, that also finds the commits that only took lines out. */
#include "merging/line_history.h"

#include "base/array.h"
#include "lines/line_diff.h"
#include "os/die.h"
#include "os/process.h"
#include "text/encoding.h"

enum { MOST_VERSIONS = THRESHOLD(200, 4), MOST_PICKS = 5000 };

/* The commits to the file that `tip` has and `other` lacks, each as "ID TIME SUBJECT" and a raw
 * line. */
static Content list_versions(const char *tip, const char *other, const char *path, int most)
{
    char *range = format_string("%s..%s", other, tip);
    char *limit = format_string("--max-count=%d", most);
    Content list;
    (void)process_capture(ARGUMENTS("git", "--literal-pathspecs", "-c", "log.follow=false", "log",
                                    "--no-merges", "--topo-order", "--root", "--raw", "--no-abbrev",
                                    "--no-renames", "--no-color", "--no-show-signature",
                                    "--encoding=UTF-8", "--format=%H %at %s", limit, range, "--",
                                    path),
                          bytes_of(""), ERRORS_HIDDEN, &list);
    free(limit);
    free(range);
    return list;
}

static Bytes field_of(Bytes line, size_t number)
{
    for (; number > 0; number--)
        bytes_take_field(&line, ' ');
    return bytes_take_field(&line, ' ');
}

/* False if it is beyond the budget, or cannot be read. A file that is not there is empty. */
static bool load_version(const HistoryQuery *query, Bytes hex, Content *text)
{
    const ObjectId id = object_id_parse(hex);
    *text = content_empty();
    char *trouble =
        object_id_is_zero(&id) ? NULL : blob_load(query->repository, &id, query->path, text);
    const bool is_read = !trouble && text->bytes.size <= *query->bytes;
    *query->bytes -= MIN(*query->bytes, text->bytes.size);
    free(trouble);
    return is_read;
}

/* `raw` is such as ":100644 100644 OLD NEW M". */
static void add_commit(const HistoryQuery *query, LineHistory *history, Bytes title, Bytes raw)
{
    const Bytes id = bytes_take_field(&title, ' ');
    bytes_take_field(&title, ' '); /* the time */
    const Bytes subject = bytes_trim(title);
    FileCommit commit = {object_id_parse(id), .text = content_empty()};
    Content before = content_empty();
    history->is_cut_short = !load_version(query, field_of(raw, 2), &before) ||
                            !load_version(query, field_of(raw, 3), &commit.text);
    if (history->is_cut_short) {
        content_free(&commit.text);
    } else {
        must_succeed(
            line_diff(query->options, (Bytes[]){before.bytes, commit.text.bytes}, &commit.changes));
        must_succeed(
            line_diff(query->options, (Bytes[]){query->text, commit.text.bytes}, &commit.from_tip));
        commit.subject = copy_as_string(subject);
        history->commits = must_have(
            array_grow(history->commits, &history->capacity, history->count + 1, sizeof commit));
        history->commits[history->count++] = commit;
    }
    content_free(&before);
}

/* A pick keeps its author's time and its subject, even where its patch had to change. git's own
 * --cherry-pick compares patches, which takes minutes between old branches. */
static bool was_picked(Bytes title, Bytes others)
{
    return bytes_find(others, bytes_slice(title, field_of(title, 0).size, title.size)) != NULL;
}

LineHistory line_history_read(const HistoryQuery *query)
{
    LineHistory history = {.is_cut_short = *query->bytes == 0};
    if (history.is_cut_short || looks_binary(query->text))
        return history;
    Content list = list_versions(query->tip, query->other, query->path, MOST_VERSIONS + 1);
    Content others = query->leaves_out_picked
                         ? list_versions(query->other, query->tip, query->path, MOST_PICKS)
                         : content_empty();
    size_t listed = 0;
    Bytes title = bytes_of("");
    for (size_t at = 0; at < list.bytes.size && !history.is_cut_short;
         at = line_end(list.bytes, at)) {
        const Bytes line = line_at(list.bytes, at);
        if (!bytes_start_with(line, ":"))
            title = bytes_are_blank(line) ? title : line;
        else if (++listed > MOST_VERSIONS)
            history.is_cut_short = true;
        else if (!was_picked(title, others.bytes))
            add_commit(query, &history, title, line_content(line));
    }
    content_free(&others);
    content_free(&list);
    return history;
}

void line_history_free(LineHistory *history)
{
    for (FileCommit *commit = history->commits;
         commit && commit < history->commits + history->count; commit++) {
        free(commit->subject);
        content_free(&commit->text);
        changes_free(&commit->changes);
        changes_free(&commit->from_tip);
    }
    free(history->commits);
}

/* Where the edge above line `line` of the tip is in the commit's text. Inside a change it goes to
 * the start of that, or to its end. */
static size_t edge_in(const FileCommit *commit, size_t line, bool is_end)
{
    const size_t above = changes_starting_above(&commit->from_tip, OLD, line + is_end);
    if (above == 0)
        return line;
    const Extent *side = commit->from_tip.items[above - 1].side;
    if (side[OLD].first == line && side[OLD].count > 0)
        return side[NEW].first;
    if (line >= extent_stop(side[OLD]))
        return line - extent_stop(side[OLD]) + extent_stop(side[NEW]);
    return is_end ? extent_stop(side[NEW]) : side[NEW].first;
}

static Span lines_in(const FileCommit *commit, Extent lines)
{
    return (Span){edge_in(commit, lines.first, false), edge_in(commit, extent_stop(lines), true)};
}

/* What has no lines, as a deletion, counts where it merely touches the others. */
bool commit_touches(const FileCommit *commit, Extent lines)
{
    const Span own = lines_in(commit, lines);
    const ChangeList *changes = &commit->changes;
    for (size_t i = changes_starting_above(changes, NEW, own.end + 1);
         i > 0 && extent_stop(changes->items[i - 1].side[NEW]) >= own.begin; i--) {
        const Extent changed = changes->items[i - 1].side[NEW];
        if (changed.count == 0 || own.begin == own.end ||
            (changed.first < own.end && extent_stop(changed) > own.begin))
            return true;
    }
    return false;
}

bool commit_had_text(const FileCommit *commit, Extent lines, Bytes text)
{
    const Span own = lines_in(commit, lines);
    const size_t first = own.begin - (own.begin > 0);
    Span bytes = {0, 0};
    lines_forward(commit->text.bytes, &bytes.begin, first);
    bytes.end = bytes.begin;
    lines_forward(commit->text.bytes, &bytes.end, own.end + 1 - first);
    return bytes_find(span_text(commit->text.bytes, bytes), text) != NULL;
}
