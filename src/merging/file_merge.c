/* The three files are brought to one form, UTF-8 with the same line ends, and merged in that.
 * The form is merged like an edit: if one party changed it, the result has that party's. */
#include "merging/file_merge.h"

#include "merge/proposals.h"
#include "os/capture.h"
#include "os/die.h"
#include "text/utf8.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { ENDS_NONE, ENDS_LF, ENDS_CRLF } LineEnds;

void merge_choose_algorithm(Session *session, StandsIn stands_in)
{
    Algorithm *algorithm = &session->options.merge.algorithm;
    if (*algorithm == ALGORITHM_AUTO)
        *algorithm = stands_in == FOR_GIT_MERGE ? ALGORITHM_GIT_HISTOGRAM : ALGORITHM_GIT_MYERS;
    if (*algorithm == ALGORITHM_GIT_HISTOGRAM && git_is_at_least(2, 54))
        *algorithm = ALGORITHM_GIT_HISTOGRAM_2_54;
}

size_t marker_size_of(const Attributes *attributes)
{
    const char *text = attributes->of[ATTRIBUTE_MARKER_SIZE].value;
    const size_t size = text && is_digit(text[0]) ? strtoul(text, NULL, 10) : 0;
    return size > 0 ? MIN(size, LONGEST_MARKER) : USUAL_MARKER_SIZE;
}

MergeOptions merge_options_for(const Session *session, const Attributes *attributes,
                               const char *path)
{
    MergeOptions options = session->options.merge;
    const Language *language = language_for(attributes->of[ATTRIBUTE_DIFF].value, path);
    options.shape = language ? language->shape : &shape_unknown;
    options.markup = language ? language->markup : NULL;
    options.syntax = language ? language->syntax : NULL;
    options.role = file_role_of(path);
    options.versions = version_scheme_of(path);
    if (options.marker_size == 0)
        options.marker_size = marker_size_of(attributes);
    options.vector = session->options.diff.search.vector;
    options.crew = session->options.diff.search.crew;
    return options;
}

static LineEnds first_line_end(Bytes text)
{
    Bytes line = line_at(text, 0);
    return bytes_end_with(line, "\r\n") ? ENDS_CRLF
           : bytes_end_with(line, "\n") ? ENDS_LF
                                        : ENDS_NONE;
}

static bool has_uniform_line_ends(Bytes text)
{
    LineEnds first = first_line_end(text);
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        LineEnds ends = first_line_end(bytes_slice(text, at, text.size));
        if (ends != first && ends != ENDS_NONE)
            return false;
    }
    return true;
}

/* A party that saved the file with other line ends has not edited every line. */
static void merge_line_ends(FileMerge *merge)
{
    LineEnds ends[ROLES];
    for (Role role = OURS; role < ROLES; role++)
        ends[role] = first_line_end(merge->text[role]);
    if (ends[OURS] == ENDS_NONE || ends[THEIRS] == ENDS_NONE || ends[BASE] == ENDS_NONE ||
        (ends[OURS] == ends[BASE] && ends[THEIRS] == ends[BASE]))
        return;
    for (Role role = OURS; role < ROLES; role++)
        if (!has_uniform_line_ends(merge->text[role]))
            return;
    for (Role role = OURS; role < ROLES; role++) {
        if (ends[role] == ENDS_CRLF) {
            merge->with_lf[role] = content_with_lf(merge->text[role]);
            merge->text[role] = merge->with_lf[role].bytes;
        }
    }
    merge->to_crlf = ends[BASE] == ENDS_LF;
    merge->merged_form = true;
}

/* To git a UTF-8 byte order mark is part of the first line, which can change how it aligns the
 * rest. Where it merges such files cleanly, its result stands. */
static bool merges_with_marks_in(FileMerge *merge, MergeOptions options, const Bytes input[ROLES])
{
    bool marked = false;
    for (Role role = OURS; role < ROLES; role++) {
        const Encoding encoding = merge->decoded[role].encoding;
        if (encoding.name && !encoding_is_utf8(encoding.name))
            return false;
        marked |= encoding.bom.size > 0;
    }
    if (!marked)
        return false;
    options.level = LEVEL_LINE;
    options.favor = FAVOR_NONE;
    must_succeed(merge_texts(&options, input, &merge->result));
    if (merge->result.conflicts == 0)
        return true;
    merge_result_free(&merge->result);
    return false;
}

static void merge_prepared_texts(FileMerge *merge, const MergeOptions *options, const char *path)
{
    const pincer_status status = merge_texts(options, merge->text, &merge->result);
    if (status != PINCER_OK)
        die("%s: %s", path, pincer_status_text(status));
}

Role file_merge_run_on_bytes(FileMerge *merge, const MergeOptions *options,
                             const Bytes input[ROLES], const char *path)
{
    *merge = (FileMerge){.encoding.bom = bytes_of("")};
    for (Role role = OURS; role < ROLES; role++) {
        merge->text[role] = input[role];
        if (looks_binary(input[role]))
            return role;
    }
    merge_prepared_texts(merge, options, path);
    return ROLES;
}

static bool is_written_as_it_is(const FileMerge *merge)
{
    return !merge->encoding.name || encoding_is_utf8(merge->encoding.name);
}

/* A party in an undeclared encoding, such as Windows-1252, could not be brought to the one form. */
static bool has_mixed_encodings(const FileMerge *merge, const Bytes input[ROLES], const char *path)
{
    bool has_new_form = false;
    for (Role role = OURS; role < ROLES; role++)
        has_new_form |= merge->text[role].size != input[role].size;
    if (!has_new_form || !is_written_as_it_is(merge) || mixes_encodings(input[OURS]) ||
        mixes_encodings(input[THEIRS]))
        return false;
    Content result = file_merge_content(merge, path);
    const bool mixes = mixes_encodings(result.bytes);
    content_free(&result);
    return mixes;
}

Role file_merge_run(FileMerge *merge, const MergeOptions *options, const Bytes input[ROLES],
                    const char *encoding, const char *path)
{
    *merge = (FileMerge){0};
    for (Role role = OURS; role < ROLES; role++) {
        merge->decoded[role] = decode(input[role], encoding, path);
        decoded_drop_bom(&merge->decoded[role]);
        merge->text[role] = merge->decoded[role].text;
        if (looks_binary(merge->text[role])) {
            file_merge_free(merge);
            return role;
        }
    }
    if (merges_with_marks_in(merge, *options, input)) {
        merge->encoding.bom = bytes_of("");
        return ROLES;
    }
    merge->is_generated = is_generated(path, merge->text[OURS]);
    const Decoded *decoded = merge->decoded;
    bool ours_kept_it =
        input[OURS].size == 0 || encodings_equal(decoded[OURS].encoding, decoded[BASE].encoding);
    merge->encoding = decoded[ours_kept_it && input[THEIRS].size > 0 ? THEIRS : OURS].encoding;
    merge->merged_form = !encodings_equal(decoded[OURS].encoding, decoded[THEIRS].encoding);
    if (options->level == LEVEL_WORD)
        merge_line_ends(merge);
    merge->merged_form &=
        !bytes_equal(input[OURS], input[BASE]) && !bytes_equal(input[THEIRS], input[BASE]);
    merge_prepared_texts(merge, options, path);
    if (!has_mixed_encodings(merge, input, path))
        return ROLES;
    file_merge_free(merge);
    return file_merge_run_on_bytes(merge, options, input, path);
}

void file_merge_write_pieces(const FileMerge *merge, const Bytes pieces[], size_t count,
                             Output *out)
{
    for (size_t i = 0; i < count; i++) {
        Bytes rest = pieces[i];
        for (const char *newline;
             merge->to_crlf && (newline = memchr(rest.data, '\n', rest.size));) {
            size_t size = (size_t)(newline - rest.data);
            output_bytes(out, bytes_slice(rest, 0, size));
            output_string(out, "\r\n");
            rest = bytes_slice(rest, size + 1, rest.size);
        }
        output_bytes(out, rest);
    }
}

static void write_pieces(const FileMerge *merge, Output *out)
{
    file_merge_write_pieces(merge, merge->result.pieces, merge->result.piece_count, out);
}

void file_merge_write(const FileMerge *merge, Output *out, const char *path)
{
    if (is_written_as_it_is(merge)) {
        output_bytes(out, merge->encoding.bom);
        write_pieces(merge, out);
        return;
    }
    Capture capture;
    write_pieces(merge, capture_start(&capture));
    Content text = capture_finish(&capture);
    Converted bytes;
    pincer_status status = encoding_encode(merge->encoding, text.bytes, &bytes);
    if (status == PINCER_BAD_ENCODING)
        die("%s: the merged text cannot be written as %s", path, merge->encoding.name);
    must_succeed(status);
    output_bytes(out, (Bytes){bytes.data, bytes.size});
    free(bytes.data);
    content_free(&text);
}

void file_merge_show(const FileMerge *merge, Painter *painter)
{
    for (size_t i = 0; i < merge->result.piece_count; i++)
        paint_lines(painter, STYLE_NONE, merge->result.pieces[i]);
}

Content file_merge_content(const FileMerge *merge, const char *path)
{
    Capture capture;
    file_merge_write(merge, capture_start(&capture), path);
    return capture_finish(&capture);
}

void file_merge_report(const FileMerge *merge, const char *path)
{
    clearerr(stderr);
    if (merge->merged_form)
        report("%s:1: merged a change of encoding or line ends with the edits", path);
    for (size_t i = 0; i < merge->result.note_count; i++) {
        const MergeNote *note = &merge->result.notes[i];
        if (note->resolution == BY_A_GUESS)
            report("%s:%zu: guessed: %s", path, note->line,
                   proposal_title(note->proposals->items[0].kind));
        else if (note->resolution != UNRESOLVED)
            report("%s:%zu: %s", path, note->line, resolution_text(note->resolution));
    }
    if (merge->result.note_count > 0 && merge->is_generated)
        report("%s: this file is generated, and should be regenerated", path);
    if (ferror(stderr))
        die("%s: not merged, since the report cannot be written: %s", path, strerror(errno));
}

void file_merge_free(FileMerge *merge)
{
    merge_result_free(&merge->result);
    for (Role role = OURS; role < ROLES; role++) {
        content_free(&merge->with_lf[role]);
        decoded_free(&merge->decoded[role]);
    }
}
