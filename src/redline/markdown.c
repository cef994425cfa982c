#include "redline/markdown.h"

#include "documents/xml_write.h"
#include "os/capture.h"
#include "os/die.h"
#include "redline/md4c_calls.h"
#include "redline/md4c_input.h"
#include "render/visible.h"

char *md4c_trouble(void)
{
    return md4c() ? NULL
                  : format_string("to read Markdown, install md4c, which has %s", PINCER_MD4C);
}

/* XML cannot hold most control characters, even as numbers. */
static void add_html(const MD_CHAR *data, MD_SIZE size, void *out)
{
    enum { FIRST_NON_CHARACTER = 0xfffe, LAST_NON_CHARACTER = 0xffff };
    const Bytes text = {data, size};
    for (size_t at = 0; at < size;) {
        const Character each = character_at(text, at);
        const Bytes bytes = bytes_slice(text, at, at + each.size);
        at += each.size;
        if (each.code < ' ' ? set_has("\t\n\r", bytes.data[0])
                            : each.code < FIRST_NON_CHARACTER ||
                                  (each.code > LAST_NON_CHARACTER && each.code < INVALID_BYTE))
            output_bytes(out, bytes);
        else
            xml_write_text(out, bytes_of(stand_in_for(each.code).text));
    }
}

static void add_markdown(Output *out, Bytes text)
{
    const unsigned flags = MARKDOWN_DIALECT | MD_FLAG_NOHTML;
    Content input = md4c_escaped_input(text, flags);
    const int failure = md4c()->html(input.memory, (MD_SIZE)input.bytes.size, add_html, out, flags,
                                     MD_HTML_FLAG_XHTML);
    must_succeed(failure ? PINCER_NO_MEMORY : PINCER_OK);
    content_free(&input);
}

/* The size of the settings between two lines of "---" with which the text starts, if it does. */
static size_t front_matter_size(Bytes text)
{
    const Bytes rule = bytes_of("---");
    size_t at = line_end(text, 0);
    if (!bytes_equal(line_content(line_at(text, 0)), rule) ||
        !bytes_contain(line_at(text, at), ':'))
        return 0;
    for (; at < text.size; at = line_end(text, at))
        if (bytes_equal(line_content(line_at(text, at)), rule))
            return line_end(text, at);
    return 0;
}

const XmlNode *markdown_tree(XmlPool *pool, Bytes text)
{
    Capture capture;
    Output *out = capture_start(&capture);
    bytes_take_prefix(&text, UTF8_BOM);
    const size_t front = front_matter_size(text);
    Content settings = markdown_of_code(bytes_slice(text, 0, front));
    output_string(out, "<body>");
    add_markdown(out, settings.bytes);
    add_markdown(out, bytes_slice(text, front, text.size));
    output_string(out, "</body>");
    Content html = capture_finish(&capture);
    const char *reason;
    const XmlNode *tree = xml_parse(pool, html.bytes, &reason);
    content_free(&html);
    content_free(&settings);
    return tree;
}

static size_t count_bars(Bytes line)
{
    size_t count = 0;
    for (size_t at = 0; at < line.size; at++)
        count += line.data[at] == '|';
    return count;
}

static bool is_row(Bytes line)
{
    return bytes_start_with(line, "| ") && bytes_end_with(line, " |\n");
}

/* Markdown drops the cells that the first row lacks. */
static void write_first_row(Output *out, Bytes text, size_t start)
{
    size_t bars = 0;
    for (size_t at = start; is_row(line_at(text, at)); at = line_end(text, at))
        bars = MAX(bars, count_bars(line_at(text, at)));
    for (size_t i = count_bars(line_at(text, start)); i < bars; i++)
        output_string(out, " |");
    output_string(out, "\n|");
    for (size_t i = 1; i < bars; i++)
        output_string(out, "---|");
}

Content markdown_of_document(Bytes text)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t start = 0; start < text.size; start = line_end(text, start)) {
        const Bytes line = line_content(line_at(text, start));
        for (size_t at = 0; at < line.size; at++) {
            const char byte = line.data[at];
            const bool is_escaped =
                line.data[0] == '\\' && at < 2 && line.size > 1 && set_has("#`~", line.data[1]);
            output_string(out,
                          set_has(at == 0 ? "*_`\\~>" : "*_`\\~", byte) && !is_escaped ? "\\" : "");
            output_byte(out, byte);
        }
        if (is_row(line_at(text, start)) && (start == 0 || !is_row(line_before(text, start))))
            write_first_row(out, text, start);
        output_byte(out, '\n');
    }
    return capture_finish(&capture);
}

Content markdown_of_code(Bytes text)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        output_string(out, "    ");
        output_bytes(out, line_at(text, at));
    }
    return capture_finish(&capture);
}
