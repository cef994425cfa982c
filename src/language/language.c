/* The table, and the ways to find a row of it. */
#include "language/language.h"

#include "language/heading.h"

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
#define JS_DECLARATION                                                                             \
    TRIMMED(AFTER("export|default|declare|abstract|async")                                         \
                WORDS("function|class|interface|enum|namespace"))
#define JS_BINDING "^(?:export\\s+)?(?:const|let|var|type)\\s.*(?:[{(\\[]|=>)\\s*$"
#define JS_METHOD TRIMMED(AFTER("[a-z]+") "[\\w$#]+\\s*\\([^()]*\\)\\s*(?::[^=]*)?\\{\\s*$")
#define JS_HEADINGS NOT_STATEMENTS JS_DECLARATION "\n" JS_BINDING "\n" JS_METHOD

static const Language languages[] = {
    {"markdown", ".md .markdown .mdx .mkd .qmd .rmd", WORDS_PROSE, &shape_prose, &syntax_markdown,
     &markup_markdown, "^ {0,3}(#{1,6}\\s.*)\n" UNDERLINED_TITLES},
    {"asciidoc", ".adoc .asciidoc", WORDS_PROSE, &shape_prose, NULL, &markup_asciidoc,
     "^={1,6}\\s+\\S.*\n" UNDERLINED_TITLES},
    {"org", ".org", WORDS_PROSE, &shape_prose, NULL, &markup_org, "^\\*+\\s.*"},
    {"rst", ".rst", WORDS_PROSE, &shape_prose, NULL, &markup_rst, UNDERLINED_TITLES},
    {"text", ".txt .text README", WORDS_PROSE, &shape_prose, NULL, &markup_plain, NULL},
    {"tex", ".tex .ltx", WORDS_LATEX, &shape_prose, &syntax_tex, &markup_latex,
     TRIMMED("\\\\" WORDS("part|chapter|(?:sub){0,2}section"))},
    {"bibtex", ".bib", WORDS_DEFAULT, &shape_code, &syntax_tex, NULL, TRIMMED("@\\w+\\s*[{(]")},
    {"csv", ".csv .tsv", WORDS_CSV, &shape_table, &syntax_csv, NULL, NULL},
    {"html", ".html .htm .xhtml", WORDS_DEFAULT, &shape_code, &syntax_html, NULL,
     TRIMMED("<[hH][1-6]\\b")},
    {"css", ".css .scss .less", WORDS_DEFAULT, &shape_code, &syntax_css, NULL,
     "!;\\s*$\n^[\\w.#@:*\\[].*"},
    {"xml", ".xml .svg .xsl .plist .csproj .vue .svelte", WORDS_DEFAULT, &shape_unknown,
     &syntax_html, NULL, NULL},
    {"ini", ".ini .cfg", WORDS_DEFAULT, &shape_records, &syntax_ini, NULL, TRIMMED("\\[")},
    {"toml", ".toml Cargo.lock poetry.lock uv.lock", WORDS_DEFAULT, &shape_records, &syntax_toml,
     NULL, TRIMMED("\\[")},
    {"json", ".json .jsonc .ipynb", WORDS_CODE, &shape_records, &syntax_json, NULL, NULL},
    {"yaml", ".yaml .yml", WORDS_CODE, &shape_records, &syntax_yaml, NULL, NULL},
    {"c", ".c .h", WORDS_CODE, &shape_code, &syntax_c, NULL, NULL},
    {"cpp", ".cc .cpp .cxx .hh .hpp .hxx .cu", WORDS_CODE, &shape_code, &syntax_cpp, NULL,
     C_FAMILY},
    {"objc", ".mm", WORDS_CODE, &shape_code, &syntax_cpp, NULL,
     TRIMMED("(?:[-+]\\s*\\(|@" WORDS("interface|implementation|protocol") ")") "\n" C_FAMILY},
    {"csharp", ".cs", WORDS_CODE, &shape_code, &syntax_csharp, NULL,
     NOT_STATEMENTS TRIMMED(
         AFTER("\\w+") "(?:class|struct|interface|enum|record|namespace)\\s") "\n" TYPED_METHOD},
    {"java", ".java", WORDS_CODE, &shape_code, &syntax_java, NULL,
     NOT_STATEMENTS TRIMMED(
         AFTER("[\\w-]+") "(?:class|@?interface|enum|record)\\s") "\n" TYPED_METHOD},
    {"kotlin", ".kt .kts", WORDS_CODE, &shape_code, &syntax_kotlin, NULL,
     TRIMMED(AFTER("[a-z]+") WORDS("fun|class|interface|object"))},
    {"scala", ".scala", WORDS_CODE, &shape_code, &syntax_scala, NULL,
     TRIMMED(AFTER("[a-z]+") WORDS("def|class|trait|object"))},
    {"swift", ".swift", WORDS_CODE, &shape_code, &syntax_swift, NULL,
     TRIMMED(AFTER("@?[a-z]+") WORDS("func|init|class|struct|enum|protocol|extension"))},
    {"javascript", ".js .jsx .mjs .cjs #!node", WORDS_CODE, &shape_code, &syntax_javascript, NULL,
     JS_HEADINGS},
    {"typescript", ".ts .tsx .mts .cts", WORDS_CODE, &shape_code, &syntax_typescript, NULL,
     JS_HEADINGS},
    {"python", ".py .pyi #!python*", WORDS_CODE, &shape_code, &syntax_python, NULL,
     TRIMMED("(?:class|(?:async\\s+)?def)\\s")},
    {"ruby", ".rb .rake .gemspec Rakefile Gemfile", WORDS_CODE, &shape_code, &syntax_ruby, NULL,
     TRIMMED("(?:def|class|module)\\s")},
    {"perl", ".pl .pm .perl .t", WORDS_CODE, &shape_code, &syntax_perl, NULL,
     TRIMMED("(?:sub|package|=head\\d)\\s")},
    {"php", ".php", WORDS_CODE, &shape_code, &syntax_php, NULL,
     TRIMMED(AFTER("public|protected|private|static|abstract|final|readonly")
                 WORDS("function|class|interface|trait|enum"))},
    {"golang", ".go", WORDS_CODE, &shape_code, &syntax_go, NULL,
     "^(?:func|type)\\b.*\n^(?:var|const|import)\\s*\\(.*"},
    {"rust", ".rs", WORDS_CODE, &shape_code, &syntax_rust, NULL,
     TRIMMED(AFTER("pub(?:\\([^)]*\\))?|async|const|unsafe|extern|\"C\"")
                 WORDS("fn|struct|enum|union|trait|impl|mod|macro_rules"))},
    {"bash", ".sh .bash .zsh #!dash #!ksh #!shell", WORDS_CODE, &shape_code, &syntax_shell, NULL,
     TRIMMED("(?:function\\s+\\S|[\\w:.-]+\\s*\\(\\s*\\))")},
    {"lua", ".lua", WORDS_CODE, &shape_code, &syntax_lua, NULL,
     TRIMMED(AFTER("local") "function\\s")},
    {"elixir", ".ex .exs", WORDS_CODE, &shape_code, &syntax_elixir, NULL,
     TRIMMED("(?:def[a-z]*|test|describe)\\s")},
    {"scheme", ".scm .rkt .lisp .el .clj", WORDS_DEFAULT, &shape_code, &syntax_lisp, NULL,
     "^\\(.*\n" TRIMMED("\\(def")},
    {"fortran", ".f90 .f95 .f03", WORDS_CODE, &shape_code, &syntax_fortran, NULL,
     "!(?i)^\\s*(?:!|end\\b)\n" TRIMMED(
         "(?i)" AFTER("[\\w()*=]+") "(?:program|module|subroutine|function)\\s")},
    {"pascal", ".pas .dpr", WORDS_CODE, &shape_code, &syntax_pascal, NULL,
     "(?i)^(?:class\\s+)?" WORDS("procedure|function|constructor|destructor|implementation") ".*"},
    {"ada", ".adb .ads", WORDS_CODE, &shape_code, &syntax_ada, NULL,
     TRIMMED("(?i)(?:procedure|function|package|task)\\s")},
    {"matlab", "", WORDS_CODE, &shape_code, &syntax_matlab, NULL,
     TRIMMED("(?:function|classdef|%%)\\s")},
    {"sql", ".sql", WORDS_CODE, &shape_code, &syntax_sql, NULL,
     "(?i)^(?:create|alter|insert|copy)\\s.*"},
    {"cmake", ".cmake CMakeLists.txt", WORDS_CODE, &shape_code, &syntax_cmake, NULL, NULL},
    {"make", ".mk .mak Makefile GNUmakefile Makefile.am Makefile.in", WORDS_CODE, &shape_unknown,
     &syntax_make, NULL, NULL},
    {"list",
     "*requirements*.txt requirements/*.txt constraints*.txt robots.txt CMakeCache.txt "
     "conanfile.txt modules.txt packages.txt runtime.txt *sums.txt",
     WORDS_DEFAULT, &shape_code, &syntax_list, NULL, NULL},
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

const Language *language_called(Bytes name)
{
    enum { LONGEST = 20 };
    static const char *const forms[] = {"", "a.", "#!"};
    const Language *language = NULL;
    for (size_t i = 0; i < COUNT_OF(forms) && !language && name.size <= LONGEST; i++) {
        char path[sizeof "a." + LONGEST];
        *bytes_put(bytes_put(path, bytes_of(forms[i])), name) = '\0';
        language = i == 0 ? language_named(path) : language_of_path(path);
    }
    return language;
}

const Language *language_of_script(Bytes text)
{
    enum { LONGEST_LINE = 200 };
    if (!bytes_start_with(text, "#!"))
        return NULL;
    const Bytes line = line_at(bytes_slice(text, 0, MIN(text.size, LONGEST_LINE)), 0);
    const Language *language = NULL;
    for (size_t at = 0, begin = 0; at <= line.size && !language; at++) {
        const bool ends_word = at == line.size || is_space(line.data[at]);
        if (ends_word)
            language = language_called(bytes_slice(line, begin, at));
        if (ends_word || line.data[at] == '/')
            begin = at + 1;
    }
    return language;
}

const Language *language_for(const char *driver, const char *path)
{
    const Language *language = driver ? language_named(driver) : NULL;
    return language ? language : language_of_path(path);
}
