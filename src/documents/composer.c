#include "documents/composer.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"
#include "text/utf8.h"

static void append(Composer *composer, Bytes text)
{
    composer->text = must_have(
        array_grow(composer->text, &composer->capacity, composer->size + text.size + 1, 1));
    composer->size = (size_t)(bytes_put(composer->text + composer->size, text) - composer->text);
}

static void pay_break(Composer *composer)
{
    append(composer, bytes_of(composer->owes_break ? " ¶ " : ""));
    composer->owes_break = false;
}

void compose_format(Composer *composer, uint64_t format)
{
    composer->format =
        hash_mix(hash_mix(composer->format, composer->size - composer->start), format);
}

/* Word cuts text into runs at will, so only a change of format counts. */
void compose_text(Composer *composer, Bytes text, uint64_t format)
{
    /* Word starts a footnote with a space. */
    if (composer->depth > 0 && composer->size == composer->inner_start)
        text = bytes_slice(text, skip_space(text, 0), text.size);
    if (text.size == 0)
        return;
    pay_break(composer);
    if (format != composer->run)
        compose_format(composer, format);
    composer->run = format;
    append(composer, text);
    for (size_t at = composer->size - text.size; at < composer->size; at++)
        if (composer->text[at] == '\n' || composer->text[at] == '\r')
            composer->text[at] = ' ';
}

void compose_line_break(Composer *composer)
{
    compose_text(composer, bytes_of(" ↵ "), composer->run);
}

void compose_start_inside(Composer *composer, const char *mark)
{
    pay_break(composer);
    append(composer, bytes_of(mark));
    composer->depth++;
    composer->inner_start = composer->size;
}

void compose_end_inside(Composer *composer, const char *mark)
{
    composer->owes_break = false;
    append(composer, bytes_of(mark));
    composer->depth--;
}

static char *name_of(Bytes text)
{
    enum { LONGEST = 24 };
    const size_t size = text.size > LONGEST ? character_start(text, LONGEST) : text.size;
    return format_string("“%.*s%s”", (int)size, text.data, size < text.size ? "…" : "");
}

static char *lead_of(const Composer *composer, ParagraphRole role, Bytes text)
{
    enum { DEEPEST_HEADING = 6 };
    const bool are_items = (role.kind == BULLET || role.kind == NUMBERED_ITEM) &&
                           (composer->last == BULLET || composer->last == NUMBERED_ITEM);
    const bool is_apart = composer->start > 0 && !are_items &&
                          !(role.kind == TABLE_ROW && composer->last == TABLE_ROW);
    const char *gap = is_apart ? "\n" : "";
    if (role.kind == HEADING)
        return format_string("%s%.*s ", gap, (int)MIN(role.level + 1, DEEPEST_HEADING), "######");
    if (role.kind == BULLET || role.kind == NUMBERED_ITEM)
        return format_string("%s%*s%s %s", gap, (int)(3 * role.level), "",
                             role.kind == BULLET ? "-" : "1.", role.box ? role.box : "");
    /* It must not pass for a heading, or start a block of code. */
    return format_string("%s%s", gap, set_has("#`~", text.data[0]) ? "\\" : "");
}

void compose_margin(Composer *composer, const char *title)
{
    composer->margin = title;
}

static void write_margin_title(Composer *composer)
{
    char *line = format_string("%s# (%s)\n", composer->size > 0 ? "\n" : "", composer->margin);
    append(composer, bytes_of(line));
    free(line);
    composer->margin = NULL;
    composer->start = composer->size;
    composer->last = HEADING;
}

void compose_end_paragraph(Composer *composer, ParagraphRole role)
{
    if (composer->depth > 0) {
        composer->owes_break = composer->size > composer->inner_start;
        return;
    }
    append(composer, bytes_of(""));
    Content text =
        content_copy((Bytes){composer->text + composer->start, composer->size - composer->start});
    composer->size = composer->start;
    if (!bytes_are_blank(text.bytes)) {
        if (composer->margin)
            write_margin_title(composer);
        char *lead = lead_of(composer, role, text.bytes);
        append(composer, bytes_of(lead));
        append(composer, text.bytes);
        append(composer, bytes_of("\n"));
        traits_add(&composer->document->traits,
                   (Trait){ASPECT_FORMATTING, hash_bytes(text.bytes, role.kind << 8 | role.level),
                           composer->format + role.marker, name_of(text.bytes)});
        free(lead);
        composer->start = composer->size;
        composer->last = role.kind;
        composer->format = composer->run = 0;
    }
    content_free(&text);
}

void composer_finish(Composer *composer)
{
    compose_end_paragraph(composer, (ParagraphRole){0});
    traits_add(&composer->document->traits, (Trait){ASPECT_STYLES, .value = composer->format});
    content_replace(&composer->document->text, content_adopt(composer->text, composer->size));
}

size_t number_up_to(const char *digits, size_t most)
{
    return is_digit(digits[0]) ? (size_t)MIN(strtoull(digits, NULL, 10), most) : 0;
}
