#include "cli/subversion.h"

static char merge[] = "merge";
static char to_stdout[] = "-p";
static char output[] = "-o";
static char path[] = "--path";
static char label[] = "-L";
static char no_label[] = "";
static char dashes[] = "--";

/* --diff3-cmd: -E -m -L mine -L base -L theirs mine base theirs, with the result on stdout. */
static bool is_diff3_call(Words words)
{
    return words.count >= 2 + ROLES && words.count <= MOST_SUBVERSION_WORDS &&
           strcmp(words.items[0], "-E") == 0 && strcmp(words.items[1], "-m") == 0;
}

enum { TOOL_BASE, TOOL_THEIRS, TOOL_MINE, TOOL_MERGED, TOOL_NAME, TOOL_ARGUMENTS };

/* merge-tool-cmd. One of the files gets overwritten, so five names alone are not enough. */
static bool is_merge_tool_call(Words words)
{
    if (words.count != TOOL_ARGUMENTS)
        return false;
    Bytes mine = bytes_of(words.items[TOOL_MINE]);
    return (bytes_end_with(mine, ".mine") || bytes_end_with(mine, ".working")) &&
           strstr(words.items[TOOL_BASE], ".r") && strstr(words.items[TOOL_THEIRS], ".r");
}

Words subversion_translate(Words words, char *room[MOST_SUBVERSION_WORDS])
{
    char **given = words.items;
    if (is_diff3_call(words)) {
        memcpy(room, given, words.count * sizeof *room);
        room[0] = merge;
        room[1] = to_stdout;
        return (Words){room, words.count};
    }
    if (!is_merge_tool_call(words))
        return words;
    char *translated[] = {merge,
                          output,
                          given[TOOL_MERGED],
                          path,
                          given[TOOL_NAME],
                          label,
                          no_label,
                          label,
                          no_label,
                          label,
                          no_label,
                          dashes,
                          given[TOOL_MINE],
                          given[TOOL_BASE],
                          given[TOOL_THEIRS]};
    memcpy(room, translated, sizeof translated);
    return (Words){room, COUNT_OF(translated)};
}
