/* git passes: path old-file old-id old-mode new-file new-id new-mode [new-path [header]]. */
#include "cli/driver.h"

#include "cli/driver_input.h"
#include "git/abbreviate.h"
#include "os/die.h"
#include "session/git_pair.h"
#include "session/report.h"

#include <signal.h>
#include <stdlib.h>

enum { PATH, OLD_FILE, NEW_FILE = 4, NEW_PATH = 7, HEADER, LONGEST_FORM };
enum { FILE_NAME, FILE_ID, FILE_MODE };
enum { MODE_DIGITS = 6 };

static bool describes_a_side(char *const *side)
{
    if (strcmp(side[FILE_ID], ".") == 0)
        return strcmp(side[FILE_MODE], ".") == 0;
    return object_id_parse(bytes_of(side[FILE_ID])).hex[0] &&
           strlen(side[FILE_MODE]) == MODE_DIGITS &&
           strspn(side[FILE_MODE], "01234567") == MODE_DIGITS;
}

/* git's paths may look like options or commands, so the form is told from the end. */
size_t driver_argument_count(Words words)
{
    for (size_t count = NEW_PATH; count <= LONGEST_FORM && count <= words.count; count++) {
        char *const *first = words.items + words.count - count;
        if (describes_a_side(first + OLD_FILE) && describes_a_side(first + NEW_FILE))
            return count;
    }
    /* An unmerged path comes alone. A difftool has this variable too, but gets two operands. */
    if (words.count == 0 || !getenv("GIT_DIFF_PATH_COUNTER"))
        return 0;
    Arguments before = arguments_parse(words_slice(words, 0, words.count - 1), FOR_DIFF, "");
    bool alone = before.operands.count == 0 ||
                 (before.operands.count == 1 && strcmp(words.items[0], "diff") == 0);
    arguments_free(&before);
    return alone;
}

/* Each of git's three ways to name a driver has its own switch, and gits before 2.46 have none. */
static bool git_trusts_exit_code(const Session *session, const char *driver)
{
    const Config *config = &session->repository.config;
    bool trusted = false;
    if (driver && config_find_in(config, "diff", driver, "command")) {
        trusted = setting_boolean(config_find_in(config, "diff", driver, "trustExitCode"), false);
    } else if (getenv("GIT_EXTERNAL_DIFF")) {
        const char *value = getenv("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE");
        trusted = value && parse_boolean(value, &trusted) && trusted;
    } else {
        trusted = setting_boolean(config_find(config, "diff.trustExitCode"), false);
    }
    return trusted && git_is_at_least(2, 46);
}

static HandedFile handed_file(const char *path, char *const *side)
{
    return (HandedFile){path, side[FILE_NAME], object_id_parse(bytes_of(side[FILE_ID])),
                        (unsigned)strtoul(side[FILE_MODE], NULL, 8)};
}

/* Reads a header such as "similarity index 90%\nrename from a\nrename to b\n". */
static Lineage lineage_in(const char *header)
{
    static const char score[] = "similarity index ";
    const char *found = header ? strstr(header, score) : NULL;
    if (!found)
        return (Lineage){LINEAGE_NONE, 0};
    const LineageKind kind = bytes_start_with(bytes_of(header), "dis") ? LINEAGE_REWRITTEN
                             : strstr(header, "\ncopy from ")          ? LINEAGE_COPIED
                                                                       : LINEAGE_RENAMED;
    return (Lineage){kind, (unsigned)strtoul(found + strlen(score), NULL, 10)};
}

/* git's own `header` has the lines of a rename, and then an index line that is used as it is. */
static void show(Report *report, FileSide old, FileSide new, const char *header)
{
    Session *session = report->session;
    FilePair pair = pair_new(session, old, new);
    const char *index = header ? strstr(header, "\nindex ") : NULL;
    index = index ? index + 1 : NULL;
    if (header && strncmp(header, "index ", strlen("index ")) == 0)
        index = header;
    if (index)
        pair.file[OLD].id = pair.file[NEW].id = (ObjectId){""};
    pair_use_git_header(session, &session->repository, &pair,
                        abbreviation_length(&session->repository));

    pair.header.lineage = lineage_in(header);
    pair.header.index = index ? index : pair.header.index;
    report_show(report, &pair);
}

/* Returns whether git wants to hear of differences through the exit status. */
static bool diff_handed_files(Report *report, Words from_git)
{
    const Session *session = report->session;
    char *const *given = from_git.items;
    const char *new_path = from_git.count > NEW_PATH ? given[NEW_PATH] : given[PATH];
    if (!new_path[0] || !given[PATH][0])
        die("git does not pass its standard input to a driver; run 'pincer OLD -' instead");
    HandedFile handed[SIDES] = {handed_file(given[PATH], given + OLD_FILE),
                                handed_file(new_path, given + NEW_FILE)};
    /* Under --no-index an absent side is called /dev/null; the header wants the real name. */
    for (Side side = OLD; side < SIDES; side++)
        if (handed[side].mode == MODE_ABSENT)
            handed[side].path = handed[side == OLD ? NEW : OLD].path;

    FileSide file[SIDES];
    driver_load(session, handed, file);
    bool trusted = git_trusts_exit_code(session, file[OLD].attributes.of[ATTRIBUTE_DIFF].value);
    if (is_type_change(file[OLD].mode, file[NEW].mode)) {
        show(report, file[OLD], file_side_absent(file[OLD].path), NULL);
        show(report, file_side_absent(file[NEW].path), file[NEW], NULL);
    } else {
        show(report, file[OLD], file[NEW], from_git.count > HEADER ? given[HEADER] : NULL);
    }
    return trusted;
}

int run_driver(const Arguments *flags, Words from_git)
{
    Session session;
    session_open(&session, flags);
    /* When the reader has seen enough, any other end than status 0 would make git complain. */
    (void)signal(SIGPIPE, SIG_IGN);
    session.quiet_on_closed_pipe = true;

    const char *counter = getenv("GIT_DIFF_PATH_COUNTER");
    Report report = report_start(&session, true, counter && strcmp(counter, "1") != 0);
    bool trusted = false;
    if (from_git.count == 1)
        report_unmerged(&report, from_git.items[PATH]);
    else
        trusted = diff_handed_files(&report, from_git);
    bool differs = report_finish(&report);
    session_close(&session);
    return differs && trusted ? EXIT_DIFFERENT : EXIT_SAME;
}
