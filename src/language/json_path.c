#include "language/json_path.h"

static JsonStep *innermost(JsonPath *path)
{
    return path->depth > 0 && path->depth <= DEEPEST_STEP ? &path->steps[path->depth - 1] : NULL;
}

/* `path->at` is just past the opening quote. */
static void read_string(JsonPath *path)
{
    const Bytes text = path->text;
    size_t end = path->at;
    for (; end < text.size; end++) {
        const char *quote = memchr(text.data + end, '"', text.size - end);
        end = quote ? (size_t)(quote - text.data) : text.size;
        size_t backslashes = 0;
        while (text.data[end - 1 - backslashes] == '\\')
            backslashes++;
        if (!quote || backslashes % 2 == 0)
            break;
    }
    path->is_not_json |= end >= text.size;
    JsonStep *step = innermost(path);
    if (step && !step->in_array && !step->key.data && end < text.size)
        step->key = bytes_slice(text, path->at, end);
    path->at = end + 1;
}

static void read_byte(JsonPath *path)
{
    const char byte = path->text.data[path->at++];
    if (byte == '[' || byte == '{') {
        path->depth++;
        if (innermost(path))
            *innermost(path) = (JsonStep){.in_array = byte == '['};
    } else if (path->depth == 0) {
        path->is_not_json |= !is_space(byte) && !set_has(UTF8_BOM, byte);
    } else if (byte == ']' || byte == '}') {
        path->depth--;
    } else if (byte == '"') {
        read_string(path);
    } else if (byte == ',' && innermost(path)) {
        JsonStep *step = innermost(path);
        *step = (JsonStep){.in_array = step->in_array, .index = step->index + 1};
    } else if (byte != ':' && !is_space(byte) && !is_digit(byte)) {
        path->is_not_json |= !set_has(",.-+Etruefalsn", byte);
    }
}

bool json_path_advance(JsonPath *path, size_t offset)
{
    while (path->at < offset && !path->is_not_json)
        read_byte(path);
    return !path->is_not_json && path->depth > 0;
}
