#include "render/html_style.h"

#include "render/theme.h"

/* Each file's entry in the list is written with the file, and `order` takes it to the top. */
static const char page_start[] =
    "<!DOCTYPE html>\n<html>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Changes</title>\n<style>\n"
    ":root { color-scheme: light dark; }\n"
    "body { display: flex; flex-direction: column; max-width: 110rem; margin: 2rem auto;\n"
    "  padding: 0 1rem; font: 1rem/1.5 sans-serif; overflow-wrap: anywhere; }\n"
    "nav { order: -1; font-size: .9rem; }\n"
    "nav a { margin-right: .5em; }\n"
    "h2 { font-size: 1.15rem; margin: 2rem 0 0; border-bottom: 1px solid #8886; }\n"
    "h3, .about { font-size: .85rem; font-weight: normal; margin: 1rem 0 0; }\n"
    "pre, table { margin: .25rem 0; font: .85rem/1.45 monospace; }\n"
    "pre, td { white-space: pre-wrap; }\n"
    "pre { max-width: 56rem; padding-left: 4rem; }\n"
    "pre.folds { max-width: none; padding-left: 0; }\n"
    "table { width: 100%; table-layout: fixed; border-collapse: collapse; }\n"
    "td, th { padding: 0 .4rem; vertical-align: top; font-weight: normal; }\n"
    "col.number { width: 4.2rem; }\n"
    "th, pre > [data-n] { text-align: right; white-space: pre; }\n"
    "pre > [data-n] { float: left; width: 3.2rem; margin-left: -4rem; }\n"
    "[data-n]::before { content: attr(data-n); }\n"
    "td del, td ins { text-decoration: none; }\n"
    "td [class$=edited] { font-weight: bold; }\n"
    "article { max-width: 44rem; font-family: serif; font-size: 1.1rem; }\n"
    "article :is(h1, h2, h3, h4, h5, h6) { margin: 1.2em 0 .4em; border: 0; font-weight: bold; }\n"
    "article h1 { font-size: 1.7em; } article h2 { font-size: 1.4em; }\n"
    "article h3 { font-size: 1.2em; }\n"
    "article table { width: auto; table-layout: auto; margin: 1em 0; font: inherit; }\n"
    "article :is(td, th) { border: 1px solid #8886; white-space: normal; text-align: left; }\n"
    "article th { font-weight: bold; }\n"
    "article td del { text-decoration: line-through; } article td ins { text-decoration: "
    "underline; }\n"
    "article td [class$=edited] { font-weight: inherit; }\n"
    "article :is(pre, blockquote) { margin: 1em 0; padding-left: 1em; border-left: 3px solid "
    "#8886; }\n"
    "article summary { margin: 1em 0; font: .85rem sans-serif; }\n"
    ":is(del, ins) [title]::after { content: ' <' attr(title) '>'; font-size: .8em; }\n"
    "hr.gone { border: 1px dashed #d33; } hr.fresh { border: 1px solid #2a4; }\n"
    ".masked { opacity: .6; }\n"
    ".hidden { border: 1px solid; border-radius: 3px; font-size: .8em; }\n";

static const char *const classes[STYLE_COUNT] = {
    [STYLE_NOTE] = "note",
    [STYLE_OLD] = "old",
    [STYLE_NEW] = "new",
    [STYLE_OLD_MOVED] = "moved away",
    [STYLE_NEW_MOVED] = "moved here",
    [STYLE_OLD_MOVED_ALTERNATIVE] = "moved away",
    [STYLE_NEW_MOVED_ALTERNATIVE] = "moved here",
    [STYLE_OLD_EMPHASIS] = "old edited",
    [STYLE_NEW_EMPHASIS] = "new edited",
    [STYLE_OLD_MOVED_EMPHASIS] = "moved away edited",
    [STYLE_NEW_MOVED_EMPHASIS] = "moved here edited",
    [STYLE_OLD_INDENT] = "old indent",
    [STYLE_NEW_INDENT] = "new indent",
    [STYLE_MASKED] = "masked",
    [STYLE_OLD_SIGN] = "removed",
    [STYLE_NEW_SIGN] = "added",
    [STYLE_TINT + TINT_COMMENT] = "comment",
    [STYLE_TINT + TINT_STRING] = "string",
    [STYLE_TINT + TINT_KEYWORD] = "keyword",
    [STYLE_TINT + TINT_TYPE] = "type",
    [STYLE_TINT + TINT_CONSTANT] = "constant",
    [STYLE_TINT + TINT_FUNCTION] = "function",
    [STYLE_TINT + TINT_VARIABLE] = "variable",
};

const char *html_class_of(Style style)
{
    return classes[style];
}

static void write_colors(Output *out, Shade shade)
{
    for (Style style = STYLE_NONE; style < (Style)STYLE_COUNT; style++) {
        const Hues hues = theme_hues(shade, style);
        const bool repeats =
            style == STYLE_OLD_MOVED_ALTERNATIVE || style == STYLE_NEW_MOVED_ALTERNATIVE;
        if (!classes[style] || hues.text.index == 0 || repeats)
            continue;
        output_byte(out, '.');
        for (const char *at = classes[style]; *at; at++)
            output_byte(out, (char)(*at == ' ' ? '.' : *at));
        output_format(out, " { color: #%06x;", (unsigned)hues.text.rgb);
        if (hues.background.index > 0)
            output_format(out, " background: #%06x;", (unsigned)hues.background.rgb);
        output_string(out, " }\n");
    }
}

void render_html_start(Output *out)
{
    output_string(out, page_start);
    write_colors(out, SHADE_LIGHT);
    output_string(out, "@media (prefers-color-scheme: dark) {\n");
    write_colors(out, SHADE_DARK);
    output_string(out, "}\n</style>\n");
}
