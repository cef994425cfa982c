/* The tints of a sample of each language. */
#include "support.h"

#include "language/highlight.h"
#include "language/language.h"

/* «c and » enclose a comment; likewise s, k, t, n, f and v for the other tints. */
static const char *const samples[][2] = {
    {"a.c", "«k#include» «s\"a.h\"»\n«tint» «ff»(«tchar» c = «s'\"'», «n0x1f»); «c/* \"a»\n«cb */» "
            "«c// '»"},
    {"a.cc", "x = «sR\"x(a )\" // b»\n«s)x\"»; y = «n1»'«n000»; «c// c»"},
    {"a.cs", "a = «s@\"c:\\\"»; b = «s$\"{{ {»n«s}\"»; c = «s@\"\"\"a\"\"\"»;"},
    {"a.java", "«k@Override» «tString» s = «s\"\"\"»\n«s  // a\"\"\"»;"},
    {"a.kt", "«c/* /* a */ b */» «kval» s = «s\"${»m[«s\"k\"»]«s}\"»"},
    {"a.swift", "«klet» a = «s\"\\(»«ff»(«n1»)«s) b\"» + «s#\"\\\"#»"},
    {"a.go", "«kfunc» «ff»() «terror» { «s`a\\`» + «s'\"'» }"},
    {"a.rs", "«kfn» f<'a>(x: &'a «tstr») { «sr#\"a\"b\"#»; «sb'\\''» }"},
    {"a.py", "«kdef» «ff»():\n    «s\"\"\"a # b»\n«s    \"\"\"»\n    «sf\"{»x:#x«s} {{\"» «c# c»"},
    {"a.rb",
     "«ff»(«s<<~A», «n1») «c# c»\n«s  # a»\n«s  A»\nx = «s%w(a (b))» / «n2» + «s/#{»y«s}'/»"},
    {"a.pl",
     "«kmy» «v$n» = $#a / «n2»; «ss{a}{'}»g;\n«c=pod»\n«c\"»\n«c=cut»\n«v$h»{s} = «sq(#)»;"},
    {"a.php", "«k<p>»it's«k<?php» «c// a »«k?><b><?»= «s\"a »«v$b»«s\"»"},
    {"a.lua", "«c--[==[ ]] »\n«c]==]» «klocal» s = «s[[a]]» «c-- b»"},
    {"a.js", "a = b / c / d; e = «s/[/\"]/».«ftest»(«s`a${»«s`b`»«s}`»); <p>it's</p>"},
    {"a.ts", "«kinterface» «tA» { b: «tstring» }"},
    {"a.sh", "echo «v${a}»#b \\\" «s\"$(»f «s\"a\"»«s)\"» $((«n1» << «n2»))\ncat "
             "«s<<-'E'»\n«s#'»\n«sE»\n«c# c»"},
    {"a.sql", "«kSELECT» «s'it''s'» «kfrom» t «c-- a»"},
    {"a.html", "«k<a» «vhref»=«s\">\"»«k>»it's«k</a><script>»«c// a»«k</script>»«c<!-- b -->»"},
    {"a.css", "a { «vcolor»: «surl(//a)» «n1px»; } «c/* b */»"},
    {"a.json", "{«v\"a\"»: [«s\"b\"», «ntrue», «n1.5»]}"},
    {"a.yml", "«va»: it's «c# b»\n«vc»: «s|»\n«s  # d»\n«ve»: «s'f'' #'»\n«vg»: «n1»"},
    {"a.toml", "«k[a]»\n«vb» = «s'c:\\'» «c# d»"},
    {"Makefile", "«va»: b «c# c»\n\techo «v$(CC)» «s'#'»"},
    {"a.cmake", "«fset»(a «s\"\\\"#\"» «s[=[b]=]») «c#[[»\n«cc]]»"},
    {"a.md", "«k# A»\nit's «s`b`»\n«s```py»\n«kif» a: «c# b»\n«s```»"},
    {"a.md", "«s---»\n«va»: «n1» «c# b»\n«s---»\n«k# C»"},
    {"a.dart", "«kfinal» a = «sr'\\'» + «s'${»b[«s'c'»]«s}'»; «c/* /* */ */»"},
    {"a.zig", "«kconst» a: «tu8» = «s\\\\ \" // b»\n«k@import»(«s\"c\"») «c// d»"},
    {"a.hs", "«kdata» «tA» = f' «s'\"'» x' --> «c{- {- -} -}» «c-- b»"},
    {"a.tcl", "«kset» a#b {c\"} «s\"[»f «v$d»«s]\"» ;«c# e»"},
    {"a.R", "a.b <- «kfunction»(`#`) «nTRUE» «c# c»"},
    {"a.proto", "«kmessage» «tA» { «tint32» b = «n1»; } «c// c»"},
    {"a.dts", "«v#a-b» = <«v&c» «n1»>; «c/* d */»"},
    {"a.tf", "«va» = b == «s\"${»«ff»(«s\"#\"»)«s}\"» «c# c»\n«vd» = «s<<-E»\n«s#»\n«sE»"},
    {"a.nix", "«klet» «va''» = «s'' ''${ ''' # ${»b«s}''»; «c# c»"},
    {"Dockerfile", "«c# a»\n«kRUN» npm run «v$B» #c «s\"d\"»"},
    {"BUILD", "«fload»(«s\"//a\"», b = «nTrue») «c# c»"},
    {"a.vue", "«k<p» «v:a»=«s\"b\"»«k>{{» c < «n1» «k}}</p><script>»«ktype» «tA»«k</script>»"},
    {"a.svelte", "«k{#if» a«k}<p» «von:b»=«k{»() => «n1»«k}>»it's«k{/if}»"},
    {"a.tex", "«k\\emph»{5\\%} «s$»«v\\pi»«s$» «c% a»"},
};

static char *put_line(char *to, Highlighter *highlighter, Bytes text, Span line)
{
    highlight_line(highlighter, line);
    for (size_t at = line.begin, end; at < line.end; at = end) {
        end = line.end;
        const Tint tint = tint_at(highlighter, &(size_t){0}, at, &end);
        if (tint != TINT_NONE)
            to += snprintf(to, sizeof "«c", "«%c", " csktnfv"[tint]);
        to = bytes_put(to, bytes_slice(text, at, end));
        to = stpcpy(to, tint != TINT_NONE ? "»" : "");
    }
    return to;
}

/* Neighbours of one tint are one run. */
static void join_runs(char *marked)
{
    char tint = 0;
    for (char *at = marked; *at; at++) {
        while (strncmp(at, "»«", strlen("»«")) == 0 && at[strlen("»«")] == tint)
            memmove(at, at + strlen("»«c"), strlen(at + strlen("»«c")) + 1);
        if (strncmp(at, "«", strlen("«")) == 0)
            tint = at[strlen("«")];
    }
}

TEST(each_language_has_its_tints)
{
    static Highlighter highlighter;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char plain[256];
        char expected[512];
        char found[2048] = "";
        Bytes text = {plain, 0};
        for (const char *at = samples[i][1]; *at; at++) {
            if (*at & 0x80)
                at += 1 + (strncmp(at, "«", strlen("«")) == 0);
            else
                plain[text.size++] = *at;
        }
        highlighter_start(&highlighter, language_of_path(samples[i][0])->syntax, text);
        char *to = found;
        for (size_t at = 0; at < text.size; at = line_end(text, at)) {
            const Span line = {at, at + line_content(line_at(text, at)).size};
            to = stpcpy(put_line(to, &highlighter, text, line), line.end < text.size ? "\n" : "");
        }
        (void)snprintf(expected, sizeof expected, "%s", samples[i][1]);
        join_runs(expected);
        assert_string_equal(found, expected);
    }
}

enum { RANDOM_PIECES = 60, RANDOM_ROOM = RANDOM_PIECES * sizeof "</script>" };

static Bytes random_source(char bytes[RANDOM_ROOM], uint32_t *seed)
{
    static const char *const pieces[] = {
        "\"",       "'",         "`",  "```", "\n",       " ",    "\\",  "/", "/*",  "*/",
        "#",        "${",        "#{", "$(",  "{",        "}",    "(",   ")", "<<A", "A",
        "<script>", "</script>", "<",  ">",   "<?",       "?>",   "s{",  "q", ": |", "[[",
        "]]",       "$",         "f",  "=",   "\nif a\n", "\\\n", "\r\n"};
    char *end = bytes;
    for (int i = 0; i < RANDOM_PIECES; i++) {
        *seed = *seed * 1664525 + 1013904223;
        end = stpcpy(end, pieces[(*seed >> 16) % COUNT_OF(pieces)]);
    }
    return (Bytes){bytes, (size_t)(end - bytes)};
}

TEST(lexemes_cover_any_text)
{
    uint32_t seed = 1;
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        for (int round = 0; row->syntax && round < 300; round++) {
            char bytes[RANDOM_ROOM];
            const Bytes text = random_source(bytes, &seed);
            Scanner scanner;
            scanner_start(&scanner, row->syntax, text, 0);
            size_t at = 0;
            for (Lexeme lexeme; next_lexeme(&scanner, &lexeme); at = lexeme.span.end)
                assert_int_equal(lexeme.span.begin, at);
            assert_int_equal(at, text.size);
        }
    }
}

TEST(a_line_has_the_same_tints_if_those_above_are_not_shown)
{
    static Highlighter every_line;
    static Highlighter one_line;
    uint32_t seed = 2;
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        for (int round = 0; row->syntax && round < 60; round++) {
            char bytes[RANDOM_ROOM];
            const Bytes text = random_source(bytes, &seed);
            highlighter_start(&every_line, row->syntax, text);
            for (size_t at = 0; at < text.size; at = line_end(text, at)) {
                char expected[RANDOM_ROOM * sizeof "«c»"];
                char found[sizeof expected];
                const Span line = {at, at + line_content(line_at(text, at)).size};
                highlighter_start(&one_line, row->syntax, text);
                *put_line(expected, &every_line, text, line) = '\0';
                *put_line(found, &one_line, text, line) = '\0';
                assert_string_equal(found, expected);
            }
        }
    }
}

static void check_shared_scan(const Syntax *syntax, const Bytes text[SIDES], const size_t at[SIDES])
{
    static Highlighter shared;
    static Highlighter alone;
    ScanPlace places[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        scan_place_start(&places[side], syntax, text[side]);
    scan_places_advance(places, vector_select(NULL), at);
    for (Side side = OLD; side < SIDES; side++) {
        char expected[RANDOM_ROOM * sizeof "«c»"];
        char found[sizeof expected];
        const Span line = {at[side], at[side] + line_content(line_at(text[side], at[side])).size};
        highlighter_start(&alone, syntax, text[side]);
        highlighter_start(&shared, syntax, text[side]);
        shared.ahead = (Rests){&places[side].rest, 1};
        *put_line(expected, &alone, text[side], line) = '\0';
        *put_line(found, &shared, text[side], line) = '\0';
        assert_string_equal(found, expected);
    }
}

TEST(tints_are_the_same_if_common_text_is_scanned_once)
{
    enum { COMMON_PARTS = 6 };
    uint32_t seed = 3;
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        for (int round = 0; row->syntax && round < 60; round++) {
            char bytes[SIDES][(COMMON_PARTS + 1) * RANDOM_ROOM];
            char part[RANDOM_ROOM];
            char *end[SIDES];
            for (Side side = OLD; side < SIDES; side++)
                end[side] = bytes_put(bytes[side], random_source(part, &seed));
            size_t last = 0;
            for (int i = 0; i < COMMON_PARTS; i++) {
                const Bytes common = random_source(part, &seed);
                for (Side side = OLD; side < SIDES; side++)
                    end[side] = bytes_put(bytes_put(end[side], bytes_of("\n")), common);
                last = common.size;
            }
            const Bytes text[SIDES] = {{bytes[OLD], (size_t)(end[OLD] - bytes[OLD])},
                                       {bytes[NEW], (size_t)(end[NEW] - bytes[NEW])}};
            check_shared_scan(row->syntax, text,
                              (size_t[]){text[OLD].size - last, text[NEW].size - last});
        }
    }
}

TEST(a_scan_is_not_shared_if_it_has_looked_at_what_differs)
{
    static const struct {
        const Syntax *syntax;
        const char *opening, *ends[SIDES];
    } cases[] = {{&syntax_yaml, "a: 1\nb:\n  run: |\n", {"    echo yes\n", "  c: 1\n"}},
                 {&syntax_ruby, "a\nb\nx = %w(\n", {"if 1)\n", "if 1\n"}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char bytes[SIDES][400];
        Bytes text[SIDES];
        size_t at[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            (void)snprintf(bytes[side], sizeof bytes[side], "\n%s    %0300d\n\n%s",
                           cases[i].opening, 0, cases[i].ends[side]);
            text[side] = bytes_of(bytes[side]);
            at[side] = text[side].size - strlen(cases[i].ends[side]);
        }
        check_shared_scan(cases[i].syntax, text, at);
    }
}

TEST(every_stop_of_a_syntax_has_its_lanes)
{
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        if (!row->syntax)
            continue;
        Stops stops;
        stops_list(&stops, row->syntax);
        size_t count = 0;
        for (size_t byte = 0; byte <= UINT8_MAX; byte++)
            count += stops.at_byte[byte];
        assert_int_equal(stops.count, count);
    }
}

TEST(a_lexicon_has_every_word_of_its_vocabulary)
{
    static Lexicon lexicon;
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        const Vocabulary *words = row->syntax ? row->syntax->vocabulary : NULL;
        if (!words)
            continue;
        lexicon_fill(&lexicon, words);
        const char *const lists[] = {words->keywords, words->types, words->constants};
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            for (Bytes rest = bytes_of(lists[i] ? lists[i] : ""); rest.size > 0;)
                assert_in_range(lexicon_find(&lexicon, bytes_take_field(&rest, ' ')), IN_KEYWORDS,
                                IN_KEYWORDS + i);
        assert_int_equal(lexicon_find(&lexicon, bytes_of("sourdough")), IN_NO_LIST);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_language_has_its_tints),
        cmocka_unit_test(lexemes_cover_any_text),
        cmocka_unit_test(a_line_has_the_same_tints_if_those_above_are_not_shown),
        cmocka_unit_test(tints_are_the_same_if_common_text_is_scanned_once),
        cmocka_unit_test(a_scan_is_not_shared_if_it_has_looked_at_what_differs),
        cmocka_unit_test(every_stop_of_a_syntax_has_its_lanes),
        cmocka_unit_test(a_lexicon_has_every_word_of_its_vocabulary),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
