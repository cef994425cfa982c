#include "render/word_runs.h"

typedef struct {
    const HunkView *hunk;
    WordRunPrinter *print;
    void *context;
    bool mid_line;
    Span new_line; /* the line that the last unchanged run was in */
} Reader;

static void emit(Reader *reader, const WordRun *run)
{
    reader->print(reader->context, run);
    reader->mid_line = !run->ends_line;
}

static void read_unchanged(Reader *reader, Span span, bool before_change)
{
    const Bytes text = reader->hunk->comparison->text[NEW];
    for (size_t at = span.begin; at < span.end;) {
        if (at >= reader->new_line.end)
            reader->new_line = (Span){line_start(text, at), line_end(text, at)};
        Bytes piece = bytes_slice(text, at, MIN(span.end, reader->new_line.end));
        at += piece.size;
        bool ends_line = bytes_end_with(piece, "\n");
        emit(reader, &(WordRun){
                         .text = line_content(piece),
                         .ink = ink_of(STYLE_CONTEXT),
                         .ends_line = ends_line,
                         .line = bytes_slice(text, reader->new_line.begin, reader->new_line.end),
                         .neighbours = {reader->mid_line, before_change && !ends_line},
                     });
    }
}

static void read_changed(Reader *reader, const Change *change, Side side)
{
    const Bytes text = reader->hunk->comparison->text[side];
    const Extent extent = change->side[side];
    const Bytes whole = bytes_slice(text, extent.begin, extent.end);
    const bool only_space = bytes_are_blank(whole);
    for (size_t at = 0; at < whole.size;) {
        Bytes piece = line_at(whole, at);
        WordRun run = {.text = line_content(piece),
                       .changed = true,
                       .side = side,
                       .ink = ink_of(side_style(side)),
                       .is_spacing = only_space,
                       .ends_line = bytes_end_with(piece, "\n")};
        if (run.ends_line && bytes_are_blank(piece))
            run.line_mark = starts_line(text, extent.begin + at) ? "¶" : "↵";
        emit(reader, &run);
        at += piece.size;
    }
}

void word_runs_each(const HunkView *hunk, WordRunPrinter *print, void *context)
{
    Reader reader = {.hunk = hunk, .print = print, .context = context};
    size_t at = hunk->lines[NEW].begin;
    for (size_t i = 0; i < hunk->change_count; i++) {
        const Change *change = &hunk->changes[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        read_unchanged(&reader, (Span){at, change->side[NEW].begin}, true);
        read_changed(&reader, change, OLD);
        read_changed(&reader, change, NEW);
        at = change->side[NEW].end;
    }
    read_unchanged(&reader, (Span){at, hunk->lines[NEW].end}, false);
    if (reader.mid_line)
        emit(&reader, &(WordRun){.text = bytes_of(""), .ends_line = true, .line = bytes_of("")});
}

Side side_without_final_newline(const HunkView *hunk)
{
    const Bytes *text = hunk->comparison->text;
    bool old_has = starts_line(text[OLD], text[OLD].size);
    if (hunk->only_wrapping || hunk->lines[OLD].end < text[OLD].size ||
        hunk->lines[NEW].end < text[NEW].size || old_has == starts_line(text[NEW], text[NEW].size))
        return SIDES;
    return old_has ? NEW : OLD;
}
