#include "documents/xml_index.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"

static uint64_t key_of(const char *element, const char *value)
{
    return hash_bytes(bytes_of(value), hash_bytes(bytes_of(element), 0));
}

void xml_index_add_one(XmlIndex *index, const XmlNode *node, const char *attribute)
{
    const char *value = xml_attribute(node, attribute);
    if (!value[0])
        return;
    index->nodes =
        must_have(array_grow(index->nodes, &index->capacity, index->count + 1, sizeof(XmlNode *)));
    TallyRow *row = must_tally(&index->places, key_of(node->name, value));
    row->count[0] = (uint32_t)index->count;
    index->nodes[index->count++] = node;
}

void xml_index_add(XmlIndex *index, const XmlNode *parent, const char *attribute)
{
    for (const XmlNode *node = xml_children(parent); node; node = node->next)
        xml_index_add_one(index, node, attribute);
}

const XmlNode *xml_index_find(const XmlIndex *index, const char *element, const char *value)
{
    const TallyRow *row = tally_find(&index->places, key_of(element, value));
    return row ? index->nodes[row->count[0]] : NULL;
}

const XmlNode *xml_index_take(XmlIndex *index, const char *element, const char *value)
{
    TallyRow *row = tally_find(&index->places, key_of(element, value));
    return row && row->count[1]++ == 0 ? index->nodes[row->count[0]] : NULL;
}

void xml_index_free(XmlIndex *index)
{
    tally_free(&index->places);
    free(index->nodes);
}
