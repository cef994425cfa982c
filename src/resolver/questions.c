#include "resolver/questions.h"

#include "base/array.h"
#include "merge/proposals.h"
#include "merge/regions.h"
#include "merging/losses.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "render/header.h"

#include <sys/stat.h>
#include <unistd.h>

void docket_compose(Docket *docket)
{
    const Bytes original = docket->marked.decoded.text;
    Capture capture;
    Output *out = capture_start(&capture);
    size_t at = 0;
    for (Question *question = docket->questions;
         question < docket->questions + docket->count && question->conflict; question++) {
        const Span span = question->conflict->span;
        output_bytes(out, bytes_slice(original, at, span.begin));
        question->span.begin = capture_size(&capture);
        output_bytes(out, question->chosen == UNANSWERED
                              ? span_text(original, span)
                              : question->answers[question->chosen].text);
        question->span.end = capture_size(&capture);
        at = span.end;
    }
    output_bytes(out, bytes_slice(original, at, original.size));
    content_replace(&docket->text, capture_finish(&capture));
}

Docket *docket_load(const Session *session, Historian *historian, const Unmerged *unmerged,
                    bool is_whole)
{
    Docket *docket = must_have(malloc(sizeof *docket));
    *docket = (Docket){unmerged, marked_file_load(session, unmerged, WITH_RESOLUTIONS),
                       .text = content_empty()};
    docket->explainer = (Explainer){historian, .file = &docket->marked.file};
    docket->as_saved = docket->marked.file.is_regular ? fingerprint_of(docket->marked.saved.bytes)
                                                      : (Fingerprint){0};
    docket->count = is_whole ? 1 : docket->marked.conflicts.count;
    docket->questions = must_have(array_new(docket->count, sizeof(Question)));
    for (size_t i = 0; i < docket->count; i++)
        docket->questions[i] =
            (Question){is_whole ? NULL : &docket->marked.conflicts.items[i], .chosen = UNANSWERED};
    docket_compose(docket);
    return docket;
}

void docket_free(Docket *docket)
{
    for (Question *question = docket->questions; question < docket->questions + docket->count;
         question++) {
        for (size_t i = 0; i < question->answer_count; i++)
            free(question->answers[i].caveat);
        explanation_free(&question->explanation);
    }
    for (Role party = OURS; party < BASE; party++)
        content_free(&docket->versions[party]);
    explainer_free(&docket->explainer);
    marked_file_free(&docket->marked);
    content_free(&docket->text);
    free(docket->questions);
    free(docket);
}

static void offer(Question *question, Answer answer)
{
    question->answers[question->answer_count++] = answer;
}

static char *caveat_of(const Bytes parts[ROLES], const Proposal *proposal, Doubt doubt)
{
    char *loss = describe_loss(parts, proposal);
    char *caveat = loss ? format_string("drops %s", loss)
                   : proposal->kind == PROPOSE_ALL_EDITS
                       ? format_string("though %s", doubt_text(doubt))
                       : NULL;
    free(loss);
    return caveat;
}

/* It comes last, so that the numbers of the others are as in the JSON. */
static void offer_to_carry(Question *question)
{
    const Explanation *explanation = &question->explanation;
    if (!explanation->moved.can_carry || question->of_side[explanation->deleter] == UNANSWERED)
        return;
    Answer answer = question->answers[question->of_side[explanation->deleter]];
    answer.title = "carry the edit";
    answer.caveat = format_string("to %s:%zu", explanation->moved.path, explanation->moved.line);
    answer.carries_edit = true;
    offer(question, answer);
}

static void prepare_conflict(Docket *docket, Question *question)
{
    OpenConflict *conflict = question->conflict;
    const bool is_resolved = conflict->resolution != UNRESOLVED;
    const Bytes present = span_text(docket->marked.decoded.text, conflict->span);
    Bytes parts[ROLES];
    parts_of(conflict, parts);
    question->explanation =
        explain_conflict(&docket->explainer, conflict->is_placed ? conflict->lines : NULL, parts);
    put_side_first(conflict, question->explanation.later);
    if (is_resolved)
        offer(question,
              (Answer){"as pincer merged it", copy_string(resolution_text(conflict->resolution)),
                       .text = present});
    /* An edit that followed a block has two places, which no one answer could both take back. */
    if (conflict->resolution == BY_FOLLOWING_A_MOVE)
        return;
    for (size_t i = 0; i < conflict->proposals->count; i++) {
        const Proposal *proposal = &conflict->proposals->items[i];
        if (!is_resolved ||
            (proposal->kind != PROPOSE_ALL_EDITS && !bytes_equal(proposal_text(proposal), present)))
            offer(question, (Answer){proposal_title(proposal->kind),
                                     caveat_of(parts, proposal, conflict->proposals->doubt),
                                     .text = proposal_text(proposal)});
    }
    for (size_t i = 0; i < question->answer_count; i++)
        for (Role party = OURS; party < BASE; party++)
            question->of_side[party] =
                bytes_equal(question->answers[i].text, parts[party]) ? i : question->of_side[party];
}

/* Keeping comes first, since it loses no text. */
static void prepare_whole_file(Docket *docket, Question *question)
{
    const UnmergedFile *file = &docket->marked.file;
    if (!is_deleted_on_one_side(file)) {
        question->explanation = (Explanation){.later = BASE, .deleter = BASE};
        for (Role party = OURS; party < BASE; party++) {
            docket->versions[party] = content_copy(file->input[party]);
            convert_to_checkout_form(file->conversion, file->path, &docket->versions[party]);
            question->of_side[party] = question->answer_count;
            offer(question,
                  (Answer){role_name(party),
                           format_string("drops all of %s", role_name(other_party(party))),
                           .text = docket->versions[party].bytes});
        }
        return;
    }
    question->explanation = explain_deletion(&docket->explainer);
    const Role deleter = question->explanation.deleter;
    const Role keeper = other_party(deleter);
    docket->versions[keeper] =
        content_copy(file->is_regular ? docket->marked.saved.bytes : file->input[keeper]);
    if (!file->is_regular)
        convert_to_checkout_form(file->conversion, file->path, &docket->versions[keeper]);
    question->of_side[keeper] = 0;
    question->of_side[deleter] = 1;
    offer(question,
          (Answer){"keep the file", format_string("drops %s: deleting it", role_name(deleter)),
                   .text = docket->versions[keeper].bytes});
    offer(question,
          (Answer){"delete the file", format_string("drops %s: the edit", role_name(keeper)),
                   bytes_of(""), .deletes_file = true});
}

void prepare_question(Docket *docket, Question *question)
{
    if (question->answer_count > 0)
        return;
    question->of_side[OURS] = question->of_side[THEIRS] = UNANSWERED;
    (question->conflict ? prepare_conflict : prepare_whole_file)(docket, question);
    offer_to_carry(question);
}

/* Unless git has what is in the file, replacing all of it would lose that. */
static bool is_known_to_git(const UnmergedFile *file)
{
    return !file->is_regular || bytes_equal(file->on_disk.bytes, file->input[OURS]) ||
           bytes_equal(file->on_disk.bytes, file->input[THEIRS]);
}

static const char *save_whole_file(Docket *docket)
{
    const Question *question = docket->questions;
    const UnmergedFile *file = &docket->marked.file;
    const Answer answer =
        question->chosen != UNANSWERED
            ? question->answers[question->chosen]
            : (Answer){.text = docket->marked.saved.bytes, .deletes_file = !file->is_regular};
    if (!is_known_to_git(file) &&
        (answer.deletes_file || !bytes_equal(answer.text, docket->marked.saved.bytes)))
        return "it was edited after the conflict";
    const char *obstacle = replacement_obstacle(file->path, docket->as_saved);
    struct stat status;
    if (!obstacle && !docket->as_saved.exists && lstat(file->path, &status) == 0)
        return "something else is in its place";
    if (!obstacle && answer.deletes_file && docket->as_saved.exists && unlink(file->path) != 0)
        return "it cannot be deleted";
    if (!obstacle && !answer.deletes_file)
        obstacle = make_directories_above(file->path)
                       ? replace_file(file->path, docket->as_saved, answer.text)
                       : "its folder cannot be made";
    const unsigned *modes = docket->unmerged->mode;
    if (!obstacle && !answer.deletes_file && !docket->as_saved.exists &&
        (modes[OURS] | modes[THEIRS]) == MODE_EXECUTABLE && stat(file->path, &status) == 0)
        (void)chmod(file->path,
                    status.st_mode | (status.st_mode & (S_IRUSR | S_IRGRP | S_IROTH)) >> 2);
    if (!obstacle)
        docket->as_saved = answer.deletes_file ? (Fingerprint){0} : fingerprint_of(answer.text);
    return obstacle;
}

const char *docket_save(Docket *docket)
{
    if (docket->count > 0 && !docket->questions->conflict)
        return save_whole_file(docket);
    docket_compose(docket);
    Content bytes = marked_file_encode(&docket->marked, docket->text.bytes);
    const char *obstacle = replace_file(docket->unmerged->path, docket->as_saved, bytes.bytes);
    if (!obstacle)
        docket->as_saved = fingerprint_of(bytes.bytes);
    content_free(&bytes);
    return obstacle;
}

size_t count_unanswered(const Docket *docket)
{
    size_t count = 0;
    for (size_t i = 0; i < docket->count; i++)
        count += docket->questions[i].chosen == UNANSWERED;
    return count;
}
