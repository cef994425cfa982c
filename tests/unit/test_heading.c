/* In each sample the line with HERE in it has the heading with RIGHT in it, or else none. */
#include "support.h"

#include "language/heading.h"

static const struct {
    const char *path, *text;
} samples[] = {
    {"a.md", "# One\n## RIGHT\nText\n#hashtag\nHERE\n"},
    {"a.md", "# One\n\nThe RIGHT one\n---\nHERE\n"},
    {"a.md", "# RIGHT\n```sh\n# comment\n```\nHERE\n"},
    {"a.md", "# RIGHT\n````md\n```\n# Title\n```\nHERE\n````\n"},
    {"a.md", "# RIGHT\r\n~~~\r\n# comment\r\n~~~\r\n<!--\r\n# Old\r\n-->\r\nHERE\r\n"},
    {"a.md", "---\n# comment\ntitle: a\n---\nHERE\n"},
    {"a.md", "# RIGHT\n## One\n### Two\n## HERE\n"},
    {"a.adoc", "== RIGHT\nSome text\n----\n== Listed\n----\nHERE\n"},
    {"a.adoc", "RIGHT\n-----\n\nHERE\n"},
    {"a.rst", "RIGHT\n=====\nOne\n---\n\nHERE\n----\n"},
    {"a.org", "** RIGHT\nText\n*bold*\nHERE\n"},
    {"a.tex",
     "\\subsection*{RIGHT}\n\\partial x\n\\begin{verbatim}\n\\part{a}\n\\end{verbatim}\nHERE\n"},
    {"a.Rnw", "\\section{RIGHT}\nHERE\n"},
    {"a.typ", "= RIGHT\n```\n= a\n```\nHERE\n"},
    {"a.texi", "@section RIGHT\n@node a\nHERE\n"},
    {"a.pod", "=head2 RIGHT\n\n=item a\n\nHERE\n"},
    {"a.wiki", "== RIGHT ==\nHERE\n"},
    {"a.fountain", "INT. RIGHT - DAY\n\nINTERN\nHERE\n"},
    {"a.srt", "1\n00:00:01,000 --> 00:00:02,000 RIGHT\nHERE\n"},
    {"a.bib", "@book{RIGHT,\ntitle = {x},\nHERE\n"},
    {"a.html", "  <h2 id=x>RIGHT</h2>\n<!--\n<h2>a</h2>\n-->\nHERE\n"},
    {"a.css", ".RIGHT > a {\ncolor: red;\nHERE;\n"},
    {"a.toml", "[RIGHT]\nkey = '''\n[a]\n'''\nHERE\n"},
    {"a.yml", "RIGHT:\n- a\n# b\n- HERE\n"},
    {"a.yml", "RIGHT: |\n  a\n  HERE\n"},
    {"a.c", "int RIGHT(void)\n{\n/*\nold code\n*/\n#if A\nout:\n\tHERE;\n"},
    {"a.c", "int RIGHT(void)\n{\n\ta;\n} /* HERE */\n"},
    {"a.c", "int RIGHT(void)\n{\nout:\n}\n/*\nold\n*/\nint HERE;\n"},
    {"a.js", "function f() { a; }\n/*\n * HERE\n */\n"},
    {"a.js", "function f() {\n}\nif (a) {\n  HERE;\n"},
    {"a.cpp", "class RIGHT\n{\npublic: // x\n  int HERE;\n"},
    {"a.cpp", "void A::RIGHT() {\n  a = R\"(\nint main() {\n}\n)\";\n  HERE;\n"},
    {"a.mm", "- (void)RIGHT:(id)x {\n  HERE();\n"},
    {"a.cs",
     "  public async Task<int> RIGHT(int x)\n  {\n    using (var y = Z())\n      HERE(x);\n"},
    {"a.cs", "class A {\n  public int RIGHT\n  {\n    get => HERE;\n"},
    {"A.java", "  <T extends A & B> List<T> RIGHT(T x) {\n    } else if (x) {\n      HERE();\n"},
    {"A.java", "class RIGHT {\n  void f() {\n  }\n  /**\n   * HERE\n   */\n"},
    {"a.kt", "class RIGHT {\n    fun f() = 1\n    val HERE = 2\n"},
    {"a.scala", "  private def RIGHT = {\n    default()\n    HERE\n"},
    {"a.swift", "  @objc func RIGHT() {\n#if A\n    HERE\n"},
    {"a.dart",
     "  Widget RIGHT(Context c) {\n    return Column(\n      child: Text(\n        HERE,\n"},
    {"a.ts", "export function RIGHT({\n  a,\n}: Props) {\n  it('x', () => {\n    HERE\n"},
    {"a.js", "class A {\n  static RIGHT(x) {\n    const f = () => {\n    };\n    HERE;\n"},
    {"a.jsx", "const RIGHT = () => {\n  a = `\nfunction f() {\n${b}\n`;\n  HERE;\n"},
    {"a.vue", "<script>\nexport default {\n  RIGHT() {\n    HERE\n"},
    {"a.svelte", "<script>\n  function f() {\n  }\n</script>\n<p>\n    HERE\n"},
    {"a.py", "class A:\n    async def RIGHT(\n        self,\n    ):\n# comment\n        HERE()\n"},
    {"a.py", "def RIGHT():\n    '''\n    def f():\n        HERE\n    '''\n"},
    {"a.py", "def RIGHT():\n    a = '''\ndef f():\n'''\n    HERE\n"},
    {"a.py", "def RIGHT():\n    def f():\n        pass\n    if a:\n        HERE\n"},
    {"a.py", "def RIGHT():\n    a\n# HERE\n    b\n"},
    {"a.py", "def f():\n    a\n\n# HERE\nb\n"},
    {"a.py", "class RIGHT:\n    def f(): pass\n    def HERE(): pass\n"},
    {"a.rb", "  def RIGHT\n    a = <<A\ndef f\nA\n  rescue\n    HERE\n"},
    {"a.pl", "sub RIGHT {\nmy $x;\nHERE;\n"},
    {"a.pl", "package RIGHT;\nsub f;\nHERE;\n"},
    {"a.pl", "1;\n=head1 RIGHT\n\nsub f {\n\nHERE\n\n=cut\n"},
    {"a.pl", "1;\n=head1 A\n\n=cut\nHERE;\n"},
    {"a.php", "<?php\n    public static function RIGHT() {\n        $HERE = 1;\n"},
    {"a.go", "func (a *A) RIGHT() {\nloop:\n\ta := `\nfunc f() {\n`\n\tHERE\n"},
    {"a.rs",
     "    pub(crate) async fn RIGHT<T>()\n    where\n        T: A,\n    {\n        HERE;\n"},
    {"a.zig", "const RIGHT = struct {\n    fn f() void {\n    }\n    HERE: u8,\n"},
    {"a.hs", "theRIGHT x\n  | x = 1\n{-\nf y\n-}\n  | HERE = 2\n"},
    {"a.sh", "RIGHT() {\ncat <<A\nf() {\n}\nHERE\nA\n"},
    {"a.tcl", "namespace eval RIGHT {\n  proc f {} {\n  }\n  HERE\n"},
    {"a.lua", "local function RIGHT()\n  local function f() end\n  HERE = 1\n"},
    {"a.R", "RIGHT <- function(a) {\n  HERE\n"},
    {"a.ex", "  defp RIGHT(x) do\n    HERE\n"},
    {"a.el", "(defun RIGHT ()\n  (HERE))\n"},
    {"a.f90", "  pure real function RIGHT(x)\n  ! function of x\nC old\n  end if\n  HERE\n"},
    {"a.f90", "module RIGHT\n  subroutine f\n  end subroutine\n  HERE\n"},
    {"a.pas", "Procedure RIGHT;\n  procedure f;\n  begin\n  end;\nbegin\n    HERE;\n"},
    {"a.adb", "   procedure RIGHT is\n   begin\n      HERE;\n"},
    {"a.sql", "CREATE TABLE RIGHT (\nHERE int\n"},
    {"a.proto", "message RIGHT {\n  enum A {\n  }\n  int32 HERE = 1;\n"},
    {"a.tf", "resource \"a\" \"RIGHT\" {\n  b = <<A\nc {\nA\n  HERE = 1\n"},
    {"a.nix", "{\n  RIGHT = {\n    a = ''\nb = {\n'';\n    HERE = 1;\n"},
    {"a.dts", "/ {\n\tRIGHT@0 {\n\t\t#a-cells = <1>;\n\t\tHERE;\n"},
    {"Dockerfile", "FROM a AS RIGHT\nRUN <<A\nfrom b import c\nA\nRUN HERE\n"},
    {"BUILD", "RIGHT(\n    name = \"HERE\",\n"},
    {"Makefile", "RIGHT: a\nifdef B\n\tHERE\n"},
    {"a.cmake", "function(RIGHT)\n  HERE()\n"},
    {"unknown", "$RIGHT\n 1\n# 2\nHERE\n"},
};

static HeadingRules *rules_for(const char *path)
{
    HeadingRules *rules = NULL;
    const Language *language = language_of_path(path);
    if (language)
        assert_ok(heading_rules_of_language(&rules, language));
    return rules;
}

/* It points into `text`. */
static Bytes heading_at(const HeadingRules *rules, Bytes text, size_t line)
{
    HeadingFinder finder;
    assert_ok(heading_finder_init(&finder, rules, text));
    assert_ok(heading_find(&finder, line));
    heading_finder_free(&finder);
    return finder.heading;
}

static size_t line_with(Bytes text, const char *word)
{
    const char *found = strstr(text.data, word);
    return found ? line_start(text, (size_t)(found - text.data)) : text.size;
}

TEST(each_language_finds_the_scope_that_holds_a_line)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Bytes text = bytes_of(samples[i].text);
        HeadingRules *rules = rules_for(samples[i].path);
        const Bytes found = heading_at(rules, text, line_with(text, "HERE"));
        if (!bytes_equal(found, bytes_trim(line_at(text, line_with(text, "RIGHT")))))
            fail_msg("'%.*s' heads %s:\n%s", (int)found.size, found.data, samples[i].path,
                     text.data);
        heading_rules_free(rules);
    }
}

TEST(a_heading_does_not_depend_on_the_hunks_before)
{
    static const char *const pieces[] = {
        "\n", "\n  ",  "\n    ", "\n      ", "\ndef a():", "def b():", "f() {", "}",
        "x",  "\n# c", "\n## d", "\"\"\"",   "```",        "/*",       "*/",    NULL};
    static const char *const paths[] = {"a.py", "a.js", "a.c", "a.md"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        HeadingRules *rules = rules_for(paths[i]);
        for (uint64_t seed = 0; seed < 300; seed++) {
            Random random = {seed};
            Text sample = text_random(&random, pieces, 120);
            const Bytes text = text_bytes(&sample);
            HeadingFinder finder;
            assert_ok(heading_finder_init(&finder, rules, text));
            for (size_t at = 0; at < text.size;
                 lines_forward(text, &at, 1 + random_below(&random, 4))) {
                assert_ok(heading_find(&finder, at));
                assert_true(bytes_equal(finder.heading, heading_at(rules, text, at)));
            }
            heading_finder_free(&finder);
            free(sample.data);
        }
        heading_rules_free(rules);
    }
}

static void assert_heading(const char *patterns, const char *text, const char *expected)
{
    HeadingRules *rules = NULL;
    if (patterns)
        assert_ok(heading_rules_compile(&rules, patterns, (RegexOptions){0}, &(RegexError){""}));
    assert_true(bytes_equal(heading_at(rules, bytes_of(text), strlen(text)), bytes_of(expected)));
    heading_rules_free(rules);
}

TEST(rules_exclude_and_pick_their_group)
{
    assert_heading("!^sub skip\n^sub (\\w+)", "sub kept {\r\nsub skip {\r\n", "kept");
    assert_heading("^x", "none\n", "");
}

TEST(long_heading_is_cut_between_characters)
{
    char text[100];
    char expected[100];
    (void)snprintf(text, sizeof text, "a%078dé more\n", 0);
    (void)snprintf(expected, sizeof expected, "a%078d", 0);
    assert_heading(NULL, text, expected);
}

TEST(whole_names_come_before_extensions)
{
    assert_string_equal(language_of_path("src/CMakeLists.txt")->name, "cmake");
    assert_string_equal(language_of_path("NOTES.TXT")->name, "text");
    assert_null(language_of_path("a.md/file"));
    assert_string_equal(language_of_path("Dockerfile.dev")->name, "dockerfile");
    assert_string_equal(language_of_path("dockerfile.go")->name, "golang");
    assert_null(language_of_path("scripts/build"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_language_finds_the_scope_that_holds_a_line),
        cmocka_unit_test(a_heading_does_not_depend_on_the_hunks_before),
        cmocka_unit_test(rules_exclude_and_pick_their_group),
        cmocka_unit_test(long_heading_is_cut_between_characters),
        cmocka_unit_test(whole_names_come_before_extensions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
