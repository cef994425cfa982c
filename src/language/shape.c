#include "language/shape.h"

/* It could be prose or code, so the rules against wrong merges of both apply. */
const Shape shape_unknown = {.may_wrap = true,
                             .lines_stand_alone = true,
                             .has_sentences = true,
                             .has_branches = true,
                             .words_that_run_on = 2};

const Shape shape_prose = {.may_wrap = true, .has_sentences = true};

/* Here a run of plain words is a comment, and it takes more of them to tell. */
const Shape shape_code = {.lines_stand_alone = true, .has_branches = true, .words_that_run_on = 5};

/* Here `from` may start a stage of a build, and plain words in a row may be one call. */
const Shape shape_unusual_code = {.lines_stand_alone = true,
                                  .has_sentences = true,
                                  .has_branches = true,
                                  .has_unusual_items = true,
                                  .words_that_run_on = 2};

/* JSON, YAML and the like. */
const Shape shape_records = {.lines_stand_alone = true,
                             .has_sentences = true,
                             .has_branches = true,
                             .has_keys = true,
                             .words_that_run_on = 5};

const Shape shape_table = {.lines_stand_alone = true,
                           .has_sentences = true,
                           .has_keys = true,
                           .field_separators = ",;\t",
                           .words_that_run_on = 5};
