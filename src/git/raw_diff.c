/* A record is ":MODE MODE ID ID STATUS", and then a path, or two for a rename or a copy. Each ends
 * in a NUL. A file that is compared with several parents at once has a colon for each. */
#include "git/raw_diff.h"

#include "os/die.h"

#include <stdlib.h>
#include <sys/stat.h>

static const char *take_field(Bytes *rest)
{
    const char *field = rest->data;
    const char *end = memchr(field, '\0', rest->size);
    if (!end)
        die("git's list of files is cut off");
    *rest = bytes_slice(*rest, (size_t)(end - field) + 1, rest->size);
    return field;
}

char *uncut_path(const char *cut, const char *shown)
{
    const bool needs_slash = cut[0] && !bytes_end_with(bytes_of(cut), "/");
    return format_string("%s%s%s", cut, needs_slash ? "/" : "", shown);
}

/* git gives a changed file of the work tree no id, unless it hashed it in looking for renames. */
static bool is_work_file(const Repository *repository, const Entry *entry, bool may_be)
{
    struct stat status;
    if (entry->mode == MODE_ABSENT || entry->mode == MODE_SUBMODULE)
        return false;
    return object_id_is_zero(&entry->id) || (may_be && lstat(entry->tracked_as, &status) == 0 &&
                                             !object_exists(repository, &entry->id));
}

static Delta read_record(const char *record, char *status)
{
    Delta delta = {0};
    char *rest = must_have(strdup(record + 1));
    char *at = rest;
    for (Side side = OLD; side < SIDES; side++)
        delta.side[side].mode = (unsigned)strtoul(at, &at, 8);
    for (Side side = OLD; side < SIDES; side++) {
        at += strspn(at, " ");
        const Bytes id = {at, strcspn(at, " ")};
        delta.side[side].id = object_id_parse(id);
        at += id.size;
    }
    if (!delta.side[NEW].id.hex[0] || !at[0] || !at[1])
        die("git listed a file as '%s', which pincer cannot read", record);
    *status = at[1];
    if (set_has("RC", *status))
        delta.lineage = (Lineage){*status == 'R' ? LINEAGE_RENAMED : LINEAGE_COPIED,
                                  (unsigned)strtoul(at + 2, NULL, 10)};
    free(rest);
    return delta;
}

FileList raw_diff_parse(const Repository *repository, Bytes listing, RawDiffForm form)
{
    FileList list = {.in_repository = true};
    while (listing.size > 0) {
        const char *record = take_field(&listing);
        if (record[0] != ':')
            die("git listed a file as '%s', which pincer cannot read", record);
        char status = '\0';
        Delta delta =
            record[1] == ':' ? (Delta){.kind = DELTA_COMBINED} : read_record(record, &status);
        if (status == 'U')
            delta = (Delta){.kind = DELTA_UNMERGED};
        const char *path = take_field(&listing);
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &delta.side[side];
            if (side == NEW && delta.lineage.kind != LINEAGE_NONE)
                path = take_field(&listing);
            entry->path = must_have(strdup(path));
            /* --relative leaves the paths of a combined diff whole. */
            entry->tracked_as = uncut_path(delta.kind == DELTA_COMBINED ? "" : form.cut, path);
            if (is_work_file(repository, entry, form.on_disk[side]))
                entry->file = must_have(strdup(entry->tracked_as));
        }
        file_list_take(&list, &delta);
    }
    return list;
}
