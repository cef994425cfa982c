/* Whatever is decoded by itself is valid UTF-8, and encodes back to the very same bytes. */
#include "fuzz.h"

#include "changeset/decode.h"
#include "text/utf8.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const named[] = {"SHIFT_JIS", "ISO-2022-JP", "UTF-7", "CP1252", "UTF-16"};
    Bytes input = {(const char *)data, size};
    Encoding asked = {named[take_byte(&input) % COUNT_OF(named)], bytes_of("")};
    Converted converted;
    if (encoding_decode(asked, input, &converted) != PINCER_OK)
        REQUIRE(converted.bad_offset < input.size);
    free(converted.data);

    Decoded decoded = decode(input, NULL, "input");
    if (decoded.encoding.name) {
        REQUIRE(valid_utf8_prefix(decoded.text) == decoded.text.size);
        must_succeed(encoding_encode(decoded.encoding, decoded.text, &converted));
        REQUIRE(bytes_equal((Bytes){converted.data, converted.size}, input));
        free(converted.data);
    } else {
        REQUIRE(bytes_equal(decoded.text, input));
    }
    decoded_free(&decoded);
    return 0;
}
