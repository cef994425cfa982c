/* A tree of XML, read by expat. Names get the usual prefix of their namespace, whichever the file
 * chose. Entities cannot be declared, so nothing is fetched or expands. */
#ifndef PINCER_DOCUMENTS_XML_H
#define PINCER_DOCUMENTS_XML_H

#include "base/tally.h"
#include "os/command_line.h"

typedef struct XmlNode {
    const char *name;              /* as "w:p"; empty for text */
    const char *const *attributes; /* a name and a value in turn, and then NULL */
    Bytes text;
    struct XmlNode *children, *next;
} XmlNode;

/* Holds the memory of any number of trees. Zero is empty. */
typedef struct {
    struct XmlBlock *blocks;
    Tally names;
    Tally by_prefix, by_address;
    CommandLine namespaces; /* of all its trees: a prefix and its address in turn */
} XmlPool;

/* How the name of an element or attribute is written, given the pool's namespaces. */
static inline const char *xml_spelling(const char *name)
{
    return name + strlen(name) + 1;
}

/* NULL if it is not well formed, and then `*reason` says why. */
const XmlNode *xml_parse(XmlPool *pool, Bytes text, const char **reason);
void xml_pool_free(XmlPool *pool);

/* Each of these takes NULL for a node that has nothing. */
static inline const XmlNode *xml_children(const XmlNode *node)
{
    return node ? node->children : NULL;
}

bool xml_is(const XmlNode *node, const char *name);

/* `names` is a word list. */
bool xml_is_any(const XmlNode *node, const char *names);

/* NULL if there is none. */
const XmlNode *xml_child(const XmlNode *node, const char *name);

/* Empty if there is none. */
const char *xml_attribute(const XmlNode *node, const char *name);

/* The attribute w:val of that child. */
static inline const char *xml_value(const XmlNode *node, const char *child)
{
    return xml_attribute(xml_child(node, child), "w:val");
}

/* Of all that is in the node, less any element or attribute whose name starts as one in the word
 * list `noise` does. */
uint64_t xml_hash(const XmlNode *node, const char *noise);

/* The same for its name and attributes alone. */
uint64_t xml_hash_of_tag(const XmlNode *node, const char *noise);

#endif
