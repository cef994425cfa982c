/* What a document has besides its text. It is not shown, so a note says where it differs. */
#ifndef PINCER_DOCUMENTS_TRAITS_H
#define PINCER_DOCUMENTS_TRAITS_H

#include "base/bytes.h"

typedef enum {
    ASPECT_FORMATTING, /* of a paragraph */
    ASPECT_STYLES,
    ASPECT_IMAGES,
    ASPECT_OUTPUTS,
    ASPECT_COUNTERS,
    ASPECT_PARTS,
    ASPECT_METADATA,
    ASPECTS,
} Aspect;

typedef struct {
    Aspect aspect;
    uint64_t owner; /* a hash of what has it, such as a paragraph's text */
    uint64_t value; /* a hash too; zero for none */
    char *name;     /* optional: of the owner, for people */
} Trait;

/* Zero is empty. */
typedef struct {
    Trait *items;
    size_t count, capacity;
} Traits;

/* Takes over the name. */
void traits_add(Traits *traits, Trait trait);
void traits_free(Traits *traits);

/* Such as "formatting in 2 paragraphs (“Hello”, “Bye”); metadata", for the caller to free. NULL if
 * none differ. */
char *describe_differing_traits(const Traits *old, const Traits *new);

#endif
