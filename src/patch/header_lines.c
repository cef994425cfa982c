#include "patch/header_lines.h"

#include "os/die.h"

#include <stdlib.h>

static bool skip(Bytes *line, const char *start)
{
    if (!bytes_start_with(*line, start))
        return false;
    *line = bytes_slice(*line, strlen(start), line->size);
    return true;
}

/* Takes the run of bytes from `set` off the front. */
static Bytes take_run(Bytes *line, const char *set)
{
    Bytes run = {line->data, 0};
    while (run.size < line->size && set_has(set, line->data[run.size]))
        run.size++;
    *line = bytes_slice(*line, run.size, line->size);
    return run;
}

static bool take_number(Bytes *line, size_t *number)
{
    enum { MOST_DIGITS = 9 + 3 * (sizeof(size_t) > 4) };
    const Bytes digits = take_run(line, "0123456789");
    *number = 0;
    for (size_t at = 0; at < MIN(digits.size, MOST_DIGITS); at++)
        *number = *number * 10 + (size_t)(digits.data[at] - '0');
    return digits.size > 0 && digits.size <= MOST_DIGITS;
}

bool read_hunk_header(Bytes line, HunkRanges *ranges)
{
    Bytes rest = line;
    const size_t signs = take_run(&rest, "@").size;
    if (signs < 2 || signs > MOST_PARENTS + 1)
        return false;
    ranges->parents = signs - 1;
    for (size_t i = 0; i < signs; i++) {
        size_t start;
        ranges->count[i] = 1;
        if (!skip(&rest, i < ranges->parents ? " -" : " +") || !take_number(&rest, &start) ||
            (skip(&rest, ",") && !take_number(&rest, &ranges->count[i])))
            return false;
        /* An empty range is numbered by the line above it. */
        ranges->above[i] = start - (start > 0 && ranges->count[i] > 0);
    }
    if (!skip(&rest, " ") || take_run(&rest, "@").size != signs)
        return false;
    (void)skip(&rest, " ");
    ranges->heading = line.size - rest.size;
    return true;
}

bool starts_git_header(Bytes line)
{
    return skip(&line, "diff --git ") || skip(&line, "diff --cc ") ||
           skip(&line, "diff --combined ");
}

/* The byte that follows a backslash in a quoted name. Takes it off `rest`, which is not empty. */
static char take_escaped(Bytes *rest)
{
    static const char letters[] = "abtnvfr";
    static const char meanings[] = "\a\b\t\n\v\f\r";
    const char first = rest->data[0];
    unsigned value = 0;
    size_t size = 0;
    while (size < MIN(rest->size, 3) && set_has("01234567", rest->data[size]))
        value = value * 8 + (unsigned)(rest->data[size++] - '0');
    *rest = bytes_slice(*rest, MAX(size, 1), rest->size);
    if (size > 0)
        return (char)value;
    return (char)(set_has(letters, first) ? meanings[strchr(letters, first) - letters] : first);
}

/* A name may be quoted, and a tab may set a date or a revision apart from it. */
static void read_name(Bytes name, PatchFile *file, Side side)
{
    char *path = must_have(malloc(name.size + 1));
    char *end = path;
    const bool is_quoted = skip(&name, "\"");
    while (name.size > 0 && name.data[0] != (is_quoted ? '"' : '\t')) {
        const char byte = name.data[0];
        name = bytes_slice(name, 1, name.size);
        *end++ = (char)(is_quoted && byte == '\\' && name.size > 0 ? take_escaped(&name) : byte);
    }
    *end = '\0';
    free(file->path[side]);
    file->is_absent[side] |= strcmp(path, "/dev/null") == 0;
    file->path[side] = path;
    if (file->is_absent[side]) {
        free(path);
        file->path[side] = NULL;
    }
}

/* Such as "1a2b3c4..5d6e7f8 100644". */
static void read_index(Bytes line, PatchFile *file)
{
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes id = take_run(&line, "0123456789abcdef");
        free(file->id[side]);
        file->id[side] = id.size > 0 ? must_have(strndup(id.data, id.size)) : NULL;
        (void)skip(&line, "..");
    }
    file->is_regular &= line.size == 0 || bytes_start_with(line, " 100");
}

static void read_binary_names(Bytes names, PatchFile *file)
{
    static const char between[] = " and ";
    /* Unless it was renamed, the two names are equally long. */
    const size_t middle = (names.size - MIN(names.size, strlen(between))) / 2;
    const char *found = bytes_start_with(bytes_slice(names, middle, names.size), between)
                            ? names.data + middle
                            : memmem(names.data, names.size, between, strlen(between));
    if (found) {
        const size_t size = (size_t)(found - names.data);
        read_name(bytes_slice(names, 0, size), file, OLD);
        read_name(bytes_slice(names, size + strlen(between), names.size), file, NEW);
    }
}

bool read_header_line(Bytes line, PatchFile *file)
{
    static const char *const others[] = {
        "old mode ",  "new mode ",    "mode ",      "similarity index ", "dissimilarity index ",
        "copy from ", "rename from ", "rename to ", "copy to ",          "remerge "};
    const bool is_new = bytes_start_with(line, "new file mode ");
    if (skip(&line, "--- ")) {
        read_name(line, file, OLD);
    } else if (skip(&line, "+++ ")) {
        read_name(line, file, NEW);
    } else if (skip(&line, "index ")) {
        read_index(line, file);
    } else if (skip(&line, "new file mode ") || skip(&line, "deleted file mode ")) {
        file->is_absent[is_new ? OLD : NEW] = true;
        file->is_regular = bytes_start_with(line, "100");
    } else if (bytes_end_with(line, " differ") && skip(&line, "Binary files ")) {
        read_binary_names(bytes_slice(line, 0, line.size - MIN(line.size, strlen(" differ"))),
                          file);
    } else {
        for (size_t i = 0; i < COUNT_OF(others); i++)
            if (bytes_start_with(line, others[i]))
                return true;
        return false;
    }
    return true;
}

static bool has_prefix(const char *path)
{
    return path && set_has("abciow12", path[0]) && path[1] == '/';
}

void drop_prefixes(PatchFile *file)
{
    char *const *path = file->path;
    /* Under --no-prefix, a folder may be called a. */
    if (path[OLD] && path[NEW] &&
        (!has_prefix(path[OLD]) || !has_prefix(path[NEW]) || path[OLD][0] == path[NEW][0]))
        return;
    for (Side side = OLD; side < SIDES; side++)
        if (has_prefix(path[side]))
            memmove(path[side], path[side] + 2, strlen(path[side] + 2) + 1);
}

/* Such as " 1:  1a2b3c4" or " -:  -------". */
static bool skip_commit(Bytes *line)
{
    (void)take_run(line, " ");
    return take_run(line, "-0123456789").size > 0 && skip(line, ":  ") &&
           take_run(line, "-0123456789abcdef").size >= 4;
}

bool is_pair_of_commits(Bytes line)
{
    return skip_commit(&line) && skip(&line, " ") && take_run(&line, "=!<>").size == 1 &&
           skip_commit(&line);
}

size_t graph_width_of(Bytes line)
{
    if (line.size == 0 || !set_has("*|", line.data[0]))
        return 0;
    Bytes graph = take_run(&line, "*|\\/_-. ");
    while (graph.size > 0 && !bytes_end_with(graph, " "))
        graph.size--;
    const char *node = memchr(graph.data, '*', graph.size);
    /* A star that is indented is a bullet in a message. */
    return node && !memmem(graph.data, (size_t)(node - graph.data), "  ", 2) ? graph.size : 0;
}
