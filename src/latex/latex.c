/* All of the new text is written, in its order and its groups, so it means what it did. */
#include "latex/latex.h"

#include "latex/removed.h"
#include "latex/scanner.h"
#include "latex/structure.h"

#include <stdlib.h>

typedef struct {
    Output *out;
    const Nests *nests; /* of the new text */
    size_t definitions; /* where ours go */
    size_t packages;    /* where the preamble ends, or SIZE_MAX */
} Writer;

static void write_as_it_is(Writer *writer, Span span)
{
    const struct {
        size_t *place;
        const char *text;
    } ours[] = {{&writer->definitions, mark_definitions}, {&writer->packages, colour_package}};
    for (size_t i = 0; i < COUNT_OF(ours); i++) {
        if (*ours[i].place > span.end || (i > 0 && *ours[i].place == span.end))
            continue;
        output_bytes(writer->out, bytes_slice(writer->nests->text, span.begin, *ours[i].place));
        output_string(writer->out, ours[i].text);
        span.begin = *ours[i].place;
        *ours[i].place = SIZE_MAX;
    }
    output_bytes(writer->out, span_text(writer->nests->text, span));
}

/* A BOM or a comment may come before the marks are defined. Returns where the rest starts. */
static size_t write_up_to_definitions(Writer *writer, Span span)
{
    if (writer->definitions == SIZE_MAX)
        return span.begin;
    span.end = MIN(span.end, writer->definitions);
    write_as_it_is(writer, span);
    return span.end;
}

/* Words go in a mark. What may not work in a box only gets the colour, which needs no group. */
static bool write_added(Writer *writer, Span span)
{
    enum { LONGEST_BOXED = 30 };
    const Nests *nests = writer->nests;
    Marker marker = {writer->out, .side = NEW};
    span.begin = write_up_to_definitions(writer, span);
    for (Stretch each; take_stretch(nests, &span, &each);) {
        const Bytes text = span_text(nests->text, each.span);
        const LatexRole role = (LatexRole)each.nest->role;
        const bool is_word = role == LATEX_SYMBOL || role == LATEX_FORMULA;
        if (each.zone == IN_TEXT && role != LATEX_PREAMBLE && role != LATEX_LIST &&
            role != LATEX_TABLE) {
            mark_text(&marker, text);
        } else if (is_word && text.size <= LONGEST_BOXED && !bytes_contain(text, '\n') &&
                   !bytes_find(text, bytes_of("\\verb"))) {
            start_word(&marker);
            output_byte(writer->out, '{');
            output_bytes(writer->out, text);
            output_byte(writer->out, '}');
        } else {
            /* In a cell, a command may be one that ends the row. */
            const bool is_coloured =
                role > LATEX_SILENT &&
                (role != LATEX_UNKNOWN || nests->items[each.nest->parent].role != LATEX_CELL);
            close_mark(&marker);
            output_string(writer->out, !is_coloured            ? ""
                                       : role == LATEX_FIGURES ? "\\PincerOn "
                                                               : "\\PincerOn{}");
            write_as_it_is(writer, each.span);
            /* Nothing may follow the end of verbatim text on its line. A cell ends its own colour.
             */
            output_string(writer->out, !is_coloured || role == LATEX_FIGURES ? ""
                                       : role == LATEX_VERBATIM              ? "\n\\PincerOff{}"
                                                                             : "\\PincerOff{}");
            marker.has_written |= is_coloured;
        }
    }
    close_mark(&marker);
    return marker.has_written;
}

static bool is_one_formula(const Nests *nests, Span span)
{
    Stretch first;
    return take_stretch(nests, &span, &first) && is_empty(span) &&
           (first.nest->role == LATEX_FORMULA || first.nest->role == LATEX_DISPLAY);
}

/* Whether TeX would read both sides alike: it heeds no space in a formula, and elsewhere not how
 * much. */
static bool is_only_spacing(const Nests nests[SIDES], const Revision *revision)
{
    const bool heeds_space = !is_one_formula(&nests[OLD], revision->side[OLD]) ||
                             !is_one_formula(&nests[NEW], revision->side[NEW]);
    const Bytes old = span_text(nests[OLD].text, revision->side[OLD]);
    const Bytes new = span_text(nests[NEW].text, revision->side[NEW]);
    for (size_t i = 0, j = 0;; i++, j++) {
        if (heeds_space && i > 0 && (skip_space(old, i) > i) != (skip_space(new, j) > j))
            return false;
        if ((skip_filler(old, i) < skip_space(old, i)) !=
            (skip_filler(new, j) < skip_space(new, j)))
            return false;
        i = skip_space(old, i);
        j = skip_space(new, j);
        if (i == old.size || j == new.size || old.data[i] != new.data[j])
            return i == old.size && j == new.size;
    }
}

/* Editors and TeX itself look for settings in the first comments. */
static size_t after_first_comments(const Nests *nests)
{
    size_t at = utf8_bom_size(nests->text);
    for (Stretch each; has_byte_at(nests->text, at, '%') &&
                       bytes_contain(bytes_slice(nests->text, at, nests->text.size), '\n') &&
                       take_stretch(nests, &(Span){at, nests->text.size}, &each);)
        at = each.span.end;
    return at;
}

size_t write_latex(Output *out, const DiffOptions *options, const Bytes text[SIDES])
{
    Nests nests[SIDES] = {latex_nests(text[OLD]), latex_nests(text[NEW])};
    const Revisions revisions = nested_diff(options, nests);
    Removals removals = removals_new(nests, &revisions);
    const bool has_preamble = nests[NEW].count > 1 && nests[NEW].items[1].role == LATEX_PREAMBLE;
    Writer writer = {out, &nests[NEW], after_first_comments(&nests[NEW]),
                     has_preamble ? nests[NEW].items[1].inside.end : SIZE_MAX};
    size_t unmarked = 0;
    for (size_t i = 0; i <= revisions.count; i++) {
        write_as_it_is(&writer, kept_before(&revisions, i, nests, NEW));
        if (i == revisions.count)
            break;
        const Revision *revision = &revisions.items[i];
        if (is_only_spacing(nests, revision)) {
            write_as_it_is(&writer, revision->side[NEW]);
            continue;
        }
        /* Marks are not yet defined among the first comments. */
        const bool shows_old =
            writer.definitions == SIZE_MAX && write_removed(out, &removals, revision);
        unmarked += !write_added(&writer, revision->side[NEW]) && !shows_old;
    }
    removals_free(&removals);
    free(revisions.items);
    nests_free(&nests[OLD]);
    nests_free(&nests[NEW]);
    return unmarked;
}
