#include "packed/packed.h"

#include "language/word_list.h"
#include "os/die.h"

static bool has_at(Bytes bytes, size_t at, const char *magic)
{
    return at <= bytes.size && bytes_start_with(bytes_slice(bytes, at, bytes.size), magic);
}

bool is_compressed(Bytes bytes)
{
    const bool is_bzip2 =
        has_at(bytes, 0, "BZh") && (has_at(bytes, 4, "1AY&SY") || has_at(bytes, 4, "\x17rE8P\x90"));
    return is_bzip2 || has_at(bytes, 0, "\x1f\x8b\x08") || has_at(bytes, 0, "\3757zXZ") ||
           has_at(bytes, 0, "\x28\xb5\x2f\xfd") || has_at(bytes, 0, "P*M\x18");
}

/* A text may have "ustar" at that place too, but has no NUL before it. */
bool is_archive(Bytes bytes)
{
    enum { TAR_MAGIC = 257 };
    return has_at(bytes, 0, "PK\3\4") || has_at(bytes, 0, "PK\5\6") ||
           (has_at(bytes, TAR_MAGIC, "ustar") && bytes.data[TAR_MAGIC - 1] == '\0');
}

char *name_inside(const char *path)
{
    const bool has_ending = list_ends(".gz .gzip .zst .zstd .xz .bz2", bytes_of(path));
    return format_string(
        "%.*s", (int)(has_ending ? (size_t)(strrchr(path, '.') - path) : strlen(path)), path);
}

bool has_name_of_archive(const char *path)
{
    return list_ends(".zip .jar .war .whl .egg .apk .nupkg .vsix .xpi .epub .tar .tgz .tbz2 .txz "
                     ".tzst .crate .gem .tar.gz .tar.bz2 .tar.xz .tar.zst",
                     bytes_of(path));
}
