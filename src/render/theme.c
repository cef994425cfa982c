/* Every text has a contrast of 4.5 to 1 or more with each background that it can stand on. Among
 * 256 colours the darkest green is rather light, so the dark theme's text is paler there. */
#include "render/theme.h"

#include <stdio.h>

typedef struct {
    const char *attributes; /* as in an escape sequence; NULL for a style that keeps git's */
    Hues on[SHADE_UNKNOWN];
} Row;

/* clang-format off */
#define TEXT(dark, dark_index, light, light_index) \
    {{.text = {dark, dark_index}}, {.text = {light, light_index}}}
#define LINE(dark, dark_index, light, light_index) \
    {{{0xe6e9ee, 255}, {dark, dark_index}}, {{0x1f2328, 234}, {light, light_index}}}
#define STRONG(dark, dark_index, light, light_index) \
    {{{0xffffff, 231}, {dark, dark_index}}, {{0x000000, 16}, {light, light_index}}}
#define BAND(dark, dark_index, light, light_index) \
    {{{dark, dark_index}, {0x2b313c, 236}}, {{light, light_index}, {0xebeff5, 255}}}
#define BLACK_ON(background, index) \
    {{{0x000000, 16}, {background, index}}, {{0x000000, 16}, {background, index}}}
#define GREY TEXT(0x8f98a3, 246, 0x626b75, 242)
#define MOVED_AWAY LINE(0x30224a, 53, 0xeee1ff, 225)
#define MOVED_HERE LINE(0x152e4a, 17, 0xe2f1ff, 195)
#define RED TEXT(0xff9d97, 217, 0xb01c24, 124)
#define GREEN TEXT(0x7fdc97, 120, 0x13682d, 22)

static const Row rows[STYLE_COUNT] = {
    /*                                             dark           light */
    [STYLE_FRAGMENT]              = {"",  BAND(0x9aa4b0, 248, 0x5d6670, 241)},
    [STYLE_FUNCTION]              = {"",  BAND(0xa9c2e6, 153, 0x35588c, 25)},
    [STYLE_COMMIT]                = {"",  TEXT(0xe3c36f, 179, 0x805a00, 94)},
    [STYLE_NUMBER]                = {"",  GREY},
    [STYLE_NOTE]                  = {"",  GREY},
    [STYLE_BAR]                   = {"",  LINE(0x39414e, 238, 0xd5dbe4, 252)},
    [STYLE_CURSOR]                = {"1", TEXT(0x86bdff, 111, 0x0b57c2, 26)},
    [STYLE_OLD_BAR]               = {"",  RED},
    [STYLE_NEW_BAR]               = {"",  GREEN},
    [STYLE_OLD]                   = {"",  LINE(0x42181d, 52, 0xffebe9, 224)},
    [STYLE_NEW]                   = {"",  LINE(0x14331e, 22, 0xe0f9e3, 194)},
    [STYLE_OLD_MOVED]             = {"",  MOVED_AWAY},
    [STYLE_NEW_MOVED]             = {"",  MOVED_HERE},
    [STYLE_OLD_MOVED_ALTERNATIVE] = {"",  MOVED_AWAY},
    [STYLE_NEW_MOVED_ALTERNATIVE] = {"",  MOVED_HERE},
    [STYLE_WHITESPACE]            = {"",  STRONG(0xc22f38, 160, 0xff7b78, 210)},
    [STYLE_OLD_EMPHASIS]          = {"1", STRONG(0x962b33, 124, 0xffb6b1, 217)},
    [STYLE_NEW_EMPHASIS]          = {"1", STRONG(0x1f7039, 28, 0x9be8ab, 120)},
    [STYLE_OLD_MOVED_EMPHASIS]    = {"1", STRONG(0x6741a5, 91, 0xd6bcfa, 183)},
    [STYLE_NEW_MOVED_EMPHASIS]    = {"1", STRONG(0x1f5fa0, 26, 0xa6d2ff, 117)},
    [STYLE_OLD_INDENT]            = {"",  STRONG(0x632027, 88, 0xffd3d0, 217)},
    [STYLE_NEW_INDENT]            = {"",  STRONG(0x194d2a, 28, 0xc0f1c9, 157)},
    [STYLE_STAND_IN]              = {"",  STRONG(0x4d5560, 240, 0xcfd4da, 251)},
    [STYLE_FOUND]                 = {"",  BLACK_ON(0xf2cf5b, 221)},
    [STYLE_CHOSEN]                = {"",  BLACK_ON(0xa6d2ff, 153)},
    [STYLE_OLD_SIGN]              = {"",  RED},
    [STYLE_NEW_SIGN]              = {"",  GREEN},
    [STYLE_STRUCK]                = {"9", RED},
    [STYLE_UNDERLINED]            = {"4", GREEN},
    [STYLE_MASKED]                = {"2", TEXT(0, 0, 0, 0)},
    [STYLE_TINT + TINT_COMMENT]   = {"",  TEXT(0x9aa4b0, 251, 0x5d6670, 241)},
    [STYLE_TINT + TINT_STRING]    = {"",  TEXT(0xd8cf86, 186, 0x123f82, 18)},
    [STYLE_TINT + TINT_KEYWORD]   = {"",  TEXT(0xe79be6, 219, 0xa31d66, 125)},
    [STYLE_TINT + TINT_TYPE]      = {"",  TEXT(0x6fd6cf, 123, 0x00676b, 23)},
    [STYLE_TINT + TINT_CONSTANT]  = {"",  TEXT(0xf5ab72, 223, 0x9c4400, 88)},
    [STYLE_TINT + TINT_FUNCTION]  = {"",  TEXT(0x86bdff, 153, 0x6636b8, 55)},
    [STYLE_TINT + TINT_VARIABLE]  = {"",  TEXT(0x9fd4f2, 159, 0x0f5a8a, 24)},
};
/* clang-format on */

Hues theme_hues(Shade shade, Style style)
{
    return rows[style].on[shade];
}

static char *put_hue(char *to, const char *layer, Hue hue, ColorDepth depth)
{
    enum { ROOM = sizeof ";38;2;255;255;255" };
    if (hue.index == 0)
        return to;
    if (depth != COLORS_RGB)
        return to + snprintf(to, ROOM, ";%.2s;5;%d", layer, hue.index);
    return to + snprintf(to, ROOM, ";%.2s;2;%d;%d;%d", layer, (uint8_t)(hue.rgb >> 16),
                         (uint8_t)(hue.rgb >> 8), (uint8_t)hue.rgb);
}

void theme_apply(Palette *palette, Shade shade, ColorDepth depth)
{
    palette->is_themed = true;
    palette->tints_context = shade != SHADE_UNKNOWN;
    for (Style style = STYLE_NONE; style < (Style)STYLE_COUNT; style++) {
        const Row *row = &rows[style];
        const Hues hues = row->on[shade == SHADE_UNKNOWN ? SHADE_DARK : shade];
        if (!row->attributes ||
            (shade == SHADE_UNKNOWN && style < STYLE_OLD_SIGN && hues.background.index == 0))
            continue;
        char parameters[sizeof(Color) / 2] = "";
        put_hue(put_hue(parameters, "38", hues.text, depth), "48", hues.background, depth);
        Color *color = &palette->colors[style];
        char *end = stpcpy(stpcpy(color->code, "\033["), row->attributes);
        stpcpy(stpcpy(end, parameters + !row->attributes[0]), "m");
    }
}
