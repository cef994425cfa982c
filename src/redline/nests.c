#include "redline/nests.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"

Nests nests_start(void)
{
    Nests nests = {.text = bytes_of("")};
    nests_open(&nests, (Nest){.shape = NEST_HOLDER}, (Span){0, 0});
    return nests;
}

void nests_open(Nests *nests, Nest nest, Span head)
{
    nests->items =
        must_have(array_grow(nests->items, &nests->capacity, nests->count + 1, sizeof nest));
    nest.whole.begin = head.begin;
    nest.inside.begin = head.end;
    nest.parent = nests->open;
    nests->items[nests->open = nests->count++] = nest;
    nests->depth++;
}

Nest *nests_close(Nests *nests, Span tail)
{
    Nest *nest = &nests->items[nests->open];
    nest->inside.end = tail.begin;
    nest->whole.end = tail.end;
    if (nest->shape == NEST_ATOM)
        nests_drop(nests, nests->open + 1);
    nest->count = nests->count - nests->open - 1;
    for (const Nest *part = nest + 1; nest->shape == NEST_FIXED && part < nest_after(nest);
         part = nest_after(part))
        nest->kind = hash_mix(nest->kind, part->kind);
    nests->open = nest->parent;
    nests->depth--;
    return nest;
}

void nests_add_atom(Nests *nests, int role, Span whole)
{
    nests_open(nests, (Nest){NEST_ATOM, .role = role}, (Span){whole.begin, whole.begin});
    nests_close(nests, (Span){whole.end, whole.end});
}

void nests_finish(Nests *nests, Bytes text)
{
    nests->text = text;
    nests_close(nests, (Span){text.size, text.size});
}

void nests_free(Nests *nests)
{
    free(nests->items);
    *nests = (Nests){0};
}

bool take_stretch(const Nests *nests, Span *rest, Stretch *stretch)
{
    const size_t at = rest->begin;
    if (at >= rest->end)
        return false;
    size_t next = nests->count;
    for (size_t low = 1; low < next;) {
        const size_t middle = low + (next - low) / 2;
        if (nests->items[middle].whole.begin <= at)
            low = middle + 1;
        else
            next = middle;
    }
    const Nest *nest = &nests->items[next - 1];
    while (nest->whole.end <= at)
        nest = &nests->items[nest->parent];
    const Zone zone = nest->shape == NEST_ATOM  ? IN_ATOM
                      : at < nest->inside.begin ? IN_HEAD
                      : at < nest->inside.end   ? IN_TEXT
                                                : IN_TAIL;
    const size_t end = zone == IN_HEAD       ? nest->inside.begin
                       : zone != IN_TEXT     ? nest->whole.end
                       : next < nests->count ? MIN(nests->items[next].whole.begin, nest->inside.end)
                                             : nest->inside.end;
    rest->begin = MIN(end, rest->end);
    *stretch = (Stretch){zone, nest, {at, rest->begin}};
    return true;
}
