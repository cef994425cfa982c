#include "documents/xml.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "os/die.h"

#include <expat.h>
#include <stdalign.h>
#include <stdlib.h>

enum { DEEPEST = 200, BLOCK = 1 << 16, JOINT = ' ' };

typedef struct XmlBlock {
    struct XmlBlock *next;
    size_t used, size;
    alignas(XmlNode) char bytes[];
} XmlBlock;

static void *allocate(XmlPool *pool, size_t size)
{
    size = (size + alignof(XmlNode) - 1) / alignof(XmlNode) * alignof(XmlNode);
    if (!pool->blocks || pool->blocks->size - pool->blocks->used < size) {
        XmlBlock *block = must_have(malloc(sizeof *block + MAX(size, BLOCK)));
        *block = (XmlBlock){pool->blocks, 0, MAX(size, BLOCK)};
        pool->blocks = block;
    }
    pool->blocks->used += size;
    return pool->blocks->bytes + pool->blocks->used - size;
}

void xml_pool_free(XmlPool *pool)
{
    for (XmlBlock *next; pool->blocks; pool->blocks = next) {
        next = pool->blocks->next;
        free(pool->blocks);
    }
    tally_free(&pool->names);
    tally_free(&pool->by_prefix);
    tally_free(&pool->by_address);
    command_line_free(&pool->namespaces);
}

static const char *copy_of(XmlPool *pool, Bytes text)
{
    char *copy = allocate(pool, text.size + 1);
    *bytes_put(copy, text) = '\0';
    return copy;
}

/* Going by the ends of the addresses serves strict OOXML too. */
static const char *prefix_of(Bytes address)
{
    static const char *const known[][2] = {
        {"w", "/wordprocessingml/2006/main /wordprocessingml/main"},
        {"r", "/officeDocument/2006/relationships /officeDocument/relationships"},
        {"m", "/officeDocument/2006/math /officeDocument/math"},
        {"wp", "/wordprocessingDrawing"},
        {"mc", "/markup-compatibility/2006"},
        {"text", ":text:1.0"},
        {"table", ":table:1.0"},
        {"office", ":office:1.0"},
        {"style", ":style:1.0"},
        {"draw", ":drawing:1.0"},
        {"xlink", "/xlink"},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (list_ends(known[i][1], address))
            return known[i][0];
    return "";
}

/* A row of the pool's tallies holds a string of the pool's, or NULL. */
static const char *kept_in(Tally *tally, Bytes key, const char *unless_set)
{
    TallyRow *row = must_tally(tally, hash_bytes(key, 0));
    if (!tally_pointer(row))
        tally_set_pointer(row, unless_set);
    return tally_pointer(row);
}

/* Returns whether the prefix now stands for that address. The first to ask gets it. */
static bool bind_prefix(XmlPool *pool, Bytes prefix, Bytes address)
{
    const char *bound = kept_in(&pool->by_prefix, prefix, NULL);
    if (bound)
        return bytes_equal(bytes_of(bound), address);
    const char *name = copy_of(pool, prefix);
    command_line_add(&pool->namespaces,
                     ARGUMENTS(name, kept_in(&pool->by_prefix, prefix, copy_of(pool, address))));
    return true;
}

/* Two files may mean different things by one prefix, and then the later gets a new one. */
static Bytes prefix_to_write(XmlPool *pool, Bytes prefix, Bytes address)
{
    if (prefix.size == 0 || bind_prefix(pool, prefix, address))
        return prefix;
    const char *other = kept_in(&pool->by_address, address, NULL);
    for (size_t number = pool->namespaces.words.count; !other; number++) {
        char *made = format_string("n%zu", number);
        if (bind_prefix(pool, bytes_of(made), address))
            other = kept_in(&pool->by_address, address, copy_of(pool, bytes_of(made)));
        free(made);
    }
    return bytes_of(other);
}

static char *put_name(char *to, Bytes prefix, Bytes local)
{
    to = bytes_put(bytes_put(bytes_put(to, prefix), (Bytes){":", prefix.size > 0}), local);
    *to = '\0';
    return to + 1;
}

/* expat gives "ADDRESS NAME PREFIX", or the first two, or only the name. */
static const char *name_of(XmlPool *pool, const char *whole)
{
    Bytes rest = bytes_of(whole);
    const char *known = kept_in(&pool->names, rest, NULL);
    if (known)
        return known;
    const Bytes address =
        bytes_contain(rest, JOINT) ? bytes_take_field(&rest, JOINT) : bytes_of("");
    const Bytes local = bytes_take_field(&rest, JOINT);
    const Bytes usual = bytes_of(prefix_of(address));
    if (usual.size > 0)
        bind_prefix(pool, usual, address);
    const Bytes written = usual.size > 0 ? usual : prefix_to_write(pool, rest, address);
    char *name = allocate(pool, 2 * (written.size + local.size + sizeof ":"));
    put_name(put_name(name, usual, local), written, local);
    return kept_in(&pool->names, bytes_of(whole), name);
}

typedef struct {
    XmlPool *pool;
    XML_Parser parser;
    XmlNode **ends[DEEPEST + 1]; /* where the next node at each depth goes */
    size_t depth;
    const char *default_address; /* that the next element declares, or NULL */
    const char *refusal;
} Builder;

/* A prefix may be named only in a value, so it is kept even if no name has it. */
static void start_namespace(void *context, const char *prefix, const char *declared)
{
    Builder *builder = context;
    const Bytes address = bytes_of(declared ? declared : "");
    if (prefix)
        bind_prefix(builder->pool, bytes_of(prefix), address);
    else if (!prefix_of(address)[0])
        builder->default_address = copy_of(builder->pool, address);
}

static void refuse(Builder *builder, const char *reason)
{
    builder->refusal = reason;
    XML_StopParser(builder->parser, XML_FALSE);
}

static XmlNode *add_node(Builder *builder, XmlNode node)
{
    XmlNode *added = *builder->ends[builder->depth] = allocate(builder->pool, sizeof node);
    *added = node;
    builder->ends[builder->depth] = &added->next;
    return added;
}

static void start_element(void *context, const char *name, const char **attributes)
{
    Builder *builder = context;
    if (builder->depth == DEEPEST) {
        refuse(builder, "it nests too deeply");
        return;
    }
    size_t count = 0;
    while (attributes[count])
        count++;
    XmlPool *pool = builder->pool;
    const char **kept = allocate(pool, (count + 3) * sizeof *kept);
    for (size_t i = 0; i < count; i++)
        kept[i] =
            i % 2 == 0 ? name_of(pool, attributes[i]) : copy_of(pool, bytes_of(attributes[i]));
    kept[count] = builder->default_address ? "xmlns\0xmlns" : NULL;
    kept[count + 1] = builder->default_address;
    kept[count + 2] = builder->default_address = NULL;
    XmlNode *node = add_node(builder, (XmlNode){name_of(pool, name), kept, .text = {"", 0}});
    builder->ends[++builder->depth] = &node->children;
}

static void end_element(void *context, const char *name)
{
    (void)name;
    ((Builder *)context)->depth--;
}

static void add_text(void *context, const char *text, int size)
{
    static const char *const none[] = {NULL};
    Builder *builder = context;
    const char *copy = copy_of(builder->pool, (Bytes){text, (size_t)size});
    add_node(builder, (XmlNode){"", none, .text = {copy, (size_t)size}});
}

static void start_doctype(void *context, const char *name, const char *system_id,
                          const char *public_id, int has_declarations)
{
    (void)name;
    (void)system_id;
    (void)public_id;
    if (has_declarations)
        refuse(context, "it has declarations of its own");
}

const XmlNode *xml_parse(XmlPool *pool, Bytes text, const char **reason)
{
    enum { PIECE = 1 << 20 };
    XmlNode *root = NULL;
    XML_Parser parser = must_have(XML_ParserCreateNS(NULL, JOINT));
    Builder builder = {pool, parser, .ends = {&root}};
    XML_SetReturnNSTriplet(parser, XML_TRUE);
    XML_SetStartNamespaceDeclHandler(parser, start_namespace);
    XML_SetUserData(parser, &builder);
    XML_SetElementHandler(parser, start_element, end_element);
    XML_SetCharacterDataHandler(parser, add_text);
    XML_SetStartDoctypeDeclHandler(parser, start_doctype);
    bool is_sound = true;
    for (size_t at = 0; at <= text.size && is_sound; at += PIECE)
        is_sound = XML_Parse(parser, text.data + at, (int)MIN(text.size - at, PIECE),
                             text.size - at < PIECE) == XML_STATUS_OK;
    const enum XML_Error error = XML_GetErrorCode(parser);
    XML_ParserFree(parser);
    must_succeed(error == XML_ERROR_NO_MEMORY ? PINCER_NO_MEMORY : PINCER_OK);
    *reason = builder.refusal ? builder.refusal : XML_ErrorString(error);
    return is_sound ? root : NULL;
}

bool xml_is(const XmlNode *node, const char *name)
{
    return node && strcmp(node->name, name) == 0;
}

bool xml_is_any(const XmlNode *node, const char *names)
{
    return node && node->name[0] && list_has(names, bytes_of(node->name));
}

const XmlNode *xml_child(const XmlNode *node, const char *name)
{
    const XmlNode *child = xml_children(node);
    while (child && !xml_is(child, name))
        child = child->next;
    return child;
}

const char *xml_attribute(const XmlNode *node, const char *name)
{
    for (size_t i = 0; node && node->attributes[i]; i += 2)
        if (strcmp(node->attributes[i], name) == 0)
            return node->attributes[i + 1];
    return "";
}

/* A sum does not depend on the order of the attributes. */
uint64_t xml_hash_of_tag(const XmlNode *node, const char *noise)
{
    uint64_t hash = hash_bytes(bytes_of(node->name), 0);
    for (const char *const *each = node->attributes; *each; each += 2)
        if (!list_starts(noise, bytes_of(each[0])) && strcmp(each[0], "xmlns") != 0)
            hash += hash_bytes(bytes_of(each[1]), hash_bytes(bytes_of(each[0]), 0));
    return hash;
}

/* expat may part a text anywhere, so it goes in byte by byte. */
uint64_t xml_hash(const XmlNode *node, const char *noise)
{
    uint64_t hash = node ? xml_hash_of_tag(node, noise) : 0;
    for (const XmlNode *child = xml_children(node); child; child = child->next) {
        if (child->name[0] && !list_starts(noise, bytes_of(child->name)))
            hash = hash_mix(hash, xml_hash(child, noise));
        for (size_t at = 0; at < child->text.size; at++)
            hash = is_space(child->text.data[at]) ? hash
                                                  : hash_mix(hash, (uint8_t)child->text.data[at]);
    }
    return hash;
}
