/* Unpacking gives a message, or stays within its limit with every member inside what it gives. */
#include "fuzz.h"

#include "packed/packed.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Packed packed = {{(const char *)data, size}, "input", {1 << 16, 0}};
    Content content = content_empty();
    Members members = {0};
    char *trouble = is_compressed(packed.bytes) ? decompress(&packed, &content)
                    : is_archive(packed.bytes)  ? read_archive(&packed, &members, &content)
                                                : NULL;
    REQUIRE(trouble || content.bytes.size <= packed.limit.bytes + size);
    for (size_t i = 0; i < members.count; i++)
        REQUIRE(members.items[i].content.begin <= members.items[i].content.end &&
                members.items[i].content.end <= content.bytes.size);
    free(trouble);
    members_free(&members);
    content_free(&content);
    return 0;
}
