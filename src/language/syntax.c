/* Forms whose closer depends on their opener, such as here-documents and C++'s raw strings, do not
 * fit this table and are left out. */
#include "language/syntax.h"

/* clang-format off */
#define ON_A_LINE(quote) {quote, quote, '\\', false, false}
#define OVER_LINES(quote) {quote, quote, '\\', true, false}
#define RAW_ON_A_LINE(quote) {quote, quote, 0, false, false}
#define RAW(opener, closer) {opener, closer, 0, true, false}
#define NESTING(opener, closer) {opener, closer, 0, true, true}
#define UNUSED {{0}}
#define USUAL "()[]{}"

/*                                line      block comments, strings, brackets */
const Syntax syntax_ada        = {"--",     UNUSED, {RAW_ON_A_LINE("\"")}, "()"};
const Syntax syntax_c          = {"//",     {RAW("/*", "*/")}, {ON_A_LINE("\""), ON_A_LINE("'")}, USUAL};
const Syntax syntax_cmake      = {"#",      {RAW("#[[", "]]")}, {OVER_LINES("\""), RAW("[[", "]]")}, "()"};
const Syntax syntax_css        = {0,        {RAW("/*", "*/")}, {ON_A_LINE("\""), ON_A_LINE("'")}, USUAL};
const Syntax syntax_csv        = {0,        UNUSED, {RAW("\"", "\"")}, ""};
const Syntax syntax_elixir     = {"#",      UNUSED, {OVER_LINES("\"\"\""), OVER_LINES("\""), OVER_LINES("'")}, USUAL};
const Syntax syntax_fortran    = {"!",      UNUSED, {RAW_ON_A_LINE("\""), RAW_ON_A_LINE("'")}, "()[]"};
const Syntax syntax_go         = {"//",     {RAW("/*", "*/")}, {ON_A_LINE("\""), ON_A_LINE("'"), RAW("`", "`")}, USUAL};
const Syntax syntax_html       = {0,        {RAW("<!--", "-->")}, UNUSED, "<>"};
const Syntax syntax_ini        = {"# ;",    UNUSED, {OVER_LINES("\"\"\""), RAW("'''", "'''"), ON_A_LINE("\""), RAW_ON_A_LINE("'")}, "[]{}"};
const Syntax syntax_java       = {"//",     {RAW("/*", "*/")}, {OVER_LINES("\"\"\""), ON_A_LINE("\""), ON_A_LINE("'")}, USUAL};
const Syntax syntax_javascript = {"//",     {RAW("/*", "*/")}, {ON_A_LINE("\""), ON_A_LINE("'"), OVER_LINES("`")}, USUAL};
const Syntax syntax_json       = {0,        UNUSED, {ON_A_LINE("\"")}, "[]{}"};
const Syntax syntax_kotlin     = {"//",     {NESTING("/*", "*/")}, {RAW("\"\"\"", "\"\"\""), ON_A_LINE("\""), ON_A_LINE("'")}, USUAL};
const Syntax syntax_lisp       = {";",      {NESTING("#|", "|#")}, {OVER_LINES("\"")}, USUAL};
const Syntax syntax_list       = {"#",      UNUSED, UNUSED, ""};
const Syntax syntax_lua        = {"--",     {RAW("--[[", "]]")}, {ON_A_LINE("\""), ON_A_LINE("'"), RAW("[[", "]]")}, USUAL};
const Syntax syntax_matlab     = {"%",      {RAW("%{", "%}")}, {RAW_ON_A_LINE("\"")}, USUAL};
const Syntax syntax_pascal     = {"//",     {RAW("(*", "*)"), RAW("{", "}")}, {RAW_ON_A_LINE("'")}, "()[]"};
const Syntax syntax_php        = {"// #",   {RAW("/*", "*/")}, {OVER_LINES("\""), OVER_LINES("'")}, USUAL};
const Syntax syntax_python     = {"#",      UNUSED, {OVER_LINES("\"\"\""), OVER_LINES("'''"), ON_A_LINE("\""), ON_A_LINE("'")}, USUAL};
const Syntax syntax_ruby       = {"#",      UNUSED, {OVER_LINES("\""), OVER_LINES("'")}, USUAL};
const Syntax syntax_rust       = {"//",     {NESTING("/*", "*/")}, {RAW("r#\"", "\"#"), OVER_LINES("\"")}, USUAL};
const Syntax syntax_shell      = {"#",      UNUSED, {OVER_LINES("\""), RAW("'", "'")}, USUAL};
const Syntax syntax_sql        = {"--",     {RAW("/*", "*/")}, {RAW("'", "'"), RAW("\"", "\"")}, "()"};
const Syntax syntax_tex        = {"%",      UNUSED, UNUSED, "{}"};
const Syntax syntax_yaml       = {"#",      UNUSED, {OVER_LINES("\""), RAW("'", "'")}, "[]{}"};
/* clang-format on */
