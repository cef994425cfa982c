#include "changeset/decode.h"

#include "base/vector.h"
#include "os/die.h"
#include "text/utf8.h"

#include <stdlib.h>

char *try_decode(Bytes bytes, const char *asked, const char *path, Decoded *decoded)
{
    *decoded = decoded_as_is(bytes);
    Encoding encoding = encoding_detect(bytes);
    bool as_asked = asked && encoding.bom.size == 0;
    if (as_asked)
        encoding.name = asked;
    if (!encoding.name || encoding_is_utf8(encoding.name) || bytes.size == 0)
        return NULL;

    Converted text;
    pincer_status status = encoding_decode(encoding, bytes, &text);
    if (status == PINCER_BAD_ENCODING && as_asked && !looks_binary(bytes))
        return format_string(
            "%s:%zu: byte %zu is not valid %s; name the right encoding with --encoding", path,
            vector_select(NULL)->count_newlines(bytes.data, text.bad_offset) + 1, text.bad_offset,
            asked);
    if (status == PINCER_BAD_ENCODING)
        return NULL;
    must_succeed(status);
    *decoded = (Decoded){encoding, {text.data, text.size}, text.data};
    return NULL;
}

Decoded decode(Bytes bytes, const char *asked, const char *path)
{
    Decoded decoded;
    must_work(try_decode(bytes, asked, path, &decoded));
    return decoded;
}

Decoded decode_if_legacy(Bytes bytes, const char *asked)
{
    if (!asked || valid_utf8_prefix(bytes) == bytes.size)
        return decoded_as_is(bytes);
    const Encoding encoding = {asked, bytes_of("")};
    Converted text;
    const pincer_status status = encoding_decode(encoding, bytes, &text);
    if (status == PINCER_BAD_ENCODING)
        return decoded_as_is(bytes);
    must_succeed(status);
    return (Decoded){encoding, {text.data, text.size}, text.data};
}

void decoded_drop_bom(Decoded *decoded)
{
    Encoding encoding = encoding_detect(decoded->text);
    if (decoded->encoding.name || !encoding.name || !encoding_is_utf8(encoding.name))
        return;
    decoded->encoding = encoding;
    decoded->text = bytes_slice(decoded->text, encoding.bom.size, decoded->text.size);
}

void decoded_free(Decoded *decoded)
{
    free(decoded->memory);
    *decoded = decoded_as_is(bytes_of(""));
}
