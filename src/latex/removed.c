#include "latex/removed.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "latex/names.h"
#include "latex/scanner.h"
#include "os/die.h"
#include "text/utf8.h"

/* The columns of Removals.names. */
enum { IS_IN_NEW, IS_REDEFINED };

/* Of the command at `at`, or of the environment that it starts or ends. */
static Bytes name_at(Bytes text, size_t at)
{
    const Bytes environment = without_star(environment_name(text, at));
    return environment.size > 0 ? environment : command_name(text, at);
}

static void note_name(Removals *removals, Bytes name, size_t column)
{
    must_tally(&removals->names, hash_bytes(name, 0))->count[column] = 1;
}

static bool is_noted(const Removals *removals, Bytes name, size_t column)
{
    const TallyRow *row = tally_find(&removals->names, hash_bytes(name, 0));
    return row && row->count[column];
}

/* Of the command or environment that is defined from `at` on. */
static Bytes name_defined(Bytes text, size_t at)
{
    while (at < text.size && set_has("*{ \\", text.data[at]))
        at++;
    size_t end = at;
    while (end < text.size && is_ascii_letter(text.data[end]))
        end++;
    return bytes_slice(text, at, end);
}

Removals removals_new(const Nests nests[SIDES], const Revisions *revisions)
{
    const Bytes new = nests[NEW].text;
    Removals removals = {nests, .has_amsmath = nests[NEW].count == 1 ||
                                               nests[NEW].items[1].role != LATEX_PREAMBLE};
    removals.has_amsmath |=
        list_find("amsmath} amsmath, {amsart} {amsbook} mathtools", new) < new.size;
    for (size_t at = 0; at < new.size; at = tex_token_end(new, at))
        if (new.data[at] == '\\')
            note_name(&removals, name_at(new, at), IS_IN_NEW);
    for (size_t at = 0; at < new.size; at += character_at(new, at).size)
        if (is_rare(character_at(new, at).code))
            must_tally(&removals.letters, (uint64_t)character_at(new, at).code);
    for (size_t i = 0; i < revisions->count; i++) {
        const Bytes old = span_text(nests[OLD].text, revisions->items[i].side[OLD]);
        for (size_t at = 0; at < old.size; at = tex_token_end(old, at)) {
            const Bytes name = command_name(old, at);
            if (is_definition(name))
                note_name(&removals, name_defined(old, tex_token_end(old, at)), IS_REDEFINED);
            removals.has_lost_packages |= is_among(
                " documentclass usepackage RequirePackage DeclareUnicodeCharacter newunicodechar ",
                name);
        }
    }
    return removals;
}

void removals_free(Removals *removals)
{
    tally_free(&removals->names);
    tally_free(&removals->letters);
}

typedef struct {
    Marker marker;
    const Removals *removals;
    const Revision *revision;
    bool holds_paragraphs;
    bool is_in_title; /* where commands are expanded before any of ours can define them */
    bool owes_break;  /* between paragraphs */
} Writer;

static bool is_known_environment(const Removals *removals, Bytes name)
{
    return is_among(" equation eqnarray displaymath array ", name) ||
           (removals->has_amsmath && is_among(" align alignat flalign gather multline split "
                                              "aligned gathered cases matrix pmatrix "
                                              "bmatrix vmatrix smallmatrix ",
                                              name));
}

/* Whether what it names may stand in the new text. */
static bool can_name(const Writer *writer, Bytes source, size_t at)
{
    const Removals *removals = writer->removals;
    const Bytes name = name_at(source, at);
    if (name.size == 0) /* A colour or a counter is named without a backslash. */
        return source.data[at] != '{' ||
               !is_noted(removals, name_defined(source, at), IS_REDEFINED);
    if (is_noted(removals, name, IS_REDEFINED) || is_among(" verb lstinline ", name))
        return false;
    if (is_noted(removals, name, IS_IN_NEW) || !is_ascii_letter(name.data[0]))
        return true;
    return environment_name(source, at).size > 0
               ? is_known_environment(removals, name)
               : !writer->is_in_title && !removals->has_lost_packages;
}

static bool can_run(const Writer *writer, Bytes source)
{
    for (size_t at = 0; at < source.size; at = tex_token_end(source, at))
        if (!can_name(writer, source, at) ||
            (writer->removals->has_lost_packages && (source.data[at] & 0x80)))
            return false;
    return true;
}

/* A command that the new text does not use may be gone. It then prints its name. */
static void write_needs(const Writer *writer, Bytes source)
{
    Output *out = writer->marker.out;
    for (size_t at = 0; at < source.size; at = tex_token_end(source, at)) {
        const Bytes name = command_name(source, at);
        if (name.size > 0 && is_ascii_letter(name.data[0]) &&
            environment_name(source, at).size == 0 &&
            !is_noted(writer->removals, name, IS_IN_NEW)) {
            output_string(out, "\\PincerNeed{");
            output_bytes(out, name);
            output_byte(out, '}');
        }
    }
}

/* It must not take a number, or a label, from the new text. */
static void write_unnumbered(Output *out, Bytes source)
{
    size_t budget = source.size;
    for (size_t at = 0, end; at < source.size; at = end) {
        const Bytes name = command_name(source, at);
        const Bytes environment = without_star(environment_name(source, at));
        end = tex_token_end(source, at);
        if (is_among(" label tag qedhere ", name) || bytes_start_with(name, "index")) {
            end = name.data[0] == 'q' ? end
                                      : skip_arguments((Scanner){source, &budget}, end,
                                                       name.data[0] == 'i' ? SIZE_MAX : 1);
            output_string(out, "\\relax "); /* An empty line must not be left. */
        } else if (latex_environment(environment) == LATEX_DISPLAY) {
            end = offset_after(source, environment_name(source, at)) + 1;
            if (is_among(" equation displaymath ", environment))
                output_string(out, name.data[0] == 'b' ? "\\[" : "\\]");
            else
                output_format(out, "\\%.*s{%.*s*}", (int)name.size, name.data,
                              (int)environment.size, environment.data);
        } else {
            output_bytes(out, bytes_slice(source, at, end));
        }
    }
}

static void pay_break(Writer *writer)
{
    if (writer->owes_break && writer->holds_paragraphs) {
        close_mark(&writer->marker);
        output_string(writer->marker.out, "\\par\n");
    } else if (writer->owes_break) {
        writer->marker.owed_space = ' ';
    }
    writer->owes_break = false;
}

/* Those between its first and its last, which start and end the environment. */
static void write_lines(Writer *writer, Bytes source)
{
    writer->owes_break = true;
    for (size_t at = line_end(source, 0); line_end(source, at) < source.size;
         at = line_end(source, at)) {
        pay_break(writer);
        mark_source(&writer->marker, bytes_trim(line_at(source, at)));
        writer->owes_break = true;
    }
}

/* Braces tell siunitx that it is no part of the number. */
static void write_figures(Marker *marker, Bytes source)
{
    close_mark(marker);
    output_byte(marker->out, '{');
    mark_source(marker, source);
    close_mark(marker);
    output_byte(marker->out, '}');
}

static void write_atom(Writer *writer, LatexRole role, Bytes source)
{
    Marker *marker = &writer->marker;
    writer->owes_break |= role == LATEX_BREAK;
    if (role == LATEX_SILENT && set_has("^_", source.data[0]))
        role = LATEX_UNKNOWN;
    if (role == LATEX_SILENT && source.data[0] != '%' &&
        !is_ascii_letter(source.data[source.size > 1]))
        marker->owed_space = ' ';
    if (role == LATEX_BREAK || role == LATEX_SILENT)
        return;
    pay_break(writer);
    if (role == LATEX_PICTURE) {
        mark_source(marker,
                    bytes_slice(source, 0, offset_after(source, environment_name(source, 0)) + 1));
        mark_text(marker, bytes_of("..."));
    } else if (role == LATEX_FIGURES) {
        write_figures(marker, source);
    } else if (role == LATEX_VERBATIM) {
        write_lines(writer, source);
    } else if (role > LATEX_DISPLAY || (role == LATEX_DISPLAY && !writer->holds_paragraphs) ||
               !can_run(writer, source)) {
        mark_source(marker, source);
    } else {
        (role == LATEX_DISPLAY ? close_mark : start_word)(marker);
        output_string(marker->out, role == LATEX_DISPLAY ? "{\\PincerOld{}" : "{");
        write_needs(writer, source);
        write_unnumbered(marker->out, source);
        output_byte(marker->out, '}');
        marker->has_written = true;
    }
}

static void write_literally(Writer *writer, const char *source)
{
    close_mark(&writer->marker);
    output_string(writer->marker.out, source);
}

static void write_nest(Writer *writer, const Nest *nest);

/* `nest` is the first that may be in the span. */
static void write_span(Writer *writer, const Nest *nest, Span span)
{
    const Nests *old = &writer->removals->nests[OLD];
    for (; span.begin < span.end; nest = nest_after(nest)) {
        const bool has_nest = nest < nest_after(old->items) && nest->whole.begin < span.end;
        const Bytes text =
            bytes_slice(old->text, span.begin, has_nest ? nest->whole.begin : span.end);
        if (!bytes_are_blank(text))
            pay_break(writer);
        mark_text(&writer->marker, text);
        if (!has_nest)
            break;
        write_nest(writer, nest);
        span.begin = nest->whole.end;
    }
}

/* What held it is gone, so only its words are left. */
static void write_nest(Writer *writer, const Nest *nest)
{
    const LatexRole role = (LatexRole)nest->role;
    const bool is_apart = role != LATEX_GROUP && role != LATEX_NOTE && role != LATEX_CELL;
    const Bytes text = writer->removals->nests[OLD].text;
    if (nest->shape == NEST_ATOM) {
        write_atom(writer, role, span_text(text, nest->whole));
    } else if (role != LATEX_PREAMBLE) {
        /* Slides lose whatever stands between two frames. */
        const bool is_slide =
            bytes_equal(environment_name(text, nest->whole.begin), bytes_of("frame")) &&
            nest->parent == 0 && writer->revision->within == writer->removals->nests[NEW].items &&
            is_noted(writer->removals, bytes_of("frame"), IS_IN_NEW);
        if (is_slide)
            write_literally(writer, "\\begin{frame}\\relax ");
        writer->owes_break |= is_apart;
        mark_source(&writer->marker,
                    bytes_of(role == LATEX_NOTE ? " ("
                             : role == LATEX_CELL && has_byte_at(text, nest->whole.begin, '&')
                                 ? " | "
                                 : ""));
        write_span(writer, nest + 1, nest->inside);
        mark_text(&writer->marker, bytes_of(role == LATEX_NOTE ? ")" : ""));
        writer->owes_break |= is_apart;
        if (is_slide)
            write_literally(writer, "\n\\end{frame}\n");
    }
}

/* Whether the new text before the revision ends with a row that nothing has ended yet. */
static bool follows_open_row(const Writer *writer)
{
    const Nests *new = &writer->removals->nests[NEW];
    const Nest *table = writer->revision->within;
    bool is_open = false;
    for (const Nest *nest = table + 1;
         nest < nest_after(table) && nest->whole.begin < writer->revision->side[NEW].begin;
         nest = nest_after(nest))
        is_open = nest->role == LATEX_ROW || (is_open && new->text.data[nest->whole.begin] == '%');
    return is_open;
}

/* In a list or a table that is still there, only items and rows have a place. */
static void write_entries(Writer *writer, const Nest *nest, size_t end)
{
    const Nest *stop = nest_after(writer->removals->nests[OLD].items);
    const bool holds_paragraphs = writer->holds_paragraphs;
    const bool is_open = writer->revision->within->role == LATEX_TABLE && follows_open_row(writer);
    for (; nest < stop && nest->whole.begin < end; nest = nest_after(nest)) {
        if (nest->role == LATEX_TITLED &&
            bytes_equal(command_name(writer->removals->nests[OLD].text, nest->whole.begin),
                        bytes_of("item"))) {
            const Nest *rest = nest_after(nest + 1);
            write_literally(writer, "\\item[{");
            writer->holds_paragraphs = false;
            write_span(writer, nest + 2, nest[1].inside);
            write_literally(writer, "}]");
            writer->holds_paragraphs = holds_paragraphs;
            write_span(writer, rest + 1, rest->inside);
        } else if (nest->role == LATEX_ITEM) {
            write_literally(writer, "\\item[\\PincerDel{--}]");
            write_span(writer, nest + 1, nest->inside);
        } else if (nest->role == LATEX_ROW) {
            write_literally(writer, is_open ? "\\\\[0pt]" : "");
            for (const Nest *cell = nest + 1; cell < nest_after(nest); cell = nest_after(cell)) {
                write_literally(writer, cell > nest + 1 ? "&" : "");
                const Bytes head =
                    bytes_slice(writer->removals->nests[OLD].text,
                                cell->whole.begin + (cell > nest + 1), cell->inside.begin);
                if (latex_command(command_name(bytes_trim(head), 0)).role == LATEX_UNKNOWN)
                    mark_source(&writer->marker, head);
                write_span(writer, cell + 1, cell->inside);
            }
            write_literally(writer, is_open ? "" : "\\\\[0pt]");
        }
        writer->owes_break = false;
    }
}

bool write_removed(Output *out, const Removals *removals, const Revision *revision)
{
    const Nests *new = &removals->nests[NEW];
    const Span span = revision->side[OLD];
    const LatexRole place = (LatexRole)revision->within->role;
    if (!revision->first_old || place == LATEX_PREAMBLE)
        return false;
    Writer writer = {{out, OLD, .letters = removals->has_lost_packages ? &removals->letters : NULL},
                     removals,
                     revision,
                     .holds_paragraphs = true};
    for (const Nest *outer = revision->within; outer > new->items;
         outer = &new->items[outer->parent]) {
        writer.holds_paragraphs &= outer->role == LATEX_BLOCK || outer->role == LATEX_TITLED ||
                                   outer->role == LATEX_LIST || outer->role == LATEX_ITEM;
        writer.is_in_title |= outer->role == LATEX_TITLE;
    }
    if (place == LATEX_LIST || place == LATEX_TABLE)
        write_entries(&writer, revision->first_old, span.end);
    else
        write_span(&writer, revision->first_old, span);
    /* A line cannot end where none has started. */
    const Bytes next = command_name(new->text, skip_space(new->text, revision->side[NEW].begin));
    if (writer.marker.has_written && !is_among(" \\ newline ", next))
        pay_break(&writer);
    else if (writer.owes_break && !writer.marker.has_written &&
             bytes_equal(span_text(new->text, revision->side[NEW]), bytes_of(" ")))
        mark_text(&writer.marker, bytes_of("\\P"));
    close_mark(&writer.marker);
    return writer.marker.has_written;
}
