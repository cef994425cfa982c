#include "review/searching.h"

#include "os/capture.h"
#include "os/clock.h"
#include "os/die.h"
#include "patch/escapes.h"
#include "review/moving.h"
#include "review/spots.h"
#include "text/tokens.h"
#include "text/utf8.h"

#include <stdlib.h>

enum { TURN = 8 }; /* milliseconds, after which other keys get theirs */

void search_free(Search *search)
{
    regex_free(search->regex);
    matcher_free(search->matcher);
    free(search->typed);
    *search = (Search){0};
}

static bool has_capital(Bytes text)
{
    for (size_t at = 0; at < text.size; at += character_at(text, at).size)
        if (utf8proc_tolower(character_at(text, at).code) != character_at(text, at).code &&
            (at == 0 || text.data[at - 1] != '\\'))
            return true;
    return false;
}

/* A pattern that matches just that text, for the caller to free. */
static char *quote(const char *text)
{
    char *quoted = must_have(calloc(2 * strlen(text) + 1, 1));
    for (char *end = quoted; *text; *end++ = *text++)
        if (!is_letter_like(*text))
            *end++ = '\\';
    return quoted;
}

void search_set_pattern(Review *review, const char *typed)
{
    Search *search = &review->search;
    search_free(search);
    review->look++;
    if (!typed[0])
        return;
    search->typed = copy_string(typed);
    search->matcher = must_have(matcher_new());
    const char *flags = has_capital(bytes_of(typed)) ? "" : "(?i)";
    char *quoted = quote(typed);
    char *patterns[] = {format_string("%s%s|%s", flags, quoted, typed),
                        format_string("%s%s", flags, quoted)};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (!search->regex && regex_compile(&search->regex, patterns[i], (RegexOptions){0},
                                            &(RegexError){""}) != PINCER_OK)
            search->regex = NULL;
        free(patterns[i]);
    }
    free(quoted);
}

bool search_find(const Search *search, Bytes text, size_t from, Span *found)
{
    Match match;
    if (!search->regex ||
        regex_find(search->regex, search->matcher, text, from, &match) != PINCER_OK || !match.found)
        return false;
    *found = (Span){match.begin, match.end};
    return true;
}

/* Rows of words are read as one version of their text, with a space for each line end. */
static Content text_of_words(const Strip *strip, Side side)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (const Row *row = strip->rows; row < strip->rows + strip->row_count; row++) {
        for (const WordPiece *piece = row->pieces; piece < row->pieces + row->piece_count;
             piece++) {
            Bytes text = span_text(row->hunk->comparison->text[piece->side], piece->text);
            while (piece == row->pieces && row > strip->rows && text.size > 0 &&
                   is_space(text.data[0]))
                text = bytes_slice(text, 1, text.size);
            if (!piece->is_changed || piece->side == side)
                output_bytes(out, text);
        }
        output_string(out, row + 1 < strip->rows + strip->row_count ? " " : "");
    }
    return capture_finish(&capture);
}

static bool has_match(Review *review, Spot spot)
{
    const Search *search = &review->search;
    const Strip *strip = strip_at(review, spot);
    Span found;
    if (strip->kind == STRIP_TITLE)
        return search_find(search, bytes_of(item_at(review, spot.item)->listed->name), 0, &found);
    bool matches = false;
    if (strip->kind == STRIP_TEXT) {
        Content bare = content_without_colors(strip->text.bytes);
        matches = search_find(search, bare.bytes, 0, &found);
        content_free(&bare);
    }
    for (Side side = OLD; side < SIDES && strip->kind == STRIP_ROWS && !matches; side++) {
        const Row *row = strip->rows;
        const RowEntry *entry = &row->side[side];
        const Bytes text = row->hunk->comparison->text[side];
        if (row->kind == ROW_WORDS) {
            Content words = text_of_words(strip, side);
            matches = search_find(search, words.bytes, 0, &found);
            content_free(&words);
        } else if (is_line(entry)) {
            matches = search_find(search,
                                  line_content(entry->kind == ENTRY_EXCERPT
                                                   ? span_text(text, entry->shown)
                                                   : extent_text(text, entry->lines)),
                                  0, &found);
        }
    }
    return matches;
}

/* False if it must wait, or has been all the way round. */
static bool step(Review *review, bool is_backward)
{
    Search *search = &review->search;
    Spot next = search->at;
    bool has_wrapped = search->has_wrapped;
    if (!(is_backward ? previous_strip : next_strip)(review, &next)) {
        if (has_wrapped || (is_backward && !review->feed->is_complete))
            return false;
        has_wrapped = true;
        next = spot_of_item(review, is_backward ? review->count : 0);
    }
    review->wants_all_input = review->is_waiting && next.item == review->count;
    const int order = compare_spots(
        next, (Spot){review->cursor.item, review->cursor.page, review->cursor.strip, 0});
    if (review->is_waiting || (has_wrapped && (is_backward ? order < 0 : order > 0)))
        return false;
    search->at = next;
    search->has_wrapped = has_wrapped;
    return true;
}

static void report_none(Review *review)
{
    bool has_folds = review->tree.filter != NULL;
    for (size_t i = 0; i < review->count; i++)
        has_folds |= review->items[i].viewed + review->items[i].folds.count > 0 &&
                     !review->items[i].is_opened;
    review_say(review, format_string("Not found%s: %s", has_folds ? " in what is shown" : "",
                                     review->search.typed));
}

static void find(Review *review, bool is_backward)
{
    Search *search = &review->search;
    if (!search->regex) {
        review_say(review, format_string("Search with / first"));
        return;
    }
    if (!search->is_under_way) {
        search->at = review->cursor;
        search->has_wrapped = false;
    }
    search->is_under_way = true;
    search->goes_backward = is_backward;
    for (const int64_t deadline = milliseconds_now() + TURN; step(review, is_backward);) {
        if (has_match(review, search->at)) {
            search->is_under_way = false;
            search->at.line = review->picture_at(review, search->at)->found_line;
            reveal(review, search->at, 0);
            if (search->has_wrapped)
                review_say(review, format_string("The search went round the %s",
                                                 is_backward ? "start" : "end"));
            return;
        }
        review->is_unfinished = milliseconds_now() >= deadline;
        if (review->is_unfinished)
            return;
    }
    search->is_under_way = review->is_waiting;
    if (!review->is_waiting)
        report_none(review);
}

void find_next(Review *review)
{
    find(review, false);
}

void find_previous(Review *review)
{
    find(review, true);
}
