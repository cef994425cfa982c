#include "screen/look.h"

#include "git/raw_diff.h"
#include "git/work_tree.h"
#include "options/colors.h"
#include "os/die.h"
#include "os/terminal_shade.h"
#include "render/cell.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

static ColorDepth color_depth(void)
{
    const char *name = getenv("TERM");
    if (is_one_of(getenv("COLORTERM"), "truecolor 24bit") || (name && strstr(name, "direct")) ||
        is_one_of(name, "alacritty foot wezterm xterm-ghostty xterm-kitty"))
        return COLORS_RGB;
    return name && strstr(name, "256") ? COLORS_256 : COLORS_16;
}

static bool is_in_gits_pager(const Session *session)
{
    return session->is_driver && session->on_terminal && !isatty(STDOUT_FILENO);
}

/* Otherwise a less that git has started shows a theme's rules as rows of bytes. */
static bool locale_is_utf8(void)
{
    const locale_t locale = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
    const bool is_utf8 = locale && encoding_is_utf8(nl_langinfo_l(CODESET, locale));
    if (locale)
        freelocale(locale);
    return is_utf8;
}

bool look_is_themed(const Session *session)
{
    const Options *options = &session->options;
    if (!session->painter.palette || options->theme == THEME_GIT)
        return false;
    if (options->theme != THEME_AUTO && options->theme_by_flag)
        return true;
    const bool is_seen = session->on_terminal || session->filters_for_terminal;
    if (session->for_parser || (is_seen && color_depth() == COLORS_16) ||
        (is_in_gits_pager(session) && !locale_is_utf8()))
        return false;
    return options->theme != THEME_AUTO ||
           (is_seen && !has_clashing_colors(&session->repository.config));
}

/* Such as "15;0", where the last number is the background among the 16 colours. */
static Shade shade_by_environment(void)
{
    enum { LIGHT_GREY = 7, DARK_GREY = 8 };
    const char *colors = getenv("COLORFGBG");
    const char *last = colors ? strrchr(colors, ';') : NULL;
    if (!last || !is_digit(last[1]))
        return SHADE_UNKNOWN;
    const long background = strtol(last + 1, NULL, 10);
    return background == LIGHT_GREY || background > DARK_GREY ? SHADE_LIGHT : SHADE_DARK;
}

static Shade choose_shade(const Session *session)
{
    if (session->options.theme != THEME_AUTO)
        return session->options.theme == THEME_DARK ? SHADE_DARK : SHADE_LIGHT;
    const bool draws_lines = session->options.format != FORMAT_STAT;
    const bool may_ask = draws_lines && !session->is_driver &&
                         (isatty(STDOUT_FILENO) || session->filters_for_terminal);
    if (!may_ask)
        return shade_by_environment();
    crew_rest(session->options.diff.search.crew);
    const Shade shade = terminal_ask_shade();
    return shade != SHADE_UNKNOWN ? shade : shade_by_environment();
}

bool look_has_extras(const Session *session)
{
    return session->painter.screen && !session->for_parser &&
           session->options.markup != MARKUP_PORCELAIN;
}

void look_settle(Session *session)
{
    if (session->has_look)
        return;
    session->has_look = true;
    const Options *options = &session->options;
    Painter *painter = &session->painter;
    const bool themed = look_is_themed(session);
    if (themed) {
        theme_apply(&session->palette, choose_shade(session), color_depth());
        palette_add_own_colors(&session->palette, &session->repository.config);
    }
    /* A terminal leaves a tab without the line's background, and a gutter shifts its stops. */
    if (look_has_extras(session))
        painter->tab_width = options->tabs_chosen              ? options->tabs
                             : themed || options->line_numbers ? USUAL_TAB
                                                               : 0;
    /* We tell a less that we start about "erase to the end of the line", but cannot tell git's. */
    painter->fills_with_spaces = is_in_gits_pager(session);
}

static char *absolute_path(const Session *session, const FileSide *file)
{
    /* What git hands over is a temporary file or a blob, so its name is what counts. */
    if (!session->cut)
        return file->on_disk ? realpath(file->on_disk, NULL) : NULL;
    char *top = file->path[0] == '/' ? NULL : work_tree_top(&session->repository);
    char *from_top = uncut_path(top ? session->cut : "", file->path);
    char *path = format_string("%s%s", top ? top : "", from_top);
    char *real = realpath(path, NULL);
    free(from_top);
    free(path);
    free(top);
    return real;
}

Link look_link_to(const Session *session, FilePair *pair)
{
    const FileSide *file = &pair->file[NEW];
    if (!session->options.link_format || !session->painter.palette || !look_has_extras(session) ||
        file->mode == MODE_ABSENT || !file->path[0])
        return (Link){0};
    pair->link_path = pair->link_path ? pair->link_path : absolute_path(session, file);
    return (Link){session->options.link_format, session->host, pair->link_path};
}

void look_settle_for_whole_screen(Session *session)
{
    static const struct {
        Style style;
        Color color;
    } attributes[] = {{STYLE_BAR, {"\033[7m"}},
                      {STYLE_META, {"\033[1m"}},
                      {STYLE_COMMIT, {"\033[1m"}},
                      {STYLE_FOUND, {"\033[7m"}},
                      {STYLE_CHOSEN, {"\033[1;7m"}},
                      {STYLE_OLD_EMPHASIS, {"\033[4m"}},
                      {STYLE_NEW_EMPHASIS, {"\033[4m"}},
                      {STYLE_OLD_MOVED_EMPHASIS, {"\033[4m"}},
                      {STYLE_NEW_MOVED_EMPHASIS, {"\033[4m"}},
                      {STYLE_OLD_INDENT, {"\033[4m"}},
                      {STYLE_NEW_INDENT, {"\033[4m"}},
                      {STYLE_STAND_IN, {"\033[1m"}}};
    look_settle(session);
    if (session->painter.palette)
        return;
    session->palette = (Palette){0};
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        session->palette.colors[attributes[i].style] = attributes[i].color;
}
