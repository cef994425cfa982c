/* Function context. In each sample the line with RIGHT in it is the heading of the end. */
#include "support.h"

#include "language/heading.h"
#include "language/language.h"

static const struct {
    const char *path, *text;
} samples[] = {
    {"a.md", "# One\n## RIGHT\nText\n#hashtag\n"},
    {"a.adoc", "== RIGHT\nSome text\n----\n"},
    {"b.adoc", "RIGHT\n-----\n\nText\n"},
    {"b.md", "# One\n\nThe RIGHT one\n---\nText\n"},
    {"a.rst", "RIGHT\n~~~~~\nText\n"},
    {"a.org", "** RIGHT\nText\n*bold*\n"},
    {"a.tex", "\\subsection*{RIGHT}\nText\n\\partial x\n"},
    {"a.bib", "@book{RIGHT,\ntitle = {x},\n"},
    {"a.html", "  <h2 id=x>RIGHT</h2>\n<hr>\nText\n"},
    {"a.css", ".RIGHT > a {\ncolor: red;\n"},
    {"a.toml", "[RIGHT]\nkey = 1\n"},
    {"a.c", "int RIGHT(void)\n{\n\tcall();\n"},
    {"a.cpp", "void A::RIGHT()\n{\ndone:\npublic: // x\n"},
    {"a.mm", "- (void)RIGHT:(id)x {\n  call();\n"},
    {"a.cs", "  public async Task<int> RIGHT(int x)\n  {\n    using (var y = Z())\n    Do(x);\n"},
    {"A.java", "  static <T> List<T> RIGHT(T x) {\n    } else if (x) {\n    int y = f(\n"},
    {"a.kt", "    override fun RIGHT() {\n        funny()\n"},
    {"a.scala", "  private def RIGHT = {\n    default()\n"},
    {"a.swift", "  @objc func RIGHT() {\n    let x = 1\n"},
    {"a.ts", "export async function RIGHT() {\n  if (x) {\n  it('x', () => {\n"},
    {"a.js", "class A {\n  static RIGHT(x) {\n    while (x) {\n"},
    {"a.jsx", "const RIGHT = () => {\n  call();\n"},
    {"a.py", "class A:\n    async def RIGHT(self):\n        define()\n"},
    {"a.rb", "  def RIGHT\n    classify\n"},
    {"a.pl", "sub RIGHT {\nmy $x;\n"},
    {"a.php", "    public static function RIGHT() {\n        $class = 1;\n"},
    {"a.go", "func (a *A) RIGHT() {\nloop:\n"},
    {"a.rs", "    pub(crate) async fn RIGHT() {\n        let module = 1;\n"},
    {"a.sh", "RIGHT() {\necho x\n"},
    {"a.lua", "local function RIGHT()\nx = 1\n"},
    {"a.ex", "  defp RIGHT(x) do\n    x\n"},
    {"a.el", "(defun RIGHT ()\n  (call))\n"},
    {"a.f90", "  pure real function RIGHT(x)\n  ! function of x\n  end function f\n"},
    {"a.pas", "Procedure RIGHT;\nbegin\n"},
    {"a.adb", "   procedure RIGHT is\n   begin\n"},
    {"a.sql", "CREATE TABLE RIGHT (\nid int\n"},
    {"unknown", "$RIGHT\n 1\n# 2\n"},
};

static void assert_heading(const char *patterns, const char *text, const char *expected)
{
    HeadingRules *rules = NULL;
    if (patterns)
        assert_ok(heading_rules_compile(&rules, patterns, (RegexOptions){0}, &(RegexError){""}));
    HeadingFinder finder;
    assert_ok(heading_finder_init(&finder, rules, bytes_of(text)));
    assert_ok(heading_find(&finder, strlen(text)));
    char *found = strndup(finder.heading.data, finder.heading.size);
    assert_string_equal(found, expected);
    free(found);
    heading_finder_free(&finder);
    heading_rules_free(rules);
}

TEST(each_language_finds_its_heading)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        Bytes text = bytes_of(samples[i].text);
        size_t start = line_start(text, (size_t)(strstr(text.data, "RIGHT") - text.data));
        start += strspn(text.data + start, " ");
        char *expected = strndup(text.data + start, line_content(line_at(text, start)).size);
        const Language *language = language_of_path(samples[i].path);
        assert_heading(language ? language->headings : NULL, text.data, expected);
        free(expected);
    }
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
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_language_finds_its_heading),
        cmocka_unit_test(rules_exclude_and_pick_their_group),
        cmocka_unit_test(long_heading_is_cut_between_characters),
        cmocka_unit_test(whole_names_come_before_extensions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
