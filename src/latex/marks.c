#include "latex/marks.h"

#include "text/utf8.h"

/* Each word goes in a box with a rule through or under it. ulem would do that too, but it breaks on
 * most commands. Removed text is left out where a list still awaits its first item. */
const char mark_definitions[] =
    "% Marks of changes, from pincer\n"
    "\\begingroup\\makeatletter\n"
    "\\gdef\\pincer@colour#1{\\ifdefined\\color\\color[rgb]{#1}\\fi}%\n"
    "\\gdef\\pincer@rule{\\vrule height\\dimexpr\\pincer@height+.4pt\\relax "
    "depth-\\pincer@height}%\n"
    "\\gdef\\pincer@each#1 #2\\pincer@end{\\setbox\\z@\\hbox{#1{}}%\n"
    "  \\rlap{\\pincer@rule width\\wd\\z@}\\box\\z@\n"
    "  "
    "\\if\\relax\\detokenize{#2}\\relax\\expandafter\\@gobble\\else\\expandafter\\@firstofone\\fi\n"
    "  {\\leaders\\pincer@rule\\hskip.33em plus.6em "
    "minus.1em\\relax\\pincer@each#2\\pincer@end}}%\n"
    "\\gdef\\pincer@words#1#2#3{\\leavevmode{\\pincer@colour{#1}%\n"
    "  \\def\\pincer@height{\\dimexpr#2\\relax}\\pincer@each#3 \\pincer@end}}%\n"
    "\\protected\\gdef\\PincerDel#1{\\ifnum\\if@newlist\\if@inlabel1\\else0\\fi\\else1\\fi=\\@ne\n"
    "  \\expandafter\\@firstofone\\else\\expandafter\\@gobble\\fi\n"
    "  {\\pincer@words{.8,0,0}{.5ex}{#1}\\penalty\\@highpenalty}}%\n"
    "\\protected\\gdef\\PincerIns{\\pincer@words{0,0,.9}{-.5ex}}%\n"
    "\\protected\\gdef\\PincerOn{\\pincer@colour{0,0,.9}}%\n"
    "\\protected\\gdef\\PincerOff{\\ifdefined\\color\\normalcolor\\fi}%\n"
    "\\protected\\gdef\\PincerOld{\\ifdefined\\color\\pincer@colour{.8,0,0}\\else\\PincerDel{"
    "Removed:}\\fi}%\n"
    "\\protected\\gdef\\PincerChar#1{{\\ttfamily\\char#1}}%\n"
    "\\protected\\gdef\\PincerNeed#1{\\@ifundefined{#1}{\\@namedef{#1}{{\\hbox{\\PincerChar{92}#1}}"
    "}}{}}%\n"
    "\\endgroup\n";

const char colour_package[] = "\\ifdefined\\color\\else\\RequirePackage{color}\\fi\n";

static void close_command(Marker *marker)
{
    output_string(marker->out, marker->words > 0 ? "}" : "");
    marker->words = 0;
}

void close_mark(Marker *marker)
{
    close_command(marker);
    output_string(marker->out, marker->owed_space ? " " : "");
    marker->owed_space = '\0';
}

void start_word(Marker *marker)
{
    enum { MOST_WORDS = 40 }; /* The command reads all that are left for each. */
    if (marker->owed_space == '\n' || (marker->owed_space && marker->words > MOST_WORDS))
        close_command(marker);
    if (marker->owed_space) {
        output_byte(marker->out, (char)(marker->has_written ? marker->owed_space : ' '));
        marker->words += marker->words > 0;
    }
    output_string(marker->out, marker->words > 0     ? ""
                               : marker->side == OLD ? "\\PincerDel{"
                                                     : "\\PincerIns{");
    marker->words = MAX(marker->words, 1);
    marker->owed_space = '\0';
    marker->has_written = true;
}

/* The new text keeps its line ends, since a comment or a blank line may depend on them. */
static size_t take_space(Marker *marker, Bytes text, size_t at)
{
    const Bytes space = bytes_slice(text, at, skip_space(text, at));
    const bool has_break = bytes_contain(space, '\n');
    if (marker->side == NEW && (has_break || space.size > 1)) {
        close_mark(marker);
        output_bytes(marker->out, space);
    } else {
        marker->owed_space = has_break ? '\n' : ' ';
    }
    return at + space.size;
}

static void mark_characters(Marker *marker, Bytes text, const char *special)
{
    for (size_t at = 0; at < text.size;) {
        if (is_space(text.data[at])) {
            at = take_space(marker, text, at);
            continue;
        }
        const Character each = character_at(text, at);
        /* Packages make a command of it, which takes the next letter or opens a group. */
        if (each.code == '"' && marker->side == NEW) {
            const size_t end = at + 1 + (at + 1 < text.size && is_ascii_letter(text.data[at + 1]));
            close_mark(marker);
            output_bytes(marker->out, bytes_slice(text, at, end));
            at = end;
            continue;
        }
        start_word(marker);
        if (set_has(special, text.data[at]))
            output_format(marker->out, "\\PincerChar{%d}", text.data[at]);
        else if (marker->letters && is_rare(each.code) &&
                 !tally_find(marker->letters, (uint64_t)each.code))
            output_format(marker->out, "[U+%04X]", (unsigned)each.code);
        else
            output_bytes(marker->out, bytes_slice(text, at, at + each.size));
        at += each.size;
        if (each.size > 1 && is_unspaced(each.code)) {
            close_mark(marker);
            output_string(marker->out, "\\allowbreak{}");
        }
    }
}

void mark_text(Marker *marker, Bytes text)
{
    mark_characters(marker, text, "\"");
}

void mark_source(Marker *marker, Bytes source)
{
    mark_characters(marker, source, "\\{}$&#^_%~<>|\"!+@");
}
