#include "redline/flat_text.h"

#include "os/die.h"
#include "text/utf8.h"

void flat_start(FlatText *flat, Tally *symbols, Nests *nests)
{
    flat->symbols = symbols;
    flat->nests = nests;
    *nests = nests_start();
    capture_start(&flat->capture);
}

static void add_symbol(FlatText *flat, uint64_t kind)
{
    enum { FIRST = 0xf0000, BASE = 0xfff0 };
    TallyRow *row = must_tally(flat->symbols, kind);
    row->count[0] = row->count[0] > 0 ? row->count[0] : (uint32_t)flat->symbols->used;
    for (uint32_t number = row->count[0]; number > 0; number /= BASE) {
        uint8_t bytes[sizeof(int32_t)];
        const utf8proc_ssize_t size = utf8proc_encode_char((int32_t)(FIRST + number % BASE), bytes);
        flat_add(flat, (Bytes){(const char *)bytes, (size_t)size});
    }
}

void flat_open(FlatText *flat, Nest nest)
{
    const size_t begin = flat_size(flat);
    if (nest.shape == NEST_JOINABLE)
        flat_add(flat, bytes_of("\f"));
    else
        add_symbol(flat, nest.kind);
    nests_open(flat->nests, nest, (Span){begin, nest.shape == NEST_ATOM ? begin : flat_size(flat)});
}

Nest *flat_close(FlatText *flat, const char *tail)
{
    const size_t begin = flat_size(flat);
    flat_add(flat, bytes_of(tail));
    return nests_close(flat->nests, (Span){begin, flat_size(flat)});
}

Content flat_finish(FlatText *flat)
{
    const Content text = capture_finish(&flat->capture);
    nests_finish(flat->nests, text.bytes);
    return text;
}
