/* Kinds that another program turns into text. It gets a copy, and never the user's name for it. */
#include "documents/document.h"

#include "os/die.h"
#include "os/files.h"
#include "os/process.h"

#include <stdlib.h>

/* The sandbox keeps pandoc from opening or fetching what a document names. */
static int convert(DocumentKind kind, const char *copy, ErrorOutput errors, Content *text)
{
    return process_output(
        kind == DOCUMENT_PDF
            ? ARGUMENTS("pdftotext", "-enc", "UTF-8", "-eol", "unix", "-nopgbrk", copy, "-")
            : ARGUMENTS("pandoc", "--sandbox", kind == DOCUMENT_RTF ? "--from=rtf" : "--from=epub",
                        "--to=gfm-raw_html", "--wrap=none", "--eol=lf", copy),
        bytes_of(""), errors, text);
}

char *read_by_program(const Packed *file, Document *document)
{
    const bool is_pdf = document->kind == DOCUMENT_PDF;
    const char *program = is_pdf ? "pdftotext" : "pandoc";
    char *found = find_on_path(ARGUMENTS(program));
    document->lacks_program = !found;
    free(found);
    if (document->lacks_program)
        return format_string("%s: to compare its text, install %s", file->name,
                             is_pdf ? "pdftotext (in poppler or poppler-utils)" : program);
    char *copy = make_temporary_file("document", file->bytes);
    char *trouble = NULL;
    /* Warnings must not get into the text, so only a second run takes them. */
    if (convert(document->kind, copy, ERRORS_HIDDEN, &document->text) != 0) {
        Content said;
        convert(document->kind, copy, ERRORS_TAKEN, &said);
        Bytes line = line_content(line_at(bytes_trim(said.bytes), 0));
        const char *name = bytes_find(line, bytes_of(copy)); /* which means nothing to the user */
        if (name)
            line = bytes_slice(line, (size_t)(name - line.data) + strlen(copy), line.size);
        while (line.size > 0 && set_has("\" :", line.data[0]))
            line = bytes_slice(line, 1, line.size);
        trouble = format_string("%s: %s cannot read it, as it is %s: %.*s", file->name, program,
                                bytes_find(line, bytes_of("password")) ? "encrypted" : "damaged",
                                (int)MIN(line.size, UINT8_MAX), line.data);
        content_free(&said);
    }
    remove_temporary_file(copy);
    return trouble;
}
