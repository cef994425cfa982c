#include "review/head.h"

#include "fold/summary.h"
#include "os/capture.h"
#include "os/die.h"
#include "screen/formats.h"

#include <stdlib.h>

static const char unmerged_remark[] = "It has conflicts that are not resolved";

static void add_lines(Page *page, StripKind kind, Bytes text)
{
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        page_add(page, kind, content_copy(line_content(line_at(text, at))));
}

static const char *remark_on(const FilePair *pair)
{
    if (pair->verdict == VERDICT_BINARY && pair->members && pair->members->count > 0)
        return "Archives differ, in the files that follow";
    if (pair->verdict == VERDICT_BINARY)
        return "Binary files differ";
    if (pair->verdict == VERDICT_ENCODING)
        return is_document(pair) ? "" : only_encoding_remark;
    if (pair->verdict == VERDICT_UNMERGED)
        return unmerged_remark;
    const bool is_ignored =
        pair->verdict == VERDICT_SAME && pair->part_count > 0 &&
        (pair->parts->comparison.ignores_parts ||
         !bytes_equal(pair->parts->comparison.text[OLD], pair->parts->comparison.text[NEW]));
    return is_ignored ? only_ignored_remark : "";
}

static void add_remarks(Page *page, const Item *item)
{
    const FilePair *pair = &item->reading->pair;
    Capture capture;
    render_encodings(&(Painter){.out = capture_start(&capture)}, &pair->header);
    Content encodings = capture_finish(&capture);
    add_lines(page, STRIP_NOTE, encodings.bytes);
    content_free(&encodings);
    add_lines(page, STRIP_NOTE, bytes_of(remark_on(pair)));
    for (size_t i = 0; i < pair->notes.words.count; i++)
        add_lines(page, STRIP_NOTE, bytes_of(pair->notes.words.items[i]));
    if (pair->left_out > 0) {
        char *note = describe_omitted(pair->left_out, 1);
        add_lines(page, STRIP_NOTE, bytes_of(note));
        free(note);
    }
    if (item->listed && item->listed->has_conflicts)
        add_lines(page, STRIP_NOTE, bytes_of(unmerged_remark));
    const FileFolds *folds = closed_folds_of(item);
    if (folds && folds->count > 0)
        add_lines(page, STRIP_FOLDED, bytes_of(fold_note(folds->count, true).text));
    if (pair->verdict == VERDICT_PREFORMATTED)
        add_lines(page, STRIP_TEXT, pair->preformatted);
    if (pair->trouble)
        add_lines(page, STRIP_TROUBLE, bytes_of(pair->trouble));
}

void fill_head(Page *page, const Item *item, bool shows_content)
{
    if (!item->listed) {
        page_add(page, STRIP_END, content_empty());
    } else if (!is_file(item)) {
        add_lines(page, STRIP_TEXT,
                  bytes_trim_end(is_fold_summary(item) ? item->fold_summary.bytes
                                                       : item->listed->text.bytes));
        page_add(page, STRIP_BLANK, content_empty());
    } else {
        page_add(page, STRIP_TITLE, content_empty());
    }
    if (shows_content && item->reading)
        add_remarks(page, item);
    else if (shows_content)
        page_add(page, STRIP_PENDING, content_empty());
    if (shows_content && item->reading && item->summary.verdict != VERDICT_TEXT)
        page_add(page, STRIP_BLANK, content_empty());
}
