#include "cli/git_listing.h"

#include "git/own_patch.h"
#include "git/raw_diff.h"
#include "os/die.h"
#include "os/ending.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const Session *session;
    const GitQuery *query;
    const char *commit;
} Lister;

static CommandLine listing_command(const Lister *lister, const char *more)
{
    const GitQuery *query = lister->query;
    const Session *session = lister->session;
    CommandLine line = git_query_command(
        query, lister->commit ? ARGUMENTS("show", "--format=", "--no-show-signature", "--no-notes",
                                          "-m", "--first-parent")
                              : ARGUMENTS("diff"));
    command_line_add(&line, ARGUMENTS("--raw", "-z", "--no-abbrev", "--no-ext-diff", more));
    /* git knows diff.renames, but not pincer.renames. */
    if (config_find(&session->repository.config, "pincer.renames") || !session->options.renames)
        command_line_add(&line, ARGUMENTS(session->options.renames ? "-M" : "--no-renames"));
    /* These bear on what -S and -G find. */
    command_line_add(&line, ARGUMENTS(session->options.textconv ? "--textconv" : "--no-textconv",
                                      session->options.as_text ? "--text" : NULL));
    command_line_add_words(&line, query->call.selecting.words);
    command_line_add(&line, ARGUMENTS(lister->commit));
    git_call_add_operands(
        &query->call, lister->commit ? git_call_revisions(&query->call, query->prefix).count : 0,
        &line);
    return line;
}

/* `more` is an optional flag. */
static Coprocess ask_for_list(const Lister *lister, const char *more)
{
    CommandLine line = listing_command(lister, more);
    Coprocess git;
    coprocess_start(&git, command_line_arguments(&line), ERRORS_SHOWN);
    coprocess_stop_asking(&git);
    command_line_free(&line);
    return git;
}

Coprocess start_listing(const Session *session, const GitQuery *query, const char *commit)
{
    return ask_for_list(&(Lister){session, query, commit}, NULL);
}

/* False if a path lay outside the repository, so that git acted as with --no-index. */
static bool read_list(const Lister *lister, Coprocess git, FileList *list)
{
    const GitCall *call = &lister->query->call;
    const Repository *repository = &lister->session->repository;
    RawDiffForm form = {.cut = git_call_cut(call, &repository->config, lister->query->prefix)};
    form.on_disk[call->effects & GIT_REVERSES ? OLD : NEW] =
        git_call_sees_work_tree(call, lister->query->prefix);
    *list = raw_diff_read(repository, &git, form);
    const int status = coprocess_finish(&git);
    if (status > EXIT_DIFFERENT) {
        tidy_now();
        git_query_suggest_command(lister->query);
        _exit(status);
    }
    return status == 0;
}

static bool has_any(const FileList *list, DeltaKind kind)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].kind == kind)
            return true;
    return false;
}

/* git's patch of one file. It has the user's flags, unless it is for us to read. */
static Content patch_of(const Lister *lister, Delta *delta, bool is_for_us)
{
    const GitCall *call = &lister->query->call;
    const char *prefix = lister->query->prefix;
    const char *cut = git_call_cut(call, &lister->session->repository.config, prefix);
    CommandLine query = {0};
    if (is_for_us)
        command_line_add(&query, ARGUMENTS("--no-color", "--submodule=short"));
    else
        add_patch_flags(&query, lister->session, call, call->effects & GIT_REVERSES);
    command_line_add_words(&query, call->sides.words);
    command_line_adopt(&query, format_string("--relative=%s", cut));
    command_line_add_words(&query, git_call_revisions(call, prefix));
    Content patch = own_patch_of_paths(query.words, (Words){&delta->side[NEW].tracked_as, 1});
    command_line_free(&query);
    return patch;
}

static void leave_to_git(const Lister *lister, Delta *delta)
{
    delta_preformat(delta, patch_of(lister, delta, false));
}

/* The listing does not say which commit a submodule in the work tree is at, or if it is dirty. */
static void look_into_submodule(const Lister *lister, Delta *delta)
{
    static const char *const starts[SIDES] = {"\n-Subproject commit ", "\n+Subproject commit "};
    Content patch = patch_of(lister, delta, true);
    if (patch.bytes.size == 0) {
        delta_preformat(delta, patch);
        return;
    }
    for (Side side = OLD; side < SIDES; side++) {
        Entry *entry = &delta->side[side];
        const char *line = strstr(patch.bytes.data, starts[side]);
        if (!line || entry->mode != MODE_SUBMODULE)
            continue;
        const char *id = line + strlen(starts[side]);
        const size_t digits = strcspn(id, "-\n");
        entry->id = object_id_parse((Bytes){id, digits});
        entry->is_dirty = id[digits] == '-';
    }
    content_free(&patch);
}

static void open_submodule(const Lister *lister, Delta *delta)
{
    const Session *session = lister->session;
    const Entry *entry = delta->side;
    CommandLine flags = {0};
    add_patch_flags(&flags, session, &lister->query->call, false);
    const PatchSide side[SIDES] = {{entry[OLD].tracked_as, entry[OLD].mode, entry[OLD].id, {0}},
                                   {entry[OLD].tracked_as, entry[NEW].mode, entry[NEW].id, {0}}};
    delta_preformat(delta, own_patch_of_blobs(&session->repository, side, flags.words));
    command_line_free(&flags);
}

static void complete(const Lister *lister, Delta *delta)
{
    const Session *session = lister->session;
    const GitQuery *query = lister->query;
    const bool for_people = format_is_for_people(session->options.format) &&
                            session->options.format != FORMAT_STAT && !session->options.brief;
    if (delta->kind == DELTA_COMBINED && for_people)
        leave_to_git(lister, delta);
    if (delta->side[OLD].mode != MODE_SUBMODULE && delta->side[NEW].mode != MODE_SUBMODULE)
        return;
    const bool opens =
        for_people && git_call_opens_submodules(&query->call, &session->repository.config);
    if (git_call_sees_work_tree(&query->call, query->prefix))
        (opens ? leave_to_git : look_into_submodule)(lister, delta);
    else if (opens && !is_type_change(delta->side[OLD].mode, delta->side[NEW].mode))
        open_submodule(lister, delta);
}

bool list_files(const Session *session, const GitQuery *query, const char *commit, Coprocess git,
                FileList *list)
{
    const Lister lister = {session, query, commit};
    if (!read_list(&lister, git, list) || has_any(list, DELTA_COMBINED)) {
        file_list_free(list);
        return false;
    }
    /* git's patch compares a conflict in the work tree with both sides at once. Its list does so
     * only when asked. */
    if (has_any(list, DELTA_UNMERGED) && !session->is_review &&
        !(query->call.effects & (GIT_CACHED | GIT_STAGE))) {
        file_list_free(list);
        (void)read_list(&lister, ask_for_list(&lister, "--cc"), list);
    }
    if (git_call_opens_submodules(&query->call, &session->repository.config))
        file_list_split_type_changes(list);
    for (size_t i = 0; i < list->count; i++)
        complete(&lister, &list->items[i]);
    return true;
}
