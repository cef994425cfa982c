#include "render/visible.h"

#include <stdio.h>

enum { DELETE = 0x7f, BYTE_ORDER_MARK = 0xfeff };

bool needs_stand_in(int32_t code)
{
    static const struct {
        int32_t first, last;
    } hidden[] = {
        {0x007f, 0x009f}, /* DEL and the C1 controls */
        {0x00ad, 0x00ad}, /* soft hyphen */
        {0x061c, 0x061c}, /* Arabic letter mark */
        {0x200b, 0x200b}, /* zero-width space */
        {0x200e, 0x200f}, /* direction marks */
        {0x2028, 0x202e}, /* line and paragraph separators, bidi embeddings and overrides */
        {0x2060, 0x206f}, /* word joiner, invisible operators, bidi isolates */
        {0xfeff, 0xfeff}, /* byte order mark */
        {0xfff9, 0xfffb}, /* annotation controls */
    };
    if (code < ' ')
        return code != '\t';
    for (size_t i = 0; i < COUNT_OF(hidden) && code >= hidden[i].first; i++)
        if (code <= hidden[i].last)
            return true;
    return code >= INVALID_BYTE;
}

StandIn stand_in_for(int32_t code)
{
    StandIn stand_in = {"<BOM>"};
    if (code < ' ' || code == DELETE)
        stand_in = (StandIn){{'^', (char)(code ^ 0x40)}};
    else if (code >= INVALID_BYTE)
        (void)snprintf(stand_in.text, sizeof stand_in.text, "<%02X>", (uint8_t)code);
    else if (code != BYTE_ORDER_MARK)
        (void)snprintf(stand_in.text, sizeof stand_in.text, "<U+%04X>", (uint16_t)code);
    return stand_in;
}

size_t visible_prefix(Bytes text)
{
    size_t at = 0;
    while (at < text.size) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte >= ' ' && byte < DELETE) {
            at++;
            continue;
        }
        Character character = character_at(text, at);
        if (needs_stand_in(character.code))
            break;
        at += character.size;
    }
    return at;
}
