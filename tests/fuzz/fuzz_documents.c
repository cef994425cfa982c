/* The parts of a document are zipped here, so that the fuzzer works on the XML. Reading gives a
 * message or a text, and no document differs from itself. */
#include "fuzz.h"

#include "documents/document.h"

#include <zlib.h>

static void write_number(Output *out, size_t number, size_t size)
{
    for (size_t i = 0; i < size; i++, number >>= 8)
        output_byte(out, (char)number);
}

/* What a file's entry in the list has in common with its own header. */
static void write_sizes(Output *out, Bytes name, Bytes data)
{
    write_number(out, 10, 10); /* the version, and no flags, compression or date */
    write_number(out, crc32(0, (const Bytef *)data.data, (uInt)data.size), 4);
    write_number(out, data.size, 4);
    write_number(out, data.size, 4);
    write_number(out, name.size, 4);
}

static Content zip_of(const char *const *names, const Bytes *parts, size_t count)
{
    Capture files;
    Capture list;
    Output *out = capture_start(&files);
    Output *entries = capture_start(&list);
    for (size_t i = 0; i < count; i++) {
        output_string(entries, "PK\1\2\12\3");
        write_sizes(entries, bytes_of(names[i]), parts[i]);
        write_number(entries, 0, 10);
        write_number(entries, files.size + out->used, 4);
        output_string(entries, names[i]);
        output_string(out, "PK\3\4");
        write_sizes(out, bytes_of(names[i]), parts[i]);
        output_string(out, names[i]);
        output_bytes(out, parts[i]);
    }
    const size_t start = files.size + out->used;
    Content listed = capture_finish(&list);
    output_bytes(out, listed.bytes);
    output_string(out, "PK\5\6");
    write_number(out, 0, 4);
    write_number(out, count << 16 | count, 4);
    write_number(out, listed.bytes.size, 4);
    write_number(out, start, 6);
    content_free(&listed);
    return capture_finish(&files);
}

static Content inside(const char *start, Bytes *input, const char *end)
{
    Content text = take_text(input);
    char *whole = format_string("%s%.*s%s", start, (int)text.bytes.size, text.bytes.data, end);
    content_free(&text);
    return content_adopt(whole, strlen(whole));
}

#define WORD "<w:document xmlns:w='/wordprocessingml/main' xmlns:m='/officeDocument/math'>"
#define OPEN                                                                                       \
    "<a xmlns:office=':office:1.0' xmlns:text=':text:1.0' xmlns:table=':table:1.0' "               \
    "xmlns:style=':style:1.0' xmlns:draw=':drawing:1.0'>"

static Content package_of(bool is_word, Bytes input)
{
    static const char *const names[2][5] = {{"styles.xml", "content.xml"},
                                            {"s", "d", "f", "_rels/.rels", "_rels/d.rels"}};
    Content parts[] = {inside(is_word ? WORD : OPEN, &input, is_word ? "</w:document>" : "</a>"),
                       inside(is_word ? WORD : OPEN "<office:body><office:text>", &input,
                              is_word ? "</w:document>" : "</office:text></office:body></a>"),
                       inside(WORD, &input, "</w:document>")};
    const Bytes all[] = {
        parts[0].bytes, parts[1].bytes, parts[2].bytes,
        bytes_of("<a><Relationship Type='officeDocument' Target='d'/></a>"),
        bytes_of("<a><b Type='styles' Target='s'/><b Type='footnotes' Target='f'/></a>")};
    const Content zip = zip_of(names[is_word], all, is_word ? COUNT_OF(all) : 2);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        content_free(&parts[i]);
    return zip;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Bytes input = {(const char *)data, size};
    Document document = {.kind = (DocumentKind)(DOCUMENT_WORD + take_byte(&input) % 3)};
    Content file = document.kind == DOCUMENT_NOTEBOOK
                       ? take_text(&input)
                       : package_of(document.kind == DOCUMENT_WORD, input);
    REQUIRE(document_kind(file.bytes, "a.ipynb") != NO_DOCUMENT ||
            document.kind == DOCUMENT_NOTEBOOK);
    char *trouble = read_document(&(Packed){file.bytes, "a", {1 << 20, 0}}, &document);
    REQUIRE(!trouble || !strstr(trouble, "cannot unpack"));
    REQUIRE(!describe_differing_traits(&document.traits, &document.traits));
    free(describe_differing_traits(&document.traits, &(Traits){0}));
    free(trouble);
    document_free(&document);
    content_free(&file);
    return 0;
}
