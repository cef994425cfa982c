#include "patch/file_header.h"

#include "os/die.h"
#include "patch/file_names.h"
#include "patch/scan.h"

#include <stdlib.h>

/* The kinds of line, as bits. */
typedef enum {
    NOTHING = 1 << 0,
    DIFF = 1 << 1,
    COMBINED_DIFF = 1 << 2,
    OLD_MODE = 1 << 3,
    NEW_MODE = 1 << 4,
    ADDED = 1 << 5,
    DELETED = 1 << 6,
    SIMILARITY = 1 << 7,
    DISSIMILARITY = 1 << 8,
    RENAME_FROM = 1 << 9,
    COPY_FROM = 1 << 10,
    TO = 1 << 11,
    REMERGE = 1 << 12,
    INDEX = 1 << 13,
    COMBINED_MODES = 1 << 14,
    OLD_NAME = 1 << 15,
    NEW_NAME = 1 << 16,
    BINARY = 1 << 17,
    OTHER_BINARY = 1 << 18,

    BEFORE_INDEX = DIFF | COMBINED_DIFF | NEW_MODE | ADDED | DELETED | DISSIMILARITY | TO | REMERGE,
    BEFORE_CONTENT = BEFORE_INDEX | INDEX | COMBINED_MODES,
    REPEATABLE = REMERGE | OLD_NAME,
    COMPLETE = NEW_MODE | ADDED | DELETED | TO | NEW_NAME | BINARY | OTHER_BINARY,
    BEYOND_A_TITLE = REMERGE | COMBINED_MODES | BINARY | OTHER_BINARY,
} Field;

enum { MOST_LINES = 64 };

/* The order is the union of git's, hg's and jj's. */
static const struct Form {
    const char *start;
    Field field;
    unsigned follows;
} forms[] = {
    {"diff --git ", DIFF, NOTHING},
    {"diff --cc ", COMBINED_DIFF, NOTHING},
    {"diff --combined ", COMBINED_DIFF, NOTHING},
    {"old mode ", OLD_MODE, DIFF | TO},
    {"new mode ", NEW_MODE, OLD_MODE},
    {"new file mode ", ADDED, DIFF | INDEX},
    {"deleted file mode ", DELETED, DIFF | INDEX},
    {"similarity index ", SIMILARITY, DIFF | NEW_MODE},
    {"dissimilarity index ", DISSIMILARITY, DIFF | NEW_MODE},
    {"rename from ", RENAME_FROM, DIFF | NEW_MODE | SIMILARITY},
    {"rename to ", TO, RENAME_FROM},
    {"copy from ", COPY_FROM, DIFF | NEW_MODE | SIMILARITY},
    {"copy to ", TO, COPY_FROM},
    {"remerge ", REMERGE, BEFORE_INDEX},
    {"index ", INDEX, BEFORE_INDEX},
    {"mode ", COMBINED_MODES, INDEX},
    {"--- ", OLD_NAME, NOTHING | BEFORE_CONTENT | OLD_NAME},
    {"+++ ", NEW_NAME, OLD_NAME},
    {"Binary files ", BINARY, BEFORE_CONTENT},
    {"Binary file ", OTHER_BINARY, BEFORE_CONTENT},
    {"GIT binary patch", OTHER_BINARY, BEFORE_CONTENT},
};

const char *const header_starts[] = {"diff --", "--- ", NULL};

/* Leaves the value in `*line`. NULL if it has none of the forms. */
static const struct Form *take_form(Bytes *line)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (bytes_take_prefix(line, forms[i].start))
            return &forms[i];
    return NULL;
}

static bool is_null(Bytes name)
{
    return bytes_equal(name, bytes_of("/dev/null"));
}

/* A tab sets a date or a revision apart from a name. */
static Bytes up_to_tab(Bytes value)
{
    const char *tab = memchr(value.data, '\t', value.size);
    return (Bytes){value.data, tab ? (size_t)(tab - value.data) : value.size};
}

/* Whether `name` is that side's in `names`, or says that the side is absent. */
static bool is_among(Bytes names, Side side, Bytes name)
{
    if (is_null(name) || name.size >= names.size)
        return is_null(name);
    const size_t at = side == OLD ? 0 : names.size - name.size;
    return names.data[side == OLD ? name.size : at - 1] == ' ' &&
           bytes_equal(bytes_slice(names, at, at + name.size), name);
}

/* Finds the two names in "A and B differ". */
static bool read_binary_names(Bytes names, Bytes value, Bytes name[SIDES])
{
    enum { MOST_TRIES = 8 };
    static const char between[] = " and ";
    if (!bytes_end_with(value, " differ"))
        return false;
    value.size -= strlen(" differ");
    for (size_t at = 0, tries = 0; tries < MOST_TRIES; at++, tries++) {
        const char *found = memmem(value.data + at, value.size - at, between, strlen(between));
        if (!found)
            break;
        at = (size_t)(found - value.data);
        name[OLD] = bytes_slice(value, 0, at);
        name[NEW] = bytes_slice(value, at + strlen(between), value.size);
        if (is_among(names, OLD, name[OLD]) && is_among(names, NEW, name[NEW]))
            return true;
    }
    return false;
}

/* A rename's paths lack the prefixes that the first line puts inside any quotes. */
static bool mentions(Bytes names, Bytes path)
{
    (void)bytes_take_prefix(&path, "\"");
    return path.size > 0 && bytes_find(names, path);
}

static bool is_made_of(Bytes value, const char *set)
{
    return take_run(&value, set).size > 0 && value.size == 0;
}

static bool is_well_formed(const HeaderReader *reader, Field field, Bytes value)
{
    const Bytes names = bytes_of(reader->names ? reader->names : "");
    const bool names_both = reader->seen & DIFF;
    Bytes name[SIDES];
    if (field & (OLD_MODE | NEW_MODE | ADDED | DELETED | COMBINED_MODES))
        return is_made_of(value, "01234567,.");
    if (field & (SIMILARITY | DISSIMILARITY))
        return bytes_end_with(value, "%") && is_made_of(value, "0123456789%");
    if (field & (RENAME_FROM | COPY_FROM | TO))
        return mentions(names, value);
    if (field & (OLD_NAME | NEW_NAME))
        return names_both ? is_among(names, field == OLD_NAME ? OLD : NEW, up_to_tab(value))
                          : field == NEW_NAME || reader->seen != (NOTHING | OLD_NAME);
    switch (field) {
    case DIFF:
        return bytes_contain(value, ' ');
    case INDEX:
        return bytes_find(value, bytes_of("..")) && is_made_of(value, "0123456789abcdef,. ");
    case BINARY:
        return names_both ? read_binary_names(names, value, name)
                          : bytes_equal(value, bytes_of("differ"));
    case OTHER_BINARY:
        return value.size == 0 || bytes_end_with(value, " has changed");
    default:
        return true;
    }
}

PatchLineKind header_accept(HeaderReader *reader, Bytes line)
{
    if (reader->count == 0)
        reader->seen = reader->last = NOTHING;
    const struct Form *form = take_form(&line);
    if (!form || !(form->follows & reader->last) || reader->count == MOST_LINES ||
        (form->field & reader->seen & ~(unsigned)REPEATABLE) ||
        !is_well_formed(reader, form->field, line))
        return LINE_TEXT;
    if (form->field & (DIFF | COMBINED_DIFF))
        reader->names = copy_as_string(line);
    reader->seen |= reader->last = form->field;
    reader->count++;
    /* Without git's first line, only a hunk shows that two names are a header. An empty file's
     * header ends at its index line. */
    if (reader->names &&
        ((form->field & COMPLETE) || (form->field == INDEX && (reader->seen & (ADDED | DELETED)))))
        reader->certain = reader->count;
    return form->field & BEYOND_A_TITLE ? LINE_REMARK : LINE_HEADER;
}

bool header_is_ready_for_hunk(const HeaderReader *reader)
{
    return reader->last == NEW_NAME;
}

void header_reader_free(HeaderReader *reader)
{
    free(reader->names);
    *reader = (HeaderReader){0};
}

/* The spellings of a file's names that its lines have given. Each is empty until then. */
typedef struct {
    Bytes both;            /* git's first line */
    Bytes prefixed[SIDES]; /* after --- and +++, or in the line on binary files */
    Bytes exact[SIDES];    /* of a rename, a copy or a combined diff, which have no prefix */
} Names;

static unsigned number_in(Bytes value, unsigned base)
{
    size_t number;
    (void)take_number(&value, base, &number);
    return (unsigned)number;
}

/* Such as "1a2b3c4..5d6e7f8 100644". */
static void read_index(Bytes value, PatchFile *file)
{
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes id = take_run(&value, "0123456789abcdef");
        file->id[side] = id.size > 0 ? copy_as_string(id) : NULL;
        (void)bytes_take_prefix(&value, "..");
    }
    if (bytes_take_prefix(&value, " "))
        file->mode[OLD] = file->mode[NEW] = number_in(value, 8);
}

/* What follows a name's tab is worth showing, as svn's "(revision 14)" is, unless it is a time. */
static void read_name_line(Bytes value, Side side, Names *names, PatchFile *file)
{
    names->prefixed[side] = up_to_tab(value);
    const Bytes label = bytes_trim(bytes_slice(value, names->prefixed[side].size, value.size));
    const char *colon = memchr(label.data, ':', label.size);
    const bool is_time = colon && colon > label.data && is_digit(colon[-1]);
    file->has_no_date[side] =
        bytes_start_with(label, "1970-01-01 ") || bytes_start_with(label, "1969-12-31 ");
    free(file->label[side]);
    file->label[side] = label.size > 0 && !is_time ? copy_as_string(label) : NULL;
}

static void read_line(Field field, Bytes value, Names *names, PatchFile *file)
{
    if (field == DIFF) {
        names->both = value;
    } else if (field == COMBINED_DIFF) {
        names->exact[OLD] = names->exact[NEW] = value;
        file->dialect = DIALECT_COMBINED;
    } else if (field & (OLD_MODE | NEW_MODE | ADDED | DELETED)) {
        const Side side = field & (OLD_MODE | DELETED) ? OLD : NEW;
        file->mode[side] = number_in(value, 8);
        if (field & (ADDED | DELETED))
            file->mode[other_side(side)] = MODE_ABSENT;
    } else if (field & (SIMILARITY | DISSIMILARITY)) {
        file->lineage = (Lineage){LINEAGE_REWRITTEN, number_in(value, 10)};
    } else if (field & (RENAME_FROM | COPY_FROM)) {
        names->exact[OLD] = value;
        if (file->lineage.kind == LINEAGE_NONE)
            file->lineage.percent = PERCENT_UNKNOWN;
        file->lineage.kind = field == COPY_FROM ? LINEAGE_COPIED : LINEAGE_RENAMED;
    } else if (field == TO) {
        names->exact[NEW] = value;
    } else if (field == INDEX) {
        read_index(value, file);
    } else if (field & (OLD_NAME | NEW_NAME)) {
        read_name_line(value, field == OLD_NAME ? OLD : NEW, names, file);
    } else if (field == BINARY && names->both.size > 0) {
        (void)read_binary_names(names->both, value, names->prefixed);
    }
}

static bool is_given(Bytes name)
{
    return name.size > 0 && !is_null(name);
}

static void settle_paths(Names names, const char *const likely_prefixes[SIDES], PatchFile *file)
{
    const Bytes both = names.both;
    Bytes *name = names.exact[NEW].size > 0 ? names.exact : names.prefixed;
    for (Side side = OLD; side < SIDES; side++)
        if (is_null(names.prefixed[side]))
            file->mode[side] = MODE_ABSENT;
    if (name == names.prefixed && both.size > 0) {
        const size_t space = is_given(name[OLD])   ? name[OLD].size
                             : is_given(name[NEW]) ? both.size - name[NEW].size - 1
                                                   : split_names(both);
        name[OLD] = bytes_slice(both, 0, space);
        name[NEW] = bytes_slice(both, space + 1, both.size);
    }
    for (Side side = OLD; side < SIDES; side++)
        file->path[side] = unquote_name(name[is_null(name[side]) ? other_side(side) : side]);
    /* A name that stands alone is taken to have git's usual prefix if it starts so. */
    const Side present = is_null(name[OLD]) ? NEW : OLD;
    const char *const usual = present == OLD ? "a/" : "b/";
    if (is_null(name[other_side(present)]))
        drop_prefixes(file->path, (const char *const[]){usual, usual}, false);
    else if (name == names.prefixed)
        drop_prefixes(file->path, likely_prefixes, both.size > 0);
}

void read_file_header(const Patch *patch, size_t count, const char *const likely_prefixes[SIDES],
                      PatchFile *file)
{
    const Bytes none = bytes_of("");
    Names names = {none, {none, none}, {none, none}};
    for (size_t i = file->first_line; i < file->first_line + count; i++) {
        Bytes value = line_content(patch_bytes(patch, patch->lines[i].text));
        const struct Form *form = take_form(&value);
        read_line(form ? form->field : NOTHING, value, &names, file);
        if (form && form->field == BINARY && names.both.size > 0)
            file->binary_line = i;
        file->is_binary |= form && (form->field & (BINARY | OTHER_BINARY));
    }
    settle_paths(names, likely_prefixes, file);
}
