/* The files go to the report as those of any changeset do. The text between them, such as a
 * commit's message, stays where the format has a place for it. */
#include "piped/patch_view.h"

#include "os/capture.h"
#include "os/die.h"
#include "patch/scan.h"
#include "piped/input_lines.h"

/* Whether it starts a hunk of a context diff, or of a normal one, such as "3,4c3". */
static bool starts_other_hunk(Bytes line)
{
    static const char range[] = "0123456789,";
    line = line_content(line);
    return bytes_take_prefix(&line, "***************") ||
           (take_run(&line, range).size > 0 && take_run(&line, "acd").size == 1 &&
            take_run(&line, range).size > 0 && line.size == 0);
}

/* Where text is left out, a diff that we cannot read must not pass for no diff. */
static void refuse_other_diffs(PipedInput *input, Bytes line)
{
    const bool shows_lines = bytes_start_with(line, "< ") || bytes_start_with(line, "> ") ||
                             bytes_start_with(line, "*** ");
    if (input->follows_other_hunk && shows_lines && input->report.status != EXIT_TROUBLE)
        report_trouble(
            &input->report,
            &(FilePair){.trouble =
                            (char[]){"JSON can be made only of a unified diff, as from diff -u"}});
    input->follows_other_hunk = starts_other_hunk(line);
}

static void report_line(PipedInput *input, const PatchLine *line, bool is_above_file)
{
    const Bytes raw = patch_bytes(input->patch, line->raw);
    Content bare = content_without_colors(raw);
    if (line_starts_as_any(
            bare.bytes, ARGUMENTS("Only in ", "Binary files ", "Submodule ", "* Unmerged path "))) {
        Capture capture;
        Painter painter = input->report.session->painter;
        painter.out = capture_start(&capture);
        paint_foreign_line(&painter, bare.bytes, LINKS_SHOWN);
        content_replace(&bare, capture_finish(&capture));
        report_preformatted(&input->report, bare.bytes);
    } else if (!is_told_by_file(input, bare.bytes, is_above_file)) {
        Painter *painter = report_other_text(&input->report);
        if (!painter)
            refuse_other_diffs(input, bare.bytes);
        else if (painter->write_text)
            paint_lines(painter, STYLE_NONE, bare.bytes);
        else
            paint_foreign_line(painter, raw, line->may_link ? input->links : LINKS_SHOWN);
    }
    content_free(&bare);
}

/* Reports the file, and returns whether that stands for all its lines. */
static bool report_patch_file(PipedInput *input, const PatchFile *file, FilePair *pair)
{
    const char *name = file->path[NEW] ? file->path[NEW] : "standard input";
    const bool is_plain = file->dialect == DIALECT_UNIFIED;
    if (!is_plain && input->report.session->options.format != FORMAT_JSON)
        return false;
    if (!is_plain)
        pair_check(pair,
                   format_string("%s: JSON has no form for a combined diff or a range-diff", name));
    if (file->has_lost_hunk)
        pair_check(pair,
                   format_string("%s: a hunk is cut off or malformed, or is a word diff", name));
    report_file(&input->report, pair);
    input->follows_file = true;
    return !pair->trouble;
}

void report_patch(void *context, const Patch *patch)
{
    PipedInput *input = context;
    input->patch = patch;
    size_t next = 0;
    Changeset changeset = changeset_new(&input->report.rules, source_of_patch(input));
    for (size_t first, end; changeset_stream(&changeset, &first, &end);) {
        for (size_t i = first; i < end; i++) {
            const PatchFile *file = &patch->files[i];
            if (file->first_line == SIZE_MAX) /* The last patch had all of it. */
                continue;
            for (; next < file->first_line; next++)
                report_line(input, &patch->lines[next], patch->lines[next].kind == LINE_TEXT);
            if (i == first)
                report_folds(&input->report, &changeset.folds);
            const size_t limit = i + 1 < patch->file_count ? file[1].first_line : patch->line_count;
            if (report_patch_file(input, file, changeset_file(&changeset, i)))
                while (next < limit && patch->lines[next].kind != LINE_TEXT)
                    next++;
        }
    }
    changeset_free(&changeset);
    for (; next < patch->line_count; next++)
        report_line(input, &patch->lines[next], false);
}
