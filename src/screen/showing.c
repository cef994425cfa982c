#include "screen/showing.h"

#include "options/whitespace_config.h"
#include "os/die.h"
#include "render/gutter.h"
#include "render/html.h"

static WordsWanted words_wanted(const Session *session)
{
    const Format format = session->options.format;
    if (!formats[format].takes_words)
        return WORDS_FOR_NONE;
    if (session->options.view != VIEW_AUTO)
        return session->options.view == VIEW_WORDS ? WORDS_FOR_ALL : WORDS_FOR_NONE;
    if (format == FORMAT_HTML)
        return WORDS_FOR_ALL_BUT_CODE;
    return session->on_terminal && !session->for_parser && format != FORMAT_UNIFIED
               ? WORDS_FOR_PROSE
               : WORDS_FOR_NONE;
}

FoldsWanted folds_wanted(const Session *session)
{
    const Options *options = &session->options;
    if (options->fold == WHEN_AUTO ? !session->is_review : options->fold == WHEN_NEVER)
        return FOLDS_IGNORED;
    if (session->is_review)
        return FOLDS_MARKED;
    if (options->format == FORMAT_JSON)
        return options->fold_by_flag ? FOLDS_LISTED : FOLDS_IGNORED;
    const bool is_read =
        options->fold_by_flag || session->on_terminal || formats[options->format].is_picture;
    const bool can_show = options->format == FORMAT_HTML ||
                          (format_is_for_people(options->format) &&
                           options->format != FORMAT_STAT && look_has_extras(session) && is_read);
    return can_show && !options->brief && !options->filter ? FOLDS_MARKED : FOLDS_IGNORED;
}

static MovesWanted moves_wanted(const Session *session)
{
    const Options *options = &session->options;
    if (folds_wanted(session) != FOLDS_IGNORED && options->color_moved != WHEN_NEVER)
        return MOVES_NAMED;
    const bool can_show = session->painter.palette ? options->format != FORMAT_STAT
                                                   : !format_is_for_people(options->format);
    if (!can_show || options->brief || formats[options->format].is_redline ||
        options->markup == MARKUP_PORCELAIN ||
        (options->color_moved == WHEN_AUTO ? session->for_parser
                                           : options->color_moved == WHEN_NEVER))
        return MOVES_IGNORED;
    return options->format == FORMAT_HTML || look_is_themed(session) ||
                   (options->shortest_fold > 0 && look_has_extras(session))
               ? MOVES_NAMED
               : MOVES_MARKED;
}

/* Whether a person reads it, and no program is likely to. */
static bool is_read_by_person(const Session *session)
{
    const Options *options = &session->options;
    return !options->brief && !options->filter &&
           (options->format == FORMAT_HTML || (format_is_for_people(options->format) &&
                                               look_has_extras(session) && !session->whole_lines));
}

/* A setting leaves a patch in a pipe whole. */
static size_t most_changes_for(const Session *session)
{
    const Options *options = &session->options;
    return options->format != FORMAT_STAT && !formats[options->format].is_redline &&
                   (options->most_changes_by_flag || is_read_by_person(session))
               ? options->most_changes
               : SIZE_MAX;
}

static UnpackingWanted unpacking_wanted(const Session *session)
{
    const When asked = session->options.unpack;
    return asked == WHEN_ALWAYS ||
                   (asked == WHEN_AUTO && formats[session->options.format].is_redline)
               ? UNPACKS_AS_ASKED
           : asked == WHEN_AUTO && is_read_by_person(session) ? UNPACKS_TO_SHOW
                                                              : UNPACKS_NOTHING;
}

static size_t masked_context_for(const Session *session)
{
    enum { IN_THE_REVIEW = 100 }; /* where a key asks for more */
    const Options *options = &session->options;
    if (session->is_review)
        return MAX(options->spacing.context, IN_THE_REVIEW);
    return session->painter.screen || !format_is_for_people(options->format)
               ? options->spacing.context + options->spacing.inter_hunk
               : MARKS_NOTHING;
}

CompareRules compare_rules_for(Session *session)
{
    const Options *options = &session->options;
    const bool ignores_some = folds_anything(options->diff.folding) ||
                              options->diff.ignore_blank_lines || session->ignored_lines;
    const bool is_redline = formats[options->format].is_redline && !options->brief;
    const bool makes_edits =
        options->format == FORMAT_LSP || is_redline; /* by a search of its own */
    return (CompareRules){.repository = &session->repository,
                          .options = options,
                          .profiles = &session->profiles,
                          .ignored_lines = session->ignored_lines,
                          .cut = session->cut,
                          .prefix = {session->prefix[OLD], session->prefix[NEW]},
                          .quote_non_ascii = session->quote_non_ascii,
                          .needs_changes = options->brief ? ignores_some : !makes_edits,
                          .is_redline = is_redline,
                          .strips_cr = options->strips_cr && !makes_edits,
                          .splits_type_changes = !options->brief && !session->is_review,
                          .words = words_wanted(session),
                          .moves = moves_wanted(session),
                          .folds = folds_wanted(session),
                          .needs_distant_moves = options->color_moved == WHEN_ALWAYS ||
                                                 !format_is_for_people(options->format),
                          .unpacking = unpacking_wanted(session),
                          .is_for_screen = is_read_by_person(session),
                          .wants_lines = options->format == FORMAT_UNIFIED ||
                                         formats[options->format].piped == PIPED_REFUSED,
                          .masked_context = masked_context_for(session),
                          .most_changes = most_changes_for(session),
                          .most_records = options->brief || options->format == FORMAT_STAT
                                              ? 0
                                              : most_changes_for(session)};
}

/* A file of no known kind may be a script that names its language. */
static const Syntax *syntax_of(const FilePair *pair, const Bytes text[SIDES])
{
    const Language *language = pair_profile(pair)->language;
    language = language ? language : language_of_script(text[text[NEW].size > 0 ? NEW : OLD]);
    return language ? language->syntax : NULL;
}

Layout layout_for(const Session *session, FilePair *pair, const Part *part)
{
    const Options *options = &session->options;
    const Painter *painter = &session->painter;
    const bool is_page = options->format == FORMAT_HTML;
    bool in_color = options->view == VIEW_AUTO || options->markup == MARKUP_COLOR;
    WordMarkup colorless = in_color ? MARKUP_PLAIN : options->markup;
    const HunkSpacing spacing = {MAX(options->spacing.context, part->comparison.given.context),
                                 options->spacing.inter_hunk};
    Layout layout = {
        .rows = {.vector = options->diff.search.vector,
                 .spacing = options->format == FORMAT_NORMAL ? (HunkSpacing){0} : spacing,
                 .headings = pair_profile(pair)->headings,
                 .whole_lines = session->whole_lines},
        .crew = options->diff.search.crew,
        .markup = in_color && painter->palette ? MARKUP_COLOR : colorless,
        .width = options->width,
        .bare_empty_lines = options->bare_empty_lines};
    /* Even without colour, a screen puts lines side by side and shows the edits of long ones. */
    if ((is_page || painter->screen) &&
        (!session->for_parser || formats[options->format].is_picture))
        layout.rows.emphasis = &part->options;
    if (painter->palette) {
        layout.whitespace =
            whitespace_rule_for(&session->repository.config, &pair->file[NEW].attributes);
        layout.whitespace.lines = options->whitespace_lines;
    }
    if (!is_page && !look_has_extras(session))
        return layout;
    layout.rows.has_remarks = !session->whole_lines;
    layout.rows.shortest_fold = options->shortest_fold;
    layout.syntax = is_page || is_themed(painter) ? syntax_of(pair, part->comparison.text) : NULL;
    layout.link = look_link_to(session, pair);
    return layout;
}

bool has_two_columns(const Session *session, const Comparison *comparison, size_t width)
{
    const Options *options = &session->options;
    return options->format == FORMAT_SIDE_BY_SIDE ||
           (options->columns_if_wide && options->format == FORMAT_AUTO && session->on_terminal &&
            look_has_extras(session) && width >= options->wide && comparison->text[OLD].size > 0 &&
            comparison->text[NEW].size > 0);
}

static const RowView *view_for(const Session *session, const Comparison *comparison, size_t width)
{
    const Format format = session->options.format;
    if (comparison->granularity == BY_WORDS)
        return format == FORMAT_HTML ? &html_redline_view : &word_view;
    return format == FORMAT_HTML                         ? &html_table_view
           : format == FORMAT_CONTEXT                    ? &context_view
           : format == FORMAT_NORMAL                     ? &normal_view
           : has_two_columns(session, comparison, width) ? &side_by_side_view
                                                         : &unified_view;
}

void draw_part(const Session *session, Painter *painter, const RowView *view, Layout layout,
               FilePair *pair, const Part *part)
{
    view = view ? view : view_for(session, &part->comparison, layout.width);
    if (view == &side_by_side_view || (session->options.line_numbers && look_has_extras(session)))
        layout.number_width = number_width(&layout, &part->comparison);
    const pincer_status status = draw_rows(painter, view, &layout, &part->comparison);
    const Profile *profile = pair_profile(pair);
    if (status == PINCER_REGEX_LIMIT && profile->has_users_headings)
        pair_check(pair, format_string("%s: %s: diff.%s.xfuncname%s%s", pair->file[OLD].path,
                                       pincer_status_text(status), profile->driver,
                                       profile->word_regex ? " or " : "",
                                       profile->word_regex ? profile->word_regex_origin.name : ""));
    pair_check_status(pair, status);
}
