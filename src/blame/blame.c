#include "blame/blame.h"

#include "base/array.h"
#include "blame/word_match.h"
#include "changeset/decode.h"
#include "changeset/unpack.h"
#include "os/die.h"
#include "os/progress.h"

/* A word that no version has been credited with yet. */
typedef struct {
    size_t at; /* in the version that it has come to */
    Index word;
} Suspect;

/* What a version holds until its turn comes. */
typedef struct {
    Suspect *suspects;
    size_t count, capacity;
    Content text;
    bool is_loaded;
} Pending;

typedef struct {
    Blame *blame;
    Pending *pending; /* for each version */
    size_t count, capacity;
    size_t next; /* No version before this has suspects. */
} Inquiry;

char *text_to_blame(const Blame *blame, const char *path, Content *content)
{
    Document document = {.kind = document_kind(content->bytes, path)};
    Decoded decoded = {0};
    char *trouble =
        document.kind != NO_DOCUMENT
            ? read_document(&(Packed){content->bytes, path, usual_unpack_limit}, &document)
            : try_decode(content->bytes, blame->encoding, path, &decoded);
    if (!trouble && document.kind == NO_DOCUMENT) {
        decoded_drop_bom(&decoded);
        trouble = looks_binary(decoded.text)
                      ? format_string("%s: it is binary, and has no words", path)
                      : NULL;
    }
    const Bytes text = trouble                        ? bytes_of("")
                       : document.kind != NO_DOCUMENT ? document.text.bytes
                                                      : decoded.text;
    if (text.data != content->bytes.data)
        content_replace(content, content_copy(text));
    decoded_free(&decoded);
    document_free(&document);
    return trouble;
}

static Pending *pending_at(Inquiry *inquiry, size_t version)
{
    inquiry->pending =
        must_have(array_grow(inquiry->pending, &inquiry->capacity, version + 1, sizeof(Pending)));
    while (inquiry->count <= version)
        inquiry->pending[inquiry->count++] = (Pending){.text = content_empty()};
    return &inquiry->pending[version];
}

/* An earlier version that has no text, such as a damaged document, has written nothing. */
static Bytes text_at(Inquiry *inquiry, size_t index)
{
    Pending *pending = pending_at(inquiry, index);
    const Version *version = &inquiry->blame->history.versions[index];
    if (!pending->is_loaded) {
        char *trouble =
            blob_load(inquiry->blame->repository, &version->blob, version->path, &pending->text);
        if (trouble)
            die("%s", trouble);
        free(text_to_blame(inquiry->blame, version->path, &pending->text));
    }
    pending->is_loaded = true;
    return pending->text.bytes;
}

static void add_suspect(Pending *pending, Suspect suspect)
{
    pending->suspects = must_have(
        array_grow(pending->suspects, &pending->capacity, pending->count + 1, sizeof suspect));
    pending->suspects[pending->count++] = suspect;
}

static void forget(Pending *pending)
{
    free(pending->suspects);
    content_free(&pending->text);
    *pending = (Pending){.text = content_empty()};
}

static void hand_on(Inquiry *inquiry, size_t version, size_t parent, bool is_lenient)
{
    if (inquiry->pending[version].count == 0)
        return;
    const Bytes text[SIDES] = {text_at(inquiry, parent), text_at(inquiry, version)};
    WordMatch match = match_words(&inquiry->blame->options, text, is_lenient);
    Pending *child = &inquiry->pending[version];
    size_t kept = 0;
    for (size_t i = 0; i < child->count; i++) {
        const size_t at = word_in_old(&match, child->suspects[i].at);
        if (at == NO_WORD)
            child->suspects[kept++] = child->suspects[i];
        else
            add_suspect(&inquiry->pending[parent], (Suspect){at, child->suspects[i].word});
    }
    child->count = kept;
    word_match_free(&match);
    if (inquiry->pending[parent].count == 0)
        forget(&inquiry->pending[parent]);
    inquiry->next = MIN(inquiry->next, parent);
}

static bool is_ignored(const Blame *blame, const Version *version)
{
    for (size_t i = 0; i < blame->ignored.count; i++)
        if (strcmp(blame->ignored.items[i], version->commit.hex) == 0)
            return true;
    return false;
}

static void question(Inquiry *inquiry, size_t index)
{
    History *history = &inquiry->blame->history;
    for (size_t i = 0;
         inquiry->pending[index].count > 0 &&
         (i < history->versions[index].parent_count || history_follow_renames(history, index));
         i++)
        hand_on(inquiry, index, history->versions[index].parents[i], false);
    const Version *version = &history->versions[index];
    if (version->parent_count > 0 && is_ignored(inquiry->blame, version))
        hand_on(inquiry, index, version->parents[0], true);
    Pending *pending = &inquiry->pending[index];
    for (size_t i = 0; i < pending->count; i++)
        inquiry->blame->credits[pending->suspects[i].word] = index;
    progress_advance(pending->count);
    forget(pending);
}

void credit_words(Blame *blame, size_t version)
{
    Inquiry inquiry = {blame, .next = version};
    Pending *first = pending_at(&inquiry, version);
    first->text = content_copy(blame->text.bytes);
    first->is_loaded = true;
    for (Index i = 0; i < blame->words.count; i++)
        add_suspect(first, (Suspect){token_begin(&blame->words, i), i});
    blame->credits = must_have(array_new((size_t)blame->words.count, sizeof *blame->credits));
    progress_enter("tracing words", (size_t)blame->words.count);
    while (inquiry.next < inquiry.count)
        question(&inquiry, inquiry.next++);
    free(inquiry.pending);
}

void blame_free(Blame *blame)
{
    history_free(&blame->history);
    content_free(&blame->text);
    tokens_free(&blame->words);
    free(blame->credits);
}
