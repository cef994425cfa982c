/* A line with several authors takes a row for each run of its words, and where it fits on the
 * screen each run keeps its column. */
#include "blame/blame_view.h"

#include "base/array.h"
#include "os/die.h"
#include "render/json.h"

enum {
    ID_DIGITS = 9,
    LONGEST_NAME = 20,
    ROOM_IN_ANY_CASE = 120,
    DATE_WIDTH = sizeof "2000-01-01" - 1
};

typedef struct {
    Painter *painter;
    const Blame *blame;
    size_t name_width, number_width;
    size_t room;       /* for the text */
    size_t last_shown; /* the version of the row above */
} Sheet;

static Bytes short_name(const Version *version)
{
    Bytes name = version->author;
    name.size = name.size > (size_t)4 * LONGEST_NAME
                    ? character_start(name, (size_t)4 * LONGEST_NAME)
                    : name.size;
    while (display_width(name) > LONGEST_NAME)
        name.size = character_start(name, name.size - 1);
    return name;
}

static void paint_cell(Painter *painter, Style style, Bytes text, size_t width)
{
    paint_text(painter, ink_of(style), text);
    paint_spaces(painter, ink_of(STYLE_NONE), width + 1 - MIN(width, display_width(text)));
}

/* `number` is zero for a row that goes on with a line. A commit that repeats is dimmed. */
static void paint_margin(Sheet *sheet, size_t credit, size_t number)
{
    const Version nobody = {.author = {"", 0}, .date = {"", 0}};
    const Version *version =
        credit == NO_VERSION ? &nobody : &sheet->blame->history.versions[credit];
    const bool repeats = credit == sheet->last_shown;
    Painter *painter = sheet->painter;
    paint_cell(painter, repeats ? STYLE_NOTE : STYLE_COMMIT,
               (Bytes){version->commit.hex, version->commit.hex[0] ? ID_DIGITS : 0}, ID_DIGITS);
    paint_cell(painter, repeats ? STYLE_NOTE : STYLE_NONE, short_name(version), sheet->name_width);
    paint_cell(painter, STYLE_NOTE, version->date, DATE_WIDTH);
    paint_spaces(painter, ink_of(STYLE_NOTE),
                 sheet->number_width - (number > 0 ? digits_of(number) : 0));
    paint_ink(painter, ink_of(STYLE_NOTE));
    if (number > 0)
        paint_number(painter, number);
    paint_string(painter, STYLE_NOTE, " │");
    sheet->last_shown = credit == NO_VERSION ? sheet->last_shown : credit;
}

/* Tabs stay, so that they lead to the same columns. */
static void paint_indent(Painter *painter, Bytes before)
{
    for (size_t at = 0, end; at < before.size; at = end + 1) {
        const char *tab = memchr(before.data + at, '\t', before.size - at);
        end = tab ? (size_t)(tab - before.data) : before.size;
        paint_spaces(painter, ink_of(STYLE_NONE), display_width(bytes_slice(before, at, end)));
        paint_text(painter, ink_of(STYLE_NONE), bytes_of(tab ? "\t" : ""));
    }
}

/* `*word` is the first that is not above the line, and moves past it. */
static void paint_line(Sheet *sheet, Span line, size_t number, Index *word)
{
    const Blame *blame = sheet->blame;
    const Bytes text = blame->text.bytes;
    const bool fits = display_width(span_text(text, line)) <= sheet->room;
    size_t at = line.begin;
    do {
        const Index first = *word;
        while (*word < blame->words.count && token_begin(&blame->words, *word) < line.end &&
               blame->credits[*word] == blame->credits[first])
            ++*word;
        const bool is_last =
            *word == blame->words.count || token_begin(&blame->words, *word) >= line.end;
        const size_t end = is_last ? line.end : token_begin(&blame->words, *word);
        paint_margin(sheet, *word > first ? blame->credits[first] : NO_VERSION,
                     at == line.begin ? number : 0);
        paint_string(sheet->painter, STYLE_NONE, end > at ? " " : "");
        paint_indent(sheet->painter, bytes_slice(text, fits ? line.begin : at, at));
        paint_text(sheet->painter, ink_of(STYLE_NONE),
                   is_last ? bytes_slice(text, at, end)
                           : bytes_trim_end(bytes_slice(text, at, end)));
        paint_newline(sheet->painter);
        at = end;
    } while (at < line.end);
}

void paint_blame(Painter *painter, const Blame *blame, const Marks *lines, size_t width)
{
    const Bytes text = blame->text.bytes;
    Sheet sheet = {painter, blame, .last_shown = NO_VERSION};
    for (Index i = 0; i < blame->words.count; i++)
        if (i == 0 || blame->credits[i] != blame->credits[i - 1])
            sheet.name_width =
                MAX(sheet.name_width,
                    display_width(short_name(&blame->history.versions[blame->credits[i]])));
    sheet.number_width = digits_of(count_lines(blame->options.search.vector, text));
    const size_t margin =
        ID_DIGITS + sheet.name_width + DATE_WIDTH + sheet.number_width + strlen("    | ");
    sheet.room = MAX(width - MIN(width, margin), (size_t)ROOM_IN_ANY_CASE);
    Index word = 0;
    for (size_t at = 0, number = 1, next = 0; next < lines->count;
         at = line_end(text, at), number++) {
        if (at >= lines->items[next].begin)
            paint_line(&sheet, (Span){at, at + line_content(line_at(text, at)).size}, number,
                       &word);
        next += line_end(text, at) >= lines->items[next].end;
    }
}

static void write_commits(Output *out, const Blame *blame, size_t *places)
{
    size_t count = 0;
    for (Index i = 0; i < blame->words.count; i++) {
        const Version *version = &blame->history.versions[blame->credits[i]];
        if (places[blame->credits[i]] > 0 || !version->commit.hex[0])
            continue;
        json_write_string(out, count > 0 ? ",{\"id\":" : "{\"id\":", bytes_of(version->commit.hex));
        json_write_string(out, ",\"path\":", bytes_of(version->path));
        json_write_string(out, ",\"author\":", version->author);
        json_write_string(out, ",\"email\":", version->email);
        json_write_number(
            out, ",\"time\":", version->time.size > 0 ? strtoull(version->time.data, NULL, 10) : 0);
        json_write_string(out, ",\"summary\":", version->summary);
        output_byte(out, '}');
        places[blame->credits[i]] = ++count;
    }
}

/* A run ends with its line. */
void write_blame_as_json(Output *out, const Blame *blame, const char *path)
{
    const Bytes text = blame->text.bytes;
    size_t *places = must_have(array_zeroed(blame->history.count, sizeof *places));
    json_write_string(out, "{\"version\":1,\"path\":", bytes_of(path));
    output_string(out, ",\"commits\":[");
    write_commits(out, blame, places);
    output_string(out, "],\"runs\":[");
    size_t line = 0;
    size_t stop = line_end(text, 0);
    for (Index first = 0, end; first < blame->words.count; first = end) {
        const size_t begin = token_begin(&blame->words, first);
        for (; stop <= begin; line++)
            stop = line_end(text, stop);
        for (end = first + 1; end < blame->words.count &&
                              blame->credits[end] == blame->credits[first] &&
                              token_begin(&blame->words, end) < stop;)
            end++;
        const Bytes words = bytes_slice(text, begin, token_end(&blame->words, end - 1));
        output_string(out, first > 0 ? "," : "");
        if (places[blame->credits[first]] > 0)
            json_write_number(out, "{\"commit\":", places[blame->credits[first]] - 1);
        else
            output_string(out, "{\"commit\":null");
        json_write_number(out, ",\"line\":", line);
        json_write_number(out, ",\"byte\":", begin);
        json_write_number(out, ",\"bytes\":", words.size);
        json_write_string(out, ",\"text\":", words);
        output_byte(out, '}');
    }
    output_string(out, "]}\n");
    free(places);
}
