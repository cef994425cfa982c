#include "options/suggest.h"

enum { LONGEST = 40, LETTERS_PER_SLIP = 3, SHORTEST_START = 4 };

/* The fewest slips that turn one into the other: a letter added, dropped or changed, or two
 * swapped. Both have at most LONGEST bytes. */
static size_t slips_between(Bytes a, Bytes b)
{
    size_t slips[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a.size; i++) {
        for (size_t j = 0; j <= b.size; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0) {
                least = MIN(slips[i - 1][j], slips[i][j - 1]) + 1;
                least = MIN(least, slips[i - 1][j - 1] + (a.data[i - 1] != b.data[j - 1]));
            }
            if (i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1])
                least = MIN(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    }
    return slips[a.size][b.size];
}

void suggestion_offer(Suggestion *suggestion, Bytes candidate)
{
    const Bytes typed = suggestion->typed;
    if (typed.size > LONGEST || candidate.size > LONGEST)
        return;
    const bool is_its_start = typed.size >= SHORTEST_START && typed.size < candidate.size &&
                              bytes_equal(typed, bytes_slice(candidate, 0, typed.size));
    const size_t distance = is_its_start ? 1 : slips_between(typed, candidate);
    if (distance <= MAX(typed.size, candidate.size) / LETTERS_PER_SLIP &&
        (suggestion->best.size == 0 || distance < suggestion->distance))
        *suggestion = (Suggestion){typed, candidate, distance};
}
