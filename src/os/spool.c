#include "os/spool.h"

#include "base/array.h"
#include "os/die.h"
#include "os/files.h"
#include "os/mapping.h"

#include <errno.h>
#include <unistd.h>

enum { MOST_IN_MEMORY = THRESHOLD(1 << 25, 1 << 17) };

static void check(const Spool *spool, bool has_worked)
{
    if (!has_worked)
        die("%s: cannot keep it in a temporary file: %s", spool->name, strerror(errno));
}

void spool_add(Spool *spool, Bytes bytes)
{
    if (!spool->is_on_disk && spool->size + bytes.size > MOST_IN_MEMORY) {
        spool->file = open_nameless_file();
        check(spool,
              spool->file >= 0 &&
                  (!spool->memory || write_all(spool->file, (Bytes){spool->memory, spool->size})));
        free(spool->memory);
        spool->memory = NULL;
        spool->is_on_disk = true;
    }
    if (spool->is_on_disk) {
        check(spool, write_all(spool->file, bytes));
    } else {
        spool->memory =
            must_have(array_grow(spool->memory, &spool->capacity, spool->size + bytes.size + 1, 1));
        bytes_put(spool->memory + spool->size, bytes);
    }
    spool->size += bytes.size;
}

Content spool_finish(Spool *spool)
{
    if (!spool->is_on_disk)
        return spool->memory ? content_adopt(spool->memory, spool->size) : content_empty();
    Content content = content_empty();
    content.mapping = mapping_open(spool->file, spool->size, spool->name, &content.bytes);
    check(spool, content.mapping);
    close(spool->file);
    return content;
}
