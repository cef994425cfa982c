#include "text/language.h"

#include "text/heading.h"

#include <strings.h>

/* The patterns are loose: they assume valid source and only have to tell headings from the rest. */
#define TRIMMED(start) "^\\s*(" start ".*)"
#define WORDS(choices) "(?:" choices ")\\b"
#define AFTER(modifiers) "(?:(?:" modifiers ")\\s+)*"
#define NOT_STATEMENTS                                                                             \
    "!^\\s*(?:\\}\\s*)?" WORDS("if|else|for|foreach|while|do|switch|case|try|catch|finally|"       \
                               "return|throw|new|await|yield|using|lock|assert") "\n"
#define TYPED_METHOD TRIMMED("(?:[\\w.<>\\[\\],?@]+\\s+)+\\w+\\s*(?:<[^(]*>)?\\((?!.*;\\s*$)")
#define C_FAMILY "!^\\w+\\s*:\\s*(?:$|/[/*])\n^(?:::)?[A-Za-z_].*"

static const Language languages[] = {
    {"markdown", ".md .markdown .mdx .mkd .qmd .rmd", WORDS_PROSE,
     "^ {0,3}(#{1,6}\\s.*)\n" UNDERLINED_TITLES},
    {"asciidoc", ".adoc .asciidoc", WORDS_PROSE, "^={1,6}\\s+\\S.*\n" UNDERLINED_TITLES},
    {"org", ".org", WORDS_PROSE, "^\\*+\\s.*"},
    {"rst", ".rst", WORDS_PROSE, UNDERLINED_TITLES},
    {"text", ".txt .text README", WORDS_PROSE, NULL},
    {"tex", ".tex .ltx", WORDS_LATEX, TRIMMED("\\\\" WORDS("part|chapter|(?:sub){0,2}section"))},
    {"bibtex", ".bib", WORDS_DEFAULT, TRIMMED("@\\w+\\s*[{(]")},
    {"csv", ".csv .tsv", WORDS_CSV, NULL},
    {"html", ".html .htm .xhtml", WORDS_DEFAULT, TRIMMED("<[hH][1-6]\\b")},
    {"css", ".css .scss .less", WORDS_DEFAULT, "!;\\s*$\n^[\\w.#@:*\\[].*"},
    {"ini", ".ini .toml .cfg", WORDS_DEFAULT, TRIMMED("\\[")},
    {"json", ".json", WORDS_CODE, NULL},
    {"yaml", ".yaml .yml", WORDS_CODE, NULL},
    {"c", ".c .h", WORDS_CODE, NULL},
    {"cpp", ".cc .cpp .cxx .hh .hpp .hxx .cu", WORDS_CODE, C_FAMILY},
    {"objc", ".mm", WORDS_CODE,
     TRIMMED("(?:[-+]\\s*\\(|@" WORDS("interface|implementation|protocol") ")") "\n" C_FAMILY},
    {"csharp", ".cs", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(
         AFTER("\\w+") "(?:class|struct|interface|enum|record|namespace)\\s") "\n" TYPED_METHOD},
    {"java", ".java", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(
         AFTER("[\\w-]+") "(?:class|@?interface|enum|record)\\s") "\n" TYPED_METHOD},
    {"kotlin", ".kt .kts", WORDS_CODE,
     TRIMMED(AFTER("[a-z]+") WORDS("fun|class|interface|object"))},
    {"scala", ".scala", WORDS_CODE, TRIMMED(AFTER("[a-z]+") WORDS("def|class|trait|object"))},
    {"swift", ".swift", WORDS_CODE,
     TRIMMED(AFTER("@?[a-z]+") WORDS("func|init|class|struct|enum|protocol|extension"))},
    {"javascript", ".js .jsx .mjs .cjs .ts .tsx", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(AFTER("export|default|declare|abstract|async") WORDS(
         "function|class|interface|enum|namespace")) "\n"
                                                     "^(?:export\\s+)?(?:const|let|var|type)\\s.*(?"
                                                     ":[{(\\[]|=>)\\s*$\n" TRIMMED(AFTER(
                                                         "[a-z]+") "[\\w$#]+\\s*\\([^()]*\\)\\s*(?:"
                                                                   ":[^=]*)?\\{\\s*$")},
    {"python", ".py .pyi", WORDS_CODE, TRIMMED("(?:class|(?:async\\s+)?def)\\s")},
    {"ruby", ".rb .rake Rakefile", WORDS_CODE, TRIMMED("(?:def|class|module)\\s")},
    {"perl", ".pl .pm", WORDS_CODE, TRIMMED("(?:sub|package|=head\\d)\\s")},
    {"php", ".php", WORDS_CODE,
     TRIMMED(AFTER("public|protected|private|static|abstract|final|readonly")
                 WORDS("function|class|interface|trait|enum"))},
    {"golang", ".go", WORDS_CODE, "^(?:func|type)\\b.*\n^(?:var|const|import)\\s*\\(.*"},
    {"rust", ".rs", WORDS_CODE,
     TRIMMED(AFTER("pub(?:\\([^)]*\\))?|async|const|unsafe|extern|\"C\"")
                 WORDS("fn|struct|enum|union|trait|impl|mod|macro_rules"))},
    {"bash", ".sh .bash .zsh", WORDS_CODE, TRIMMED("(?:function\\s+\\S|[\\w:.-]+\\s*\\(\\s*\\))")},
    {"lua", ".lua", WORDS_CODE, TRIMMED(AFTER("local") "function\\s")},
    {"elixir", ".ex .exs", WORDS_CODE, TRIMMED("(?:def[a-z]*|test|describe)\\s")},
    {"scheme", ".scm .rkt .lisp .el .clj", WORDS_DEFAULT, "^\\(.*\n" TRIMMED("\\(def")},
    {"fortran", ".f90 .f95 .f03", WORDS_CODE,
     "!(?i)^\\s*(?:!|end\\b)\n" TRIMMED(
         "(?i)" AFTER("[\\w()*=]+") "(?:program|module|subroutine|function)\\s")},
    {"pascal", ".pas .dpr", WORDS_CODE,
     "(?i)^(?:class\\s+)?" WORDS("procedure|function|constructor|destructor|implementation") ".*"},
    {"ada", ".adb .ads", WORDS_CODE, TRIMMED("(?i)(?:procedure|function|package|task)\\s")},
    {"matlab", "", WORDS_CODE, TRIMMED("(?:function|classdef|%%)\\s")},
    {"sql", ".sql", WORDS_CODE, "(?i)^(?:create|alter|insert|copy)\\s.*"},
    {"cmake", ".cmake CMakeLists.txt", WORDS_CODE, NULL},
    {"list", "requirements.txt constraints.txt robots.txt", WORDS_DEFAULT, NULL},
};

const Language *language_after(const Language *language)
{
    language = language ? language + 1 : languages;
    return language < languages + COUNT_OF(languages) ? language : NULL;
}

const Language *language_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        if (strcmp(languages[i].name, name) == 0)
            return &languages[i];
    return NULL;
}

static const Language *language_with_suffix(const char *suffix)
{
    size_t size = strlen(suffix);
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        for (const char *known = languages[i].suffixes; *known;) {
            size_t known_size = strcspn(known, " ");
            if (known_size == size && strncasecmp(known, suffix, size) == 0)
                return &languages[i];
            known += known_size + (known[known_size] == ' ');
        }
    }
    return NULL;
}

const Language *language_of_path(const char *path)
{
    const char *name = file_name_of(path);
    const Language *language = language_with_suffix(name);
    const char *extension = strrchr(name, '.');
    return language || !extension ? language : language_with_suffix(extension);
}

const Language *language_for(const char *driver, const char *path)
{
    const Language *language = driver ? language_named(driver) : NULL;
    return language ? language : language_of_path(path);
}
