#include "cli/two_files.h"

#include "changeset/relevance.h"
#include "git/raw_diff.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "os/streams.h"
#include "review_screen/run.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_standard_input(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

/* The kind of file, or zero if there is none. */
static mode_t kind_of(const Options *options, const char *operand)
{
    struct stat status;
    const int failed = is_standard_input(operand) ? fstat(STDIN_FILENO, &status)
                       : options->follows_links   ? stat(operand, &status)
                                                  : lstat(operand, &status);
    return failed ? 0 : status.st_mode & S_IFMT;
}

bool is_directory(const Options *options, const char *operand)
{
    return !is_standard_input(operand) && kind_of(options, operand) == S_IFDIR;
}

bool is_taken_as_empty(const Options *options, char *const operands[SIDES], Side side)
{
    struct stat status;
    const char *other = operands[other_side(side)];
    return (options->new_file || getenv("HG")) && !is_standard_input(operands[side]) &&
           lstat(operands[side], &status) != 0 && errno == ENOENT &&
           (is_standard_input(other) || lstat(other, &status) == 0);
}

/* The path that `git difftool` has made temporary copies of, as far as it can be known. */
static const char *difftool_path(char *const files[SIDES])
{
    if (!getenv("GIT_DIFF_PATH_COUNTER"))
        return NULL;
    if (getenv("BASE")) /* set under --extcmd */
        return getenv("BASE");
    const char *path = NULL;
    for (Side side = OLD; side < SIDES; side++) {
        if (strstr(files[side], "/git-blob-"))
            path = file_name_of(files[side]);
        else if (files[side][0] != '/')
            return files[side];
    }
    return path;
}

/* One side, with no content yet. `real_path` is optional. */
static FileSide describe_file(const Session *session, char *const files[SIDES], Side side,
                              const char *real_path)
{
    const Options *options = &session->options;
    const char *name = files[side];
    FileSide file = file_side_absent(real_path ? real_path : name);
    if (is_taken_as_empty(options, files, side))
        return file;
    const mode_t kind = kind_of(options, name);
    file.mode = is_one_of(name, "/dev/null") ? MODE_ABSENT
                : kind == S_IFLNK            ? MODE_SYMLINK
                                             : MODE_FILE;
    file.on_disk = kind == S_IFREG && !is_standard_input(name) ? name : NULL;
    file.is_checked_out = true;
    if (real_path) {
        char *from_top = uncut_path(session->cut ? session->cut : "", real_path);
        file.attributes = attributes_of(&session->repository, from_top);
        free(from_top);
    } else if (file.on_disk) {
        file.attributes = attributes_of_file(&session->repository, name);
    }
    return file;
}

/* Returns any trouble. */
static char *load(const Session *session, char *name, FileSide *file)
{
    if (!is_standard_input(name))
        return entry_load(&session->repository, &(Entry){.file = name, .mode = file->mode},
                          &file->content);
    return content_try_read(&file->content, STDIN_FILENO, "standard input")
               ? NULL
               : system_trouble("standard input");
}

/* Under -q, a pipe or device is read only up to the first difference, as it may never end. */
static bool can_stop_early(const CompareRules *rules, const FilePair *pair)
{
    bool can = rules->options->brief && !rules->needs_changes && !rules->strips_cr &&
               rules->unpacking == UNPACKS_NOTHING && !pair_ignores_parts(pair);
    for (Side side = OLD; side < SIDES; side++)
        can &= pair->file[side].mode == MODE_FILE && !pair->profile[side]->textconv;
    return can && !(pair->file[OLD].on_disk && pair->file[NEW].on_disk);
}

typedef struct {
    const Session *session;
    char *const *files;
    const char *real_path;   /* optional */
    char *labelled[SIDES];   /* optional: the path with which a label starts */
    Content streamed[SIDES]; /* what a pipe has given, which cannot be read again */
    bool is_streamed[SIDES];
    const CompareRules *rules; /* of a review */
} TwoFiles;

static TwoFiles two_files(const Session *session, char *const files[SIDES])
{
    const Options *options = &session->options;
    TwoFiles two = {session, files,
                    .real_path = options->path ? options->path : difftool_path(files)};
    for (Side side = OLD; side < SIDES; side++) {
        const char *label = options->labels[side];
        two.labelled[side] = label ? must_have(strndup(label, strcspn(label, "\t"))) : NULL;
    }
    return two;
}

static void two_files_free(TwoFiles *two)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(two->labelled[side]);
        content_free(&two->streamed[side]);
    }
}

static FilePair describe_pair(const TwoFiles *two, const CompareRules *rules)
{
    const Options *options = &two->session->options;
    FileSide file[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        file[side] = describe_file(two->session, two->files, side, two->real_path);
        /* svn's files have no telling names, but its labels start with the path. */
        if (two->labelled[side] && !two->real_path && language_of_path(two->labelled[side]))
            file[side].path = two->labelled[side];
    }
    FilePair pair = pair_new(rules, file[OLD], file[NEW]);
    for (Side side = OLD; side < SIDES; side++) {
        FileName *name = &pair.header.side[side];
        name->label = options->labels[side];
        /* patch needs a missing file to be called /dev/null, but a verdict names it as given. */
        if (!name->label && options->brief && name->mode == MODE_ABSENT)
            name->label = two->files[side];
        if (two->real_path || options->prefix[side])
            name->prefix = two->session->prefix[side];
    }
    /* The modes in git's header tell a symbolic link from a file with the same bytes. */
    pair.header.git_style = file[OLD].mode == MODE_SYMLINK || file[NEW].mode == MODE_SYMLINK;
    return pair;
}

static FilePair load_pair(void *context, const CompareRules *rules, const Listed *listed)
{
    (void)listed;
    const TwoFiles *two = context;
    FilePair pair = describe_pair(two, rules);
    if (can_stop_early(rules, &pair))
        pair.verdict = streams_differ(two->files) ? VERDICT_BINARY : VERDICT_SAME;
    for (Side side = OLD; side < SIDES && pair.verdict == VERDICT_PENDING; side++) {
        if (two->is_streamed[side])
            pair.file[side].content.bytes = two->streamed[side].bytes;
        else
            pair_check(&pair, load(two->session, two->files[side], &pair.file[side]));
    }
    return pair;
}

void report_two_files(Report *report, char *const files[SIDES])
{
    TwoFiles two = two_files(report->session, files);
    FilePair pair = load_pair(&two, &report->rules, NULL);
    report_pair(report, &pair);
    two_files_free(&two);
}

static void list_pair(Feed *feed)
{
    const TwoFiles *two = feed->context;
    const Session *session = two->session;
    char *top = work_tree_top(&session->repository);
    const char *file = two->files[is_one_of(two->files[NEW], "/dev/null") ? OLD : NEW];
    const char *name = two->labelled[NEW] ? two->labelled[NEW]
                       : two->real_path   ? two->real_path
                                          : file;
    char *path = two->real_path ? uncut_path(session->cut ? session->cut : "", two->real_path)
                                : path_from_top(top, file);
    feed_add_file(feed, two->rules,
                  (Listed){LISTED_FILE, copy_string(name), path,
                           two->real_path && top ? format_string("%s%s", top, path)
                                                 : copy_string(two->is_streamed[NEW] ? NULL : file),
                           .text = content_empty(),
                           .old_name = two->real_path       ? NULL
                                       : two->labelled[OLD] ? two->labelled[OLD]
                                                            : two->files[OLD]});
    feed->is_complete = feed->has_same_files = true;
    free(top);
}

int review_two_files(Session *session, char *const files[SIDES], int if_different)
{
    TwoFiles two = two_files(session, files);
    const CompareRules rules = compare_rules_for(session);
    two.rules = &rules;
    /* A file that is missing is told of at once, and not on a screen of its own. */
    for (Side side = OLD; side < SIDES; side++) {
        FileSide file = describe_file(session, files, side, two.real_path);
        two.is_streamed[side] = file.mode == MODE_FILE && !file.on_disk;
        if (two.is_streamed[side])
            must_work(load(session, files[side], &file));
        two.streamed[side] = file.content;
        attributes_free(&file.attributes);
    }
    const int status =
        review_run(session, (Feed){load_pair, list_pair, .context = &two}, if_different);
    two_files_free(&two);
    return status;
}
