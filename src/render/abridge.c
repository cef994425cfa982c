#include "render/abridge.h"

#include "base/hash.h"
#include "text/opaque.h"
#include "text/utf8.h"

#include <stdio.h>

enum {
    KEPT_CONTEXT = 60,
    KEPT_OPAQUE = 16, /* at each end */
};                    /* bytes */

Omission first_omission(Bytes text, const Neighbours *unchanged)
{
    const size_t size = text.size;
    if (unchanged && size > WORTH_OMITTING) {
        const bool keeps_head = unchanged->after_change || !unchanged->before_change;
        return (Omission){
            {keeps_head ? character_start(text, KEPT_CONTEXT) : 0,
             unchanged->before_change ? character_start(text, size - KEPT_CONTEXT) : size},
            OMITS_UNCHANGED};
    }
    const Span run = first_opaque_run(text);
    const size_t kept = run.begin < run.end ? KEPT_OPAQUE : 0;
    return (Omission){{run.begin + kept, run.end - kept}, OMITS_OPAQUE};
}

OmissionMark omission_mark(OmissionKind kind, Bytes omitted)
{
    OmissionMark mark = {"…"};
    if (kind == OMITS_UNCHANGED)
        (void)snprintf(mark.text, sizeof mark.text, "[… %zu unchanged bytes …]", omitted.size);
    /* The hash is there so that runs that differ do not look the same. */
    if (kind == OMITS_OPAQUE)
        (void)snprintf(mark.text, sizeof mark.text, "[… %zu bytes of encoded data, hash %08x …]",
                       omitted.size, (unsigned)(uint32_t)hash_bytes(omitted, 0));
    return mark;
}
