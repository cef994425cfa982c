#include "merging/conflict_view.h"

#include "merge/proposals.h"
#include "os/die.h"
#include "render/header.h"
#include "render/view.h"
#include "screen/look.h"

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

static void show_parties(Session *session, const Bytes part[ROLES], WordRules words)
{
    show_word_diff(session, "@@ base to ours @@", part[BASE], part[OURS], words);
    show_word_diff(session, "@@ base to theirs @@", part[BASE], part[THEIRS], words);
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

void show_conflicts(Session *session, const FileMerge *merge, WordRules words, const char *path,
                    bool numbered)
{
    for (size_t i = 0; i < merge->result.note_count && merge->result.conflicts > 0; i++) {
        const MergeNote *note = &merge->result.notes[i];
        if (note->resolution != UNRESOLVED)
            continue;
        show_place(session, path, numbered ? note->line : 0);
        paint_newline(&session->painter);
        Bytes part[ROLES];
        for (Role role = OURS; role < ROLES; role++)
            part[role] = extent_text(merge->text[role], note->part[role]);
        show_parties(session, part, words);
    }
}

static void show_lines(Painter *painter, Bytes text)
{
    enum { MOST_SHOWN = 12, INDENT = 4 };
    size_t count = 0;
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        if (count++ >= MOST_SHOWN)
            continue;
        paint_spaces(painter, ink_of(STYLE_NONE), INDENT);
        painter->tab_origin = painter->column;
        paint_text(painter, ink_of(STYLE_CONTEXT), line_content(line_at(text, at)));
        paint_newline(painter);
    }
    if (count > 0 && count <= MOST_SHOWN)
        return;
    paint_spaces(painter, ink_of(STYLE_NOTE), INDENT);
    if (count > 0) {
        paint_more(painter, "and ");
        paint_number(painter, count - MOST_SHOWN);
    }
    paint_more(painter, count > 0 ? " more lines" : "(no lines)");
    paint_newline(painter);
}

/* The word diffs have shown each side already, so only the first proposal and new texts follow. */
static void show_proposals(Painter *painter, const Proposals *proposals)
{
    for (size_t i = 0; i < proposals->count; i++) {
        const Proposal *proposal = &proposals->items[i];
        paint_ink(painter, ink_of(STYLE_META));
        paint_number(painter, i + 1);
        paint_more(painter, "  ");
        paint_more(painter, proposal_title(proposal->kind));
        if (proposal->kind == PROPOSE_ALL_EDITS) {
            paint_string(painter, STYLE_NOTE, ", though ");
            paint_more(painter, doubt_text(proposals->doubt));
        }
        paint_newline(painter);
        if (i == 0 || proposal->kind <= PROPOSE_ALL_EDITS)
            show_lines(painter, proposal_text(proposal));
    }
}

void show_open_conflict(Session *session, const OpenConflict *conflict, WordRules words,
                        const char *path, size_t index, size_t count)
{
    Painter *painter = &session->painter;
    const Bytes part[ROLES] = {conflict->part[OURS].bytes, conflict->part[THEIRS].bytes,
                               conflict->part[BASE].bytes};
    show_place(session, path, conflict->line);
    paint_more(painter, " ");
    paint_number(painter, index + 1);
    paint_more(painter, " of ");
    paint_number(painter, count);
    paint_newline(painter);
    if (conflict->has_base)
        show_parties(session, part, words);
    else
        show_word_diff(session, "@@ ours to theirs @@", part[OURS], part[THEIRS], words);
    paint_newline(painter);
    show_proposals(painter, conflict->proposals);
}
