/* A Jupyter notebook. Each cell of code is a fenced block, so that it is read in its language. */
#include "base/hash.h"
#include "documents/document.h"
#include "language/code_fence.h"
#include "language/json_scan.h"
#include "language/language.h"
#include "os/capture.h"
#include "os/die.h"

#include <stdlib.h>

/* Of a value, however it is spaced and escaped. Zero if it is missing or empty. */
static uint64_t hash_of(Bytes value)
{
    char *plain = must_have(malloc(value.size + 1));
    const Bytes text = {plain, json_canonical(value, plain)};
    const bool is_empty = text.size <= strlen("[]") && !(text.size > 0 && is_digit(plain[0]));
    const uint64_t hash = is_empty || bytes_equal(text, bytes_of("null")) ? 0 : hash_bytes(text, 0);
    free(plain);
    return hash;
}

/* It is one string, or a list of them. */
static Content text_of(Bytes value)
{
    char *text = must_have(malloc(value.size + 1));
    size_t size = bytes_start_with(value, "\"") ? json_decode(value, text) : 0;
    for (JsonItem line = json_items(value); json_next(&line);)
        size += bytes_start_with(line.value, "\"") ? json_decode(line.value, text + size) : 0;
    return content_adopt(text, size);
}

/* A result has the cell's counter in it too. Sets `*error` to the name of any. */
static uint64_t hash_outputs(Bytes outputs, Content *error)
{
    uint64_t hash = 0;
    for (JsonItem output = json_items(outputs); json_next(&output);) {
        uint64_t sum = 0;
        for (JsonItem member = json_items(output.value); json_next(&member);) {
            if (!bytes_equal(member.name, bytes_of("execution_count")))
                sum += hash_bytes(member.name, hash_of(member.value));
            if (bytes_equal(member.name, bytes_of("ename")))
                content_replace(error, text_of(member.value));
        }
        hash = hash_mix(hash, sum);
    }
    return hash;
}

static void write_fenced(Output *out, Bytes source, Bytes language)
{
    size_t longest = 2;
    for (size_t at = 0, run = 0; at < source.size; at++) {
        run = source.data[at] == '`' ? run + 1 : 0;
        longest = MAX(longest, run);
    }
    /* As "%%bash". */
    Bytes magic = line_content(line_at(source, 0));
    const bool has_own = bytes_take_prefix(&magic, "%%") && language_called(magic);
    output_repeat(out, '`', longest + 1);
    output_bytes(out, has_own ? magic : language);
    output_byte(out, '\n');
    output_bytes(out, source);
    output_string(out, source.size > 0 && !bytes_end_with(source, "\n") ? "\n" : "");
    output_repeat(out, '`', longest + 1);
    output_byte(out, '\n');
}

/* The fence that the text opens and does not close, which would take in the cells after it. */
static Bytes open_fence(Bytes text)
{
    Bytes open = bytes_of("");
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        open = code_fence_after(open, line_at(text, at));
    return open;
}

static void read_cell(Bytes cell, size_t number, Bytes language, Output *out, Traits *traits)
{
    const Bytes type = json_member(cell, "cell_type");
    Content source = text_of(json_member(cell, "source"));
    output_string(out, number > 1 ? "\n" : "");
    if (bytes_equal(type, bytes_of("\"markdown\""))) {
        output_string(out, "<!-- text -->\n");
        output_bytes(out, source.bytes);
        output_string(out,
                      source.bytes.size > 0 && !bytes_end_with(source.bytes, "\n") ? "\n" : "");
        const Bytes fence = open_fence(source.bytes);
        output_bytes(out, fence);
        output_string(out, fence.size > 0 ? "\n" : "");
    } else {
        write_fenced(out, source.bytes,
                     bytes_equal(type, bytes_of("\"code\"")) ? language : bytes_of("raw"));
    }
    const uint64_t owner = hash_bytes(source.bytes, 0);
    Content error = content_empty();
    const uint64_t outputs = hash_outputs(json_member(cell, "outputs"), &error);
    const uint64_t images = hash_of(json_member(cell, "attachments"));
    traits_add(traits,
               (Trait){ASPECT_OUTPUTS, owner, outputs,
                       format_string("cell %zu%s%.*s", number, error.bytes.size > 0 ? " has " : "",
                                     (int)MIN(error.bytes.size, UINT8_MAX), error.bytes.data)});
    traits_add(traits, (Trait){ASPECT_COUNTERS, owner,
                               hash_of(json_member(cell, "execution_count")), NULL});
    traits_add(traits, (Trait){ASPECT_IMAGES, owner, images, format_string("in cell %zu", number)});
    traits_add(traits,
               (Trait){ASPECT_METADATA, owner, hash_of(json_member(cell, "metadata")), NULL});
    content_free(&error);
    content_free(&source);
}

char *read_notebook(const Packed *file, Document *document)
{
    Bytes whole = file->bytes;
    bytes_take_prefix(&whole, UTF8_BOM);
    whole = bytes_trim(whole);
    const size_t flaw = json_first_flaw(whole);
    if (flaw != SIZE_MAX) {
        size_t line = 1;
        for (const char *at = file->bytes.data; at < whole.data + flaw; at++)
            line += *at == '\n';
        return format_string("%s: cannot read it as a notebook: its JSON is broken at line %zu",
                             file->name, line);
    }
    const Bytes cells = json_member(whole, "cells");
    if (!bytes_start_with(cells, "["))
        return format_string(
            "%s: cannot read it as a notebook: it has no cells, or is older than format 4",
            file->name);
    const Bytes metadata = json_member(whole, "metadata");
    const Bytes named = json_member(json_member(metadata, "kernelspec"), "language");
    Content language = text_of(
        named.size > 0 ? named : json_member(json_member(metadata, "language_info"), "name"));
    Capture capture;
    Output *out = capture_start(&capture);
    size_t number = 0;
    /* One that has never run may not say, and saying so later must not change every cell. */
    const Bytes name =
        language.bytes.size > 0 ? line_content(line_at(language.bytes, 0)) : bytes_of("python");
    for (JsonItem cell = json_items(cells); json_next(&cell);)
        read_cell(cell.value, ++number, name, out, &document->traits);
    traits_add(&document->traits, (Trait){ASPECT_METADATA, 0, hash_of(metadata), NULL});
    content_replace(&document->text, capture_finish(&capture));
    content_free(&language);
    return NULL;
}
