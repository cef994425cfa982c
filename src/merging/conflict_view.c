#include "merging/conflict_view.h"

#include "os/die.h"
#include "render/header.h"
#include "render/view.h"
#include "screen/look.h"

#include <stdlib.h>

static void show_word_diff(Session *session, const char *title, Bytes old, Bytes new,
                           WordRules words)
{
    Painter *painter = &session->painter;
    paint_string(painter, STYLE_FRAGMENT, title);
    paint_newline(painter);
    Comparison comparison = {.text = {old, new}, .granularity = BY_WORDS};
    DiffOptions options = {.search = {.vector = session->options.diff.search.vector,
                                      .crew = session->options.diff.search.crew},
                           .words = words};
    must_succeed(comparison_run(&comparison, &options));
    Layout layout = {.rows = {.vector = options.search.vector, .spacing = session->options.spacing},
                     .markup = painter->palette ? MARKUP_COLOR : MARKUP_PLAIN,
                     .is_excerpt = true};
    must_succeed(draw_rows(painter, &word_view, &layout, &comparison));
    comparison_free(&comparison);
}

static void show_line(Session *session, const char *lead, const char *text)
{
    paint_string(&session->painter, STYLE_META, lead);
    paint_more(&session->painter, " ");
    paint_text(&session->painter, ink_of(STYLE_NONE), bytes_of(text));
    paint_newline(&session->painter);
}

void show_situation(Session *session, const Situation *situation)
{
    look_settle(session);
    for (Role party = OURS; party < BASE; party++) {
        char *text = describe_party(&situation->parties[party]);
        show_line(session, party == OURS ? "ours is" : "theirs is", text);
        free(text);
    }
}

/* Takes over the explanation. */
static void show_parties(Session *session, const UnmergedFile *file, const Bytes part[ROLES],
                         Explanation explanation)
{
    const WordRules words = profile_words(
        profile_for(&session->profiles, &file->attributes, file->path), &session->options);
    for (Role party = OURS; party < BASE; party++)
        if (file->ids[party].hex[0])
            show_word_diff(session, party == OURS ? "@@ base to ours @@" : "@@ base to theirs @@",
                           part[BASE], part[party], words);
    for (Role party = OURS; party < BASE; party++) {
        CommandLine lines = explanation_lines(&explanation, party);
        for (size_t i = 0; i < lines.words.count; i++)
            show_line(session, role_name(party), lines.words.items[i]);
        command_line_free(&lines);
    }
    explanation_free(&explanation);
}

/* A `line` of zero is left out. */
static void show_place(Session *session, const char *path, size_t line)
{
    Painter *painter = &session->painter;
    look_settle(session);
    paint_ink(painter, ink_of(STYLE_META));
    render_path(painter, "", path, session->quote_non_ascii);
    if (line > 0) {
        paint_more(painter, ":");
        paint_number(painter, line);
    }
    paint_more(painter, ": conflict");
}

void show_conflicts(Session *session, Explainer *explainer, const FileMerge *merge, bool numbered)
{
    for (size_t i = 0; i < merge->result.note_count && merge->result.conflicts > 0; i++) {
        const MergeNote *note = &merge->result.notes[i];
        if (note->resolution != UNRESOLVED)
            continue;
        show_place(session, explainer->file->path, numbered ? note->line : 0);
        paint_newline(&session->painter);
        Bytes part[ROLES];
        for (Role role = OURS; role < ROLES; role++)
            part[role] = extent_text(merge->text[role], note->part[role]);
        show_parties(session, explainer->file, part, explain_conflict(explainer, note->part, part));
    }
}

void show_deletion(Session *session, Explainer *explainer)
{
    const Explanation explanation = explain_deletion(explainer);
    show_place(session, explainer->file->path, 0);
    paint_more(&session->painter, explanation.deleter == OURS ? ", as ours deleted the file"
                                                              : ", as theirs deleted the file");
    paint_newline(&session->painter);
    show_parties(session, explainer->file, explainer->file->input, explanation);
}
