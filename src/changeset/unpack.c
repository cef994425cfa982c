#include "changeset/unpack.h"

#include "base/array.h"
#include "documents/document.h"
#include "git/renames.h"
#include "os/die.h"
#include "os/progress.h"
#include "packed/packed.h"

/* Text shrinks to a tenth or a hundredth, and a bomb to a thousandth or far less. */
enum {
    USUAL_LIMIT = THRESHOLD(1 << 28, 1 << 20),
    LIMIT_OF_A_MEMBER = USUAL_LIMIT / 16,
    MOST_TIMES = 200
};

const UnpackLimit usual_unpack_limit = {USUAL_LIMIT, MOST_TIMES};

bool is_packed(Bytes bytes, const char *path)
{
    return is_compressed(bytes) || is_archive(bytes) || document_kind(bytes, path) != NO_DOCUMENT;
}

bool pair_is_packed(const FilePair *pair)
{
    return is_packed(pair->file[OLD].content.bytes, pair->file[OLD].path) ||
           is_packed(pair->file[NEW].content.bytes, pair->file[NEW].path);
}

static Packed packed_of(const CompareRules *rules, const FilePair *pair, Side side)
{
    const FileSide *file = &pair->file[side];
    const size_t limit = rules->options->unpack_limit;
    return (Packed){
        pair_bytes(pair, side), file->path,
        limit > 0 ? (UnpackLimit){limit, 0}
                  : (UnpackLimit){file->is_member ? LIMIT_OF_A_MEMBER : USUAL_LIMIT, MOST_TIMES}};
}

/* A textconv gets the file as it is. The attribute `binary` is put on documents so that git leaves
 * their bytes alone, but on other files it may well be there to hide them. */
static bool may_unpack(const CompareRules *rules, const FilePair *pair, Side side)
{
    const FileSide *file = &pair->file[side];
    const DocumentKind kind = document_kind(file->content.bytes, file->path);
    const bool is_hidden = file->attributes.of[ATTRIBUTE_DIFF].state == STATE_UNSET &&
                           (kind == NO_DOCUMENT || kind == DOCUMENT_NOTEBOOK);
    return is_regular_mode(file->mode) &&
           !(pair->profile[side]->textconv && rules->options->textconv) &&
           (rules->unpacking == UNPACKS_AS_ASKED || (!is_hidden && !rules->options->as_text));
}

typedef struct {
    const CompareRules *rules;
    FilePair *pair;
    char *troubles[SIDES];
    Members members[SIDES];
    Document documents[SIDES];
} Unpacking;

static pincer_status decompress_side(void *context, size_t side)
{
    Unpacking *unpacking = context;
    FilePair *pair = unpacking->pair;
    const Packed packed = packed_of(unpacking->rules, pair, (Side)side);
    if (may_unpack(unpacking->rules, pair, (Side)side) && is_compressed(packed.bytes)) {
        unpacking->troubles[side] = decompress(&packed, &pair->unpacked[side]);
        pair->is_unpacked[side] = true;
    }
    return PINCER_OK;
}

static pincer_status read_side(void *context, size_t side)
{
    Unpacking *unpacking = context;
    FilePair *pair = unpacking->pair;
    const Packed packed = packed_of(unpacking->rules, pair, (Side)side);
    Content contents = content_empty();
    if (packed.bytes.size > 0)
        unpacking->troubles[side] = read_archive(&packed, &unpacking->members[side], &contents);
    content_replace(&pair->unpacked[side], contents);
    pair->is_unpacked[side] = true;
    return PINCER_OK;
}

static pincer_status read_document_side(void *context, size_t side)
{
    Unpacking *unpacking = context;
    Document *document = &unpacking->documents[side];
    const Packed packed = packed_of(unpacking->rules, unpacking->pair, (Side)side);
    if (document->kind != NO_DOCUMENT)
        unpacking->troubles[side] = read_document(&packed, document);
    return PINCER_OK;
}

/* One inside another is not opened, or each level could multiply the limit. */
static bool are_archives(const CompareRules *rules, const FilePair *pair)
{
    bool are_all = pair_bytes(pair, OLD).size + pair_bytes(pair, NEW).size > 0;
    for (Side side = OLD; side < SIDES; side++)
        are_all &= pair_bytes(pair, side).size == 0 ||
                   (is_archive(pair_bytes(pair, side)) && may_unpack(rules, pair, side) &&
                    !pair->file[side].is_member);
    return are_all;
}

/* The folder that holds all of them, with its slash; or nothing. */
static Bytes top_folder(const Members *members)
{
    const char *first = members->count > 0 ? members->items[0].path : "";
    const Bytes top = {first, strchr(first, '/') ? strcspn(first, "/") + 1 : 0};
    for (size_t i = 0; i < members->count; i++)
        if (strncmp(members->items[i].path, top.data, top.size) != 0)
            return bytes_of("");
    return top;
}

/* A path may be there several times, and those keep their order. */
static int by_path(const void *a, const void *b)
{
    const Member *first = a;
    const Member *second = b;
    const int order = strcmp(first->path, second->path);
    return order != 0 ? order
                      : compare_numbers(first->content.begin + first->content.end,
                                        second->content.begin + second->content.end);
}

static Entry entry_of(const FilePair *pair, Side side, const Member *member)
{
    return (Entry){.mode = member->is_link         ? MODE_SYMLINK
                           : member->is_executable ? MODE_EXECUTABLE
                                                   : MODE_FILE,
                   .is_member = true,
                   .content = span_text(pair->unpacked[side].bytes, member->content)};
}

/* Among other files, a member is named by its archive too. */
static void add_if_different(const FilePair *pair, FileList *list, const char *path,
                             const Entry entries[SIDES])
{
    if (entries[OLD].is_member && entries[OLD].mode == entries[NEW].mode &&
        bytes_equal(entries[OLD].content, entries[NEW].content))
        return;
    char *whole =
        pair->header.git_style ? format_string("%s/%s", pair->file[NEW].path, path) : NULL;
    file_list_add(list, whole ? whole : path, entries[OLD], entries[NEW]);
    free(whole);
}

/* Two releases mostly differ in the name of their top folder, which is then left out. */
static void drop_top_folders(FilePair *pair, Members members[SIDES])
{
    const Bytes tops[SIDES] = {top_folder(&members[OLD]), top_folder(&members[NEW])};
    if (tops[OLD].size == 0 || tops[NEW].size == 0 || bytes_equal(tops[OLD], tops[NEW]))
        return;
    command_line_adopt(&pair->notes, format_string("Compared what is in %.*s with what is in %.*s",
                                                   (int)tops[OLD].size, tops[OLD].data,
                                                   (int)tops[NEW].size, tops[NEW].data));
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < members[side].count; i++) {
            char *path = members[side].items[i].path;
            memmove(path, path + tops[side].size, strlen(path) + 1 - tops[side].size);
        }
    }
}

/* Whether it is a folder that the next member of either side is in, and so goes without saying. */
static bool is_filled_folder(const char *path, const Members rest[SIDES])
{
    bool is_filled = !path[0];
    for (Side side = OLD; side < SIDES && bytes_end_with(bytes_of(path), "/"); side++)
        is_filled |=
            rest[side].count > 0 && bytes_start_with(bytes_of(rest[side].items->path), path);
    return is_filled;
}

static FileList list_members(FilePair *pair, Members members[SIDES])
{
    drop_top_folders(pair, members);
    for (Side side = OLD; side < SIDES; side++)
        if (members[side].count > 0)
            qsort(members[side].items, members[side].count, sizeof(Member), by_path);
    FileList list = {0};
    for (Members rest[SIDES] = {members[OLD], members[NEW]};
         rest[OLD].count > 0 || rest[NEW].count > 0;) {
        const bool is_old_first =
            rest[NEW].count == 0 ||
            (rest[OLD].count > 0 && strcmp(rest[OLD].items->path, rest[NEW].items->path) < 0);
        const char *path = rest[is_old_first ? OLD : NEW].items->path;
        Entry entries[SIDES] = {0};
        for (Side side = OLD; side < SIDES; side++) {
            if (rest[side].count > 0 && strcmp(rest[side].items->path, path) == 0) {
                entries[side] = entry_of(pair, side, rest[side].items++);
                rest[side].count--;
            }
        }
        if (!is_filled_folder(path, rest))
            add_if_different(pair, &list, path, entries);
    }
    return list;
}

/* False if there was trouble, and then the pair is as it was. */
static bool run_on_both(Unpacking *unpacking, ParallelJob *job)
{
    FilePair *pair = unpacking->pair;
    progress_enter("unpacking", pair_bytes(pair, OLD).size + pair_bytes(pair, NEW).size + 1);
    must_succeed(parallel_for(unpacking->rules->options->diff.search.crew, SIDES, job, unpacking));
    const bool has_failed = unpacking->troubles[OLD] || unpacking->troubles[NEW];
    for (Side side = OLD; side < SIDES && has_failed; side++) {
        content_free(&pair->unpacked[side]);
        pair->is_unpacked[side] = false;
        if (unpacking->rules->unpacking == UNPACKS_AS_ASKED &&
            !unpacking->documents[side].lacks_program)
            pair_check(pair, unpacking->troubles[side]);
        else if (unpacking->troubles[side])
            command_line_adopt(&pair->notes, unpacking->troubles[side]);
    }
    return !has_failed;
}

static void take_documents(const CompareRules *rules, FilePair *pair, Document documents[SIDES])
{
    for (Side side = OLD; side < SIDES; side++) {
        if (documents[side].kind != NO_DOCUMENT) {
            content_replace(&pair->unpacked[side], documents[side].text);
            documents[side].text = content_empty();
            pair->is_unpacked[side] = true;
            pair->document = documents[side].kind;
        }
        pair_choose_profile(rules, pair, side, "document.md");
    }
    const bool has_tracked[SIDES] = {documents[OLD].has_tracked_changes,
                                     documents[NEW].has_tracked_changes};
    if (has_tracked[OLD] || has_tracked[NEW])
        command_line_adopt(&pair->notes,
                           format_string("The tracked changes in %s are taken as accepted",
                                         !has_tracked[NEW]   ? "the old file"
                                         : !has_tracked[OLD] ? "the new file"
                                                             : "both files"));
}

static void note_what_is_not_text(FilePair *pair, const Document documents[SIDES])
{
    char *others = documents[OLD].kind == documents[NEW].kind
                       ? describe_differing_traits(&documents[OLD].traits, &documents[NEW].traits)
                       : NULL;
    if (bytes_equal(pair_bytes(pair, OLD), pair_bytes(pair, NEW)))
        command_line_adopt(&pair->notes,
                           format_string("%s; they differ in %s",
                                         pair_bytes(pair, NEW).size > 0 ? "The text is the same"
                                                                        : "Neither has any text",
                                         others                                       ? others
                                         : documents[OLD].kind != documents[NEW].kind ? "their kind"
                                         : documents[NEW].kind >= DOCUMENT_PDF
                                             ? "formatting, images or metadata"
                                             : "how they were saved"));
    else if (others)
        command_line_adopt(&pair->notes, format_string("They also differ in %s", others));
    else if (pair->document >= DOCUMENT_PDF)
        command_line_add(&pair->notes,
                         ARGUMENTS("Only the text that could be extracted is compared"));
    free(others);
}

/* Returns whether either is a document. */
static bool read_documents(Unpacking *unpacking, char *const names[SIDES])
{
    FilePair *pair = unpacking->pair;
    Document *documents = unpacking->documents;
    for (Side side = OLD; side < SIDES; side++)
        if (may_unpack(unpacking->rules, pair, side))
            documents[side].kind = document_kind(pair_bytes(pair, side), names[side]);
    if (documents[OLD].kind == NO_DOCUMENT && documents[NEW].kind == NO_DOCUMENT)
        return false;
    const bool are_same = bytes_equal(pair_bytes(pair, OLD), pair_bytes(pair, NEW));
    if ((!are_same || unpacking->rules->is_redline) && run_on_both(unpacking, read_document_side)) {
        take_documents(unpacking->rules, pair, documents);
        if (!are_same)
            note_what_is_not_text(pair, documents);
    }
    document_free(&documents[OLD]);
    document_free(&documents[NEW]);
    return true;
}

void pair_unpack(const CompareRules *rules, FilePair *pair)
{
    Unpacking unpacking = {rules, .pair = pair};
    const Bytes old = pair->file[OLD].content.bytes;
    const Bytes new = pair->file[NEW].content.bytes;
    if (rules->unpacking == UNPACKS_NOTHING || !pair_is_packed(pair) ||
        ((rules->unpacking != UNPACKS_AS_ASKED || pair->header.git_style) &&
         bytes_equal(old, new)) ||
        !run_on_both(&unpacking, decompress_side))
        return;
    char *names[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        names[side] = name_inside(pair->file[side].path);
        pair_choose_profile(rules, pair, side, names[side]);
    }
    const bool has_documents = read_documents(&unpacking, names);
    free(names[OLD]);
    free(names[NEW]);
    if (!has_documents && are_archives(rules, pair) && run_on_both(&unpacking, read_side)) {
        pair->members = must_have(malloc(sizeof(FileList)));
        *pair->members = list_members(pair, unpacking.members);
        if (rules->options->renames && !rules->options->brief)
            find_renames(rules->repository, pair->members, NULL);
    }
    members_free(&unpacking.members[OLD]);
    members_free(&unpacking.members[NEW]);
}
