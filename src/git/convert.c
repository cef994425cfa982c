#include "git/convert.h"

#include "base/array.h"
#include "git/scratch.h"
#include "os/die.h"
#include "os/process.h"

static const char ident_open[] = "$Id:";

static bool has_value(const Attribute *attribute, const char *value)
{
    return attribute->value && strcmp(attribute->value, value) == 0;
}

static LineEndRule line_end_rule(const Config *config, const Attributes *attributes)
{
    const Attribute *text = &attributes->of[ATTRIBUTE_TEXT];
    if (text->state == STATE_UNSPECIFIED)
        text = &attributes->of[ATTRIBUTE_CRLF];
    if (text->state == STATE_UNSET)
        return LINE_ENDS_KEPT;
    if (has_value(text, "auto"))
        return LINE_ENDS_IF_TEXT;
    const Attribute *eol = &attributes->of[ATTRIBUTE_EOL];
    if (text->state == STATE_SET || has_value(text, "input") || has_value(eol, "lf") ||
        has_value(eol, "crlf"))
        return LINE_ENDS_ALWAYS;
    const Setting *automatic = config_find(config, "core.autocrlf");
    return setting_is(automatic, "input") || setting_boolean(automatic, false) ? LINE_ENDS_IF_TEXT
                                                                               : LINE_ENDS_KEPT;
}

static bool has_filter(const Config *config, const char *name)
{
    return name && (config_find_in(config, "filter", name, "clean") ||
                    config_find_in(config, "filter", name, "smudge") ||
                    config_find_in(config, "filter", name, "process"));
}

Conversion conversion_for(const Config *config, const Attributes *attributes)
{
    return (Conversion){.line_ends = line_end_rule(config, attributes),
                        .ident = attributes->of[ATTRIBUTE_IDENT].state == STATE_SET,
                        .external = has_filter(config, attributes->of[ATTRIBUTE_FILTER].value) ||
                                    attributes->of[ATTRIBUTE_ENCODING].value};
}

static bool has_crlf(Bytes text)
{
    return bytes_contain(text, '\r') && bytes_find(text, bytes_of("\r\n"));
}

bool conversion_may_have_changed(Conversion conversion, Bytes content)
{
    return conversion.external || (conversion.line_ends != LINE_ENDS_KEPT && has_crlf(content)) ||
           (conversion.ident && bytes_find(content, bytes_of(ident_open)));
}

/* git's test before it touches line ends, which is stricter than its test before a diff. */
static bool is_safely_text(Bytes text)
{
    enum { PRINTABLE_PER_CONTROL = 128, END_OF_FILE_MARK = 0x1a };
    size_t printable = 0;
    size_t controls = 0;
    for (size_t at = 0; at < text.size; at++) {
        uint8_t byte = (uint8_t)text.data[at];
        bool last = at + 1 == text.size;
        if (byte == '\0' || (byte == '\r' && (last || text.data[at + 1] != '\n')))
            return false;
        if (byte >= ' ' ? byte != 0x7f : strchr("\b\t\033\f", byte) != NULL)
            printable++;
        else if (byte != '\r' && byte != '\n' && !(last && byte == END_OF_FILE_MARK))
            controls++;
    }
    return controls <= printable / PRINTABLE_PER_CONTROL;
}

/* A file that was committed with CRLF stays so, unless it is declared to be text. */
static bool is_staged_with_crlf(const Repository *repository, const char *path)
{
    Content staged;
    if (!blob_read_staged(repository, path, &staged))
        return false;
    bool crlf = has_crlf(staged.bytes) && is_safely_text(staged.bytes);
    content_free(&staged);
    return crlf;
}

static void collapse_idents(Content *content)
{
    Bytes rest = content->bytes;
    char *memory = must_have(array_new(rest.size + 1, 1));
    char *out = memory;
    for (const char *open; (open = bytes_find(rest, bytes_of(ident_open)));) {
        size_t colon = (size_t)(open - rest.data) + strlen("$Id");
        size_t close = colon;
        while (close < rest.size && rest.data[close] != '$' && rest.data[close] != '\n')
            close++;
        bool closed = close < rest.size && rest.data[close] == '$';
        out = bytes_put(out, (Bytes){rest.data, closed ? colon : close});
        if (closed)
            *out++ = '$';
        rest = bytes_slice(rest, close + closed, rest.size);
    }
    out = bytes_put(out, rest);
    content_replace(content, content_adopt(memory, (size_t)(out - memory)));
}

static void convert_to_repository_form(const Repository *repository, Conversion conversion,
                                       const char *path, Content *content)
{
    if (conversion.line_ends != LINE_ENDS_KEPT && has_crlf(content->bytes) &&
        (conversion.line_ends == LINE_ENDS_ALWAYS ||
         (is_safely_text(content->bytes) && !is_staged_with_crlf(repository, path))))
        content_replace(content, content_with_lf(content->bytes));
    if (conversion.ident && bytes_find(content->bytes, bytes_of(ident_open)))
        collapse_idents(content);
}

char *load_in_repository_form(const Repository *repository, Conversion conversion, const char *path,
                              Content *content)
{
    if (!content_try_load(content, path))
        return system_trouble(path);
    if (!conversion.external) {
        convert_to_repository_form(repository, conversion, path, content);
        return NULL;
    }
    content_free(content);
    Scratch scratch = scratch_open();
    const ObjectId id = scratch_add_file(&scratch, path);
    const bool converted = id.hex[0] && process_capture(ARGUMENTS("env", scratch.for_reading, "git",
                                                                  "cat-file", "blob", id.hex),
                                                        bytes_of(""), ERRORS_HIDDEN, content);
    scratch_close(&scratch);
    return converted ? NULL : format_string("%s: git cannot run its filter on it", path);
}

void convert_to_checkout_form(Conversion conversion, const char *path, Content *content)
{
    if (conversion.line_ends == LINE_ENDS_KEPT && !conversion.ident && !conversion.external)
        return;
    Scratch scratch = scratch_open();
    const ObjectId id = scratch_add_blob(&scratch, content->bytes);
    content_free(content);
    const bool converted = process_capture(ARGUMENTS("env", scratch.for_reading, "git", "cat-file",
                                                     "--filters", "--path", path, id.hex),
                                           bytes_of(""), ERRORS_SHOWN, content);
    scratch_close(&scratch);
    if (!converted)
        die("%s: git cannot convert it for the work tree", path);
}
