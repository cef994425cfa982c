#include "options/formats.h"

const FormatTraits formats[FORMAT_COUNT] = {
    [FORMAT_AUTO] = {"auto", PIPED_SHOWN, .is_for_people = true, .takes_words = true},
    [FORMAT_UNIFIED] = {"unified", PIPED_SHOWN, .is_for_people = true, .takes_words = true},
    [FORMAT_CONTEXT] = {"context", PIPED_REFUSED, .is_for_people = true},
    [FORMAT_NORMAL] = {"normal", PIPED_REFUSED, .is_for_people = true},
    [FORMAT_SIDE_BY_SIDE] = {"side-by-side", PIPED_SHOWN, .is_for_people = true,
                             .is_picture = true},
    [FORMAT_STAT] = {"stat", PIPED_REPORTED, .is_for_people = true, .takes_words = true},
    [FORMAT_HTML] = {"html", PIPED_REPORTED, .takes_words = true},
    [FORMAT_JSON] = {"json", .piped = PIPED_REPORTED},
    [FORMAT_LSP] = {"lsp", PIPED_REFUSED, .takes_words = true},
    [FORMAT_DOCX] = {"docx", PIPED_REFUSED, .is_redline = true},
    [FORMAT_CRITIC] = {"critic", PIPED_REFUSED, .is_redline = true},
    [FORMAT_LATEX] = {"latex", PIPED_REFUSED, .is_redline = true},
};
