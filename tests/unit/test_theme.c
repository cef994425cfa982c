/* Every text can be read on every background that it may get. */
#include "support.h"

#include "render/theme.h"

static double linear(uint32_t channel)
{
    const double value = (double)(channel & 0xff) / 255;
    if (value <= 0.04045)
        return value / 12.92;
    /* To the power of 2.4: the square, times the fifth root of the square. */
    const double square = (value + 0.055) / 1.055 * (value + 0.055) / 1.055;
    double root = 1;
    for (int step = 0; step < 50; step++)
        root = (4 * root + square / (root * root * root * root)) / 5;
    return square * root;
}

/* As WCAG 2 defines it. */
static double contrast(uint32_t a, uint32_t b)
{
    const double first =
        0.2126 * linear(a >> 16) + 0.7152 * linear(a >> 8) + 0.0722 * linear(a) + 0.05;
    const double second =
        0.2126 * linear(b >> 16) + 0.7152 * linear(b >> 8) + 0.0722 * linear(b) + 0.05;
    return MAX(first, second) / MIN(first, second);
}

static uint32_t rgb_of(Hue hue, ColorDepth depth)
{
    static const uint32_t levels[] = {0, 95, 135, 175, 215, 255};
    if (depth == COLORS_RGB)
        return hue.rgb;
    assert_true(hue.index >= 16); /* the first are the user's to choose */
    const uint32_t cube = hue.index - 16U;
    return hue.index >= 232
               ? (8 + 10 * (hue.index - 232U)) * 0x010101
               : levels[cube / 36] << 16 | levels[cube / 6 % 6] << 8 | levels[cube % 6];
}

static void check(uint32_t text, uint32_t background)
{
    if (contrast(text, background) < 4.5)
        fail_msg("#%06x on #%06x has %.2f", text, background, contrast(text, background));
}

static void check_style(Shade shade, ColorDepth depth, Style style)
{
    static const uint32_t terminals[][4] = {{0x000000, 0x1e1e1e, 0x282c34, 0x002b36},
                                            {0xffffff, 0xfafafa, 0xfdf6e3, 0xf6f8fa}};
    const Hues hues = theme_hues(shade, style);
    const uint32_t text = rgb_of(hues.text, depth);
    if (hues.background.index > 0) {
        check(text, rgb_of(hues.background, depth));
        return;
    }
    for (size_t i = 0; i < COUNT_OF(terminals[shade]); i++)
        check(text, terminals[shade][i]);
    for (Style base = STYLE_OLD; style >= STYLE_OLD_SIGN && is_changed_style(base); base++)
        check(text, rgb_of(theme_hues(shade, base).background, depth));
}

TEST(the_measure_agrees_with_known_values)
{
    assert_float_equal(contrast(0x000000, 0xffffff), 21, 0.001);
    assert_float_equal(contrast(0x767676, 0xffffff), 4.54, 0.005);
}

TEST(all_text_has_enough_contrast)
{
    size_t checked = 0;
    for (Shade shade = SHADE_DARK; shade <= SHADE_LIGHT; shade++) {
        for (Style style = STYLE_NONE; style < (Style)STYLE_COUNT; style++) {
            if (theme_hues(shade, style).text.index == 0)
                continue;
            check_style(shade, COLORS_256, style);
            check_style(shade, COLORS_RGB, style);
            checked++;
        }
    }
    assert_true(checked > STYLE_COUNT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_measure_agrees_with_known_values),
        cmocka_unit_test(all_text_has_enough_contrast),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
