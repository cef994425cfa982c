/* The table, and the ways to find a row of it. */
#include "language/language.h"

#include <fnmatch.h>
#include <strings.h>

static const Language languages[] = {
    {"markdown", ".md .markdown .mdx .mkd .qmd .rmd .Rmd", WORDS_PROSE, &shape_prose,
     &syntax_markdown, &markup_markdown, &outline_markdown},
    {"asciidoc", ".adoc .asciidoc .asc", WORDS_PROSE, &shape_prose, NULL, &markup_asciidoc,
     &outline_asciidoc},
    {"org", ".org", WORDS_PROSE, &shape_prose, NULL, &markup_org, &outline_org},
    {"rst", ".rst", WORDS_PROSE, &shape_prose, NULL, &markup_rst, &outline_rst},
    {"text", ".txt .text README", WORDS_PROSE, &shape_prose, NULL, &markup_plain, NULL},
    {"tex", ".tex .ltx", WORDS_LATEX, &shape_prose, &syntax_tex, &markup_latex, &outline_tex},
    {"sweave", ".Rnw .rnw", WORDS_LATEX, &shape_prose, NULL, &markup_sweave, &outline_tex},
    {"typst", ".typ", WORDS_PROSE, &shape_prose, NULL, &markup_typst, &outline_typst},
    {"texinfo", ".texi .texinfo", WORDS_PROSE, &shape_prose, NULL, &markup_texinfo,
     &outline_texinfo},
    {"pod", ".pod", WORDS_PROSE, &shape_prose, NULL, &markup_pod, &outline_pod},
    {"wiki", ".wiki .mediawiki", WORDS_PROSE, &shape_prose, NULL, &markup_wiki, &outline_wiki},
    {"fountain", ".fountain", WORDS_PROSE, &shape_prose, NULL, &markup_plain, &outline_fountain},
    {"subtitles", ".srt", WORDS_PROSE, &shape_prose, NULL, &markup_plain, &outline_subtitles},
    {"bibtex", ".bib", WORDS_DEFAULT, &shape_code, &syntax_tex, NULL, &outline_bibtex},
    {"csv", ".csv .tsv", WORDS_CSV, &shape_table, &syntax_csv, NULL, NULL},
    {"html", ".html .htm .xhtml", WORDS_DEFAULT, &shape_code, &syntax_html, NULL, &outline_html},
    {"css", ".css .scss .less", WORDS_DEFAULT, &shape_code, &syntax_css, NULL, &outline_css},
    {"xml", ".xml .svg .xsl .plist .csproj", WORDS_DEFAULT, &shape_unknown, &syntax_html, NULL,
     NULL},
    {"vue", ".vue", WORDS_DEFAULT, &shape_unknown, &syntax_vue, NULL, &outline_component},
    {"svelte", ".svelte", WORDS_DEFAULT, &shape_unknown, &syntax_svelte, NULL, &outline_component},
    {"ini", ".ini .cfg", WORDS_DEFAULT, &shape_records, &syntax_ini, NULL, &outline_settings},
    {"toml", ".toml Cargo.lock poetry.lock uv.lock", WORDS_DEFAULT, &shape_records, &syntax_toml,
     NULL, &outline_settings},
    {"json", ".json .jsonc .ipynb", WORDS_CODE, &shape_records, &syntax_json, NULL, NULL},
    {"yaml", ".yaml .yml", WORDS_CODE, &shape_records, &syntax_yaml, NULL, &outline_yaml},
    {"c", ".c .h", WORDS_CODE, &shape_code, &syntax_c, NULL, &outline_c},
    {"cpp", ".cc .cpp .cxx .hh .hpp .hxx .cu", WORDS_CODE, &shape_code, &syntax_cpp, NULL,
     &outline_c},
    {"objc", ".mm", WORDS_CODE, &shape_code, &syntax_cpp, NULL, &outline_objc},
    {"csharp", ".cs", WORDS_CODE, &shape_code, &syntax_csharp, NULL, &outline_csharp},
    {"java", ".java", WORDS_CODE, &shape_code, &syntax_java, NULL, &outline_java},
    {"kotlin", ".kt .kts", WORDS_CODE, &shape_code, &syntax_kotlin, NULL, &outline_kotlin},
    {"scala", ".scala", WORDS_CODE, &shape_code, &syntax_scala, NULL, &outline_scala},
    {"swift", ".swift", WORDS_CODE, &shape_code, &syntax_swift, NULL, &outline_swift},
    {"dart", ".dart", WORDS_CODE, &shape_code, &syntax_dart, NULL, &outline_dart},
    {"javascript", ".js .jsx .mjs .cjs #!node", WORDS_CODE, &shape_code, &syntax_javascript, NULL,
     &outline_javascript},
    {"typescript", ".ts .tsx .mts .cts", WORDS_CODE, &shape_code, &syntax_typescript, NULL,
     &outline_javascript},
    {"python", ".py .pyi #!python*", WORDS_CODE, &shape_code, &syntax_python, NULL,
     &outline_python},
    {"ruby", ".rb .rake .gemspec Rakefile Gemfile", WORDS_CODE, &shape_code, &syntax_ruby, NULL,
     &outline_ruby},
    {"perl", ".pl .pm .perl .t", WORDS_CODE, &shape_code, &syntax_perl, NULL, &outline_perl},
    {"php", ".php", WORDS_CODE, &shape_code, &syntax_php, NULL, &outline_php},
    {"golang", ".go", WORDS_CODE, &shape_code, &syntax_go, NULL, &outline_go},
    {"rust", ".rs", WORDS_CODE, &shape_code, &syntax_rust, NULL, &outline_rust},
    {"zig", ".zig .zon", WORDS_CODE, &shape_unusual_code, &syntax_zig, NULL, &outline_zig},
    {"haskell", ".hs #!runghc #!runhaskell", WORDS_CODE, &shape_unusual_code, &syntax_haskell, NULL,
     &outline_haskell},
    {"bash", ".sh .bash .zsh #!dash #!ksh #!shell", WORDS_CODE, &shape_code, &syntax_shell, NULL,
     &outline_shell},
    {"tcl", ".tcl .tk #!tclsh* #!wish*", WORDS_CODE, &shape_unusual_code, &syntax_tcl, NULL,
     &outline_tcl},
    {"lua", ".lua", WORDS_CODE, &shape_code, &syntax_lua, NULL, &outline_lua},
    {"r", ".r #!Rscript", WORDS_CODE, &shape_unusual_code, &syntax_r, NULL, &outline_r},
    {"elixir", ".ex .exs", WORDS_CODE, &shape_code, &syntax_elixir, NULL, &outline_elixir},
    {"scheme", ".scm .rkt .lisp .el .clj", WORDS_DEFAULT, &shape_code, &syntax_lisp, NULL,
     &outline_lisp},
    {"fortran", ".f90 .f95 .f03", WORDS_CODE, &shape_code, &syntax_fortran, NULL, &outline_fortran},
    {"pascal", ".pas .dpr", WORDS_CODE, &shape_code, &syntax_pascal, NULL, &outline_pascal},
    {"ada", ".adb .ads", WORDS_CODE, &shape_code, &syntax_ada, NULL, &outline_ada},
    {"matlab", "", WORDS_CODE, &shape_code, &syntax_matlab, NULL, &outline_matlab},
    {"sql", ".sql", WORDS_CODE, &shape_code, &syntax_sql, NULL, &outline_sql},
    {"proto", ".proto", WORDS_CODE, &shape_code, &syntax_proto, NULL, &outline_proto},
    {"terraform", ".tf .tfvars .hcl", WORDS_CODE, &shape_unusual_code, &syntax_terraform, NULL,
     &outline_terraform},
    {"nix", ".nix", WORDS_CODE, &shape_unusual_code, &syntax_nix, NULL, &outline_nix},
    {"dts", ".dts .dtsi .dtso", WORDS_CODE, &shape_unusual_code, &syntax_dts, NULL, &outline_dts},
    {"dockerfile",
     ".dockerfile Dockerfile Dockerfile.* Dockerfile-* Containerfile Containerfile.* #!docker",
     WORDS_CODE, &shape_unusual_code, &syntax_dockerfile, NULL, &outline_dockerfile},
    {"bazel", ".bzl .bazel .star =BUILD =WORKSPACE =BUCK #!starlark", WORDS_CODE, &shape_code,
     &syntax_python, NULL, &outline_bazel},
    {"cmake", ".cmake CMakeLists.txt", WORDS_CODE, &shape_code, &syntax_cmake, NULL,
     &outline_cmake},
    {"make", ".mk .mak Makefile GNUmakefile Makefile.am Makefile.in", WORDS_CODE, &shape_unknown,
     &syntax_make, NULL, &outline_make},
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
    if (pattern.data[0] == '=')
        return bytes_equal(bytes_slice(pattern, 1, pattern.size), bytes_of(file_name_of(path)));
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
    const Language *by_stem = NULL;
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        for (const char *known = languages[i].suffixes; *known;) {
            const Bytes pattern = {known, strcspn(known, " ")};
            const bool is_named = known[0] != '.' && name_matches(pattern, path);
            if (is_named && !bytes_end_with(pattern, "*"))
                return &languages[i];
            by_stem = is_named ? &languages[i] : by_stem;
            if (extension && strlen(extension) == pattern.size &&
                strncasecmp(known, extension, pattern.size) == 0)
                by_extension = &languages[i];
            known += pattern.size + (known[pattern.size] == ' ');
        }
    }
    return by_extension ? by_extension : by_stem;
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
