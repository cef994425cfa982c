#include "merging/explanation.h"

#include "base/array.h"
#include "merge/regions.h"
#include "os/die.h"
#include "os/process.h"

enum { BYTES_OF_A_RUN = 1 << 29, BYTES_OF_A_FILE = 1 << 26, SEARCHES_OF_A_RUN = 20 };

Historian historian_for(const Situation *situation)
{
    return (Historian){situation, BYTES_OF_A_RUN, SEARCHES_OF_A_RUN};
}

static DiffOptions diff_options_of(const Explainer *explainer)
{
    return (DiffOptions){.search.vector = explainer->file->options.vector};
}

/* After a rename, a side has the file under another name, and its blob tells which. */
static char *path_in(const UnmergedFile *file, const char *commit, Role role)
{
    char *name = format_string("%s:%s", commit, file->path);
    const bool is_there =
        id_from_git(ARGUMENTS("git", "rev-parse", "--quiet", "--verify", name), bytes_of(""))
            .hex[0];
    free(name);
    Content tree = content_empty();
    if (!is_there && file->ids[role].hex[0])
        (void)process_capture(ARGUMENTS("git", "ls-tree", "-r", "-z", commit), bytes_of(""),
                              ERRORS_HIDDEN, &tree);
    const char *entry =
        tree.bytes.size > 0 ? bytes_find(tree.bytes, bytes_of(file->ids[role].hex)) : NULL;
    char *path = copy_string(entry && strchr(entry, '\t') ? strchr(entry, '\t') + 1 : file->path);
    content_free(&tree);
    return path;
}

static void read_histories(Explainer *explainer)
{
    Historian *historian = explainer->historian;
    const Situation *situation = historian->situation;
    const bool is_pick = situation->operation == OPERATION_PICK;
    const char *ours = situation->parties[OURS].commit.hex;
    const char *other = is_pick ? situation->base.hex : situation->parties[THEIRS].commit.hex;
    const DiffOptions options = diff_options_of(explainer);
    if (explainer->has_read || !ours[0] || !other[0])
        return;
    explainer->has_read = true;
    for (Role party = OURS; party < BASE; party++) {
        const Role role = party == THEIRS && is_pick ? BASE : party;
        const size_t allowed = MIN(historian->bytes, BYTES_OF_A_FILE);
        size_t bytes = allowed;
        char *path = path_in(explainer->file, role == OURS ? ours : other, role);
        explainer->histories[role] = line_history_read(&(HistoryQuery){
            &explainer->file->session->repository, &options, role == OURS ? ours : other,
            role == OURS ? other : ours, is_pick, path, explainer->file->input[role], &bytes});
        historian->bytes -= allowed - bytes;
        free(path);
    }
}

/* Those lines of a part that are not the same at the ends of another. */
static Extent differing_lines(Extent lines, Bytes part, Bytes other)
{
    const Span common = common_ends(part, other);
    for (size_t at = 0; at < part.size; at = line_end(part, at)) {
        lines.first += at < common.begin;
        lines.count -= at < common.begin || at >= part.size - common.end;
    }
    return lines;
}

static Commits commits_touching(const Explainer *explainer, Role role, Extent lines)
{
    const LineHistory *history = &explainer->histories[role];
    Commits found = {must_have(array_new(history->count, sizeof(FileCommit *))), 0};
    for (size_t i = 0; i < history->count; i++)
        if (commit_touches(&history->commits[i], lines))
            found.items[found.count++] = &history->commits[i];
    return found;
}

static bool passed_through_other(const Explainer *explainer, const Explanation *explanation,
                                 Role party, const Extent lines[ROLES])
{
    const Bytes other = explainer->file->input[other_party(party)];
    Span span = {0, 0};
    const Extent theirs = lines[other_party(party)];
    lines_forward(other, &span.begin, theirs.first - (theirs.first > 0));
    span.end = span.begin;
    lines_forward(other, &span.end, theirs.count + 1 + (theirs.first > 0));
    const Commits *commits = &explanation->commits[party];
    for (size_t i = 0; i < commits->count; i++)
        if (commit_had_text(commits->items[i], lines[party], span_text(other, span)))
            return true;
    return false;
}

static void look_for_move(Explainer *explainer, Explanation *explanation, Bytes lines, Bytes edited)
{
    Historian *historian = explainer->historian;
    const Situation *situation = historian->situation;
    /* What a revert brings is the parent of its commit. */
    char *commit = format_string(
        "%s%s", situation->parties[explanation->deleter].commit.hex,
        explanation->deleter == THEIRS && is_one_of(situation->command, "revert") ? "^" : "");
    explanation->is_cut_short |= historian->searches == 0;
    if (situation->base.hex[0] && historian->searches > 0) {
        historian->searches--;
        explanation->moved =
            find_moved_lines(&(MoveQuery){explainer->file->path, situation->base.hex, commit, lines,
                                          edited, &explainer->file->options});
    }
    free(commit);
}

static Explanation explain_lines(Explainer *explainer, const Extent lines[ROLES],
                                 const Bytes parts[ROLES])
{
    Explanation explanation = {.later = BASE, .deleter = BASE};
    read_histories(explainer);
    for (Role role = OURS; role < ROLES && lines; role++) {
        explanation.commits[role] = commits_touching(
            explainer, role,
            differing_lines(lines[role], parts[role], parts[role == BASE ? OURS : BASE]));
        explanation.is_cut_short |= explainer->histories[role].is_cut_short;
    }
    return explanation;
}

Explanation explain_conflict(Explainer *explainer, const Extent lines[ROLES],
                             const Bytes parts[ROLES])
{
    Explanation explanation = explain_lines(explainer, lines, parts);
    /* A text with no words is in any version. */
    bool is_later[PARTIES];
    for (Role party = OURS; party < BASE; party++)
        is_later[party] = lines && has_letter(parts[other_party(party)]) &&
                          passed_through_other(explainer, &explanation, party, lines);
    if (is_later[OURS] != is_later[THEIRS])
        explanation.later = is_later[OURS] ? OURS : THEIRS;
    const bool we_deleted = has_deleted(parts[BASE], parts[OURS]);
    if (we_deleted != has_deleted(parts[BASE], parts[THEIRS])) {
        explanation.deleter = we_deleted ? OURS : THEIRS;
        look_for_move(explainer, &explanation, parts[BASE],
                      parts[other_party(explanation.deleter)]);
    }
    return explanation;
}

/* The file may have been split up, so only the lines around the edits are looked for. */
Explanation explain_deletion(Explainer *explainer)
{
    enum { AROUND = 4 };
    const Bytes *texts = explainer->file->input;
    const Role deleter = explainer->file->ids[OURS].hex[0] ? THEIRS : OURS;
    const Bytes edited = texts[other_party(deleter)];
    Extent lines[ROLES];
    for (Role role = OURS; role < ROLES; role++)
        lines[role] = (Extent){.count = count_lines(explainer->file->options.vector, texts[role])};
    Explanation explanation = explain_lines(explainer, lines, texts);
    explanation.deleter = deleter;
    const Span common = common_ends(texts[BASE], edited);
    Span around = {common.begin, texts[BASE].size - common.end};
    lines_backward(texts[BASE], &around.begin, AROUND);
    lines_forward(texts[BASE], &around.end, AROUND);
    look_for_move(explainer, &explanation, span_text(texts[BASE], around),
                  bytes_slice(edited, around.begin, edited.size - (texts[BASE].size - around.end)));
    return explanation;
}

void explanation_free(Explanation *explanation)
{
    for (Role role = OURS; role < ROLES; role++)
        free((void *)explanation->commits[role].items);
    moved_lines_free(&explanation->moved);
}

void explainer_free(Explainer *explainer)
{
    for (Role role = OURS; role < ROLES; role++)
        line_history_free(&explainer->histories[role]);
}

/* Those that are lacking come in the order in which to pick them. */
static void add_commits(CommandLine *lines, const char *lead, const Commits *commits,
                        bool is_oldest_first)
{
    enum { MOST_NAMED = 4 };
    const size_t named = commits->count > MOST_NAMED ? MOST_NAMED - 1 : commits->count;
    for (size_t i = 0; i < named; i++) {
        const FileCommit *commit = commits->items[is_oldest_first ? commits->count - 1 - i : i];
        command_line_adopt(
            lines, format_string("%s %.*s %s", lead, SHORT_ID, commit->id.hex, commit->subject));
    }
    if (named < commits->count)
        command_line_adopt(lines, format_string("%s %zu %s commits", lead, commits->count - named,
                                                is_oldest_first ? "later" : "earlier"));
}

CommandLine explanation_lines(const Explanation *explanation, Role party)
{
    CommandLine lines = {0};
    add_commits(&lines, "changed by", &explanation->commits[party], false);
    if (party == OURS)
        add_commits(&lines, "lacks", &explanation->commits[BASE], true);
    if (explanation->later == party)
        command_line_add(&lines, ARGUMENTS("had the other side's very text, and went on from it"));
    if (explanation->deleter == party && explanation->moved.path)
        command_line_adopt(
            &lines,
            format_string("has these lines in %s:%zu%s", explanation->moved.path,
                          explanation->moved.line,
                          explanation->moved.can_carry ? "" : ", where the edit conflicts too"));
    if (explanation->is_cut_short && party == OURS)
        command_line_add(&lines, ARGUMENTS("(not all of the history was searched)"));
    return lines;
}
