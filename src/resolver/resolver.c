#include "resolver/resolver.h"

#include "base/array.h"
#include "git/editor.h"
#include "merge/markers.h"
#include "os/die.h"

#include <unistd.h>

void resolver_say(Resolver *resolver, char *message)
{
    free(resolver->message);
    resolver->message = message;
}

static void arrive(Resolver *resolver, Cursor cursor)
{
    resolver->cursor = cursor;
    Question *question = question_now(resolver);
    prepare_question(docket_now(resolver), question);
    resolver->previewed = question->chosen == UNANSWERED ? 0 : question->chosen;
    resolver->scroll = 0;
}

/* From the cursor on, and then from the start. */
static void go_to_open_question(Resolver *resolver)
{
    const size_t files = resolver->files->count;
    for (size_t i = 0; i <= files; i++) {
        const size_t file = (resolver->cursor.file + i) % files;
        const Docket *docket = resolver->dockets[file];
        for (size_t at = i == 0 ? resolver->cursor.question : 0; at < docket->count; at++) {
            if (docket->questions[at].chosen == UNANSWERED && !docket->questions[at].is_skipped) {
                arrive(resolver, (Cursor){file, at});
                return;
            }
        }
    }
    resolver->is_over = true;
}

static Docket *load_docket(Resolver *resolver, size_t file)
{
    return docket_load(resolver->session, &resolver->historian, &resolver->files->items[file],
                       resolver->outcomes[file].is_whole);
}

void resolver_open(Resolver *resolver)
{
    resolver->dockets = must_have(array_new(resolver->files->count, sizeof(Docket *)));
    for (size_t i = 0; i < resolver->files->count; i++)
        resolver->dockets[i] = load_docket(resolver, i);
    resolver->other_tool = other_mergetool(&resolver->session->repository.config);
    go_to_open_question(resolver);
}

static void forget_steps(Resolver *resolver)
{
    for (; resolver->step_count > 0; resolver->step_count--)
        if (resolver->steps[resolver->step_count - 1].earlier)
            docket_free(resolver->steps[resolver->step_count - 1].earlier);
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

/* It may have been changed from another window since the last key. */
static bool is_settled(Resolver *resolver, size_t file)
{
    const Docket *docket = resolver->dockets[file];
    if (resolver->outcomes[file].is_whole)
        return count_unanswered(docket) == 0;
    const bool has_changed =
        fingerprint_of_file(docket->unmerged->path).hash != docket->as_saved.hash;
    Docket *fresh = has_changed ? load_docket(resolver, file) : NULL;
    const Docket *now = fresh ? fresh : docket;
    const bool settled = now->marked.file.is_regular &&
                         !markers_remain(now->text.bytes, now->marked.file.options.marker_size) &&
                         (has_changed || count_unanswered(docket) == 0);
    if (fresh)
        docket_free(fresh);
    return settled;
}

void resolver_close(Resolver *resolver)
{
    forget_steps(resolver);
    for (size_t i = 0; i < resolver->files->count; i++) {
        resolver->outcomes[i].is_open &= !is_settled(resolver, i);
        docket_free(resolver->dockets[i]);
    }
    free((void *)resolver->dockets);
    free(resolver->steps);
    free(resolver->other_tool);
    free(resolver->message);
}

static Step *remember(Resolver *resolver)
{
    const Question *question = question_now(resolver);
    resolver->steps = must_have(array_grow(resolver->steps, &resolver->step_capacity,
                                           resolver->step_count + 1, sizeof(Step)));
    resolver->steps[resolver->step_count] =
        (Step){resolver->cursor, question->chosen, .was_skipped = question->is_skipped};
    return &resolver->steps[resolver->step_count++];
}

/* Where lines have moved to, puts the edited ones in place of the others, or the reverse. */
static const char *carry(Resolver *resolver, const MovedLines *moved, bool is_undone)
{
    const Bytes from = is_undone ? moved->edited.bytes : moved->passage.bytes;
    const Bytes to = is_undone ? moved->passage.bytes : moved->edited.bytes;
    Content file = present_bytes(moved->path);
    const char *found = bytes_find(file.bytes, from);
    const size_t at = found ? (size_t)(found - file.bytes.data) : 0;
    const char *obstacle = "the lines that moved were changed meanwhile";
    if (found && !bytes_find(bytes_slice(file.bytes, at + 1, file.bytes.size), from)) {
        Replacement replacement;
        replacement_open(&replacement, moved->path);
        output_bytes(&replacement.out, bytes_slice(file.bytes, 0, at));
        output_bytes(&replacement.out, to);
        output_bytes(&replacement.out, bytes_slice(file.bytes, at + from.size, file.bytes.size));
        obstacle = replacement_commit(&replacement, fingerprint_of(file.bytes));
    }
    content_free(&file);
    CommandLine *changed = &resolver->outcomes[resolver->cursor.file].also_changed;
    if (!obstacle && !is_undone)
        command_line_add(changed, ARGUMENTS(moved->path));
    for (size_t i = 0; i < changed->words.count && !obstacle && is_undone; i++) {
        if (strcmp(changed->words.items[i], moved->path) == 0) {
            free(changed->words.items[i]);
            changed->words.items[i] = changed->words.items[--changed->words.count];
            break;
        }
    }
    return obstacle;
}

static bool carries(const Question *question, size_t answer)
{
    return answer != UNANSWERED && question->answers[answer].carries_edit;
}

/* The edit goes to its new place before it leaves the old, so that no failure loses it. */
static const char *set_answer(Resolver *resolver, size_t answer)
{
    Docket *docket = docket_now(resolver);
    Question *question = question_now(resolver);
    const MovedLines *moved = &question->explanation.moved;
    const size_t earlier = question->chosen;
    const bool starts_carrying = carries(question, answer) && !carries(question, earlier);
    const char *obstacle = starts_carrying ? carry(resolver, moved, false) : NULL;
    if (obstacle)
        return obstacle;
    question->chosen = answer;
    obstacle = docket_save(docket);
    question->chosen = obstacle ? earlier : answer;
    if (obstacle)
        docket_compose(docket);
    if ((obstacle ? starts_carrying : carries(question, earlier) && !carries(question, answer)) &&
        carry(resolver, moved, true))
        resolver_say(resolver, format_string("The edit stays in %s, which was changed meanwhile.",
                                             moved->path));
    return obstacle;
}

static void say_obstacle(Resolver *resolver, const char *obstacle)
{
    resolver_say(resolver, format_string("The file is left as it is, since %s.", obstacle));
}

/* What was looked over or skipped stays so, if it is still there. */
static void hand_down(const Docket *earlier, Docket *docket)
{
    for (size_t i = 0, next = 0; i < docket->count && docket->questions->conflict; i++) {
        Question *question = &docket->questions[i];
        for (size_t j = next; j < earlier->count && question->conflict->is_placed; j++) {
            const Question *old = &earlier->questions[j];
            if (!old->conflict->is_placed || memcmp(old->conflict->lines, question->conflict->lines,
                                                    sizeof old->conflict->lines) != 0)
                continue;
            question->is_skipped = old->is_skipped;
            if (old->chosen != UNANSWERED && question->conflict->resolution != UNRESOLVED) {
                prepare_question(docket, question);
                question->chosen = 0;
            }
            next = j + 1;
            break;
        }
    }
}

void read_file_again(Resolver *resolver)
{
    Docket *earlier = docket_now(resolver);
    if (fingerprint_of_file(earlier->unmerged->path).hash == earlier->as_saved.hash)
        return;
    Step *step = remember(resolver);
    step->earlier = earlier;
    step->needs_warning = true;
    Docket *docket = resolver->dockets[resolver->cursor.file] =
        load_docket(resolver, resolver->cursor.file);
    hand_down(earlier, docket);
    resolver->cursor.question = 0;
    go_to_open_question(resolver);
}

void choose_answer(Resolver *resolver, size_t answer)
{
    if (answer >= question_now(resolver)->answer_count)
        return;
    remember(resolver);
    const char *obstacle = set_answer(resolver, answer);
    if (!obstacle) {
        go_to_open_question(resolver);
        return;
    }
    resolver->step_count--;
    say_obstacle(resolver, obstacle);
    read_file_again(resolver);
}

void skip_question(Resolver *resolver)
{
    remember(resolver);
    question_now(resolver)->is_skipped = true;
    go_to_open_question(resolver);
}

void forget_file(Resolver *resolver)
{
    forget_steps(resolver);
    Docket *docket = docket_now(resolver);
    for (size_t i = 0; i < docket->count; i++)
        docket->questions[i].is_skipped = true;
    resolver->outcomes[resolver->cursor.file].is_open = false;
    go_to_open_question(resolver);
}

static const char *restore_docket(Resolver *resolver, Step *step)
{
    Docket **place = &resolver->dockets[step->cursor.file];
    step->earlier->as_saved = (*place)->as_saved;
    const char *obstacle = docket_save(step->earlier);
    if (!obstacle) {
        docket_free(*place);
        *place = step->earlier;
    }
    return obstacle;
}

void undo_step(Resolver *resolver)
{
    if (resolver->step_count == 0) {
        resolver_say(resolver, copy_string("There is nothing to undo."));
        return;
    }
    Step *step = &resolver->steps[resolver->step_count - 1];
    if (step->needs_warning) {
        resolver_say(
            resolver,
            copy_string("That would discard what you saved in the editor; u again does so."));
        step->needs_warning = false;
        return;
    }
    const char *obstacle = step->earlier ? restore_docket(resolver, step) : NULL;
    if (!obstacle)
        resolver->cursor = step->cursor;
    if (!obstacle && question_now(resolver)->chosen != step->chosen)
        obstacle = set_answer(resolver, step->chosen);
    if (obstacle) {
        say_obstacle(resolver, obstacle);
    } else {
        question_now(resolver)->is_skipped = step->was_skipped;
        resolver->step_count--;
    }
    arrive(resolver, resolver->cursor);
}

void go_to_question(Resolver *resolver, bool is_forward)
{
    const size_t step = is_forward ? 1 : SIZE_MAX;
    Cursor cursor = {resolver->cursor.file, resolver->cursor.question + step};
    while (cursor.question >= resolver->dockets[cursor.file]->count) {
        if ((cursor.file += step) >= resolver->files->count)
            return;
        cursor.question = is_forward ? 0 : resolver->dockets[cursor.file]->count - 1;
    }
    arrive(resolver, cursor);
}

void go_to_file(Resolver *resolver, size_t file)
{
    const size_t step = file > resolver->cursor.file && file != SIZE_MAX ? 1 : SIZE_MAX;
    while (file < resolver->files->count && resolver->dockets[file]->count == 0)
        file += step;
    if (file < resolver->files->count)
        arrive(resolver, (Cursor){file, 0});
}
