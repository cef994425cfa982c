#include "documents/package.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "os/die.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* The columns of Package.by_path. */
enum { PLACE, IS_READ };

uint64_t hash_of_path(const char *path)
{
    uint64_t hash = 0;
    for (; *path; path++)
        hash = hash_mix(hash, (uint8_t)ascii_lower(*path));
    return hash;
}

void package_fail(Package *package, const char *format, ...)
{
    char reason[1 << 9];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    if (!package->trouble)
        package->trouble = format_string("%s: cannot read it, as %s", package->name, reason);
}

void package_open(Package *package, const Packed *file, XmlPool *pool)
{
    /* Word keeps both its old format and a locked file in this kind of container. */
    static const char lock[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k";
    *package = (Package){file->name, .contents = content_empty(), .pool = pool};
    if (bytes_start_with(file->bytes, "\xd0\xcf\x11\xe0"))
        package_fail(package, bytes_find(file->bytes, (Bytes){lock, sizeof lock - 1})
                                  ? "it is encrypted"
                                  : "it is in Word's old format; save it as .docx");
    else if (!bytes_start_with(file->bytes, "PK"))
        package_fail(package, "it is damaged or misnamed: it is not a zip");
    else
        package->trouble = read_archive(file, &package->members, &package->contents);
    for (size_t i = 0; i < package->members.count; i++)
        must_tally(&package->by_path, hash_of_path(package->members.items[i].path))->count[PLACE] =
            (uint32_t)i;
}

const Member *package_find(const Package *package, const char *path)
{
    const TallyRow *row = tally_find(&package->by_path, hash_of_path(path));
    return row ? &package->members.items[row->count[PLACE]] : NULL;
}

const XmlNode *package_read(Package *package, const char *path)
{
    TallyRow *row = package->trouble ? NULL : tally_find(&package->by_path, hash_of_path(path));
    if (!row || row->count[IS_READ]++ > 0)
        return NULL;
    const char *reason = "";
    const XmlNode *root =
        xml_parse(package->pool, package_bytes(package, package_find(package, path)), &reason);
    if (!root)
        package_fail(package, "its part %s is damaged: %s", path, reason);
    return root;
}

/* Such parts change whenever a file is saved. */
static bool is_metadata(Bytes path)
{
    return list_starts("docProps/ customXml/ Thumbnails/ Configurations2/ META-INF/ [Content",
                       path) ||
           list_ends(".rels meta.xml settings.xml fontTable.xml people.xml commentsExtended.xml "
                     "commentsIds.xml commentsExtensible.xml manifest.rdf mimetype layout-cache /",
                     path);
}

static Trait trait_of(const Package *package, const Member *member)
{
    const Bytes path = bytes_of(member->path);
    const uint64_t value = hash_bytes(package_bytes(package, member), 0);
    if (is_metadata(path))
        return (Trait){ASPECT_METADATA, hash_of_path(member->path), value, NULL};
    if (list_find("/theme/ stylesWithEffects", path) < path.size)
        return (Trait){ASPECT_STYLES, hash_of_path(member->path), value, NULL};
    /* Images are numbered anew as others come and go. */
    return list_find("media/ Pictures/", path) < path.size
               ? (Trait){ASPECT_IMAGES, value, value, copy_string(member->path)}
               : (Trait){ASPECT_PARTS, hash_of_path(member->path), value,
                         copy_string(member->path)};
}

char *package_close(Package *package, Traits *traits)
{
    for (size_t i = 0; i < package->members.count && traits && !package->trouble; i++) {
        const Member *member = &package->members.items[i];
        const TallyRow *row = tally_find(&package->by_path, hash_of_path(member->path));
        if (!row->count[IS_READ] || row->count[PLACE] != i)
            traits_add(traits, trait_of(package, member));
    }
    members_free(&package->members);
    content_free(&package->contents);
    tally_free(&package->by_path);
    return package->trouble;
}
