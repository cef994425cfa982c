/* The file is a journal: a writer takes a lock and adds lines, so two reviews never undo each
 * other's marks, and a line that a crash has cut short is simply not valid. When it grows too long,
 * it is replaced by one with the newest marks. */
#include "review/viewed.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/replace.h"

#include <fcntl.h>
#include <inttypes.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    KEPT_MARKS = THRESHOLD(50000, 20),
    MOST_LINES = 2 * KEPT_MARKS,
    KEY_DIGITS = 16,
    FOR_ALL = 0666,
};

static const char first_line[] = "pincer viewed 1\n";

static void note(Viewed *viewed, uint64_t key, bool is_viewed)
{
    TallyRow *row = must_tally(&viewed->keys, key);
    viewed->lines++;
    row->count[0] = is_viewed ? viewed->lines : 0;
}

static void read_line(Viewed *viewed, Bytes line)
{
    line = line_content(line);
    const bool is_valid = line.size == 1 + KEY_DIGITS && set_has("+-", line.data[0]) &&
                          strspn(line.data + 1, "0123456789abcdef") == KEY_DIGITS;
    const uint64_t key = is_valid ? strtoull(line.data + 1, NULL, 16) : 0;
    if (key != 0)
        note(viewed, key, line.data[0] == '+');
    else
        viewed->lines++;
}

static void forget_file(Viewed *viewed)
{
    if (viewed->file >= 0)
        close(viewed->file);
    tally_free(&viewed->keys);
    *viewed = (Viewed){viewed->path, .file = -1};
}

static bool read_new_lines(Viewed *viewed, size_t size)
{
    char *memory = must_have(malloc(size + 1));
    const ssize_t got = pread(viewed->file, memory, size, viewed->offset);
    Content added = content_adopt(memory, got > 0 ? (size_t)got : 0);
    const Bytes whole = bytes_slice(added.bytes, 0, line_start(added.bytes, added.bytes.size));
    Bytes first = whole;
    if (viewed->offset == 0 && bytes_take_prefix(&first, "pincer viewed "))
        viewed->is_foreign = !bytes_equal(line_content(line_at(first, 0)), bytes_of("1"));
    for (size_t at = 0; at < whole.size && !viewed->is_foreign; at = line_end(whole, at))
        read_line(viewed, line_at(whole, at));
    viewed->offset += (off_t)whole.size;
    content_free(&added);
    return whole.size > 0;
}

bool viewed_catch_up(Viewed *viewed)
{
    struct stat named;
    struct stat held;
    if (!viewed->path)
        return false;
    const bool exists = stat(viewed->path, &named) == 0;
    const bool is_replaced =
        viewed->file >= 0 && (!exists || fstat(viewed->file, &held) != 0 ||
                              held.st_ino != named.st_ino || held.st_size < viewed->offset);
    if (is_replaced)
        forget_file(viewed);
    if (exists && viewed->file < 0)
        viewed->file = open(viewed->path, O_RDONLY | O_CLOEXEC);
    const bool has_grown = exists && viewed->file >= 0 && named.st_size > viewed->offset &&
                           read_new_lines(viewed, (size_t)(named.st_size - viewed->offset));
    return is_replaced || has_grown;
}

Viewed viewed_open(const char *folder)
{
    Viewed viewed = {folder ? format_string("%sviewed", folder) : NULL, .file = -1};
    viewed_catch_up(&viewed);
    return viewed;
}

void viewed_close(Viewed *viewed)
{
    forget_file(viewed);
    free(viewed->path);
}

bool viewed_has(const Viewed *viewed, uint64_t key)
{
    const TallyRow *row = key != 0 ? tally_find(&viewed->keys, key) : NULL;
    return row && row->count[0] > 0;
}

static int by_line(const void *a, const void *b)
{
    return compare_numbers(((const TallyRow *)a)->count[0], ((const TallyRow *)b)->count[0]);
}

static bool keep_only_newest(const Viewed *viewed)
{
    const size_t count = viewed->keys.capacity;
    TallyRow *rows = must_have(array_new(count, sizeof *rows));
    memcpy(rows, viewed->keys.rows, count * sizeof *rows);
    qsort(rows, count, sizeof *rows, by_line);
    const Fingerprint as_read = fingerprint_of_file(viewed->path);
    Replacement replacement;
    replacement_open(&replacement, viewed->path);
    output_string(&replacement.out, first_line);
    for (size_t i = count - MIN(count, KEPT_MARKS); i < count; i++)
        if (rows[i].count[0] > 0)
            output_format(&replacement.out, "+%016" PRIx64 "\n", rows[i].key);
    free(rows);
    return !replacement_commit(&replacement, as_read);
}

/* It needs the lock. */
static bool append(Viewed *viewed, Bytes lines)
{
    struct stat status;
    const int file = open(viewed->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, FOR_ALL);
    const bool is_written =
        file >= 0 && fstat(file, &status) == 0 &&
        write_all(file, bytes_of(status.st_size == 0               ? first_line
                                 : status.st_size > viewed->offset ? "\n" /* after a torn line */
                                                                   : "")) &&
        write_all(file, lines);
    if (file >= 0)
        close(file);
    viewed_catch_up(viewed);
    return is_written && (viewed->lines <= MOST_LINES || keep_only_newest(viewed));
}

static char *save(Viewed *viewed, Bytes lines)
{
    char *lock_path = format_string("%s.lock", viewed->path);
    const int lock = make_directories_above(lock_path)
                         ? open(lock_path, O_RDONLY | O_CREAT | O_CLOEXEC, FOR_ALL)
                         : -1;
    free(lock_path);
    if (lock >= 0)
        (void)flock(lock, LOCK_EX); /* Where there are no locks, appending is still safe. */
    viewed_catch_up(viewed);
    char *trouble =
        viewed->is_foreign
            ? format_string("%s is from a later pincer, so marks last only until you quit",
                            viewed->path)
        : lock < 0 || !append(viewed, lines) ? system_trouble(viewed->path)
                                             : NULL;
    if (lock >= 0)
        close(lock);
    viewed_catch_up(viewed);
    return trouble;
}

char *viewed_set(Viewed *viewed, const uint64_t *keys, size_t count, bool is_viewed)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = 0; i < count; i++)
        if (keys[i] != 0 && (is_viewed || viewed_has(viewed, keys[i])))
            output_format(out, "%c%016" PRIx64 "\n", is_viewed ? '+' : '-', keys[i]);
    Content lines = capture_finish(&capture);
    char *trouble = viewed->path && lines.bytes.size > 0 ? save(viewed, lines.bytes) : NULL;
    for (size_t i = 0; i < count && (trouble || !viewed->path); i++)
        if (keys[i] != 0)
            note(viewed, keys[i], is_viewed);
    content_free(&lines);
    return trouble;
}
