/* A record is ":MODE MODE ID ID STATUS", and then a path, or two for a rename or a copy. Each ends
 * in a NUL. A file that is compared with several parents at once has a colon for each. */
#include "git/raw_diff.h"

#include "os/die.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The next field, for the caller to free; NULL at the end. */
static char *take_field(Coprocess *git)
{
    return coprocess_ask(git, bytes_of(""), '\0');
}

static char *take_path(Coprocess *git)
{
    char *path = take_field(git);
    if (!path)
        die("git's list of files is cut off");
    return path;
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

static Delta read_record(char *record, char *status)
{
    Delta delta = {0};
    char *at = record + 1;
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
    return delta;
}

FileList raw_diff_read(const Repository *repository, Coprocess *git, RawDiffForm form)
{
    FileList list = {.in_repository = true};
    for (char *record; (record = take_field(git)); free(record)) {
        if (record[0] != ':')
            die("git listed a file as '%s', which pincer cannot read", record);
        char status = '\0';
        Delta delta =
            record[1] == ':' ? (Delta){.kind = DELTA_COMBINED} : read_record(record, &status);
        if (status == 'U')
            delta = (Delta){.kind = DELTA_UNMERGED};
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &delta.side[side];
            const bool has_own_path = side == OLD || delta.lineage.kind != LINEAGE_NONE;
            entry->path = has_own_path ? take_path(git) : copy_string(delta.side[OLD].path);
            /* --relative leaves the paths of a combined diff whole. */
            entry->tracked_as =
                uncut_path(delta.kind == DELTA_COMBINED ? "" : form.cut, entry->path);
            if (is_work_file(repository, entry, form.on_disk[side]))
                entry->file = copy_string(entry->tracked_as);
        }
        file_list_take(&list, &delta);
    }
    return list;
}
