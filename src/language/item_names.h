/* The names that an item brings into its scope. */
#ifndef PINCER_LANGUAGE_ITEM_NAMES_H
#define PINCER_LANGUAGE_ITEM_NAMES_H

#include "language/items.h"

/* Whether both may define or import one name, however each spells it, or import from one module. */
bool items_share_a_name(const ItemRules *rules, const Item *a, const Item *b);

#endif
