/* The patterns are loose: they assume valid source and only have to tell headings from the rest. */
#include "language/outline.h"

/* clang-format off */
#define BLOCKS(lines) {.rules = (lines)}
#define SECTIONS(lines) {.rules = (lines), .has_sections = true}

#define TRIMMED(start) "^\\s*(" start ".*)\n"
#define STARTS(start) "^\\s*" start "\n"
#define WORDS(choices) "(?:" choices ")\\b"
#define AFTER(modifiers) "(?:(?:" modifiers ")\\s+)*"
#define OPENS "\\s*(?:/[/*].*)?$"

const Outline outline_markdown = SECTIONS("^ {0,3}(#{1,6}\\s.*)\n" TEST_UNDERLINED);
const Outline outline_asciidoc = {
    "^={1,6}\\s+\\S.*\n" TEST_UNDERLINED, .has_sections = true, .verbatim = &syntax_listings};
const Outline outline_typst = {TRIMMED("=+\\s"), .has_sections = true, .verbatim = &syntax_listings};
const Outline outline_org = SECTIONS("^\\*+\\s.*");
const Outline outline_rst = SECTIONS(TEST_UNDERLINED);
const Outline outline_wiki = SECTIONS("^=.*=\\s*$");
const Outline outline_pod = SECTIONS("^=head\\d\\s.*");
const Outline outline_tex = SECTIONS(TRIMMED("\\\\" WORDS("part|chapter|(?:sub){0,2}section")));
const Outline outline_texinfo = SECTIONS(
    "^@(?:top|chapter|(?:sub)*section|(?:appendix|unnumbered)\\w*)\\s.*");
const Outline outline_fountain = SECTIONS("(?i)^(?:(?:int|ext|est|i/e)[./ ]|\\.\\w).*");
const Outline outline_subtitles = SECTIONS("^\\d[\\d:,.]+ --> .*");
const Outline outline_bibtex = SECTIONS(TRIMMED("@\\w+\\s*[{(]"));
const Outline outline_html = SECTIONS(TRIMMED("<[hH][1-6]\\b"));
const Outline outline_settings = SECTIONS(RULE_PLAIN STARTS("\\[.*,\\s*$") TRIMMED("\\["));
const Outline outline_sql = SECTIONS("(?i)^(?:create|alter|insert|copy)\\s.*");
const Outline outline_dockerfile = SECTIONS("(?i)^from\\s.*");
const Outline outline_matlab = SECTIONS(TRIMMED("(?:function|classdef|%%+|##)\\s"));

#define LABELS_AND_DIRECTIVES RULE_PASSED TEST_LABEL "\n"
const Outline outline_c = {LABELS_AND_DIRECTIVES TEST_NAME_FIRST, .falls_back_on_git = true};
const Outline outline_objc = BLOCKS(
    LABELS_AND_DIRECTIVES RULE_FLUSH "^@" WORDS("interface|implementation|protocol") ".*\n"
    RULE_CLOSES "^@end\n" TRIMMED("[-+]\\s*\\(") TEST_NAME_FIRST);

#define NOT_STATEMENTS \
    RULE_PLAIN STARTS(WORDS("if|else|for|foreach|while|do|switch|case|try|catch|finally|return|" \
                            "throw|new|await|yield|using|lock|assert"))
#define TYPES "(?=[\\w<@])(?:[\\w.<>\\[\\],?@&]+\\s+)+"
#define TYPED_METHOD TRIMMED(TYPES "[\\w.@]+\\s*(?:<[^(]*>)?\\s*\\((?!.*;\\s*$)")
#define METHOD TRIMMED(AFTER("[a-z]+") "\\*?[\\w$#]+(?:<[^(]*>)?\\s*\\([^()]*\\)\\s*(?::[^=]*)?\\{" OPENS)
#define WHERE RULE_GOES_ON STARTS(WORDS("where"))
const Outline outline_csharp = BLOCKS(
    LABELS_AND_DIRECTIVES NOT_STATEMENTS WHERE
    TRIMMED(AFTER("\\w+") "(?:class|struct|interface|enum|record|namespace)\\s") TYPED_METHOD
    TRIMMED(WORDS("public|protected|private|internal|static|override") "[^=;(]*$"));
const Outline outline_java = BLOCKS(
    NOT_STATEMENTS RULE_PLAIN STARTS("synchronized\\s*\\(")
    TRIMMED(AFTER("[\\w-]+") "(?:class|@?interface|enum|record)\\s") TYPED_METHOD METHOD);
const Outline outline_dart = BLOCKS(
    NOT_STATEMENTS RULE_PLAIN STARTS(WORDS("const|final|var|late") "(?!\\s+class)")
    TRIMMED(AFTER("[a-z]+") "(?:class|mixin|enum|extension)\\s") TYPED_METHOD METHOD
    TRIMMED(TYPES "get\\s"));
const Outline outline_kotlin = BLOCKS(TRIMMED(AFTER("[a-z]+") WORDS("fun|class|interface|object")));
const Outline outline_scala = BLOCKS(TRIMMED(AFTER("[a-z]+") WORDS("def|class|trait|object")));
const Outline outline_swift = BLOCKS(
    LABELS_AND_DIRECTIVES WHERE
    TRIMMED(AFTER("@?[a-z]+") WORDS("func|init|class|struct|enum|protocol|extension")));

#define JAVASCRIPT \
    NOT_STATEMENTS \
    TRIMMED(AFTER("export|default|declare|abstract|async") \
            WORDS("function|class|interface|enum|namespace") "(?!\\s*[:=,])") \
    "^(?:export\\s+)?(?:const|let|var|type)\\s.*(?:[{(\\[]|=>)\\s*$\n" \
    TRIMMED(AFTER("export|const|let|var|static") "[\\w$#.]+\\s*[=:]\\s*(?:async\\s*)?" \
            "(?:function\\b|(?:\\([^()]*\\)|\\w+)\\s*=>)") \
    TRIMMED("(?:(?:async|static|public|protected|private)\\s+)+[\\w$#]+\\s*\\([^)]*$") \
    METHOD
const Outline outline_javascript = BLOCKS(JAVASCRIPT);
const Outline outline_component = BLOCKS(
    RULE_FLUSH "^<" WORDS("template|script|style") ".*\n" RULE_CLOSES "^</\n" JAVASCRIPT
    "^[\\w.#@].*\\{\\s*$");
const Outline outline_css = BLOCKS(RULE_PLAIN "[;:]\\s*$\n^[\\w.#@:*\\[].*");

const Outline outline_python = BLOCKS(TRIMMED("(?:class|(?:async\\s+)?def)\\s"));
const Outline outline_bazel = BLOCKS(TRIMMED("def\\s") "^\\w.*[(\\[{]\\s*$");
const Outline outline_ruby = BLOCKS(
    RULE_GOES_ON STARTS(WORDS("rescue|else|ensure|end"))
    TRIMMED(AFTER("private|protected") "(?:def|class|module)\\s"));
const Outline outline_elixir = BLOCKS(
    RULE_GOES_ON STARTS(WORDS("rescue|catch|else|after|end"))
    TRIMMED("(?:def[a-z]*|test|describe)\\s"));
const Outline outline_lua = BLOCKS(
    RULE_GOES_ON STARTS(WORDS("end")) TRIMMED(AFTER("local") "(?:[\\w.]+\\s*=\\s*)?function\\b"));
const Outline outline_perl = BLOCKS(
    RULE_REMARK RULE_FLUSH "^=head\\d\\s.*\n" RULE_REMARK RULE_CLOSES "^=cut\n"
    RULE_FLUSH TRIMMED("package\\s") TRIMMED("sub\\s(?>\\([^()]*\\)|[^;])*?(?:\\{|$)"));
const Outline outline_php = BLOCKS(
    TRIMMED(AFTER("public|protected|private|static|abstract|final|readonly")
            WORDS("function|class|interface|trait|enum")));
const Outline outline_shell = BLOCKS(
    TRIMMED("(?:function\\s+[^\\s{(]+(?:[\\s(]|$)|[\\w:.-]+\\s*\\(\\s*\\))"));
const Outline outline_tcl = BLOCKS(
    TRIMMED("(?:proc|method|constructor|namespace\\s+eval|oo::class\\s+create)\\s"));
const Outline outline_r = BLOCKS(TRIMMED("[\\w.`]+\\s*(?:<?<-|=)\\s*function\\b"));

const Outline outline_go = BLOCKS(
    LABELS_AND_DIRECTIVES "^(?:func|type)\\b.*\n^(?:var|const|import)\\b.*[({]" OPENS);
const Outline outline_rust = BLOCKS(
    WHERE TRIMMED(AFTER("pub(?:\\([^)]*\\))?|async|const|unsafe|extern|\"C\"")
                  WORDS("fn|struct|enum|union|trait|impl|mod|macro_rules")));
const Outline outline_zig = BLOCKS(
    TRIMMED(AFTER("pub|export|extern|inline|noinline")
            "(?:fn\\s|test\\s|const\\s+\\w+\\s*=\\s*" AFTER("packed|extern")
            WORDS("struct|enum|union|opaque|error") ")"));
const Outline outline_haskell = BLOCKS("^(?!import\\s)(?:[a-z_]|\\(\\S).*");
const Outline outline_lisp = BLOCKS("^\\(.*\n" TRIMMED("\\((?:def|class\\*?\\s)"));

#define FORTRAN_UNITS "(?:program|(?:sub)?module|subroutine|function|block\\s*data)"
const Outline outline_fortran = BLOCKS(
    RULE_PASSED "^(?:[Cc](?:\\s|$)|[*#]|\\s*\\d)\n"
    RULE_CLOSES "(?i)" STARTS("end\\s*(?:" FORTRAN_UNITS "|!|$)")
    RULE_PLAIN "(?i)" STARTS("module\\s+procedure\\b")
    RULE_FLUSH TRIMMED("(?i)" AFTER("[\\w()*=]+") FORTRAN_UNITS "\\s"));
const Outline outline_pascal = BLOCKS(
    RULE_GOES_ON "(?i)" STARTS(WORDS("begin|var|const|type|label"))
    TRIMMED("(?i)" AFTER("class") WORDS("procedure|function|constructor|destructor"))
    RULE_FLUSH "(?i)^implementation\\b.*");
const Outline outline_ada = BLOCKS(
    RULE_GOES_ON "(?i)" STARTS(WORDS("is|begin|exception|private"))
    TRIMMED("(?i)" AFTER("overriding") "(?:procedure|function|package|task)\\s"));

const Outline outline_yaml = BLOCKS(RULE_GOES_ON "^-(?:\\s|$)\n^[\\w$.'\"].*");
const Outline outline_cmake = BLOCKS(
    RULE_GOES_ON "(?i)^end\n" TRIMMED("(?i)(?:function|macro)\\s*\\(") "^\\w.*");
const Outline outline_make = BLOCKS(
    RULE_PASSED "^" WORDS("ifn?eq|ifn?def|else|endif") "\n^[\\w$%.].*");
const Outline outline_proto = BLOCKS(TRIMMED("(?:message|enum|service|rpc|extend|oneof)\\s"));
const Outline outline_terraform = BLOCKS("^\\w.*");
const Outline outline_nix = BLOCKS(TRIMMED("[\\w.\"'-]+\\s*=(?!=)(?!.*;\\s*$)"));
const Outline outline_dts = BLOCKS(TRIMMED("[\\w/&][^=;]*\\{"));
/* clang-format on */
