/* A pattern in words. */
#include "fold/pattern.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"

typedef struct {
    const Pattern *pattern;
    char names[MOST_HOLES + 1]; /* zero for a hole that is filled; the last is for a call's rest */
    Side side;
    Output *out;
    size_t at; /* where the last token ended in the text; SIZE_MAX before the first */
} Writer;

static bool has_token(const Pattern *pattern, char letter)
{
    for (size_t i = pattern->steps.begin; i < pattern->steps.end; i++)
        if (bytes_equal(step_text(pattern->alignment, &pattern->alignment->steps[i]),
                        (Bytes){&letter, 1}))
            return true;
    return false;
}

/* In the order of the old side, and never as a word that the code has there. */
static void name_holes(Writer *writer, HoleSet filled, char *used)
{
    const Pattern *pattern = writer->pattern;
    const char *letter = "XYZWVUTSRQPONMLKJIHGFEDCBA";
    for (size_t i = 0; i <= pattern->term_count; i++) {
        const Term *term = i < pattern->term_count ? &pattern->terms[i] : NULL;
        const int hole = term ? term->hole : MOST_HOLES;
        const Extent old =
            term ? bytes_of_steps(pattern->alignment, term->steps).side[OLD] : (Extent){.end = 1};
        if (hole == NO_HOLE || (term && (filled >> hole & 1)) || writer->names[hole] ||
            (extent_size(old) == 0 && !is_common(&pattern->alignment->steps[term->steps.end - 1])))
            continue;
        while (letter[1] && has_token(pattern, *letter))
            letter++;
        *used++ = writer->names[hole] = *letter;
        letter += letter[1] != '\0';
    }
}

/* With one space where the text has any, but for the inside of a bracket that ends its line. */
static void write_token(Writer *writer, Span span, Bytes token)
{
    const Bytes text = writer->pattern->alignment->text[writer->side];
    const bool is_apart = writer->at < span.begin;
    const bool is_wrapping =
        is_apart && bytes_contain(bytes_slice(text, writer->at, span.begin), '\n') &&
        (set_has("([", text.data[writer->at - 1]) || set_has(")]", text.data[span.begin]));
    output_repeat(writer->out, ' ', is_apart && !is_wrapping);
    output_bytes(writer->out, token);
    writer->at = span.end;
}

static void write_term(Writer *writer, const Term *term)
{
    const Alignment *alignment = writer->pattern->alignment;
    if (term->hole != NO_HOLE && writer->names[term->hole]) {
        const Extent bytes = bytes_of_steps(alignment, term->steps).side[writer->side];
        if (extent_size(bytes) > 0)
            write_token(writer, (Span){bytes.begin, bytes.end},
                        (Bytes){&writer->names[term->hole], 1});
        return;
    }
    for (size_t i = term->steps.begin; i < term->steps.end; i++)
        if (alignment->steps[i].is_on[writer->side])
            write_token(writer, alignment->steps[i].span[writer->side],
                        step_text(alignment, &alignment->steps[i]));
}

/* A pattern that ends inside a call reads better with the rest of the call as one more hole. */
static void close_call(Writer *writer)
{
    const Pattern *pattern = writer->pattern;
    const Alignment *alignment = pattern->alignment;
    const Step *next = &alignment->steps[pattern->steps.end];
    if (pattern->steps.end == alignment->count || writer->at == SIZE_MAX ||
        next->opener[OLD] < (int32_t)pattern->steps.begin ||
        next->opener[OLD] != next->opener[NEW] || alignment->steps[next->opener[OLD]].mark != '(')
        return;
    if (next->mark == ',')
        output_string(writer->out, ", ");
    else
        output_repeat(writer->out, ' ', alignment->text[writer->side].data[writer->at - 1] == ',');
    output_byte(writer->out, writer->names[MOST_HOLES]);
    output_byte(writer->out, ')');
}

static char *text_of_steps(Writer writer, Span steps, bool is_whole)
{
    const Pattern *pattern = writer.pattern;
    Capture capture;
    writer.out = capture_start(&capture);
    writer.at = SIZE_MAX;
    for (const Term *term = pattern->terms; term < pattern->terms + pattern->term_count; term++)
        if (term->steps.begin >= steps.begin && term->steps.end <= steps.end)
            write_term(&writer, term);
    if (is_whole)
        close_call(&writer);
    return capture_finish(&capture).memory;
}

EditText pattern_text(const Pattern *pattern, HoleSet filled)
{
    EditText text = {.run_count = (size_t)__builtin_popcountll(pattern->edits)};
    text.runs = must_have(array_new(text.run_count, sizeof *text.runs));
    Writer writer = {.pattern = pattern};
    name_holes(&writer, filled, text.holes);
    for (writer.side = OLD; writer.side < SIDES; writer.side++) {
        text.whole[writer.side] = text_of_steps(writer, pattern->steps, true);
        size_t run = 0;
        for (EditSet rest = pattern->edits; rest != 0; rest &= rest - 1)
            text.runs[run++][writer.side] =
                text_of_steps(writer, pattern->alignment->edits[__builtin_ctzll(rest)], false);
    }
    return text;
}
