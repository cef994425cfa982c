#include "cli/driver_patch.h"

#include "git/own_patch.h"
#include "os/capture.h"
#include "os/die.h"

#include <stdlib.h>

static bool is_submodule(const FileSide file[SIDES])
{
    return file[OLD].mode == MODE_SUBMODULE || file[NEW].mode == MODE_SUBMODULE;
}

bool is_all_for_git_to_draw(const Session *session, const GitCall *call)
{
    const Options *options = &session->options;
    /* Our words are not git's. A person is glad of that, but a program relies on git's. */
    const bool for_program =
        !session->on_terminal || session->for_parser || options->markup == MARKUP_PORCELAIN;
    return call->only_git ||
           ((call->effects & GIT_WORDS) && options->view == VIEW_WORDS && for_program);
}

bool is_for_git_to_draw(const Session *session, const GitCall *call, const FileSide file[SIDES])
{
    return is_all_for_git_to_draw(session, call) ||
           (is_submodule(file) && format_is_for_people(session->options.format) &&
            git_call_opens_submodules(call, &session->repository.config));
}

static Content patch_of_files(const HandedFile handed[SIDES], const FileSide file[SIDES],
                              Words flags)
{
    const char *name[SIDES];
    const char *directory = "";
    Bytes input = bytes_of("");
    for (Side side = OLD; side < SIDES; side++) {
        name[side] = handed[side].mode == MODE_ABSENT ? "/dev/null" : handed[side].path;
        if (strcmp(handed[side].full_path, handed[side].path) != 0)
            directory = users_prefix();
        if (handed[side].is_input)
            input = file[side].content.bytes;
    }
    return own_patch_of_files(directory, name, input, flags);
}

/* No object holds the changes inside a submodule, so the user's question is put to git again. */
static Content patch_of_dirty_submodule(const GitCall *call, char *path, CommandLine *flags)
{
    command_line_add_words(flags, call->sides.words);
    command_line_add_words(flags, git_call_revisions(call, users_prefix()));
    return own_patch_of_paths(flags->words, (Words){&path, 1});
}

static Content patch_of_blobs(const Session *session, const HandedFile handed[SIDES],
                              const FileSide file[SIDES], CommandLine *flags)
{
    PatchSide side[SIDES];
    for (Side each = OLD; each < SIDES; each++)
        side[each] = (PatchSide){handed[each].full_path, file[each].mode, file[each].id,
                                 file[each].content.bytes};
    /* git has no way to name the commits of two submodules with different paths. */
    if (is_submodule(file))
        side[NEW].path = side[OLD].path;
    const size_t cut = strlen(handed[OLD].full_path) - strlen(handed[OLD].path);
    if (cut > 0)
        command_line_adopt(flags, format_string("--relative=%.*s", (int)cut, side[OLD].path));
    return own_patch_of_blobs(&session->repository, side, flags->words);
}

/* git was asked about two files that it cannot know to be related. Our header says how they are, in
 * place of the first lines of its own. */
static Content with_lineage(const Session *session, const GitCall *call, const FileSide file[SIDES],
                            Lineage lineage, Bytes patch)
{
    FileHeader header = {
        .git_style = true, .lineage = lineage, .quote_non_ascii = session->quote_non_ascii};
    for (Side side = OLD; side < SIDES; side++)
        header.side[side] = (FileName){
            .prefix = session->prefix[side], .path = file[side].path, .mode = file[side].mode};
    Capture capture;
    Painter painter = session->painter;
    painter.out = capture_start(&capture);
    render_preamble(&painter, &header);
    Content lines = capture_finish(&capture);

    Output *out = capture_start(&capture);
    for (size_t at = 0; at < lines.bytes.size; at = line_end(lines.bytes, at)) {
        output_string(out, call->line_prefix ? call->line_prefix : "");
        output_bytes(out, line_at(lines.bytes, at));
    }
    size_t start = 0;
    lines_forward(patch, &start, file[OLD].mode == file[NEW].mode ? 1 : 3);
    output_bytes(out, bytes_slice(patch, start, patch.size));
    content_free(&lines);
    return capture_finish(&capture);
}

Content patch_by_git(const Session *session, const GitCall *call, const HandedFile handed[SIDES],
                     const FileSide file[SIDES], Lineage lineage)
{
    CommandLine flags = {0};
    const bool is_dirty = is_submodule(file) && is_one_of(call->command, "diff") &&
                          (bytes_end_with(file[OLD].content.bytes, "-dirty\n") ||
                           bytes_end_with(file[NEW].content.bytes, "-dirty\n"));
    add_patch_flags(&flags, session, call, is_dirty && (call->effects & GIT_REVERSES));
    Content patch = call->effects & GIT_NO_INDEX ? patch_of_files(handed, file, flags.words)
                    : is_dirty ? patch_of_dirty_submodule(call, handed[NEW].full_path, &flags)
                               : patch_of_blobs(session, handed, file, &flags);
    command_line_free(&flags);
    const bool has_header =
        !is_submodule(file) || !git_call_opens_submodules(call, &session->repository.config);
    if (lineage.kind != LINEAGE_NONE && has_header)
        content_replace(&patch, with_lineage(session, call, file, lineage, patch.bytes));
    return patch;
}
