/* One pair of files on its way from loaded bytes to a comparison. */
#ifndef PINCER_CHANGESET_FILE_PAIR_H
#define PINCER_CHANGESET_FILE_PAIR_H

#include "changeset/decode.h"
#include "changeset/ignored_lines.h"
#include "documents/document.h"
#include "fold/fold.h"
#include "git/file_list.h"
#include "options/profile.h"
#include "records/masked_diff.h"
#include "render/header.h"

/* Which files are compared by words, and not by lines. */
typedef enum { WORDS_FOR_NONE, WORDS_FOR_PROSE, WORDS_FOR_ALL_BUT_CODE, WORDS_FOR_ALL } WordsWanted;

typedef enum {
    MOVES_IGNORED,
    MOVES_MARKED,
    MOVES_NAMED, /* each end also knows the file and line of the other */
} MovesWanted;

typedef enum {
    FOLDS_IGNORED,
    FOLDS_LISTED, /* The changes stay as they are. */
    FOLDS_MARKED,
} FoldsWanted;

typedef enum {
    UNPACKS_NOTHING,
    UNPACKS_TO_SHOW, /* Files whose bytes differ still count as different. */
    UNPACKS_AS_ASKED,
} UnpackingWanted;

/* All that loading and comparing go by. Whoever shows the result says here what it needs. */
typedef struct {
    const Repository *repository;
    const Options *options;
    Profiles *profiles;
    const IgnoredLines *ignored_lines;
    const char *cut; /* what git has cut off the front of its paths; NULL if they are not git's */
    const char *prefix[SIDES]; /* of the paths in git's header */
    bool quote_non_ascii;
    bool needs_changes; /* if not, it is enough to know whether the texts are the same */
    bool is_redline;    /* which needs the texts even if they are the same */
    bool strips_cr;
    bool splits_type_changes; /* into a deletion and an addition, as a patch must */
    WordsWanted words;
    MovesWanted moves;
    FoldsWanted folds;
    bool needs_distant_moves; /* even if the first files must wait for the last */
    UnpackingWanted unpacking;
    bool is_for_screen;    /* so that a big diff may get help unasked */
    bool wants_lines;      /* even of a dump */
    size_t masked_context; /* lines around a change in which masked text is marked */
    size_t most_changes;   /* to show; SIZE_MAX for all */
    size_t most_records;   /* that differ, to keep; the others are only counted */
} CompareRules;

/* One side, as loaded. */
typedef struct {
    const char *path;    /* as it is shown */
    const char *on_disk; /* in checkout form, for textconv; NULL if there is none */
    unsigned mode;
    ObjectId id;
    Attributes attributes;
    Content content;
    bool is_checked_out; /* so that a working-tree-encoding attribute applies */
    bool is_member;      /* of an archive */
} FileSide;

typedef enum {
    VERDICT_PENDING, /* it has not been compared */
    VERDICT_SAME,
    VERDICT_BINARY,
    VERDICT_ENCODING, /* different bytes for the same text, also in documents */
    VERDICT_TEXT,
    VERDICT_UNMERGED,     /* it has conflicts in the index */
    VERDICT_PREFORMATTED, /* `preformatted` is all there is to say of it */
    VERDICT_FAILED,       /* see `trouble` */
} Verdict;

/* Two texts, compared. A file is one part, unless all that is known of it is the hunks of a piped
 * patch. Then each of those is one. */
typedef struct {
    Comparison comparison;
    DiffOptions options;
    Content rebuilt[SIDES]; /* owns any text that was put together from a patch */
    Content excerpt[SIDES]; /* owns the texts of a comparison of records */
} Part;

typedef struct {
    FileHeader header;
    FileSide file[SIDES];
    const Profile *profile[SIDES];
    bool is_unpacked[SIDES];
    Content unpacked[SIDES]; /* what is inside such a side */
    DocumentKind document;   /* if that is the text of one; the notes then tell of the rest */
    FileList *members;       /* if they are archives: the files in them that differ */
    Decoded decoded[SIDES];
    Masks *masks;          /* optional */
    CommandLine notes;     /* sentences on how it was compared */
    size_t left_out;       /* changes that are counted and not shown */
    char *changed_columns; /* optional, and in words */
    Verdict verdict;
    Part *parts;
    size_t part_count;
    bool has_no_moves; /* its lines are not one file's, as in a combined diff */
    Bytes preformatted;
    Content patch_text; /* owns the bytes of a piped patch, if the pair is to outlive that */
    char *trouble;      /* why it could not be loaded, compared or shown; or NULL */
    char *index_line;   /* owns the header's `index`, if we made that */
    char *link_path;    /* where a hyperlink to it leads, once that has been worked out */
    char *found_at;     /* owns the new side's `on_disk`, if that had to be looked for */
} FilePair;

static inline FileSide file_side_absent(const char *path)
{
    return (FileSide){.path = path, .content = content_empty()};
}

void file_side_free(FileSide *file);

/* Takes over `old` and `new`. The header starts as a plain one with their paths and modes. */
FilePair pair_new(const CompareRules *rules, FileSide old, FileSide new);
void pair_free(FilePair *pair);

/* Takes the kind of that side from its attributes and from `name`. */
void pair_choose_profile(const CompareRules *rules, FilePair *pair, Side side, const char *name);

/* Those of that side, or what is inside them. */
static inline Bytes pair_bytes(const FilePair *pair, Side side)
{
    return pair->is_unpacked[side] ? pair->unpacked[side].bytes : pair->file[side].content.bytes;
}

static inline bool is_document(const FilePair *pair)
{
    return pair->document != NO_DOCUMENT;
}

/* Leaves only the first `*most` of its changes to be shown, and takes those off `*most`. */
void pair_omit_changes(FilePair *pair, size_t *most);

/* The kind of file that decides the headings and words. */
const Profile *pair_profile(const FilePair *pair);

/* Gives the pair `count` parts, each with its options and no text yet. */
void pair_make_parts(const CompareRules *rules, FilePair *pair, size_t count);

/* Whether the rules want those texts of the pair compared by lines or by words. */
Granularity pair_granularity(const CompareRules *rules, const FilePair *pair,
                             const Bytes text[SIDES]);

/* Sets `verdict`, and for text makes its one part. Several pairs may be compared at once. */
void pair_compare(const CompareRules *rules, FilePair *pair);

/* Whether there is anything to print, once compared. */
bool pair_differs(const FilePair *pair);

/* How many of its changes are folded; and in `*shown`, how many are not. */
size_t pair_count_folded(const FilePair *pair, size_t *shown);

/* Whether the summary of the folds says all that there is to say of it. */
bool pair_is_folded_away(const FilePair *pair);

FoldInput pair_fold_input(const FilePair *pair, size_t part, const char *name);

/* About how much memory it holds. */
size_t pair_size(const FilePair *pair);

/* Unless `trouble` is NULL, takes it over and marks the pair as failed. Returns whether the pair is
 * still sound. */
bool pair_check(FilePair *pair, char *trouble);

/* The same for the status of a search of its texts. */
bool pair_check_status(FilePair *pair, pincer_status status);

#endif
