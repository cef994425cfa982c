#include "language/scan_place.h"

enum {
    /* A line further down than this is taken to start in code, so that the screen need not wait. */
    FURTHEST_SCAN = THRESHOLD(1 << 23, 1 << 16),
};

void scan_place_start(ScanPlace *place, const Syntax *syntax, Bytes text)
{
    place->syntax = syntax;
    place->lexeme = (Lexeme){.kind = CODE};
    place->rest = (Rest){0, 0};
    if (syntax)
        scanner_start(&place->scanner, syntax, text, 0);
}

void scan_place_advance(ScanPlace *place, size_t at)
{
    Lexeme *lexeme = &place->lexeme;
    if (at < lexeme->span.begin || at > lexeme->span.end + FURTHEST_SCAN) {
        const size_t start = at > FURTHEST_SCAN ? at : 0;
        scanner_start(&place->scanner, place->syntax, place->scanner.text, start);
        lexeme->span = (Span){start, start};
        place->rest = (Rest){start, 0};
    }
    Scanner *scanner = &place->scanner;
    while (lexeme->span.end < at) {
        scanner_is_at_rest(scanner, &place->rest);
        if (scanner_skip(scanner, at))
            lexeme->span = (Span){scanner->at, scanner->at};
        else if (!next_lexeme(scanner, lexeme))
            break;
    }
}

void scan_place_skip_to(ScanPlace *place, Rest rest)
{
    if (rest.at <= place->scanner.at)
        return;
    scanner_resume(&place->scanner, rest);
    place->lexeme.span = (Span){rest.at, rest.at};
    place->rest = rest;
}

/* Scans the start of the `same` bytes above `at`, until the sides rest alike at one place there. */
static bool fall_in_step(ScanPlace place[SIDES], const size_t at[SIDES], size_t same)
{
    enum { MOST_LEXEMES = 16 };
    for (Side side = OLD; side < SIDES; side++)
        scan_place_advance(&place[side], line_end(place[side].scanner.text, at[side] - same));
    for (int tries = 0; tries < MOST_LEXEMES; tries++) {
        if (place[OLD].scanner.at >= at[OLD] || place[NEW].scanner.at >= at[NEW])
            return false;
        const size_t old_left = at[OLD] - place[OLD].scanner.at;
        const size_t new_left = at[NEW] - place[NEW].scanner.at;
        if (old_left == new_left && scanner_is_at_rest(&place[OLD].scanner, &place[OLD].rest) &&
            scanner_is_at_rest(&place[NEW].scanner, &place[NEW].rest))
            return place[OLD].rest.depth == place[NEW].rest.depth;
        ScanPlace *behind = &place[old_left >= new_left ? OLD : NEW];
        next_lexeme(&behind->scanner, &behind->lexeme);
    }
    return false;
}

void scan_places_advance(ScanPlace *place, const Vector *vector, const size_t at[SIDES])
{
    enum { WORTH_SHARING = THRESHOLD(256, 1) }; /* bytes */
    size_t room = SIZE_MAX;
    for (Side side = OLD; side < SIDES; side++)
        room = MIN(room, at[side] - MIN(at[side], place[side].scanner.at));
    const size_t same = room > FURTHEST_SCAN
                            ? 0
                            : vector->common_suffix(place[OLD].scanner.text.data + at[OLD],
                                                    place[NEW].scanner.text.data + at[NEW], room);
    const bool is_in_step = same >= WORTH_SHARING && fall_in_step(place, at, same);
    scan_place_advance(&place[NEW], at[NEW]);
    if (is_in_step && place[NEW].scanner.looked <= at[NEW])
        scan_place_skip_to(&place[OLD],
                           (Rest){place[NEW].rest.at + at[OLD] - at[NEW], place[NEW].rest.depth});
    scan_place_advance(&place[OLD], at[OLD]);
}
