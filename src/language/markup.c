/* One entry for each markup. paragraphs.c reads a file by these. */
#include "language/markup.h"

const Markup markup_markdown = {
    .joins_lines = true,
    .has_tables = true,
    .literal_indent = 4,
    .fences = {{"`~", 3, SIZE_MAX, .takes_info = true}, {"-+;", 3, 3, .only_at_start = true}},
    .enclosures = {{"<pre", "</pre"},
                   {"<code", "</code"},
                   {"<script", "</script"},
                   {"<style", "</style"},
                   {"<textarea", "</textarea"},
                   {"<!--", "-->"},
                   {"$$", "$$"},
                   {"{% highlight", "endhighlight"},
                   {"{{< highlight", "/highlight"}},
    .named = {.opener = "\\begin{", .closer = "\\end{"},
    .lone_lines = "# !!! ??? ::: ===",
    .verbatim_starts = "< > | {% {{ %_ import_ export_",
    .inline_starts = "` --> <span </span <a_ </a> <b> <i> <em> <strong> <code> <kbd> <var> <sub> "
                     "<sup> <abbr <cite> <q> <mark> <small> <img_ <http",
    .items = "- * + :",
    .comments = "_|_",
    .hard_breaks = "\\ <br> <br/> <br_/>",
    .leaders = {">"},
};

const Markup markup_asciidoc = {
    .joins_lines = true,
    .literal_indent = 1,
    .fences = {{"-.+/", 4, .longest = SIZE_MAX},
               {"`", 3, SIZE_MAX, .takes_info = true},
               {"-_=*", 2, SIZE_MAX, .only_if_styled = true},
               {"-", 3, 3, .only_at_start = true}},
    .enclosures = {{"|===", "|==="}, {",===", ",==="}, {":===", ":==="}, {":hardbreaks", NULL}},
    .lone_lines = "= # // . [[ [# [. [NOTE [TIP [WARNING [IMPORTANT [CAUTION [quote ifdef:: "
                  "ifndef:: ifeval:: "
                  "endif:: include:: image:: video::",
    .verbatim_starts = "[ : | >",
    .items = "- * ** *** **** . .. ... <1> <2> <3> <4> <5> <.>",
    .terms = ":: ;;",
    .hard_breaks = "_+ \\",
    .leaders = {">/"},
};

const Markup markup_org = {
    .joins_lines = true,
    .has_tables = true,
    .enclosures = {{":PROPERTIES:", ":END:"}, {":LOGBOOK:", ":END:"}},
    .named = {"#+begin_", "#+end_", .text_names = "quote center abstract"},
    .lone_lines = "*_ ** # : | SCHEDULED: DEADLINE: CLOSED: CLOCK: %%( [fn: \\begin \\end",
    .items = "- +",
    .leaders = {"#"},
    .hard_breaks = "\\",
};

const Markup markup_rst = {
    .joins_lines = true,
    .fences = {{"-", 3, 3, .only_at_start = true}},
    .named = {".. ", NULL,
              .text_names = "note warning tip hint important caution attention danger error "
                            "seealso admonition version deprecated topic sidebar function method "
                            "class attribute data exception option py: c:"},
    .verbatim_starts = ">>> |_ +- += ==_",
    .items = "- * + • #.",
    .literal_intros = "::",
};

const Markup markup_latex = {
    .joins_lines = true,
    .ignores_indent = true,
    .opens_mid_line = true,
    .enclosures = {{"\\obeylines", NULL}},
    .named = {"\\begin{", "\\end{",
              "document abstract itemize enumerate description quot center flush minipage frame "
              "block figure proof thm theorem lem cor prop def rem rmk ex eg conj claim note",
              "verb listing minted alltt code comment filecontents verse script console session "
              "shell python lua asy"},
    .lone_lines = "\\[ \\] $$",
    .items = "\\item",
    .comments = "% \\verb \\lstinline \\mintinline",
    .leaders = {"%"},
    .hard_breaks = "\\",
};

/* LaTeX with chunks of R. */
const Markup markup_sweave = {
    .joins_lines = true,
    .ignores_indent = true,
    .enclosures = {{"<<", "@"}},
    .named = {"\\begin{", "\\end{", .text_names = "document abstract itemize enumerate quot frame"},
    .lone_lines = "\\[ \\] $$",
    .items = "\\item",
    .comments = "% \\verb",
    .leaders = {"%"},
    .hard_breaks = "\\",
};

const Markup markup_typst = {
    .joins_lines = true,
    .fences = {{"`", 3, SIZE_MAX, .takes_info = true}},
    .enclosures = {{"/*", "*/"}},
    .lone_lines = "=",
    .verbatim_starts = "# $",
    .items = "- + /",
    .comments = "//",
    .hard_breaks = "\\",
};

const Markup markup_texinfo = {
    .joins_lines = true,
    .enclosures = {{"@example", "@end example"},
                   {"@smallexample", "@end smallexample"},
                   {"@verbatim", "@end verbatim"},
                   {"@lisp", "@end lisp"},
                   {"@display", "@end display"},
                   {"@format", "@end format"},
                   {"@menu", "@end menu"},
                   {"@tex", "@end tex"}},
    .lone_lines = "@",
    .comments = "@c_ @comment",
    .hard_breaks = "@*",
};

const Markup markup_pod = {
    .joins_lines = true,
    .literal_indent = 1,
    .enclosures = {{"=begin", "=end"}, {"=cut", "=pod"}},
    .verbatim_starts = "=",
};

/* MediaWiki's, with the verbatim blocks of Creole, Trac and Confluence. */
const Markup markup_wiki = {
    .opens_mid_line = true,
    .literal_indent = 1,
    .fences = {{"`", 3, SIZE_MAX, .takes_info = true}},
    .enclosures = {{"<pre", "</pre"},
                   {"<syntaxhighlight", "</syntaxhighlight"},
                   {"<source", "</source"},
                   {"<poem", "</poem"},
                   {"<gallery", "</gallery"},
                   {"{|", "|}"},
                   {"{{{", "}}}"},
                   {"{code", "{code"},
                   {"{noformat", "{noformat"}},
    .lone_lines = "= * # : ; < [[Category: [[File:",
    .verbatim_starts = "> | {{",
    .hard_breaks = "\\ <br> <br/> <br_/>",
};

const Markup markup_plain = {
    .fences = {{"`", 3, SIZE_MAX, .takes_info = true},
               {"-.", 4, .longest = 4},
               {"-+", 3, 3, .only_at_start = true}},
    .named = {.opener = "#+begin_", .closer = "#+end_"},
    .lone_lines = "# = // /* ; % .._ < !!!",
    .verbatim_starts = "> | $_ [source [verse",
    .items = "- * + •",
    .literal_intros = "::",
    .comments = "_# _// _% _/* _|_",
    .hard_breaks = "\\ : { } = & | _+",
    .leaders = {">#/"},
};

const Markup markup_comment = {
    .joins_lines = true,
    .fences = {{"`~", 3, SIZE_MAX, .takes_info = true}},
    .enclosures = {{"<pre", "</pre"}, {"@code", "@endcode"}, {"\\code", "\\endcode"}},
    .lone_lines = "# // /* .._ type: noqa pylint: fmt: eslint NOLINT go: +build shellcheck SPDX-",
    .verbatim_starts = ">>> | $_",
    .items = "- * + • @param @return @returns @throws",
    .literal_intros = "::",
    .hard_breaks = "\\ ; { }",
};
