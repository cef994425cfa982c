/* Signs that edits which fit together as text do not fit together in meaning. */
#ifndef PINCER_MERGE_HAZARDS_H
#define PINCER_MERGE_HAZARDS_H

#include "merge/edits.h"

/* Whether one party changed what a sentence or a line is about, by splitting it, joining it to
 * another, negating it or changing its key, and the other edited that same sentence or line.
 *
 *     base     It should be open.
 *     ours     It should not be open.        together: "It should not be closed",
 *     theirs   It should be closed.          the opposite of what both meant */
bool edits_share_a_changed_sentence(const Merger *merger, const Edits *edits);

/* Whether one party joined or split lines outside running text, and the other edited them; or
 * rewrapped lines, where the other's edit needs its own, as a heading or a comment does.
 *
 *     base     cd build ⏎ rm -r out
 *     ours     cd build rm -r out            theirs edits a command that ours no longer has
 *     theirs   cd build ⏎ rm -r dist */
bool edits_share_joined_lines(const Merger *merger, const Edits *edits);

/* Whether one party added a statement where the other has opened or closed a block around it.
 *
 *     base     a(); b();
 *     ours     for (...) { a(); b(); }       together: the break leaves another loop
 *     theirs   a(); if (x) break; b(); */
bool adds_to_another_block(const Merger *merger, const Region *region, const Edits *edits);

/* Whether both parties made the same edit to a number, and each added words of its own.
 *
 *     base     3 themes: a, b, c
 *     ours     4 themes: x, a, b, c          together: "4 themes", and five are listed
 *     theirs   4 themes: a, b, c, y */
bool edits_share_a_number(const Merger *merger, const Edits *edits);

/* Whether one party added an else or the like, and the other took an if away.
 *
 *     base     if (x) ⏎ ··a();
 *     ours     a();                          together: an else with no if
 *     theirs   if (x) ⏎ ··a(); ⏎ else b(); */
bool orphans_a_branch(const Merger *merger, const Region *region);

/* Whether a party gave a table's rows another number of fields, or changed its header with them.
 *
 *     base     id,name,pay ⏎ 1,ann,10
 *     ours     id,pay ⏎ 1,10                 theirs adds a row that still has three fields
 *     theirs   id,name,pay ⏎ 1,ann,10 ⏎ 2,bob,5 */
bool changes_columns(const Merger *merger, const Region *region);

/* The percentage of the letters of `text` that are in words which `other` has too. It takes time
 * for each pair of their bytes. */
size_t share_of_words(Bytes text, Bytes other);

/* Whether two texts have most of their words in common, judging by their starts. Two additions that
 * do are mostly one, in two wordings. */
bool are_much_alike(Bytes a, Bytes b);

/* How often `word` occurs in `text` as a whole word. */
size_t count_word(Bytes text, Bytes word);

#endif
