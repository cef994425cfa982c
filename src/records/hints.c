#include "records/hints.h"

#include "base/hash.h"
#include "os/die.h"
#include "records/guess.h"
#include "text/tokens.h"

#include <stdlib.h>

enum { FEWEST_LINES = 40, TIMES_SHORTER = 10 };

/* The last lines that differ count as well as the first. */
char *hint_at_masks(const Comparison *comparison)
{
    const ChangeList *changes = &comparison->changes;
    if (changed_lines(changes) < FEWEST_LINES)
        return NULL;
    Change all = changes->items[0];
    change_absorb(&all, &changes->items[changes->count - 1]);
    Guess guess = guess_masks((Bytes[]){extent_text(comparison->text[OLD], all.side[OLD]),
                                        extent_text(comparison->text[NEW], all.side[NEW])},
                              &(Patterns){0}, SAMPLE_A_GLANCE);
    char *kinds = guess.lines >= MAX(TIMES_SHORTER * guess.lines_left, FEWEST_LINES)
                      ? guess_describe(&guess)
                      : NULL;
    char *hint =
        kinds ? format_string("Add --mask=auto: nearly all these lines differ only in %s", kinds)
              : NULL;
    free(kinds);
    guess_free(&guess);
    return hint;
}

char *hint_at_order(const Comparison *comparison)
{
    enum { SAMPLED = 4096 }; /* lines, or about so many */
    const ChangeList *changes = &comparison->changes;
    const uint64_t share = UINT64_MAX / (changed_lines(changes) / SAMPLED + 1);
    Tally seen = {0};
    size_t lines = 0;
    size_t unmatched = 0;
    for (size_t i = 0; i < changes->count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            const Bytes text = extent_text(comparison->text[side], changes->items[i].side[side]);
            for (size_t at = 0, end; at < text.size; at = end) {
                end = line_end(text, at);
                const uint64_t hash = hash_bytes(bytes_slice(text, at, end), 0);
                if (hash > share)
                    continue;
                TallyRow *row = must_tally(&seen, hash);
                unmatched += row->count[side]++ < row->count[other_side(side)] ? SIZE_MAX : 1;
                lines++;
            }
        }
    }
    tally_free(&seen);
    return lines >= MAX(TIMES_SHORTER * unmatched, FEWEST_LINES)
               ? copy_string("Add --key=COLUMN or --unordered: nearly all these records have only "
                             "changed places")
               : NULL;
}
