#include "options/colors.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

/* The number after ESC [ for a foreground. A background's is ten more. */
enum { BASIC = 30, EXTENDED = 38, DEFAULT = 39, BRIGHT = 90, BACKGROUND = 10, BASIC_COUNT = 8 };

enum { ATTRIBUTE_CODES = 30 };

typedef struct {
    char text[sizeof ";-2147483648;2;255;255;255"]; /* room for any int, so no build warns */
} Parameter;

static const struct {
    Style style;
    const char *name, *if_unset;
} slots[] = {
    {STYLE_CONTEXT, "plain", "normal"},
    {STYLE_CONTEXT, "context", NULL},
    {STYLE_META, "meta", "bold"},
    {STYLE_FRAGMENT, "frag", "cyan"},
    {STYLE_FUNCTION, "func", "normal"},
    {STYLE_COMMIT, "commit", "yellow"},
    {STYLE_OLD, "old", "red"},
    {STYLE_NEW, "new", "green"},
    {STYLE_OLD_MOVED, "oldMoved", "bold magenta"},
    {STYLE_NEW_MOVED, "newMoved", "bold cyan"},
    {STYLE_OLD_MOVED_ALTERNATIVE, "oldMovedAlternative", "bold blue"},
    {STYLE_NEW_MOVED_ALTERNATIVE, "newMovedAlternative", "bold yellow"},
    {STYLE_WHITESPACE, "whitespace", "normal red"},
    {STYLE_OLD_EMPHASIS, "oldEmphasis", "reverse"},
    {STYLE_NEW_EMPHASIS, "newEmphasis", "reverse"},
    {STYLE_OLD_INDENT, "oldIndent", "ul"},
    {STYLE_NEW_INDENT, "newIndent", "ul"},
    {STYLE_NOTE, "note", "dim"},
    {STYLE_BAR, "bar", "reverse"},
    {STYLE_CURSOR, "cursor", "bold"},
    {STYLE_FOUND, "found", "reset black yellow"},
    {STYLE_CHOSEN, "chosen", "reset black cyan"},
};

/* Styles that a theme tells apart, and git's look does not. */
static const struct {
    Style style, as;
} aliases[] = {
    {STYLE_NUMBER, STYLE_NOTE},
    {STYLE_STAND_IN, STYLE_NOTE},
    {STYLE_MASKED, STYLE_NOTE},
    {STYLE_OLD_BAR, STYLE_OLD},
    {STYLE_NEW_BAR, STYLE_NEW},
    {STYLE_OLD_MOVED_EMPHASIS, STYLE_OLD_EMPHASIS},
    {STYLE_NEW_MOVED_EMPHASIS, STYLE_NEW_EMPHASIS},
};

static bool is_word(Bytes word, const char *name)
{
    return word.size == strlen(name) && strncasecmp(word.data, name, word.size) == 0;
}

static bool skip_prefix(Bytes *word, const char *prefix)
{
    size_t size = strlen(prefix);
    if (word->size < size || strncasecmp(word->data, prefix, size) != 0)
        return false;
    *word = bytes_slice(*word, size, word->size);
    return true;
}

/* The code that switches an attribute on or off, or -1. */
static int parse_attribute(Bytes word)
{
    static const struct {
        const char *name;
        int on, off;
    } attributes[] = {{"bold", 1, 22},  {"dim", 2, 22},     {"italic", 3, 23}, {"ul", 4, 24},
                      {"blink", 5, 25}, {"reverse", 7, 27}, {"strike", 9, 29}, {"reset", 0, -1}};
    bool negated = skip_prefix(&word, "no-") || skip_prefix(&word, "no");
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        if (is_word(word, attributes[i].name))
            return negated ? attributes[i].off : attributes[i].on;
    return -1;
}

static bool parse_rgb(Bytes digits, int layer, Parameter *parameter)
{
    if ((digits.size != 3 && digits.size != 6) ||
        strspn(digits.data, "0123456789abcdefABCDEF") != digits.size)
        return false;
    unsigned long rgb = strtoul(digits.data, NULL, 16);
    if (digits.size == 3)
        rgb = ((rgb & 0xf00) << 8 | (rgb & 0xf0) << 4 | (rgb & 0xf)) * 0x11;
    (void)snprintf(parameter->text, sizeof parameter->text, ";%d;2;%d;%d;%d",
                   (uint8_t)(EXTENDED + layer), (uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8),
                   (uint8_t)rgb);
    return true;
}

/* A colour's number among the terminal's 256, or -1 for "normal". */
static bool parse_color_number(Bytes word, long *number)
{
    static const char *const names[BASIC_COUNT] = {"black", "red",     "green", "yellow",
                                                   "blue",  "magenta", "cyan",  "white"};
    *number = -1;
    if (is_word(word, "normal"))
        return true;
    Bytes name = word;
    long first = skip_prefix(&name, "bright") ? BASIC_COUNT : 0;
    for (*number = first; *number < first + BASIC_COUNT; ++*number)
        if (is_word(name, names[*number - first]))
            return true;
    char *end;
    *number = strtol(word.data, &end, 10);
    return end == word.data + word.size && *number >= -1 && *number <= UINT8_MAX;
}

/* `layer` is zero or BACKGROUND. */
static bool parse_layer(Bytes word, int layer, Parameter *parameter)
{
    if (skip_prefix(&word, "#"))
        return parse_rgb(word, layer, parameter);
    long number = 0;
    bool is_default = is_word(word, "default");
    if (!is_default && !parse_color_number(word, &number))
        return false;
    int first = is_default ? DEFAULT : number < BASIC_COUNT ? BASIC : BRIGHT - BASIC_COUNT;
    if (number >= 2L * BASIC_COUNT)
        (void)snprintf(parameter->text, sizeof parameter->text, ";%d;5;%d", EXTENDED + layer,
                       (uint8_t)number);
    else if (number >= 0)
        (void)snprintf(parameter->text, sizeof parameter->text, ";%ld", first + layer + number);
    return true;
}

static void write_color(Color *color, const bool attributes[ATTRIBUTE_CODES],
                        const Parameter layers[2])
{
    char parameters[sizeof color->code - sizeof "\033[m"];
    char *end = parameters;
    for (int code = 0; code < ATTRIBUTE_CODES; code++)
        if (attributes[code])
            end += snprintf(end, sizeof ";29", ";%d", code);
    end = stpcpy(stpcpy(end, layers[0].text), layers[1].text);
    *color = (Color){""};
    if (end > parameters)
        (void)snprintf(color->code, sizeof color->code, "\033[%sm", parameters + 1);
}

bool color_parse(const char *text, Color *color)
{
    static const char spaces[] = " \t\n\r";
    bool attributes[ATTRIBUTE_CODES] = {false};
    Parameter layers[2] = {{""}, {""}};
    int layer_count = 0;
    for (text += strspn(text, spaces); *text; text += strspn(text, spaces)) {
        Bytes word = {text, strcspn(text, spaces)};
        text += word.size;
        int attribute = parse_attribute(word);
        if (attribute >= 0)
            attributes[attribute] = true;
        else if (layer_count < 2 &&
                 parse_layer(word, layer_count * BACKGROUND, &layers[layer_count]))
            layer_count++;
        else
            return false;
    }
    write_color(color, attributes, layers);
    return true;
}

/* diff.color.SLOT is the older spelling. */
static const Setting *setting_of_slot(const Config *config, const char *name)
{
    return later_setting(config_find_in(config, "color", "diff", name),
                         config_find_in(config, "diff", "color", name));
}

void palette_add_own_colors(Palette *palette, const Config *config)
{
    for (size_t i = 0; i < COUNT_OF(slots); i++) {
        const Setting *setting = setting_of_slot(config, slots[i].name);
        if (setting &&
            !color_parse(setting_string(setting, NULL), &palette->colors[slots[i].style]))
            setting_reject(setting,
                           "expected up to two colours and any attributes, as git has them");
    }
}

void palette_load(Palette *palette, const Config *config)
{
    *palette = (Palette){0};
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (slots[i].if_unset)
            (void)color_parse(slots[i].if_unset, &palette->colors[slots[i].style]);
    palette_add_own_colors(palette, config);
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        palette->colors[aliases[i].style] = palette->colors[aliases[i].as];
}

static bool is_of_changed_text(Style style)
{
    return is_changed_style(style) || (style >= STYLE_OLD_EMPHASIS && style <= STYLE_NEW_INDENT);
}

bool has_clashing_colors(const Config *config)
{
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (is_of_changed_text(slots[i].style) && setting_of_slot(config, slots[i].name))
            return true;
    return false;
}
