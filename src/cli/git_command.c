#include "cli/git_command.h"

#include "base/array.h"
#include "git/tree_diff.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "os/own_program.h"
#include "os/process.h"
#include "session/changeset_view.h"
#include "session/pager.h"

#include <errno.h>
#include <unistd.h>

/* The command for GIT_EXTERNAL_DIFF: this program, with the flags that the driver takes. */
static char *driver_command(const Arguments *arguments)
{
    char *command = own_command();
    for (size_t i = 0; i < arguments->assignment_count; i++) {
        const Assignment *given = &arguments->assignments[i];
        if (!(given->spec->scope & FOR_DIFF))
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

/* git gives the same diff, a file at a time, and the right error if the question was wrong. */
static _Noreturn void hand_over(const Options *options, const Arguments *arguments,
                                const DiffQuery *query)
{
    const char *const fixed[] = {
        "git",
        options->pager ? NULL : "--no-pager",
        query->show ? "show" : "diff",
        "--ext-diff",
        options->renames ? "--find-renames" : "--no-renames",
        query->show ? "-m" : NULL,
        query->show ? "--first-parent" : NULL,
        query->show && !format_is_for_people(options->format) ? "--format=" : NULL,
        query->cached ? "--cached" : NULL,
        options->exit_code ? "--exit-code" : NULL,
        options->silent ? "--quiet" : NULL,
    };
    const char **words = must_have(array_zeroed(COUNT_OF(fixed) + query->count + 2, sizeof *words));
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        if (fixed[i])
            words[count++] = fixed[i];
    for (size_t i = 0; i <= query->count; i++) {
        if (i == query->before_dashes)
            words[count++] = "--";
        words[count++] = i < query->count ? query->operands[i] : NULL;
    }
    if (query->prefix && query->prefix[0] && chdir(query->prefix) != 0)
        die("%s: %s", query->prefix, strerror(errno));
    setenv("GIT_EXTERNAL_DIFF", driver_command(arguments), true);
    process_become(words);
}

/* git knows the user's formats, mailmap and notes. What it says is still only text to us. */
static void show_commit(Session *session, const char *revision, bool has_diff)
{
    Content text;
    if (!process_capture(ARGUMENTS("git", "show", "--no-patch", "--no-color",
                                   session->on_terminal ? "--decorate" : "--no-decorate", revision,
                                   "--"),
                         bytes_of(""), ERRORS_SHOWN, &text))
        die("%s: git cannot describe it", revision);
    size_t first_line = line_end(text.bytes, 0);
    paint_lines(&session->painter, STYLE_COMMIT, bytes_slice(text.bytes, 0, first_line));
    paint_lines(&session->painter, STYLE_NONE,
                bytes_slice(text.bytes, first_line, text.bytes.size));
    if (has_diff && text.bytes.size > 0)
        paint_newline(&session->painter);
    content_free(&text);
}

static DiffQuery query_of(const Arguments *arguments, const Options *options, const char *prefix)
{
    const Words operands = arguments->operands;
    const char *verb = operands.count > 0 && arguments->before_dashes > 0 ? operands.items[0] : "";
    bool show = strcmp(verb, "show") == 0;
    size_t skip = show || strcmp(verb, "diff") == 0;
    return (DiffQuery){operands.items + skip,
                       operands.count - skip,
                       arguments->before_dashes - (arguments->before_dashes != SIZE_MAX ? skip : 0),
                       options->cached,
                       show,
                       prefix};
}

static bool discard(void *context, Bytes bytes)
{
    (void)context;
    (void)bytes;
    return true;
}

int run_git(const Arguments *arguments)
{
    Session session;
    session_open(&session, arguments);
    const Options *options = &session.options;
    if (!session.repository.exists)
        die("this is not a git repository; to compare files or directories, run 'pincer OLD NEW'");
    char *prefix = enter_work_tree(&session.repository);
    DiffQuery query = query_of(arguments, options, prefix);
    Changeset changeset;
    size_t revisions;
    if (!tree_diff(&session.repository, &query, &changeset, &revisions))
        hand_over(options, arguments, &query);

    if (options->silent) {
        session.options.brief = true;
        session.output.write = discard;
    } else if (options->pager && (changeset.count > 0 || query.show)) {
        start_pager(&session.repository.config, query.show ? "show" : "diff");
    }
    if (query.show && format_is_for_people(options->format))
        show_commit(&session, revisions > 0 ? query.operands[0] : "HEAD", changeset.count > 0);
    Report report = report_start(&session, false, false);
    show_changeset(&report, &changeset);
    bool tell = report_finish(&report) && (options->exit_code || options->silent);
    changeset_free(&changeset);
    free(prefix);
    session_close(&session);
    return tell ? EXIT_DIFFERENT : EXIT_SAME;
}
