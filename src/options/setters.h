/* The functions that read an option's value into Options, for the rows of option_table.c. */
#ifndef PINCER_OPTIONS_SETTERS_H
#define PINCER_OPTIONS_SETTERS_H

#include "options/options.h"

/* For any field of their type, at the row's `detail`. */
Setter set_boolean, set_when, set_count, set_string, add_to_list;

/* For a flag that asks for what pincer does anyway. */
Setter accept_as_given;

/* Formats and headers. */
Setter set_format, set_output, switch_format, set_context_format, set_unified, set_side_by_side,
    set_columns, add_label, set_prefix, set_default_prefix, set_no_prefix;

/* The look. */
Setter set_color, set_theme, set_line_numbers, set_hyperlinks, set_tabs, set_fold, set_fold_moves,
    set_most_changes, set_excerpts, set_color_moved, set_whitespace_lines, set_review;

/* What does not matter. Each use of the first adds to a list, and an empty value clears that. */
Setter add_to_rules, set_unpack;

/* What is compared, and how. */
Setter set_word_diff, set_word_regex, set_color_words, set_preset, set_encoding, set_renames,
    set_minimal, set_limit, set_algorithm, set_gits_algorithm, switch_algorithm, set_threads;

/* Merges. */
Setter set_level, set_operation, set_merge_algorithm, set_conflict_style, switch_style,
    switch_favor, set_marker_size, set_json_format;

#endif
