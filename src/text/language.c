#include "text/language.h"

#include "text/heading.h"

#include <fnmatch.h>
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
     "^ {0,3}(#{1,6}\\s.*)\n" UNDERLINED_TITLES, &markup_markdown},
    {"asciidoc", ".adoc .asciidoc", WORDS_PROSE, "^={1,6}\\s+\\S.*\n" UNDERLINED_TITLES,
     &markup_asciidoc},
    {"org", ".org", WORDS_PROSE, "^\\*+\\s.*", &markup_org},
    {"rst", ".rst", WORDS_PROSE, UNDERLINED_TITLES, &markup_rst},
    {"text", ".txt .text README", WORDS_PROSE, NULL, &markup_plain},
    {"tex", ".tex .ltx", WORDS_LATEX, TRIMMED("\\\\" WORDS("part|chapter|(?:sub){0,2}section")),
     &markup_latex},
    {"bibtex", ".bib", WORDS_DEFAULT, TRIMMED("@\\w+\\s*[{(]"), NULL},
    {"csv", ".csv .tsv", WORDS_CSV, NULL, NULL},
    {"html", ".html .htm .xhtml", WORDS_DEFAULT, TRIMMED("<[hH][1-6]\\b"), NULL},
    {"css", ".css .scss .less", WORDS_DEFAULT, "!;\\s*$\n^[\\w.#@:*\\[].*", NULL},
    {"ini", ".ini .toml .cfg", WORDS_DEFAULT, TRIMMED("\\["), NULL},
    {"json", ".json", WORDS_CODE, NULL, NULL},
    {"yaml", ".yaml .yml", WORDS_CODE, NULL, NULL},
    {"c", ".c .h", WORDS_CODE, NULL, NULL},
    {"cpp", ".cc .cpp .cxx .hh .hpp .hxx .cu", WORDS_CODE, C_FAMILY, NULL},
    {"objc", ".mm", WORDS_CODE,
     TRIMMED("(?:[-+]\\s*\\(|@" WORDS("interface|implementation|protocol") ")") "\n" C_FAMILY,
     NULL},
    {"csharp", ".cs", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(
         AFTER("\\w+") "(?:class|struct|interface|enum|record|namespace)\\s") "\n" TYPED_METHOD,
     NULL},
    {"java", ".java", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(
         AFTER("[\\w-]+") "(?:class|@?interface|enum|record)\\s") "\n" TYPED_METHOD,
     NULL},
    {"kotlin", ".kt .kts", WORDS_CODE, TRIMMED(AFTER("[a-z]+") WORDS("fun|class|interface|object")),
     NULL},
    {"scala", ".scala", WORDS_CODE, TRIMMED(AFTER("[a-z]+") WORDS("def|class|trait|object")), NULL},
    {"swift", ".swift", WORDS_CODE,
     TRIMMED(AFTER("@?[a-z]+") WORDS("func|init|class|struct|enum|protocol|extension")), NULL},
    {"javascript", ".js .jsx .mjs .cjs .ts .tsx", WORDS_CODE,
     NOT_STATEMENTS TRIMMED(AFTER("export|default|declare|abstract|async") WORDS(
         "function|class|interface|enum|namespace")) "\n"
                                                     "^(?:export\\s+)?(?:const|let|var|type)\\s.*(?"
                                                     ":[{(\\[]|=>)\\s*$\n" TRIMMED(AFTER(
                                                         "[a-z]+") "[\\w$#]+\\s*\\([^()]*\\)\\s*(?:"
                                                                   ":[^=]*)?\\{\\s*$"),
     NULL},
    {"python", ".py .pyi", WORDS_CODE, TRIMMED("(?:class|(?:async\\s+)?def)\\s"), NULL},
    {"ruby", ".rb .rake Rakefile", WORDS_CODE, TRIMMED("(?:def|class|module)\\s"), NULL},
    {"perl", ".pl .pm", WORDS_CODE, TRIMMED("(?:sub|package|=head\\d)\\s"), NULL},
    {"php", ".php", WORDS_CODE,
     TRIMMED(AFTER("public|protected|private|static|abstract|final|readonly")
                 WORDS("function|class|interface|trait|enum")),
     NULL},
    {"golang", ".go", WORDS_CODE, "^(?:func|type)\\b.*\n^(?:var|const|import)\\s*\\(.*", NULL},
    {"rust", ".rs", WORDS_CODE,
     TRIMMED(AFTER("pub(?:\\([^)]*\\))?|async|const|unsafe|extern|\"C\"")
                 WORDS("fn|struct|enum|union|trait|impl|mod|macro_rules")),
     NULL},
    {"bash", ".sh .bash .zsh", WORDS_CODE, TRIMMED("(?:function\\s+\\S|[\\w:.-]+\\s*\\(\\s*\\))"),
     NULL},
    {"lua", ".lua", WORDS_CODE, TRIMMED(AFTER("local") "function\\s"), NULL},
    {"elixir", ".ex .exs", WORDS_CODE, TRIMMED("(?:def[a-z]*|test|describe)\\s"), NULL},
    {"scheme", ".scm .rkt .lisp .el .clj", WORDS_DEFAULT, "^\\(.*\n" TRIMMED("\\(def"), NULL},
    {"fortran", ".f90 .f95 .f03", WORDS_CODE,
     "!(?i)^\\s*(?:!|end\\b)\n" TRIMMED(
         "(?i)" AFTER("[\\w()*=]+") "(?:program|module|subroutine|function)\\s"),
     NULL},
    {"pascal", ".pas .dpr", WORDS_CODE,
     "(?i)^(?:class\\s+)?" WORDS("procedure|function|constructor|destructor|implementation") ".*",
     NULL},
    {"ada", ".adb .ads", WORDS_CODE, TRIMMED("(?i)(?:procedure|function|package|task)\\s"), NULL},
    {"matlab", "", WORDS_CODE, TRIMMED("(?:function|classdef|%%)\\s"), NULL},
    {"sql", ".sql", WORDS_CODE, "(?i)^(?:create|alter|insert|copy)\\s.*", NULL},
    {"cmake", ".cmake CMakeLists.txt", WORDS_CODE, NULL, NULL},
    {"list",
     "*requirements*.txt requirements/*.txt constraints*.txt robots.txt CMakeCache.txt "
     "conanfile.txt modules.txt packages.txt runtime.txt *sums.txt",
     WORDS_DEFAULT, NULL, NULL},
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

/* A pattern with a slash is for a file's folder and name together. */
static bool name_matches(Bytes pattern, const char *path)
{
    char glob[64] = "*";
    const bool has_folder = bytes_contain(pattern, '/');
    memcpy(glob + has_folder, pattern.data, pattern.size);
    glob[has_folder + pattern.size] = '\0';
    return fnmatch(glob, has_folder ? path : file_name_of(path), FNM_CASEFOLD) == 0;
}

const Language *language_of_path(const char *path)
{
    const char *extension = strrchr(file_name_of(path), '.');
    const Language *by_extension = NULL;
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        for (const char *known = languages[i].suffixes; *known;) {
            const Bytes pattern = {known, strcspn(known, " ")};
            if (known[0] != '.' && name_matches(pattern, path))
                return &languages[i];
            if (extension && strlen(extension) == pattern.size &&
                strncasecmp(known, extension, pattern.size) == 0)
                by_extension = &languages[i];
            known += pattern.size + (known[pattern.size] == ' ');
        }
    }
    return by_extension;
}

const Language *language_for(const char *driver, const char *path)
{
    const Language *language = driver ? language_named(driver) : NULL;
    return language ? language : language_of_path(path);
}
