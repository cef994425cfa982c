#include "packed/packed.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "os/die.h"
#include "os/progress.h"
#include "os/spool.h"
#include "packed/libarchive.h"

#include <limits.h>
#include <sys/stat.h>

#define ZLIB_CONST
#include <zlib.h>

enum { BLOCK = 1 << 17 };

typedef struct {
    const Packed *packed;
    Spool spool;
    size_t read; /* of the packed bytes */
    const Libarchive *calls;
    struct archive *archive;
    Tally places; /* of the members, by their paths */
    char *trouble;
    char block[BLOCK];
} Unpacker;

static Unpacker *unpacker_new(const Packed *packed)
{
    Unpacker *unpacker = must_have(calloc(1, sizeof *unpacker));
    unpacker->packed = packed;
    unpacker->spool.name = packed->name;
    return unpacker;
}

static char *unpacker_finish(Unpacker *unpacker, Content *content)
{
    char *trouble = unpacker->trouble;
    *content = spool_finish(&unpacker->spool);
    if (unpacker->archive)
        unpacker->calls->read_free(unpacker->archive);
    tally_free(&unpacker->places);
    free(unpacker);
    return trouble;
}

static void fail_as_damaged(Unpacker *unpacker, const char *reason)
{
    unpacker->trouble =
        format_string("%s: cannot unpack it, as it is damaged or of an unknown kind: %s",
                      unpacker->packed->name, reason ? reason : "it ends too soon");
}

/* Keeps the first bytes of the block, which came of reading up to offset `read`. */
static void keep(Unpacker *unpacker, size_t size, size_t read)
{
    const UnpackLimit limit = unpacker->packed->limit;
    const size_t most = MAX(limit.bytes, limit.ratio * read);
    progress_advance(read - MIN(read, unpacker->read));
    unpacker->read = MAX(unpacker->read, read);
    spool_add(&unpacker->spool, (Bytes){unpacker->block, size});
    if (unpacker->spool.size > most)
        unpacker->trouble = format_string(
            "%s: it unpacks to more than the limit of %zu %s; --unpack=SIZE raises that",
            unpacker->packed->name, most >> 20 > 0 ? most >> 20 : most,
            most >> 20 > 0 ? "MiB" : "bytes");
}

/* libarchive does not check the sums of gzip, and so would pass damage off as a change. */
static void inflate_members(Unpacker *unpacker)
{
    enum { GZIP_ONLY = 16 + MAX_WBITS };
    const Bytes bytes = unpacker->packed->bytes;
    z_stream stream = {0};
    must_succeed(inflateInit2(&stream, GZIP_ONLY) == Z_OK ? PINCER_OK : PINCER_NO_MEMORY);
    for (size_t at = 0; !unpacker->trouble;) {
        stream.next_in = (const Bytef *)bytes.data + at;
        stream.avail_in = (uInt)MIN(bytes.size - at, UINT_MAX);
        stream.next_out = (Bytef *)unpacker->block;
        stream.avail_out = BLOCK;
        const int status = inflate(&stream, Z_NO_FLUSH);
        at = (size_t)((const char *)stream.next_in - bytes.data);
        if (status == Z_OK || status == Z_STREAM_END)
            keep(unpacker, BLOCK - stream.avail_out, at);
        else
            fail_as_damaged(unpacker, stream.msg);
        /* Another may follow, as after `cat`; and a tape pads with zeros. */
        while (status == Z_STREAM_END && at < bytes.size && bytes.data[at] == '\0')
            at++;
        if (status == Z_STREAM_END && (at == bytes.size || inflateReset(&stream) != Z_OK))
            break;
    }
    inflateEnd(&stream);
}

static bool open_archive(Unpacker *unpacker, bool has_members)
{
    const Libarchive *calls = unpacker->calls = libarchive();
    if (!calls) {
        unpacker->trouble = format_string("%s: cannot unpack it, as %s is not installed",
                                          unpacker->packed->name, PINCER_LIBARCHIVE);
        return false;
    }
    struct archive *archive = unpacker->archive = must_have(calls->read_new());
    if (has_members) {
        calls->read_support_format_tar(archive);
        /* Only the list at its end tells that a zip is whole. */
        calls->read_support_format_zip_seekable(archive);
    } else {
        calls->read_support_filter_bzip2(archive);
        calls->read_support_filter_xz(archive);
        calls->read_support_filter_zstd(archive);
        calls->read_support_format_empty(archive);
        calls->read_support_format_raw(archive);
    }
    const Bytes bytes = unpacker->packed->bytes;
    if (calls->read_open_memory(archive, bytes.data, bytes.size) != ARCHIVE_OK)
        fail_as_damaged(unpacker, calls->error_string(archive));
    return !unpacker->trouble;
}

/* NULL at the end, or on trouble. A warning is about a name or an owner. */
static struct archive_entry *next_entry(Unpacker *unpacker)
{
    struct archive_entry *entry = NULL;
    const int status = unpacker->trouble
                           ? ARCHIVE_EOF
                           : unpacker->calls->read_next_header(unpacker->archive, &entry);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN && status != ARCHIVE_EOF)
        fail_as_damaged(unpacker, unpacker->calls->error_string(unpacker->archive));
    return status == ARCHIVE_OK || status == ARCHIVE_WARN ? entry : NULL;
}

static void keep_entry(Unpacker *unpacker)
{
    const Libarchive *calls = unpacker->calls;
    for (la_ssize_t size;
         !unpacker->trouble &&
         (size = calls->read_data(unpacker->archive, unpacker->block, BLOCK)) != 0;) {
        if (size < 0)
            fail_as_damaged(unpacker, calls->error_string(unpacker->archive));
        else
            keep(unpacker, (size_t)size, (size_t)calls->filter_bytes(unpacker->archive, -1));
    }
}

char *decompress(const Packed *packed, Content *content)
{
    Unpacker *unpacker = unpacker_new(packed);
    if (bytes_start_with(packed->bytes, "\x1f\x8b"))
        inflate_members(unpacker);
    else if (open_archive(unpacker, false) && next_entry(unpacker))
        keep_entry(unpacker);
    /* With too few bytes to know the kind by, libarchive hands them back as they are. */
    if (!unpacker->trouble && unpacker->archive &&
        unpacker->calls->filter_count(unpacker->archive) == 1)
        fail_as_damaged(unpacker, NULL);
    return unpacker_finish(unpacker, content);
}

static Bytes without_dot(const char *name)
{
    Bytes path = bytes_of(name ? name : "?");
    while (bytes_take_prefix(&path, "./"))
        continue;
    return path;
}

/* A hard link has the content of the earlier member that it names. */
static void add_member(Unpacker *unpacker, struct archive_entry *entry, Members *members)
{
    const Libarchive *calls = unpacker->calls;
    const mode_t mode = calls->entry_mode(entry);
    const Bytes path = without_dot(calls->entry_pathname(entry));
    const char *twin = calls->entry_hardlink(entry);
    const TallyRow *earlier =
        twin ? tally_find(&unpacker->places, hash_bytes(without_dot(twin), 0)) : NULL;
    const char *target = twin && !earlier ? twin : calls->entry_symlink(entry);
    if (S_ISDIR(mode) && (path.size == 0 || bytes_equal(path, bytes_of("."))))
        return;
    Member member = {
        format_string("%s%s", path.data, S_ISDIR(mode) && !bytes_end_with(path, "/") ? "/" : ""),
        target != NULL,
        !S_ISDIR(mode) && (mode & S_IXUSR),
        {unpacker->spool.size, 0}};
    if (target)
        spool_add(&unpacker->spool, bytes_of(target));
    else if (!S_ISDIR(mode))
        keep_entry(unpacker);
    member.content.end = unpacker->spool.size;
    if (earlier)
        member.content = members->items[earlier->count[0]].content;
    must_tally(&unpacker->places, hash_bytes(path, 0))->count[0] = (uint32_t)members->count;
    members->items = must_have(
        array_grow(members->items, &members->capacity, members->count + 1, sizeof member));
    members->items[members->count++] = member;
}

char *read_archive(const Packed *packed, Members *members, Content *contents)
{
    const LocaleChange change = use_unicode_names();
    Unpacker *unpacker = unpacker_new(packed);
    open_archive(unpacker, true);
    for (struct archive_entry *entry; (entry = next_entry(unpacker));)
        add_member(unpacker, entry, members);
    /* A tar that is cut between two members lacks only the zeros that end it. */
    if (!unpacker->trouble && !bytes_start_with(packed->bytes, "PK") &&
        (size_t)unpacker->calls->read_header_position(unpacker->archive) >= packed->bytes.size)
        fail_as_damaged(unpacker, NULL);
    char *trouble = unpacker_finish(unpacker, contents);
    restore_locale(change);
    return trouble;
}

void members_free(Members *members)
{
    for (size_t i = 0; i < members->count; i++)
        free(members->items[i].path);
    free(members->items);
}
