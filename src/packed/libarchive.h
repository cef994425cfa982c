/* libarchive takes several times as long to load as a small diff takes in all, so it is loaded when
 * it is first needed. */
#ifndef PINCER_PACKED_LIBARCHIVE_H
#define PINCER_PACKED_LIBARCHIVE_H

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

// clang-format off
#define LIBARCHIVE_CALLS(each) \
    each(read_new) each(read_free) each(read_open_memory) each(read_next_header) each(read_data) \
    each(read_support_filter_bzip2) each(read_support_filter_xz) each(read_support_filter_zstd) \
    each(read_support_format_empty) each(read_support_format_raw) each(read_support_format_tar) \
    each(read_support_format_zip_seekable) each(read_header_position) each(filter_bytes) \
    each(filter_count) each(error_string) each(entry_pathname) each(entry_symlink) \
    each(entry_hardlink) each(entry_mode) each(entry_new) each(entry_free) \
    each(entry_set_pathname) each(entry_set_mode) each(entry_set_size) each(write_new) \
    each(write_free) each(write_set_format_zip) each(write_set_bytes_per_block) each(write_open) \
    each(write_header) each(write_data) each(write_close)
// clang-format on

/* Each is archive_NAME(). */
typedef struct {
#define DECLARE(name) __typeof__ (&archive_##name)(name);
    LIBARCHIVE_CALLS(DECLARE)
#undef DECLARE
} Libarchive;

/* NULL if it is not installed. */
const Libarchive *libarchive(void);

typedef struct {
    locale_t unicode, earlier;
} LocaleChange;

/* libarchive has names in the locale's encoding, and in C's drops all but ASCII ones. */
LocaleChange use_unicode_names(void);
void restore_locale(LocaleChange change);

#endif
