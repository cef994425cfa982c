/* The calls that compare text: pincer_diff_text(), pincer_write_unified() and
 * pincer_edit_text(). */
#include "api/inputs.h"
#include "api/script.h"
#include "compare/text_edits.h"
#include "render/view.h"

#include <stdlib.h>

typedef struct {
    CallOptions asked;
    Comparison comparison;
} Call;

/* Call finish() whatever the status. */
static pincer_status start(Call *call, pincer_text old_text, pincer_text new_text,
                           const pincer_options *options)
{
    *call = (Call){0};
    TRY(text_read(&call->comparison.text[OLD], old_text));
    TRY(text_read(&call->comparison.text[NEW], new_text));
    return call_options_read(&call->asked, options);
}

static pincer_status finish(Call *call, pincer_status status)
{
    comparison_free(&call->comparison);
    call_options_free(&call->asked);
    return status;
}

static pincer_status count_changed_words(pincer_script *script, const Call *call)
{
    size_t counts[SIDES];
    TRY(comparison_count(&call->comparison, call->asked.diff.words, counts));
    script->distance = counts[OLD] + counts[NEW];
    return PINCER_OK;
}

static size_t count_old_lines(const Call *call)
{
    const ChangeList *changes = &call->comparison.changes;
    Extent last = changes->count > 0 ? changes->items[changes->count - 1].side[OLD] : (Extent){0};
    Bytes rest = bytes_slice(call->comparison.text[OLD], last.end, call->comparison.text[OLD].size);
    return extent_stop(last) + count_lines(call->asked.diff.search.vector, rest);
}

/* The search's limit counts words, and changes of spacing come on top of those. */
static pincer_status keep_to_limit(Comparison *comparison, Index limit)
{
    ChangeList *changes = &comparison->changes;
    size_t count = 0;
    for (size_t i = 0; i < changes->count; i++)
        if (changes->items[i].kind != CHANGE_IGNORED)
            changes->items[count++] = changes->items[i];
    changes->count = count;
    if (count <= (size_t)limit + 1)
        return PINCER_OK;
    for (size_t i = 0; i < count; i++)
        changes->items[i].kind = CHANGE_EDIT;
    changes->unproven = true;
    return join_down_to(changes, (size_t)limit + 1);
}

static pincer_status diff_texts(pincer_script **script, Call *call)
{
    Comparison *comparison = &call->comparison;
    comparison->granularity = call->asked.by_words ? BY_WORDS : BY_LINES;
    TRY(comparison_run(comparison, &call->asked.diff));
    if (call->asked.by_words && call->asked.diff.search.bound == BOUND_LIMIT)
        TRY(keep_to_limit(comparison, call->asked.diff.search.limit));
    TRY(comparison_prove_minimal(comparison, &call->asked.diff));
    TRY(script_of_changes(script, &comparison->changes));
    (*script)->minimal = comparison->minimal;
    (*script)->by_words = call->asked.by_words;
    if (call->asked.by_words)
        return count_changed_words(*script, call);
    (*script)->old_count = count_old_lines(call);
    return PINCER_OK;
}

pincer_status pincer_diff_text(pincer_script **script, pincer_text old_text, pincer_text new_text,
                               const pincer_options *options)
{
    if (!script)
        return PINCER_BAD_ARGUMENT;
    *script = NULL;
    Call call;
    pincer_status status = start(&call, old_text, new_text, options);
    if (status == PINCER_OK)
        status = diff_texts(script, &call);
    if (status != PINCER_OK) {
        pincer_script_free(*script);
        *script = NULL;
    }
    return finish(&call, status);
}

typedef struct {
    pincer_write *write;
    void *context;
} Sink;

static bool write_to_caller(void *context, Bytes bytes)
{
    const Sink *sink = context;
    return sink->write(bytes.data, bytes.size, sink->context) == 0;
}

pincer_status pincer_write_unified(pincer_text old_text, pincer_text new_text, size_t context_lines,
                                   const pincer_options *options, pincer_write *write,
                                   void *context)
{
    enum { BUFFER = 1 << 14 };
    if (!write)
        return PINCER_BAD_ARGUMENT;
    Call call;
    Output out = {0};
    Sink sink = {write, context};
    Layout layout = {.rows = {.vector = vector_select(NULL),
                              .spacing = {.context = MIN(context_lines, SIZE_MAX / 4)}}};
    pincer_status status = start(&call, old_text, new_text, options);
    if (status == PINCER_OK)
        status = comparison_run(&call.comparison, &call.asked.diff);
    if (status == PINCER_OK)
        status = output_init(&out, write_to_caller, &sink, BUFFER);
    if (status == PINCER_OK)
        status = draw_rows(&(Painter){.out = &out}, &unified_view, &layout, &call.comparison);
    if (status == PINCER_OK)
        status = output_flush(&out);
    output_free(&out);
    return finish(&call, status);
}

/* An editor keeps a byte order mark out of its buffer. Returns the size of the one dropped. */
static size_t drop_bom(Bytes *text)
{
    const size_t size = utf8_bom_size(*text);
    *text = bytes_slice(*text, size, text->size);
    return size;
}

static pincer_status list_edits(pincer_text_edits **edits, const Comparison *comparison,
                                pincer_columns columns, size_t old_bom)
{
    const ChangeList *changes = &comparison->changes;
    *edits = result_new(sizeof **edits, changes->count, sizeof(pincer_text_edit));
    if (!*edits)
        return PINCER_NO_MEMORY;
    pincer_text_edit *items = (pincer_text_edit *)(*edits + 1);
    Locator locator = {
        .vector = vector_select(NULL), .text = comparison->text[OLD], .columns = columns};
    for (size_t i = 0; i < changes->count; i++) {
        const Extent *side = changes->items[i].side;
        pincer_position from = locate_offset(&locator, side[OLD].begin);
        items[i] = (pincer_text_edit){
            from,
            locate_offset(&locator, side[OLD].end),
            old_bom + side[OLD].begin,
            old_bom + side[OLD].end,
            {comparison->text[NEW].data + side[NEW].begin, extent_size(side[NEW])}};
    }
    **edits = (pincer_text_edits){items, changes->count};
    return PINCER_OK;
}

pincer_status pincer_edit_text(pincer_text_edits **edits, pincer_text old_text,
                               pincer_text new_text, pincer_columns columns,
                               const pincer_options *options)
{
    if (edits)
        *edits = NULL;
    if (!edits || (size_t)columns > PINCER_UTF32)
        return PINCER_BAD_ARGUMENT;
    Call call;
    pincer_status status = start(&call, old_text, new_text, options);
    if (status != PINCER_OK)
        return finish(&call, status);
    const size_t old_bom = drop_bom(&call.comparison.text[OLD]);
    drop_bom(&call.comparison.text[NEW]);
    status = find_text_edits(&call.asked.diff, call.comparison.text, &call.comparison.changes);
    if (status == PINCER_OK)
        status = list_edits(edits, &call.comparison, columns, old_bom);
    return finish(&call, status);
}

void pincer_text_edits_free(pincer_text_edits *edits)
{
    free(edits);
}
