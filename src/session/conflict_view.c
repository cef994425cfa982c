#include "session/conflict_view.h"

#include "os/die.h"
#include "render/header.h"
#include "render/word_view.h"

static void show_party(Session *session, const FileMerge *merge, const MergeNote *note, Role party,
                       WordRules words)
{
    Painter *painter = &session->painter;
    paint_string(painter, STYLE_FRAGMENT,
                 party == OURS ? "@@ base to ours @@" : "@@ base to theirs @@");
    paint_newline(painter);
    Comparison comparison = {.text = {extent_text(merge->text[BASE], note->part[BASE]),
                                      extent_text(merge->text[party], note->part[party])},
                             .granularity = BY_WORDS};
    DiffOptions options = {.search = {.vector = session->options.diff.search.vector},
                           .words = words,
                           .threads = session->options.diff.threads};
    must_succeed(comparison_run(&comparison, &options));
    Layout layout = {.spacing = session->options.spacing,
                     .markup = painter->palette ? MARKUP_COLOR : MARKUP_PLAIN,
                     .is_excerpt = true};
    must_succeed(render_words(painter, &layout, &comparison));
    comparison_free(&comparison);
}

void show_conflicts(Session *session, const FileMerge *merge, WordRules words, const char *path,
                    bool numbered)
{
    Painter *painter = &session->painter;
    for (size_t i = 0; i < merge->result.note_count && merge->result.conflicts > 0; i++) {
        const MergeNote *note = &merge->result.notes[i];
        if (note->resolution != UNRESOLVED)
            continue;
        paint_ink(painter, ink_of(STYLE_META));
        render_path(painter, "", path, session->quote_non_ascii);
        if (numbered) {
            output_byte(painter->out, ':');
            output_number(painter->out, note->line);
        }
        output_string(painter->out, ": conflict");
        paint_newline(painter);
        show_party(session, merge, note, OURS, words);
        show_party(session, merge, note, THEIRS, words);
    }
}
