#include "merging/moved_lines.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "os/die.h"
#include "os/process.h"

enum { TELLING = 12, FEWEST_LETTERS = 40 }; /* letters of a line, and of all that are found */
enum { SOUGHT_LINES = 3, MOST_CANDIDATES = 8 };

static bool is_telling(Bytes line)
{
    return count_letters(line) >= TELLING && !bytes_contain(line, '\0');
}

/* The files of that commit that have any of the longest lines, as "COMMIT:PATH" with a NUL after
 * each. */
static Content files_with(const char *commit, Bytes lines)
{
    enum { LONGEST_SOUGHT = 200 };
    Bytes longest[SOUGHT_LINES] = {0};
    for (size_t at = 0; at < lines.size; at = line_end(lines, at)) {
        Bytes line = bytes_trim(line_at(lines, at));
        for (size_t i = 0;
             i < SOUGHT_LINES && line.size > 0 && line.size <= LONGEST_SOUGHT && is_telling(line);
             i++) {
            const Bytes shorter = line.size > longest[i].size ? longest[i] : line;
            longest[i] = line.size > longest[i].size ? line : longest[i];
            line = shorter;
        }
    }
    CommandLine command = {0};
    command_line_add(&command,
                     ARGUMENTS("git", "grep", "--no-color", "--no-recurse-submodules", "-lIFz"));
    for (size_t i = 0; i < SOUGHT_LINES && longest[i].size > 0; i++)
        command_line_adopt(&command,
                           format_string("-e%.*s", (int)longest[i].size, longest[i].data));
    command_line_add(&command, ARGUMENTS(commit, "--"));
    Content files = content_empty();
    if (longest[0].size > 0)
        (void)process_capture(command_line_arguments(&command), bytes_of(""), ERRORS_HIDDEN,
                              &files);
    command_line_free(&command);
    return files;
}

static uint64_t key_of(Bytes line)
{
    return hash_bytes(bytes_trim(line), 0);
}

/* A line of the file that the sought lines have too. */
typedef struct {
    size_t line, at;
    size_t place; /* among those */
    size_t letters;
} Hit;

typedef struct {
    Tally places; /* of the telling lines */
    size_t count, letters;
} Sought;

/* Finds the stretch, not much longer than the sought lines, that has most of them. Returns its
 * letters. */
static size_t find_passage(const Sought *sought, Bytes text, Extent *passage)
{
    Hit *hits = NULL;
    size_t count = 0;
    size_t capacity = 0;
    size_t best = 0;
    for (size_t at = 0, line = 0, first = 0, letters = 0; at < text.size;
         at = line_end(text, at), line++) {
        const TallyRow *row = tally_find(&sought->places, key_of(line_at(text, at)));
        if (!row)
            continue;
        hits = must_have(array_grow(hits, &capacity, count + 1, sizeof *hits));
        hits[count] = (Hit){line, at, row->count[0], count_letters(line_at(text, at))};
        letters += hits[count++].letters;
        for (; line - hits[first].line > sought->count + sought->count / 2 ||
               hits[first].place > row->count[0];
             first++)
            letters -= hits[first].letters;
        if (letters <= best)
            continue;
        best = letters;
        *passage = (Extent){hits[first].line, .begin = hits[first].at, at};
        passage->first -= lines_backward(text, &passage->begin, hits[first].place);
        lines_forward(text, &passage->end, sought->count - row->count[0]);
    }
    free(hits);
    return best;
}

static void try_to_carry(const MoveQuery *query, MovedLines *moved)
{
    MergeOptions options = *query->options;
    options.level = LEVEL_WORD;
    options.favor = FAVOR_NONE;
    FileMerge merge;
    if (file_merge_run(&merge, &options,
                       (Bytes[]){moved->passage.bytes, query->edited, query->lines}, NULL,
                       moved->path) != ROLES)
        return;
    moved->can_carry = merge.result.conflicts == 0;
    moved->edited = file_merge_content(&merge, moved->path);
    file_merge_free(&merge);
}

static bool lists(Bytes files, const char *commit, const char *path)
{
    char *entry = format_string("%s:%s", commit, path);
    const bool found = bytes_find(files, (Bytes){entry, strlen(entry) + 1}) != NULL;
    free(entry);
    return found;
}

MovedLines find_moved_lines(const MoveQuery *query)
{
    Sought sought = {0};
    for (size_t at = 0; at < query->lines.size; at = line_end(query->lines, at), sought.count++) {
        const Bytes line = line_at(query->lines, at);
        if (is_telling(line) && !tally_find(&sought.places, key_of(line))) {
            must_tally(&sought.places, key_of(line))->count[0] = (uint32_t)sought.count;
            sought.letters += count_letters(line);
        }
    }
    MovedLines moved = {.passage = content_empty(), .edited = content_empty()};
    Content now = sought.letters >= FEWEST_LETTERS ? files_with(query->commit, query->lines)
                                                   : content_empty();
    /* A file that had them all along has only a copy. */
    Content before =
        now.bytes.size > 0 ? files_with(query->base_commit, query->lines) : content_empty();
    size_t best = MAX(sought.letters / 2, FEWEST_LETTERS - 1);
    for (size_t at = 0, tried = 0; at < now.bytes.size && tried < MOST_CANDIDATES;
         at += strlen(now.bytes.data + at) + 1) {
        const char *path = now.bytes.data + at + strlen(query->commit) + strlen(":");
        Content file;
        if (strcmp(path, query->path) == 0 || lists(before.bytes, query->base_commit, path) ||
            !content_try_load(&file, path))
            continue;
        Extent passage = {0};
        const size_t letters = find_passage(&sought, file.bytes, &passage);
        if (letters > best) {
            moved_lines_free(&moved);
            moved = (MovedLines){copy_string(path), passage.first + 1,
                                 content_copy(extent_text(file.bytes, passage)),
                                 .edited = content_empty()};
            best = letters;
        }
        content_free(&file);
        tried++;
    }
    if (moved.path)
        try_to_carry(query, &moved);
    content_free(&now);
    content_free(&before);
    tally_free(&sought.places);
    return moved;
}

void moved_lines_free(MovedLines *moved)
{
    free(moved->path);
    content_free(&moved->passage);
    content_free(&moved->edited);
}
