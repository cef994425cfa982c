#include "language/syntax.h"

#include <stddef.h>

/* clang-format off */
#define FORMS(...) .forms = (const Form[]){__VA_ARGS__, {0}}
#define USUAL_BRACKETS .brackets = "()[]{}"
#define FREE_FORM USUAL_BRACKETS, .spacing = SPACING_IS_FREE
#define ONE_A_LINE USUAL_BRACKETS, .spacing = SPACING_ENDS_STATEMENTS
#define INDENTED USUAL_BRACKETS, .spacing = SPACING_BY_LINES, .indents_blocks = true

#define REMARK(mark) .opener = (mark), .kind = LINE_COMMENT, .closing = AT_LINE_END
#define BLOCK(from, to) .opener = (from), .closer = (to), .kind = BLOCK_COMMENT, .spans_lines = true
#define RAW(from, to) .opener = (from), .closer = (to), .kind = STRING
#define QUOTED(quote) RAW(quote, quote), .escape = '\\'
#define LONG(quote) QUOTED(quote), .spans_lines = true
#define LONG_RAW(from, to) RAW(from, to), .spans_lines = true
#define TAGGED(bytes, end, closer_tail) \
    .closing = AT_TAGGED_CLOSER, .tag = (bytes), .tag_end = (end), .closer_end = (closer_tail)
#define PATTERN QUOTED("/"), .position = AS_VALUE, .is_pattern = true
#define ANY_QUOTES(word, where) .opener = (word), .kind = STRING, .closing = AT_PARTNER, \
    .position = (where), .escape = '\\', .spans_lines = true
#define HERE_DOCUMENT(mark, bytes) \
    .opener = (mark), .kind = STRING, .closing = AT_NAMED_LINE, .tag = (bytes)
#define NO_OPENER(text) .opener = (text), .kind = CODE, .closing = AT_ONCE
#define ELEMENT(name, syntax) .opener = "<" name, .closer = "</" name, .kind = MARK, \
    .head = &syntax_tag, .inner = &(syntax), .spans_lines = true, .leaves_closer = true
#define TAG(inside) .opener = "<", .kind = MARK, .closing = AT_ONCE, .tag = "a/:-!?.", \
    .needs_tag = true, .head = &(inside)
#define FENCE(row, byte) .opener = (row), .kind = STRING, .closing = AT_FENCE, .after = "\n", \
    .tag = (byte), .names_language = true
#define FORMULA(from, to) LONG_RAW(from, to), .inner = &syntax_formula
#define BLOCK_SCALAR(mark) \
    .opener = (mark), .kind = STRING, .closing = AT_OUTDENT, .after = ":-", .tag = "+-123456789"
#define SECTION .opener = "[", .closer = "]", .kind = MARK, .position = IN_FIRST_COLUMN, .nests = true

#define C_COMMENTS {REMARK("//")}, {BLOCK("/*", "*/")}
#define NESTING_COMMENTS {REMARK("//")}, {BLOCK("/*", "*/"), .nests = true}
#define CHARACTER {QUOTED("'"), .is_character = true}

static const Form c_forms[] = {
    C_COMMENTS, {LONG_RAW("\"", ")"), .prefix = "R", TAGGED("a", "(", "\"")}, {QUOTED("\"")},
    CHARACTER, {0}};
const Syntax syntax_c = {c_forms, FREE_FORM, .vocabulary = &vocabulary_c, .prefixes = "LuU8R"};
const Syntax syntax_cpp = {c_forms, FREE_FORM, .vocabulary = &vocabulary_cpp, .prefixes = "LuU8R"};

const Syntax syntax_csharp = {
    FORMS(C_COMMENTS, {LONG_RAW("\"", "\""), .prefix = "@", .escape = '"'},
          {LONG_RAW("\"\"\"", "\"\"\""), TAGGED("\"", "", "")},
          {QUOTED("\""), .prefix = "$", .holes = "{"}, {QUOTED("\"")}, CHARACTER),
    FREE_FORM, .vocabulary = &vocabulary_csharp, .prefixes = "@$"};

const Syntax syntax_java = {
    FORMS(C_COMMENTS, {LONG("\"\"\"")}, {QUOTED("\"")}, CHARACTER),
    FREE_FORM, .vocabulary = &vocabulary_java};

static const Form kotlin_forms[] = {
    NESTING_COMMENTS, {LONG_RAW("\"\"\"", "\"\"\""), .holes = "${"}, {QUOTED("\""), .holes = "${"},
    CHARACTER, {.opener = "`", .closer = "`", .kind = CODE}, {0}};
const Syntax syntax_kotlin = {kotlin_forms, ONE_A_LINE, .vocabulary = &vocabulary_kotlin};
const Syntax syntax_scala = {kotlin_forms, ONE_A_LINE, .vocabulary = &vocabulary_scala};

const Syntax syntax_swift = {
    FORMS(NESTING_COMMENTS, {LONG_RAW("#", "\"#"), TAGGED("#", "\"", "")},
          {LONG("\"\"\""), .holes = "\\("}, {QUOTED("\""), .holes = "\\("}),
    ONE_A_LINE, .vocabulary = &vocabulary_swift};

const Syntax syntax_go = {
    FORMS(C_COMMENTS, {QUOTED("\"")}, CHARACTER, {LONG_RAW("`", "`")}),
    ONE_A_LINE, .vocabulary = &vocabulary_go};

const Syntax syntax_rust = {
    FORMS(NESTING_COMMENTS, {LONG_RAW("#", "\"#"), .prefix = "r", TAGGED("#", "\"", "")},
          {LONG_RAW("\"", "\""), .prefix = "r"}, {LONG("\"")}, CHARACTER),
    FREE_FORM, .vocabulary = &vocabulary_rust, .prefixes = "bcr"};

const Syntax syntax_dart = {
    FORMS(NESTING_COMMENTS, {LONG_RAW("\"\"\"", "\"\"\""), .prefix = "r"},
          {LONG_RAW("'''", "'''"), .prefix = "r"}, {RAW("\"", "\""), .prefix = "r"},
          {RAW("'", "'"), .prefix = "r"}, {LONG("\"\"\""), .holes = "${"}, {LONG("'''"), .holes = "${"},
          {QUOTED("\""), .holes = "${"}, {QUOTED("'"), .holes = "${"}),
    FREE_FORM, .vocabulary = &vocabulary_dart, .prefixes = "r"};

const Syntax syntax_zig = {
    FORMS({REMARK("//")}, {.opener = "\\\\", .kind = STRING, .closing = AT_LINE_END}, {QUOTED("\"")},
          CHARACTER),
    USUAL_BRACKETS, .vocabulary = &vocabulary_zig};

/* Dashes before another symbol are an operator, and a prime after a name is part of the name. */
const Syntax syntax_haskell = {
    FORMS({BLOCK("{-", "-}"), .nests = true}, {NO_OPENER("-->")}, {NO_OPENER("<--")},
          {NO_OPENER("|--")}, {REMARK("--")}, {QUOTED("\"")},
          {QUOTED("'"), .is_character = true, .position = AS_OWN_WORD},
          {REMARK("#!"), .position = AT_TEXT_START}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_haskell};

/* A quote inside braces needs no partner, so no string is taken to go past its line. */
const Syntax syntax_tcl = {
    FORMS({REMARK("#"), .after = "\n;"}, {QUOTED("\""), .holes = "[", .position = AFTER_SPACE}),
    .brackets = "[]{}", .vocabulary = &vocabulary_tcl, .escapes = "\\"};

const Syntax syntax_r = {
    FORMS({REMARK("#")}, {LONG("\"")}, {LONG("'")}, {.opener = "`", .closer = "`", .kind = CODE}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_r};

const Syntax syntax_proto = {
    FORMS(C_COMMENTS, {QUOTED("\"")}, {QUOTED("'")}), FREE_FORM, .vocabulary = &vocabulary_proto};

const Syntax syntax_dts = {FORMS(C_COMMENTS, {QUOTED("\"")}), USUAL_BRACKETS, .vocabulary = &vocabulary_dts};

const Syntax syntax_terraform = {
    FORMS({REMARK("#")}, C_COMMENTS, {QUOTED("\""), .holes = "${"}, {HERE_DOCUMENT("<<", "-")}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_terraform};

const Syntax syntax_nix = {
    FORMS({REMARK("#")}, {BLOCK("/*", "*/")}, {LONG("\""), .holes = "${"},
          {LONG_RAW("''", "''"), .holes = "${", .position = AS_OWN_WORD, .closer_escapes = "'$\\"}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_nix};

const Syntax syntax_dockerfile = {
    FORMS({REMARK("#"), .after = "\n"}, {QUOTED("\"")}, {RAW("'", "'")}, {NO_OPENER("<<<")},
          {HERE_DOCUMENT("<<", "-")}),
    .brackets = "[]", .vocabulary = &vocabulary_dockerfile, .escapes = "\\"};

#define FORMATTED .prefix = "fF", .holes = "{"
const Syntax syntax_python = {
    FORMS({REMARK("#")}, {LONG("\"\"\""), FORMATTED}, {LONG("'''"), FORMATTED},
          {LONG("\"\"\""), .documents = true}, {LONG("'''"), .documents = true},
          {QUOTED("\""), FORMATTED}, {QUOTED("'"), FORMATTED}, {QUOTED("\"")}, {QUOTED("'")}),
    INDENTED, .vocabulary = &vocabulary_python, .prefixes = "bfruBFRU"};

const Syntax syntax_ruby = {
    FORMS({REMARK("#")}, {BLOCK("=begin", "\n=end"), .position = IN_FIRST_COLUMN},
          {LONG("\""), .holes = "#{"}, {LONG("'")}, {LONG("`"), .holes = "#{"},
          {PATTERN, .holes = "#{"}, {HERE_DOCUMENT("<<", "-~")},
          {ANY_QUOTES("%", AS_OWN_WORD), .tag = "iIqswW", .needs_tag = true},
          {ANY_QUOTES("%", AS_OWN_WORD), .tag = "Qrx", .needs_tag = true, .holes = "#{"},
          {ANY_QUOTES("%", AS_VALUE), .holes = "#{"},
          {.opener = "?", .kind = STRING, .closing = AT_ONCE, .position = AS_VALUE,
           .tag = "\"'#/`", .needs_tag = true}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_ruby, .escapes = "$"};

const Syntax syntax_perl = {
    FORMS({REMARK("#")},
          {BLOCK("=", "\n=cut"), .position = IN_FIRST_COLUMN, .tag = "a", .needs_tag = true},
          {BLOCK("__END__", NULL), .position = IN_FIRST_COLUMN},
          {LONG_RAW("__DATA__", NULL), .position = IN_FIRST_COLUMN},
          {LONG("\"")}, {LONG("'")}, {LONG("`")}, {PATTERN, .spans_lines = true},
          {HERE_DOCUMENT("<<", "~")},
          {ANY_QUOTES("q", AS_OWN_WORD), .tag = "qrwx"}, {ANY_QUOTES("m", AS_OWN_WORD)},
          {ANY_QUOTES("s", AS_OWN_WORD), .has_two_parts = true},
          {ANY_QUOTES("tr", AS_OWN_WORD), .has_two_parts = true},
          {ANY_QUOTES("y", AS_OWN_WORD), .has_two_parts = true}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_perl, .escapes = "$"};

#define ATTRIBUTE_VALUES {LONG_RAW("\"", "\""), .after = "="}, {LONG_RAW("'", "'"), .after = "="}
static const Syntax syntax_tag = {FORMS(ATTRIBUTE_VALUES), .brackets = "", .vocabulary = &vocabulary_tag};

/* The page around the code is read as if it were a kind of string. */
#define PAGE(from) .opener = (from), .closer = "<?", .kind = MARK, .spans_lines = true, \
    .inner = &syntax_html
const Syntax syntax_php = {
    FORMS({REMARK("//"), .closer = "?>"}, {BLOCK("/*", "*/")}, {NO_OPENER("#[")},
          {REMARK("#"), .closer = "?>"}, {LONG("\"")}, {LONG("'")}, {LONG("`")},
          {HERE_DOCUMENT("<<<", " ")}, {.opener = "<?", .kind = MARK, .closing = AT_ONCE},
          {PAGE("?>")},
          {PAGE("<"), .position = AT_TEXT_START, .tag = "a!", .head = &syntax_tag}),
    FREE_FORM, .vocabulary = &vocabulary_php};

const Syntax syntax_lua = {
    FORMS({BLOCK("--[", "]"), TAGGED("=", "[", "]")}, {REMARK("--")}, {QUOTED("\"")}, {QUOTED("'")},
          {LONG_RAW("[", "]"), TAGGED("=", "[", "]")}, {REMARK("#"), .position = AT_TEXT_START}),
    ONE_A_LINE, .vocabulary = &vocabulary_lua};

static const Form javascript_forms[] = {
    C_COMMENTS, {QUOTED("\"")}, {QUOTED("'")}, {LONG("`"), .holes = "${"}, {PATTERN},
    {REMARK("#"), .position = AT_TEXT_START}, {0}};
const Syntax syntax_javascript = {javascript_forms, ONE_A_LINE, .vocabulary = &vocabulary_javascript};
const Syntax syntax_typescript = {javascript_forms, ONE_A_LINE, .vocabulary = &vocabulary_typescript};

const Syntax syntax_shell = {
    FORMS({REMARK("#"), .position = AFTER_SPACE}, {LONG("\""), .holes = "$( ${"},
          {LONG("'"), .prefix = "$"}, {LONG_RAW("'", "'")}, {NO_OPENER("<<<")},
          {HERE_DOCUMENT("<<", "- \\")}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_shell, .escapes = "\\", .prefixes = "$"};

const Syntax syntax_sql = {
    FORMS({REMARK("--")}, {BLOCK("/*", "*/")}, {LONG("'"), .prefix = "eE"}, {LONG_RAW("'", "'")},
          {RAW("\"", "\"")}),
    .brackets = "()", .vocabulary = &vocabulary_sql, .prefixes = "eE"};

const Syntax syntax_html = {
    FORMS({BLOCK("<!--", "-->")}, {LONG_RAW("<![CDATA[", "]]>")},
          {ELEMENT("script", syntax_javascript)}, {ELEMENT("style", syntax_css)}, {TAG(syntax_tag)}),
    .brackets = ""};

#define COMPONENT {BLOCK("<!--", "-->")}, {ELEMENT("script", syntax_typescript)}, \
    {ELEMENT("style", syntax_css)}
#define EXPRESSION(from, to) .opener = (from), .closer = (to), .kind = MARK, .nests = true, \
    .spans_lines = true, .inner = &syntax_typescript
const Syntax syntax_vue = {FORMS(COMPONENT, {EXPRESSION("{{", "}}")}, {TAG(syntax_tag)}), .brackets = ""};

static const Syntax syntax_svelte_tag = {
    FORMS({EXPRESSION("{", "}")}, ATTRIBUTE_VALUES), .brackets = "", .vocabulary = &vocabulary_tag};
const Syntax syntax_svelte = {
    FORMS(COMPONENT, {EXPRESSION("{", "}"), .tag = "#:/@"}, {TAG(syntax_svelte_tag)}), .brackets = ""};

const Syntax syntax_css = {
    FORMS({BLOCK("/*", "*/")}, {REMARK("//"), .position = AFTER_SPACE}, {QUOTED("\"")},
          {QUOTED("'")}, {RAW("(", ")"), .prefix = "u"}),
    USUAL_BRACKETS, .vocabulary = &vocabulary_css, .escapes = "\\", .prefixes = "url"};

const Syntax syntax_json = {
    FORMS({QUOTED("\"")}, C_COMMENTS), .brackets = "[]{}", .vocabulary = &vocabulary_json,
    .spacing = SPACING_IS_FREE};

#define SCALAR_START .after = "\n:-[{,?"
const Syntax syntax_yaml = {
    FORMS({REMARK("#"), .position = AFTER_SPACE}, {LONG("\""), SCALAR_START},
          {LONG_RAW("'", "'"), .escape = '\'', SCALAR_START}, {BLOCK_SCALAR("|")}, {BLOCK_SCALAR(">")}),
    .brackets = "[]{}", .vocabulary = &vocabulary_yaml, .indents_blocks = true};

const Syntax syntax_toml = {
    FORMS({REMARK("#")}, {LONG("\"\"\"")}, {LONG_RAW("'''", "'''")}, {QUOTED("\"")}, {RAW("'", "'")},
          {SECTION}),
    .brackets = "[]{}", .vocabulary = &vocabulary_settings};

const Syntax syntax_ini = {
    FORMS({REMARK("#"), .position = AFTER_SPACE}, {REMARK(";"), .position = AFTER_SPACE},
          {QUOTED("\"")}, {SECTION}),
    .brackets = "[]{}", .vocabulary = &vocabulary_settings};

const Syntax syntax_make = {
    FORMS({REMARK("#"), .position = AFTER_SPACE}, {REMARK("@#")}, {QUOTED("\""), .holes = "$("},
          {QUOTED("'")}),
    .brackets = "(){}", .vocabulary = &vocabulary_make, .escapes = "\\"};

const Syntax syntax_cmake = {
    FORMS({BLOCK("#[", "]"), TAGGED("=", "[", "]")}, {REMARK("#")}, {LONG("\"")},
          {LONG_RAW("[", "]"), TAGGED("=", "[", "]")}),
    .brackets = "()", .vocabulary = &vocabulary_cmake, .escapes = "\\"};

/* The opener is all of its line. */
#define ROW(row) .opener = (row), .kind = STRING, .closing = AT_FENCE, .tag = "\r", .tag_end = "\n"
const Syntax syntax_listings = {
    FORMS({FENCE("```", "`")}, {ROW("----"), .position = IN_FIRST_COLUMN},
          {ROW("...."), .position = IN_FIRST_COLUMN}, {ROW("////"), .position = IN_FIRST_COLUMN}),
    .brackets = ""};

const Syntax syntax_markdown = {
    FORMS({ROW("---"), .position = AT_TEXT_START, .inner = &syntax_yaml},
          {ROW("+++"), .position = AT_TEXT_START, .inner = &syntax_toml},
          {FENCE("```", "`")}, {FENCE("~~~", "~")}, {RAW("`", "`"), TAGGED("`", "", "")},
          {BLOCK("<!--", "-->")},
          {.opener = "#", .kind = MARK, .closing = AT_LINE_END, .position = IN_FIRST_COLUMN,
           .tag = "#", .tag_end = " "}),
    .brackets = "", .escapes = "\\"};

static const Syntax syntax_formula = {
    FORMS({REMARK("%")}), .brackets = "{}", .vocabulary = &vocabulary_formula, .escapes = "\\"};

const Syntax syntax_tex = {
    FORMS({REMARK("%")}, {FORMULA("$$", "$$")}, {FORMULA("$", "$"), .escape = '\\'},
          {FORMULA("\\[", "\\]")}, {FORMULA("\\(", "\\)")},
          {.opener = "\\verb", .kind = STRING, .closing = AT_PARTNER},
          {LONG_RAW("\\begin{verbatim}", "\\end{verbatim}")}),
    .brackets = "{}", .vocabulary = &vocabulary_tex, .escapes = "\\"};

/* These have comments and strings, and no words of their own. */
const Syntax syntax_ada = {FORMS({REMARK("--")}, CHARACTER, {RAW("\"", "\"")}), .brackets = "()"};
const Syntax syntax_csv = {FORMS({.opener = "\"", .closer = "\"", .kind = CODE, .spans_lines = true}), .brackets = ""};
const Syntax syntax_elixir = {
    FORMS({REMARK("#")}, {LONG("\"\"\"")}, {LONG("\""), .holes = "#{"}, {QUOTED("'")},
          {ANY_QUOTES("~", ANYWHERE), .tag = "rsw", .needs_tag = true}),
    USUAL_BRACKETS};
const Syntax syntax_fortran = {FORMS({REMARK("!")}, {RAW("\"", "\"")}, {RAW("'", "'")}), .brackets = "()[]"};
const Syntax syntax_lisp = {
    FORMS({REMARK(";")}, {BLOCK("#|", "|#"), .nests = true}, {LONG("\"")}), USUAL_BRACKETS,
    .escapes = "\\"};
const Syntax syntax_list = {FORMS({REMARK("#"), .position = AFTER_SPACE}), .brackets = ""};
const Syntax syntax_matlab = {FORMS({BLOCK("%{", "%}")}, {REMARK("%")}, {RAW("\"", "\"")}), USUAL_BRACKETS};
const Syntax syntax_pascal = {
    FORMS({REMARK("//")}, {BLOCK("(*", "*)")}, {BLOCK("{", "}")}, {RAW("'", "'")}), .brackets = "()[]"};
/* clang-format on */
