#include "packed/zip_writer.h"

#include "os/die.h"
#include "packed/libarchive.h"

static la_ssize_t pass_on(struct archive *archive, void *out, const void *data, size_t size)
{
    (void)archive;
    output_bytes(out, (Bytes){data, size});
    return (la_ssize_t)size;
}

static bool write_file(const Libarchive *calls, struct archive *archive, ZipFile file)
{
    enum { READ_BY_ALL = 0644 };
    struct archive_entry *entry = must_have(calls->entry_new());
    calls->entry_set_pathname(entry, file.path);
    calls->entry_set_mode(entry, AE_IFREG | READ_BY_ALL);
    calls->entry_set_size(entry, (la_int64_t)file.bytes.size);
    const bool is_written =
        calls->write_header(archive, entry) >= ARCHIVE_WARN &&
        calls->write_data(archive, file.bytes.data, file.bytes.size) == (la_ssize_t)file.bytes.size;
    calls->entry_free(entry);
    return is_written;
}

char *write_zip(Output *out, const ZipFile *files, size_t count)
{
    const Libarchive *calls = libarchive();
    if (!calls)
        return format_string("cannot write a zip, as %s is not installed", PINCER_LIBARCHIVE);
    const LocaleChange change = use_unicode_names();
    struct archive *archive = must_have(calls->write_new());
    bool is_sound = calls->write_set_format_zip(archive) == ARCHIVE_OK &&
                    calls->write_set_bytes_per_block(archive, 0) == ARCHIVE_OK &&
                    calls->write_open(archive, out, NULL, pass_on, NULL) == ARCHIVE_OK;
    for (size_t i = 0; i < count && is_sound; i++)
        is_sound = write_file(calls, archive, files[i]);
    is_sound = is_sound && calls->write_close(archive) == ARCHIVE_OK;
    const char *reason = calls->error_string(archive);
    char *trouble =
        is_sound ? NULL
                 : format_string("cannot write a zip: %s", reason ? reason : "a file is too big");
    calls->write_free(archive);
    restore_locale(change);
    return trouble;
}
