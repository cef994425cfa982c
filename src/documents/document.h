/* Reads a document as Markdown, which the word diff then takes as any other. What that leaves out
 * is kept as traits. */
#ifndef PINCER_DOCUMENTS_DOCUMENT_H
#define PINCER_DOCUMENTS_DOCUMENT_H

#include "documents/traits.h"
#include "packed/packed.h"

typedef enum {
    NO_DOCUMENT,
    DOCUMENT_WORD,
    DOCUMENT_OPEN,
    DOCUMENT_NOTEBOOK,
    DOCUMENT_PDF, /* From here on, another program reads them. */
    DOCUMENT_EPUB,
    DOCUMENT_RTF,
} DocumentKind;

/* Zero is empty. */
typedef struct {
    DocumentKind kind;
    Content text;
    Traits traits;
    bool has_tracked_changes; /* which are taken as accepted */
    bool lacks_program;       /* The trouble says what to install. */
} Document;

/* By its content; or by its name, so that a damaged one is known too. */
DocumentKind document_kind(Bytes bytes, const char *path);

/* `document` has its kind. Returns any trouble. Free the document either way. */
char *read_document(const Packed *file, Document *document);
void document_free(Document *document);

/* The same for each kind. */
char *read_word(const Packed *file, Document *document);
char *read_open_document(const Packed *file, Document *document);
char *read_notebook(const Packed *file, Document *document);
char *read_by_program(const Packed *file, Document *document);

#endif
