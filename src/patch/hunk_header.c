#include "patch/hunk_header.h"

#include "patch/scan.h"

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
        if (!bytes_take_prefix(&rest, i < ranges->parents ? " -" : " +") ||
            !take_number(&rest, 10, &start) ||
            (bytes_take_prefix(&rest, ",") && !take_number(&rest, 10, &ranges->count[i])))
            return false;
        /* An empty range is numbered by the line above it. */
        ranges->above[i] = start - (start > 0 && ranges->count[i] > 0);
    }
    if (!bytes_take_prefix(&rest, " ") || take_run(&rest, "@").size != signs)
        return false;
    (void)bytes_take_prefix(&rest, " ");
    ranges->heading = line.size - rest.size;
    return true;
}

/* Such as " 1:  1a2b3c4" or " -:  -------". */
static bool take_commit(Bytes *line)
{
    (void)take_run(line, " ");
    return take_run(line, "-0123456789").size > 0 && bytes_take_prefix(line, ":  ") &&
           take_run(line, "-0123456789abcdef").size >= 4;
}

bool is_pair_of_commits(Bytes line)
{
    return take_commit(&line) && bytes_take_prefix(&line, " ") &&
           take_run(&line, "=!<>").size == 1 && take_commit(&line);
}
