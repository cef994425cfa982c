#include "cli/conflict_walk.h"

#include "base/array.h"
#include "git/editor.h"
#include "merge/markers.h"
#include "merge/proposals.h"
#include "merging/conflict_view.h"
#include "merging/marked_file.h"
#include "os/die.h"
#include "os/keyboard.h"
#include "os/replace.h"
#include "os/terminal.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
    size_t file;
    size_t conflict; /* the number of those above it that were skipped */
} ConflictIndex;

/* What is needed to undo one key. */
typedef struct {
    ConflictIndex place;
    Content before, after; /* the file's bytes; empty if it stayed as it was */
    bool needs_warning;    /* it was written by hand, so a slip of the finger must not undo it */
} Step;

typedef struct {
    Session *session;
    const UnmergedList *files;
    const char *backup;
    char *other_tool; /* optional */
    ConflictIndex place;
    Step *steps;
    size_t step_count, step_capacity;
} Walk;

bool can_walk_conflicts(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static const char *path_at(const Walk *walk, ConflictIndex place)
{
    return walk->files->items[place.file].path;
}

static void say(const Walk *walk, Style style, const char *text)
{
    paint_text(&walk->session->painter, ink_of(style), bytes_of(text));
    paint_newline(&walk->session->painter);
}

/* Empty if the file is gone. */
static Content present_bytes(const char *path)
{
    Content mapped = content_empty();
    (void)content_try_load(&mapped, path);
    const Content copy = content_copy(mapped.bytes);
    content_free(&mapped);
    return copy;
}

void copy_to_backup(const char *path, const char *backup)
{
    Content present = present_bytes(path);
    const Fingerprint kept = fingerprint_of_file(backup);
    if (access(path, R_OK) == 0 && kept.hash != fingerprint_of(present.bytes).hash)
        must_be_replaced(backup, replace_file(backup, kept, present.bytes));
    content_free(&present);
}

/* The user may have saved the file from another window since it held `expected`. */
static bool save(const Walk *walk, const char *path, Bytes expected, Bytes bytes)
{
    const char *obstacle = replace_file(path, fingerprint_of(expected), bytes);
    if (obstacle) {
        char *text = format_string("The file is left as it is, since %s.", obstacle);
        say(walk, STYLE_META, text);
        free(text);
    }
    return obstacle == NULL;
}

/* Takes over `after`. */
static void remember(Walk *walk, Bytes before, Content after)
{
    walk->steps = must_have(
        array_grow(walk->steps, &walk->step_capacity, walk->step_count + 1, sizeof(Step)));
    walk->steps[walk->step_count++] = (Step){walk->place, content_copy(before), after, false};
}

static void forget_last(Walk *walk)
{
    Step *step = &walk->steps[--walk->step_count];
    content_free(&step->before);
    content_free(&step->after);
}

static void accept(Walk *walk, const MarkedFile *marked, const OpenConflict *conflict,
                   size_t choice)
{
    Content after = marked_file_with(marked, conflict->span,
                                     proposal_text(&conflict->proposals->items[choice]));
    if (save(walk, marked->file.path, marked->saved.bytes, after.bytes))
        remember(walk, marked->saved.bytes, after);
    else
        content_free(&after);
}

static void undo(Walk *walk)
{
    if (walk->step_count == 0) {
        say(walk, STYLE_META, "There is nothing to undo.");
        return;
    }
    Step *step = &walk->steps[walk->step_count - 1];
    if (step->needs_warning) {
        say(walk, STYLE_META, "That would discard what you saved in the editor; u again does so.");
        step->needs_warning = false;
        return;
    }
    const char *path = path_at(walk, step->place);
    if (step->before.bytes.size > 0 && !save(walk, path, step->after.bytes, step->before.bytes))
        return;
    walk->place = step->place;
    forget_last(walk);
}

static void edit(Walk *walk, const MarkedFile *marked, size_t line)
{
    const char *path = marked->file.path;
    if (!run_editor(path, line))
        say(walk, STYLE_META, "The editor failed; see core.editor.");
    const Content after = present_bytes(path);
    remember(walk, marked->saved.bytes, after);
    walk->steps[walk->step_count - 1].needs_warning =
        !bytes_equal(marked->saved.bytes, after.bytes);
}

/* git stages the file if that tool succeeds, which no undo could take back. */
static void hand_to_other_tool(Walk *walk, const char *path)
{
    if (!run_mergetool(walk->other_tool, path))
        return;
    while (walk->step_count > 0)
        forget_last(walk);
    walk->place = (ConflictIndex){walk->place.file + 1, 0};
}

static char ask(const Walk *walk, size_t choices)
{
    Painter *painter = &walk->session->painter;
    char *prompt =
        format_string("Enter or 1-%zu accept, s skip, u undo, e edit, %s%s%sq quit? ", choices,
                      walk->other_tool ? "t " : "", walk->other_tool ? walk->other_tool : "",
                      walk->other_tool ? ", " : "");
    paint_text(painter, ink_of(STYLE_COMMIT), bytes_of(prompt));
    paint_ink(painter, ink_of(STYLE_NONE));
    free(prompt);
    if (!terminal_take(STDIN_FILENO, TERMINAL_FOR_KEYS))
        die("cannot read keys: %s", strerror(errno));
    session_flush(walk->session);
    char key;
    do {
        key = keyboard_read();
        key = (char)(set_has("\r\ny", key) ? '1' : key == 'n' ? 's' : key == KEY_ENDED ? 'q' : key);
    } while (!set_has(walk->other_tool ? "sueqt" : "sueq", key) &&
             !(key >= '1' && (size_t)(key - '1') < choices));
    terminal_give_back();
    paint_bytes(painter, ink_of(STYLE_NONE), (Bytes){&key, 1});
    paint_newline(painter);
    paint_newline(painter);
    session_flush(walk->session);
    return key;
}

static void offer(Walk *walk, const MarkedFile *marked)
{
    Session *session = walk->session;
    const UnmergedFile *file = &marked->file;
    const OpenConflict *conflict = &marked->conflicts.items[walk->place.conflict];
    const Profile *profile = profile_for(&session->profiles, &file->attributes, file->path);
    show_open_conflict(session, conflict, profile_words(profile, &session->options), file->path,
                       walk->place.conflict, marked->conflicts.count);
    if (is_generated(file->path, marked->decoded.text))
        say(walk, STYLE_META, "This file is generated: take either side, then regenerate it.");
    const char key = ask(walk, conflict->proposals->count);
    if (key == 'q') {
        walk->place.file = walk->files->count;
    } else if (key == 's') {
        remember(walk, bytes_of(""), content_empty());
        walk->place.conflict++;
    } else if (key == 'u') {
        undo(walk);
    } else if (key == 'e') {
        edit(walk, marked, conflict->line);
    } else if (key == 't') {
        hand_to_other_tool(walk, file->path);
    } else {
        accept(walk, marked, conflict, (size_t)(key - '1'));
    }
    if (walk->backup)
        copy_to_backup(file->path, walk->backup);
}

void walk_conflicts(Session *session, const UnmergedList *files, const char *backup)
{
    Walk walk = {.session = session,
                 .files = files,
                 .backup = backup,
                 .other_tool = other_mergetool(&session->repository.config)};
    while (walk.place.file < files->count) {
        MarkedFile marked = marked_file_load(session, &files->items[walk.place.file]);
        if (walk.place.conflict < marked.conflicts.count)
            offer(&walk, &marked);
        else
            walk.place = (ConflictIndex){walk.place.file + 1, 0};
        marked_file_free(&marked);
    }
    session_flush(session);
    while (walk.step_count > 0)
        forget_last(&walk);
    free(walk.steps);
    free(walk.other_tool);
}

bool is_settled(const Session *session, const Unmerged *unmerged)
{
    MarkedFile marked = marked_file_load(session, unmerged);
    const bool settled = marked.file.is_regular &&
                         !markers_remain(marked.decoded.text, marked.file.options.marker_size);
    marked_file_free(&marked);
    return settled;
}
