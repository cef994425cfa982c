#include "documents/document.h"

#include "language/word_list.h"

#include <stdlib.h>

/* Such a zip starts with a file that is not compressed, and names its kind. */
static bool has_media_type(Bytes bytes, const char *type)
{
    enum { FIRST_NAME = 30 };
    Bytes rest = bytes_slice(bytes, MIN(bytes.size, FIRST_NAME), bytes.size);
    return bytes_take_prefix(&rest, "mimetypeapplication/") && bytes_start_with(rest, type);
}

/* The last bytes of a zip list its files. */
static bool lists_word_files(Bytes bytes)
{
    enum { ENTRY = 46, LOOKED_AT = 1 << 16 }; /* bytes before an entry's name; and at the end */
    bytes = bytes_slice(bytes, bytes.size - MIN(bytes.size, LOOKED_AT), bytes.size);
    const Bytes name = bytes_of("word/document.xml");
    for (const char *at; (at = bytes_find(bytes, name));) {
        const size_t start = (size_t)(at - bytes.data);
        if (start >= ENTRY && bytes_start_with(bytes_slice(bytes, start - ENTRY, start), "PK\1\2"))
            return true;
        bytes = bytes_slice(bytes, start + name.size, bytes.size);
    }
    return false;
}

DocumentKind document_kind(Bytes bytes, const char *path)
{
    const Bytes name = bytes_of(path);
    const bool is_zip = bytes_start_with(bytes, "PK\3\4");
    /* Git LFS leaves a few lines in place of a file that it has not fetched. */
    if (bytes.size == 0 || bytes_start_with(bytes, "version https://git-lfs"))
        return NO_DOCUMENT;
    if (bytes_start_with(bytes, "%PDF-"))
        return DOCUMENT_PDF;
    if (bytes_start_with(bytes, "{\\rtf"))
        return DOCUMENT_RTF;
    if (is_zip && has_media_type(bytes, "epub+zip"))
        return DOCUMENT_EPUB;
    if (is_zip && has_media_type(bytes, "vnd.oasis.opendocument.text"))
        return DOCUMENT_OPEN;
    if (list_ends(".docx .docm .dotx .dotm", name) || (is_zip && lists_word_files(bytes)))
        return DOCUMENT_WORD;
    return list_ends(".odt .ott", name) ? DOCUMENT_OPEN
           : list_ends(".ipynb", name)  ? DOCUMENT_NOTEBOOK
                                        : NO_DOCUMENT;
}

char *read_document(const Packed *file, Document *document)
{
    document->text = content_empty();
    return document->kind == DOCUMENT_WORD       ? read_word(file, document)
           : document->kind == DOCUMENT_OPEN     ? read_open_document(file, document)
           : document->kind == DOCUMENT_NOTEBOOK ? read_notebook(file, document)
                                                 : read_by_program(file, document);
}

void document_free(Document *document)
{
    content_free(&document->text);
    traits_free(&document->traits);
}
