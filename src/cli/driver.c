/* git passes: path old-file old-id old-mode new-file new-id new-mode [new-path [header]]. */
#include "cli/driver.h"

#include "changeset/git_files.h"
#include "changeset/relevance.h"
#include "changeset/unpack.h"
#include "cli/driver_patch.h"
#include "cli/driver_status.h"
#include "cli/driver_whole.h"
#include "cli/pager_command.h"
#include "git/abbreviate.h"
#include "git/file_list.h"
#include "os/die.h"
#include "os/files.h"
#include "os/progress.h"
#include "screen/pager.h"
#include "screen/report.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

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

static bool is_blob(char *const *side)
{
    const ObjectId id = object_id_parse(bytes_of(side[FILE_ID]));
    return !object_id_is_zero(&id);
}

/* git also acts as with --no-index when a path lies outside the repository. In a repository, a pair
 * with two names has at least one blob. */
static bool is_no_index(Words from_git)
{
    return from_git.count > NEW_PATH && !is_blob(from_git.items + OLD_FILE) &&
           !is_blob(from_git.items + NEW_FILE);
}

/* git looks for a file called "-", and calls it absent. In a subdirectory it garbles the name. */
static bool is_input(const GitCall *call, Side which, const char *path)
{
    const Words operands = call->operands.words;
    const size_t place = call->effects & GIT_REVERSES ? other_side(which) : which;
    return (call->effects & GIT_NO_INDEX) &&
           (!path[0] || strcmp(operands.count == SIDES ? operands.items[place] : path, "-") == 0);
}

static HandedFile handed_file(const GitCall *call, Side which, Words from_git)
{
    const char *path = from_git.items[which == NEW && from_git.count > NEW_PATH ? NEW_PATH : PATH];
    char *const *side = from_git.items + (which == OLD ? OLD_FILE : NEW_FILE);
    if (is_input(call, which, path))
        return (HandedFile){.path = "-", .file = "-", .mode = MODE_FILE, .is_input = true};
    return (HandedFile){.path = path,
                        .file = side[FILE_NAME],
                        .id = object_id_parse(bytes_of(side[FILE_ID])),
                        .mode = (unsigned)strtoul(side[FILE_MODE], NULL, 8)};
}

/* Reads a header such as "similarity index 90%\nrename from a\nrename to b\n". */
static Lineage lineage_in(const char *header)
{
    static const char score[] = "similarity index ";
    const char *found = header ? strstr(header, score) : NULL;
    const char *from = found ? strstr(found, " from ") : NULL;
    if (!found)
        return (Lineage){LINEAGE_NONE, 0};
    const LineageKind kind = !from ? LINEAGE_REWRITTEN
                             : bytes_end_with((Bytes){found, (size_t)(from - found)}, "copy")
                                 ? LINEAGE_COPIED
                                 : LINEAGE_RENAMED;
    return (Lineage){kind, (unsigned)strtoul(found + strlen(score), NULL, 10)};
}

/* git's own `header` has the lines of a rename, and then an index line that is used as it is. */
static void show(Report *report, FileSide old, FileSide new, const char *header)
{
    Session *session = report->session;
    FilePair pair = pair_new(&report->rules, old, new);
    const char *index = header ? strstr(header, "\nindex ") : NULL;
    index = index ? index + 1 : NULL;
    if (header && strncmp(header, "index ", strlen("index ")) == 0)
        index = header;
    if (index)
        pair.file[OLD].id = pair.file[NEW].id = (ObjectId){""};
    pair_use_git_header(&report->rules, &pair, abbreviation_length(&session->repository));

    pair.header.lineage = lineage_in(header);
    pair.header.index = index ? index : pair.header.index;
    report_pair(report, &pair);
}

static void show_ourselves(Report *report, FileSide file[SIDES], const char *header)
{
    if (is_type_change(file[OLD].mode, file[NEW].mode)) {
        show(report, file[OLD], file_side_absent(file[OLD].path), NULL);
        show(report, file_side_absent(file[NEW].path), file[NEW], NULL);
    } else {
        show(report, file[OLD], file[NEW], header);
    }
}

/* One call of the driver. */
typedef struct {
    Session session;
    GitCall call;
    HandedFile handed[SIDES];
    const char *header; /* optional */
    bool has_our_pager;
    bool feeds_our_pager; /* with a plain patch, where that is enough */
} Job;

/* Takes over `file`. Prints the patch unless `only_asks`, and returns whether there is any. */
static bool ask_git(Job *job, FileSide file[SIDES], bool only_asks)
{
    Content patch =
        patch_by_git(&job->session, &job->call, job->handed, file, lineage_in(job->header));
    const bool differs = patch.bytes.size > 0;
    if (differs && !only_asks)
        output_bytes(&job->session.output, patch.bytes);
    content_free(&patch);
    file_side_free(&file[OLD]);
    file_side_free(&file[NEW]);
    return differs;
}

static Report start_report(Session *session)
{
    const char *counter = getenv("GIT_DIFF_PATH_COUNTER");
    return report_start(session, true, counter && strcmp(counter, "1") != 0);
}

/* Whether a plain patch would not give our pager enough to go by. */
static bool needs_whole_files(Session *session, const FileSide file[SIDES])
{
    bool needs = session->options.most_changes != SIZE_MAX;
    for (Side side = OLD; side < SIDES; side++) {
        const Profile *profile =
            profile_for(&session->profiles, &file[side].attributes, file[side].path);
        const Bytes bytes = file[side].content.bytes;
        needs |= ignores_anything(&profile->records) || is_packed(bytes, file[side].path) ||
                 may_be_dump(profile, bytes);
    }
    return needs;
}

/* Returns whether the file differs. */
static bool diff_handed_files(Job *job, Words from_git, Telling *telling)
{
    Session *session = &job->session;
    HandedFile *handed = job->handed;
    for (Side side = OLD; side < SIDES; side++)
        handed[side] = handed_file(&job->call, side, from_git);
    job->header = from_git.count > HEADER ? from_git.items[HEADER] : NULL;
    /* Under --no-index an absent side is called /dev/null; the header wants the real name. */
    for (Side side = OLD; side < SIDES; side++)
        if (handed[side].mode == MODE_ABSENT)
            handed[side].path = handed[other_side(side)].path;

    /* From the second file on, git's pager may have the screen. */
    if (!session->is_paged || is_one_of(getenv("GIT_DIFF_PATH_COUNTER"), "1"))
        progress_start();
    FileSide file[SIDES];
    driver_load(session, &job->call, handed, file);
    *telling = telling_for(&job->call, &session->repository.config,
                           file[OLD].attributes.of[ATTRIBUTE_DIFF].value);
    if (is_for_git_to_draw(session, &job->call, file))
        return ask_git(job, file, false);
    if (job->feeds_our_pager && !needs_whole_files(session, file))
        session_print_plainly(session);
    session->is_for_our_pager = job->has_our_pager && session->painter.screen;
    Report report = start_report(session);
    show_ourselves(&report, file, job->header);
    const int status = report_finish(&report);
    if (status == EXIT_TROUBLE) { /* That is the only way to tell git, which then stops. */
        session_flush(session);
        _exit(status);
    }
    const bool differs = status == EXIT_DIFFERENT;
    if (differs || *telling == TELL_NOTHING || !job->call.command)
        return differs;
    /* Our own options may ignore more than git was asked to, and a script needs git's verdict. */
    driver_load(session, &job->call, handed, file);
    return ask_git(job, file, true);
}

/* Before 2.52, git leaves our output on its own while it writes a file such as 0001-subject.patch
 * or v2-0001-subject.patch. We have inherited that file. */
static void write_to_patch_file(void)
{
    enum { LOOKED_AT = 256 };
    for (int file = LOOKED_AT; file > STDERR_FILENO; file--) {
        char *path = fcntl(file, F_GETFL) >= 0 ? path_of_descriptor(file) : NULL;
        const char *name = path ? file_name_of(path) : "";
        const bool is_it =
            is_digit(name[name[0] == 'v']) && (fcntl(file, F_GETFL) & O_ACCMODE) == O_WRONLY;
        free(path);
        if (is_it && dup2(file, STDOUT_FILENO) >= 0)
            return;
    }
}

static GitCall read_call(const Caller *caller, Words from_git)
{
    GitCall call = git_call_of(caller);
    git_call_ask_about_unknown(&call);
    if (is_no_index(from_git))
        call.effects |= GIT_NO_INDEX | GIT_STATUS;
    if (call.output)
        redirect_output(users_directory(), call.output, OUTPUT_SHARED);
    else if (is_one_of(call.command, "format-patch"))
        write_to_patch_file();
    return call;
}

/* Our own pager gets the same config as we do, but not our flags. */
static void suit_gits_pager(Job *job, const Arguments *flags, const Caller *caller)
{
    Session *session = &job->session;
    const char *pager = callers_pager(&session->repository.config, caller);
    job->has_our_pager = pager && pager_kind(pager) == PAGER_OURS;
    job->feeds_our_pager = job->has_our_pager && flags->assignment_count == 0 &&
                           pager_can_show(session->options.format);
    if (!job->has_our_pager)
        session_suit_pager(session, pager);
}

int run_driver(const Arguments *flags, Words from_git)
{
    Caller caller = getenv("GIT_DIFF_PATH_COUNTER") ? caller_find() : (Caller){0};
    Job job = {.call = read_call(&caller, from_git)};
    Session *session = &job.session;
    session_open(session, flags, &job.call.options);
    session->is_driver = true;
    session_follow(session, &job.call, users_prefix());
    if (getenv("GIT_PAGER_IN_USE"))
        suit_gits_pager(&job, flags, &caller);
    /* What reads git's colours from a pipe may well parse them. */
    for (size_t i = 0; i < job.call.options.assignment_count && !session->on_terminal; i++)
        session->whole_lines |= job.call.options.assignments[i].spec == option_for_key("color");
    /* When the reader has seen enough, any other end than status 0 would make git complain. */
    (void)signal(SIGPIPE, SIG_IGN);
    session->quiet_on_closed_pipe = true;

    const Wholeness wholeness =
        wholeness_of(session, &job.call, !job.feeds_our_pager && flags->assignment_count == 0);
    const bool has_drawn =
        wholeness != SHOWN_BY_FILE && show_whole_diff(session, &job.call, wholeness);
    Telling telling;
    bool differs = true;
    if (wholeness == WHOLE_BY_GIT) {
        differs = has_drawn;
        telling = telling_for(&job.call, &session->repository.config, NULL);
    } else if (from_git.count == 1) {
        Report report = start_report(session);
        const FileSide side = file_side_absent(from_git.items[PATH]);
        FilePair pair = pair_new(&report.rules, side, side);
        pair_set_unmerged(&pair);
        report_pair(&report, &pair);
        (void)report_finish(&report);
        telling = telling_for(&job.call, &session->repository.config, NULL);
    } else {
        differs = diff_handed_files(&job, from_git, &telling);
    }
    session_close(session);
    const int status = driver_status(telling, &caller, &job.call, differs);
    free(job.handed[OLD].full_path);
    free(job.handed[NEW].full_path);
    git_call_free(&job.call);
    caller_free(&caller);
    return status;
}
