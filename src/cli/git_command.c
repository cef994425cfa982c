/* git lists the files, and pincer loads, compares and prints them. A question that is not about the
 * patches of one list of files goes to git whole, with pincer as its driver. */
#include "cli/git_command.h"

#include "changeset/git_files.h"
#include "cli/driver_input.h"
#include "cli/git_listing.h"
#include "cli/pager_command.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "os/files.h"
#include "os/own_program.h"
#include "os/process.h"
#include "os/progress.h"
#include "review_screen/run.h"
#include "screen/pager.h"
#include "screen/report.h"
#include "shelf/commit_lines.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* The command for GIT_EXTERNAL_DIFF: this program, with the flags that the driver takes. */
static char *driver_command(const Arguments *arguments)
{
    char *command = own_command();
    for (size_t i = 0; i < arguments->assignment_count; i++) {
        const Assignment *given = &arguments->assignments[i];
        if (!(given->spec->scope & FOR_DIFF) || is_one_of(given->spec->name, "review stat output"))
            continue;
        char *flag = assignment_as_flag(given);
        char *quoted = shell_quote(flag);
        char *longer = format_string("%s %s", command, quoted);
        free(flag);
        free(quoted);
        free(command);
        command = longer;
    }
    return command;
}

static void page(Session *session, const char *command)
{
    if (isatty(STDOUT_FILENO))
        session_page(session, gits_pager_but_us(&session->repository.config, command));
    session_suit_pager(session, session->pager);
}

/* A person's log goes faster by way of git's own patch than by a driver for each file, and only so
 * can a commit be folded as a whole. */
static bool shows_gits_patch(const Session *session, const GitQuery *query)
{
    const Options *options = &session->options;
    return session->is_review ||
           (folds_wanted(session) != FOLDS_IGNORED && !query->call.output &&
            !(query->call.effects & GIT_WORDS)) ||
           (!is_one_of(query->call.command, "diff") && !query->call.output &&
            session->painter.screen && !session->for_parser && pager_can_show(options->format) &&
            !(query->call.effects & GIT_WORDS) && !query->needs_our_search);
}

static _Noreturn void show_gits_patch(Session *session, const GitQuery *query, CommandLine *line)
{
    session->awaits_diff = true;
    session_start_pager(session);
    const int status = show_output_of_git(session, &query->call, line, DIFFS_SHOWN);
    session_close(session);
    _exit(status);
}

static _Noreturn void save_output_of_git(Session *session, const CommandLine *line)
{
    Content output;
    const int status =
        process_output(command_line_arguments(line), bytes_of(""), ERRORS_SHOWN, &output);
    output_bytes(&session->output, output.bytes);
    session->has_failed = status != EXIT_SAME && status != EXIT_DIFFERENT;
    session_close(session);
    _exit(status);
}

static _Noreturn void hand_over(Session *session, const Arguments *arguments, const GitQuery *query)
{
    const GitCall *call = &query->call;
    const bool has_patch = !(call->effects & GIT_SUMMARY) || (call->effects & GIT_PATCH);
    /* The review reads git's patch, and git's word diff is none. */
    session->is_review &= has_patch && !(call->effects & GIT_WORDS);
    page(session, call->command);
    const bool reads_patch = has_patch && shows_gits_patch(session, query);
    const bool needs_driver =
        has_patch && !call->only_git && !reads_patch && !(call->effects & GIT_NO_DRIVER);
    if (!needs_driver && !reads_patch && query->only_ours)
        die("%s is pincer's, and cannot go with %s, which git must answer", query->only_ours,
            call->only_git ? call->only_git
            : has_patch    ? "this kind of log"
                           : "a summary");
    const bool is_history = !is_one_of(call->command, "diff");
    const bool for_programs = !format_is_for_people(session->options.format);
    CommandLine line =
        git_query_command(query, ARGUMENTS(session->options.pager ? NULL : "--no-pager"));
    command_line_add(&line, ARGUMENTS(call->command, is_history && has_patch ? "--patch" : NULL));
    if (reads_patch)
        command_line_add(&line,
                         ARGUMENTS(session->painter.palette ? "--color" : "--no-color",
                                   session->on_terminal && is_history ? "--decorate" : NULL));
    if (is_one_of(call->command, "show"))
        command_line_add(&line, ARGUMENTS("-m", "--first-parent"));
    const size_t flag_count =
        query->words.words.count - call->operands.words.count - (call->before_dashes != SIZE_MAX);
    for (size_t i = 0; i < flag_count; i++)
        if (!session->file || !bytes_start_with(bytes_of(query->words.words.items[i]), "--output="))
            command_line_add(&line, ARGUMENTS(query->words.words.items[i]));
    command_line_add(&line, ARGUMENTS(needs_driver ? "--ext-diff" : "--no-ext-diff",
                                      is_history && for_programs ? "--format=" : NULL));
    git_call_add_operands(&query->call, 0, &line);
    if (reads_patch)
        show_gits_patch(session, query, &line);
    setenv("GIT_EXTERNAL_DIFF", driver_command(arguments), true);
    setenv("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE", "true", true);
    if (session->file)
        save_output_of_git(session, &line);
    process_become(command_line_arguments(&line));
}

/* What git makes of `revision` followed by `suffix`, for the caller to free; or NULL. */
static char *resolve(const GitQuery *query, const char *revision, const char *suffix)
{
    char *id = git_answer(ARGUMENTS("git", "-C", query->prefix, "rev-parse", "--verify", revision),
                          bytes_of(""));
    char *name = id ? format_string("%s%s", id, suffix) : NULL;
    char *resolved =
        name ? git_answer(ARGUMENTS("git", "rev-parse", "--verify", name), bytes_of("")) : NULL;
    free(name);
    free(id);
    return resolved;
}

/* git's list has only one of the two names of a pair of blobs, as in HEAD:a HEAD:b. */
static bool names_a_blob(const GitQuery *query, Words revisions)
{
    char *blob = revisions.count > 0 && strchr(revisions.items[0], ':')
                     ? resolve(query, revisions.items[0], "^{blob}")
                     : NULL;
    const bool found = blob != NULL;
    free(blob);
    return found;
}

/* Our --stat also counts words, and files that are too big for git. A script gets git's. */
static bool wants_gits_summary(const Session *session, const GitQuery *query)
{
    const Options *options = &session->options;
    size_t summaries = 0;
    for (size_t i = 0; i < query->words.words.count; i++)
        summaries += is_one_of(query->words.words.items[i], "--stat");
    const unsigned effects = query->call.effects;
    return (effects & GIT_SUMMARY) &&
           (summaries == 0 || summaries < query->call.summary_count || (effects & GIT_PATCH) ||
            (!session->on_terminal && !query->only_ours && options->view != VIEW_WORDS));
}

/* Whether the question is about the patches of one list of files. Sets `*commit` for show. */
static bool is_one_list(const Session *session, const GitQuery *query, char **commit)
{
    const GitCall *call = &query->call;
    const Words revisions = git_call_revisions(call, query->prefix);
    if (call->only_git || call->unknown.words.count > 0 || (call->effects & GIT_NO_INDEX) ||
        wants_gits_summary(session, query))
        return false;
    if (is_one_of(call->command, "diff"))
        return (!(call->effects & GIT_HISTORY) || (call->effects & GIT_STAGE)) &&
               !names_a_blob(query, revisions);
    if (is_one_of(call->command, "show") && revisions.count <= 1 && !(call->effects & GIT_HISTORY))
        *commit = resolve(query, revisions.count > 0 ? revisions.items[0] : "HEAD", "^{commit}");
    return *commit != NULL;
}

/* git knows the user's formats, mailmap and notes. What it says is still only text to us. */
static Content describe_commit(const Session *session, const GitQuery *query)
{
    CommandLine line =
        git_query_command(query, ARGUMENTS("show", "--no-patch", "--no-color",
                                           session->on_terminal ? "--decorate" : "--no-decorate"));
    command_line_add_words(&line, query->call.selecting.words);
    git_call_add_operands(&query->call, 0, &line);
    Content text;
    if (!process_capture(command_line_arguments(&line), bytes_of(""), ERRORS_SHOWN, &text))
        die("git cannot describe the commit");
    command_line_free(&line);
    return text;
}

static void show_commit(Session *session, const GitQuery *query, bool has_diff)
{
    Content text = describe_commit(session, query);
    size_t first_line = line_end(text.bytes, 0);
    if (has_diff)
        look_settle(session);
    paint_lines(&session->painter, STYLE_COMMIT, bytes_slice(text.bytes, 0, first_line));
    paint_lines(&session->painter, STYLE_NONE,
                bytes_slice(text.bytes, first_line, text.bytes.size));
    if (has_diff && text.bytes.size > 0)
        paint_newline(&session->painter);
    content_free(&text);
}

typedef struct {
    const Session *session;
    const GitQuery *query;
    const char *commit;
    FileList first; /* the list that has been made already */
    bool is_first;
} Question;

static FileList list_for_review(void *context, Listed *preface)
{
    Question *question = context;
    FileList list = question->first;
    if (!question->is_first)
        (void)list_files(question->session, question->query, question->commit,
                         start_listing(question->session, question->query, question->commit),
                         &list);
    question->is_first = false;
    if (question->commit) {
        Content text = describe_commit(question->session, question->query);
        char *second_parent = resolve(question->query, question->commit, "^2");
        char *whole =
            format_string("%s%s", text.memory,
                          second_parent ? "\nThis merge is compared with its first parent.\n" : "");
        content_replace(&text, content_adopt(whole, strlen(whole)));
        free(second_parent);
        *preface = (Listed){LISTED_COMMIT, name_of_commit(text.bytes), .text = text};
    }
    return list;
}

static void find_holders(const GitQuery *query, Holder holders[SIDES])
{
    const GitCall *call = &query->call;
    const Side later = call->effects & GIT_REVERSES ? OLD : NEW;
    const bool sees_work_tree = git_call_sees_work_tree(call, query->prefix);
    holders[later] = sees_work_tree               ? HELD_IN_WORK_TREE
                     : call->effects & GIT_CACHED ? HELD_IN_INDEX
                                                  : HELD_ELSEWHERE;
    holders[other_side(later)] =
        sees_work_tree && git_call_revisions(call, query->prefix).count == 0 ? HELD_IN_INDEX
                                                                             : HELD_ELSEWHERE;
}

/* Takes over `list`. */
static int review_list(Session *session, const GitQuery *query, const char *commit, FileList list)
{
    const CompareRules rules = compare_rules_for(session);
    Question question = {session, query, commit, list, true};
    Feed feed = feed_of_list(&rules, list_for_review, &question);
    find_holders(query, feed.holders);
    return review_run(session, feed, session->options.exit_code ? EXIT_DIFFERENT : EXIT_SAME);
}

static void *read_to_end(void *descriptor)
{
    for (char bytes[1 << 14]; read(*(const int *)descriptor, bytes, sizeof bytes) > 0;)
        continue;
    return NULL;
}

/* Otherwise git would die of a closed pipe, and its exit status would say so. */
static void pass_over(int input)
{
    static int descriptor;
    pthread_t reader;
    descriptor = fcntl(input, F_DUPFD_CLOEXEC, 0);
    if (pthread_create(&reader, NULL, read_to_end, &descriptor) == 0)
        pthread_detach(reader);
}

bool review_callers_diff(Session *session, const GitCall *call, int unread, int *status)
{
    GitQuery query = {.call = *call, .prefix = copy_string(users_prefix())};
    char *commit = NULL;
    FileList list;
    char *way_down = is_one_of(call->command, "diff") && !(call->effects & GIT_SUMMARY) &&
                             is_one_list(session, &query, &commit)
                         ? enter_work_tree()
                         : NULL;
    const bool is_listed =
        way_down && !way_down[0] &&
        list_files(session, &query, NULL, start_listing(session, &query, NULL), &list);
    if (is_listed) {
        if (unread >= 0)
            pass_over(unread);
        session->cut = git_call_cut(call, &session->repository.config, query.prefix);
        heed_replacements(&session->repository);
        *status = review_list(session, &query, NULL, list);
    }
    free(way_down);
    free(query.prefix);
    return is_listed;
}

static int report_list(Session *session, const GitQuery *query, const char *commit, FileList list)
{
    const Options *options = &session->options;
    page(session, query->call.command);
    session->closed_pipe_status = options->exit_code ? EXIT_DIFFERENT : EXIT_SAME;
    if (commit && format_is_for_people(options->format))
        show_commit(session, query, list.count > 0);
    if (!session->has_written || !session->is_paged)
        progress_start();
    Report report = report_start(session, false, false);
    report_changeset(&report, source_of_list(&report.rules, &list));
    const int status = report_finish(&report);
    file_list_free(&list);
    return status == EXIT_TROUBLE || options->exit_code || options->silent ? status : EXIT_SAME;
}

int run_git(const Arguments *arguments)
{
    GitQuery query = git_query_of(arguments);
    const GitCall *call = &query.call;
    /* As git does, this empties the file first. A redline is too easily named as its own source. */
    Options typed = options_typed(arguments);
    const bool spares_output = formats[typed.format].is_redline;
    options_free(&typed);
    if (call->output && !spares_output)
        redirect_output(query.prefix, call->output, OUTPUT_REPLACED);
    Session session;
    session_open(&session, arguments, NULL);
    if (!session.repository.exists && !(call->effects & GIT_NO_INDEX))
        die("this is not a git repository; to compare files or directories, run 'pincer OLD NEW'");
    char *commit = NULL;
    const bool is_ours = is_one_list(&session, &query, &commit);
    if (call->output && spares_output)
        session_write_to(&session, call->output);
    /* The first screen waits for the list, so all else gets ready while git makes it. */
    const Coprocess listing = is_ours ? start_listing(&session, &query, commit) : (Coprocess){0};
    if (git_query_enter_work_tree(&query, &session.repository) && is_ours)
        attributes_expect_questions(&session.repository);
    heed_replacements(&session.repository);
    session_follow(&session, call, query.prefix);
    review_prepare(&session, false);
    FileList list;
    if (!is_ours || !list_files(&session, &query, commit, listing, &list))
        hand_over(&session, arguments, &query);
    const int status =
        (session.is_review ? review_list : report_list)(&session, &query, commit, list);
    free(commit);
    session_close(&session);
    git_query_free(&query);
    return status;
}
