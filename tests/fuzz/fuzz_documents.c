/* The parts of a document are zipped here, so that the fuzzer works on the XML. Reading gives a
 * message or a text, and no document differs from itself. */
#include "packages.h"

#include "documents/document.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Bytes input = {(const char *)data, size};
    Document document = {.kind = (DocumentKind)(DOCUMENT_WORD + take_byte(&input) % 3)};
    Content file = document.kind == DOCUMENT_NOTEBOOK
                       ? take_text(&input)
                       : package_of(document.kind == DOCUMENT_WORD, &input);
    REQUIRE(document_kind(file.bytes, "a.ipynb") != NO_DOCUMENT ||
            document.kind == DOCUMENT_NOTEBOOK);
    char *trouble = read_document(&(Packed){file.bytes, "a", {1 << 20, 0}}, &document);
    REQUIRE(!trouble || !strstr(trouble, "cannot unpack"));
    REQUIRE(!describe_differing_traits(&document.traits, &document.traits));
    free(describe_differing_traits(&document.traits, &(Traits){0}));
    free(trouble);
    document_free(&document);
    content_free(&file);
    return 0;
}
