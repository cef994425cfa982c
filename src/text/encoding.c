/* A byte order mark settles the encoding. Without one, only UTF-16 is guessed, and only for
 * bytes that would otherwise be called binary. iconv does the converting. */
#include "text/encoding.h"

#include "base/array.h"
#include "text/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <strings.h>

enum { SNIFFED = 8000 };

static Bytes sniffed(Bytes bytes)
{
    return bytes_slice(bytes, 0, MIN(bytes.size, SNIFFED));
}

bool looks_binary(Bytes bytes)
{
    return bytes_contain(sniffed(bytes), '\0');
}

static bool is_text_byte(uint8_t byte)
{
    return (byte >= ' ' && byte < 0x7f) || is_space((char)byte);
}

/* Text in any script has line ends or is mostly ASCII. Bytes of ASCII with NULs strewn in, on the
 * other hand, read as units in which both bytes are ASCII, and as blanks. */
static bool is_plain_utf16(Bytes bytes, bool big_endian)
{
    enum { FEWEST_WITHOUT_NEWLINE = 8, KANA_PAGE = 0x30 };
    size_t units = bytes.size / 2;
    size_t ascii = 0;
    size_t byte_pairs = 0;
    size_t blanks = 0;
    bool has_newline = false;
    for (size_t i = 0; i < units; i++) {
        uint8_t high = (uint8_t)bytes.data[2 * i + !big_endian];
        uint8_t low = (uint8_t)bytes.data[2 * i + big_endian];
        utf8proc_category_t category = utf8proc_category(high << 8 | low);
        if (category == UTF8PROC_CATEGORY_CN || category == UTF8PROC_CATEGORY_CO ||
            (category == UTF8PROC_CATEGORY_CC && !is_space((char)low)))
            return false;
        ascii += high == 0 && is_text_byte(low);
        byte_pairs += high != KANA_PAGE && is_text_byte(high) && is_text_byte(low);
        blanks += high == 0 && is_space((char)low);
        has_newline |= high == 0 && low == '\n';
    }
    return units > 1 && 3 * byte_pairs < units && byte_pairs + blanks < units &&
           (has_newline || (units >= FEWEST_WITHOUT_NEWLINE && 10 * ascii >= 9 * units));
}

Encoding encoding_detect(Bytes bytes)
{
    static const Encoding marked[] = {
        {"UTF-32LE", {"\xff\xfe\0\0", 4}}, {"UTF-32BE", {"\0\0\xfe\xff", 4}},
        {"UTF-16LE", {"\xff\xfe", 2}},     {"UTF-16BE", {"\xfe\xff", 2}},
        {"UTF-8", {UTF8_BOM, 3}},
    };
    for (size_t i = 0; i < COUNT_OF(marked); i++)
        if (bytes_equal(bytes_slice(bytes, 0, MIN(bytes.size, marked[i].bom.size)), marked[i].bom))
            return marked[i];
    Encoding encoding = {NULL, bytes_of("")};
    if (bytes.size % 2 == 0 && looks_binary(bytes)) {
        if (is_plain_utf16(sniffed(bytes), false))
            encoding.name = "UTF-16LE";
        else if (is_plain_utf16(sniffed(bytes), true))
            encoding.name = "UTF-16BE";
    }
    return encoding;
}

static bool open_converter(iconv_t *converter, const char *to, const char *from)
{
    *converter = iconv_open(to, from);
    return (intptr_t)*converter != -1;
}

bool encoding_is_known(const char *name)
{
    iconv_t converter;
    return name[0] && open_converter(&converter, "UTF-8", name) && iconv_close(converter) == 0;
}

/* Converts `input` from offset `skip` on, after a copy of `prefix`. */
static pincer_status run_converter(iconv_t converter, Bytes input, size_t skip, Bytes prefix,
                                   Converted *output)
{
    enum { SPARE = 16 }; /* for a closing shift sequence, and the caller's extra byte */
    union {
        const char *given;
        char *wanted; /* iconv() does not write to its input */
    } in = {input.data + skip};
    size_t in_left = input.size - skip;
    size_t capacity = 0;
    output->size = prefix.size;
    for (bool flushed = false; !flushed;) {
        char *data =
            array_grow(output->data, &capacity, output->size + in_left + (size_t)2 * SPARE, 1);
        if (!data)
            return PINCER_NO_MEMORY;
        output->data = memcpy(data, prefix.data, prefix.size);
        char *out = data + output->size;
        size_t out_left = capacity - output->size - 1;
        flushed = in_left == 0;
        size_t result = iconv(converter, flushed ? NULL : &in.wanted, &in_left, &out, &out_left);
        output->size = (size_t)(out - data);
        output->bad_offset = input.size - in_left;
        if (result == SIZE_MAX && errno != E2BIG)
            return PINCER_BAD_ENCODING;
    }
    return PINCER_OK;
}

/* iconv reports a module that it lacked the memory to load as an unknown encoding. */
static bool is_unicode(const char *name)
{
    return encoding_is_utf8(name) ||
           (strlen(name) == strlen("UTF-16LE") && bytes_start_with(bytes_of(name), "UTF-"));
}

static pincer_status convert(const char *to, const char *from, Bytes input, size_t skip,
                             Bytes prefix, Converted *output)
{
    *output = (Converted){0};
    iconv_t converter;
    if (!open_converter(&converter, to, from))
        return errno == EINVAL && !(is_unicode(to) && is_unicode(from)) ? PINCER_BAD_ENCODING
                                                                        : PINCER_NO_MEMORY;
    pincer_status status = run_converter(converter, input, skip, prefix, output);
    iconv_close(converter);
    if (status != PINCER_OK) {
        free(output->data);
        output->data = NULL;
    }
    return status;
}

pincer_status encoding_decode(Encoding encoding, Bytes bytes, Converted *text)
{
    return convert("UTF-8", encoding.name, bytes, encoding.bom.size, bytes_of(""), text);
}

pincer_status encoding_encode(Encoding encoding, Bytes text, Converted *bytes)
{
    return convert(encoding.name, "UTF-8", text, 0, encoding.bom, bytes);
}

bool encoding_is_utf8(const char *name)
{
    return strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0;
}

bool encodings_equal(Encoding a, Encoding b)
{
    return a.bom.size == b.bom.size && (a.bom.size == 0 || bytes_equal(a.bom, b.bom)) &&
           strcmp(a.name ? a.name : "", b.name ? b.name : "") == 0;
}
