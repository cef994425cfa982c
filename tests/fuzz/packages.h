/* Zips texts of the input as the parts of a document, so that a fuzzer works on the XML. */
#ifndef PINCER_TESTS_FUZZ_PACKAGES_H
#define PINCER_TESTS_FUZZ_PACKAGES_H

#include "fuzz.h"

#include "packed/zip_writer.h"

static inline Content inside(const char *start, Bytes *input, const char *end)
{
    Content text = take_text(input);
    char *whole = format_string("%s%.*s%s", start, (int)text.bytes.size, text.bytes.data, end);
    content_free(&text);
    return content_adopt(whole, strlen(whole));
}

#define WORD                                                                                       \
    "<w:document xmlns:w='/wordprocessingml/main' xmlns:m='/officeDocument/math' "                 \
    "xmlns:r='/officeDocument/relationships'>"
#define OPEN                                                                                       \
    "<a xmlns:office=':office:1.0' xmlns:text=':text:1.0' xmlns:table=':table:1.0' "               \
    "xmlns:style=':style:1.0' xmlns:draw=':drawing:1.0'>"

/* The texts are the styles, the body, and for Word the notes. */
static inline Content package_of(bool is_word, Bytes *input)
{
    Content parts[3];
    parts[0] = inside(is_word ? WORD : OPEN, input, is_word ? "</w:document>" : "</a>");
    parts[1] = inside(is_word ? WORD "<w:body>" : OPEN "<office:body><office:text>", input,
                      is_word ? "</w:body></w:document>" : "</office:text></office:body></a>");
    parts[2] = inside(WORD, input, "</w:document>");
    const ZipFile files[] = {
        {is_word ? "s" : "styles.xml", parts[0].bytes},
        {is_word ? "d" : "content.xml", parts[1].bytes},
        {"f", parts[2].bytes},
        {"_rels/.rels", bytes_of("<a><Relationship Type='officeDocument' Target='d'/></a>")},
        {"_rels/d.rels", bytes_of("<a><Relationship Id='s' Type='styles' Target='s'/><b "
                                  "Type='footnotes' Target='f'/></a>")}};
    Capture zip;
    REQUIRE(!write_zip(capture_start(&zip), files, is_word ? COUNT_OF(files) : 2));
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        content_free(&parts[i]);
    return capture_finish(&zip);
}

#endif
