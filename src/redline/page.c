#include "redline/page.h"

#include "documents/xml_write.h"
#include "language/word_list.h"
#include "redline/flat_text.h"
#include "redline/markdown.h"
#include "redline/nested_diff.h"
#include "render/html.h"

#include <stdlib.h>

static const char spans[] = "em strong a code del img br";

/* Only in code does a line break show. */
static void flatten_text(FlatText *flat, Bytes text, bool is_code)
{
    for (size_t at = 0; at < text.size; at++)
        flat_add(flat,
                 text.data[at] == '\n' && !is_code ? bytes_of(" ") : (Bytes){text.data + at, 1});
}

static void flatten(FlatText *flat, const XmlNode *outer, bool is_code)
{
    const bool has_text = !xml_is_any(outer, "body ul ol blockquote table thead tbody tr");
    for (const XmlNode *node = outer->children; node; node = node->next) {
        if (!node->name[0]) {
            flatten_text(flat, has_text ? node->text : bytes_of(""), is_code);
            continue;
        }
        const NestShape shape = xml_is_any(node, "img br hr") ? NEST_ATOM
                                : xml_is(node, "p")           ? NEST_JOINABLE
                                : xml_is(node, "tr")          ? NEST_FIXED
                                                              : NEST_HOLDER;
        flat_open(flat, (Nest){shape, .source = node, .kind = xml_hash_of_tag(node, NULL)});
        flatten(flat, node, is_code || xml_is(node, "pre"));
        flat_close(flat, xml_is_any(node, spans) ? "\1" : "\n");
    }
}

typedef struct {
    Output *out;
    const char *mark; /* "del" or "ins" where that is open, or NULL */
} Writer;

static void set_mark(Writer *writer, const char *mark)
{
    if (writer->mark && writer->mark != mark)
        output_format(writer->out, "</%s>", writer->mark);
    if (mark && writer->mark != mark)
        output_format(writer->out, "<%s class=\"%s edited\">", mark,
                      mark[0] == 'd' ? "old" : "new");
    writer->mark = mark;
}

/* The page has headings of its own, and strikes through only what was removed. */
static const char *tag_of(const XmlNode *node)
{
    return xml_is(node, "del") ? "s" : xml_is(node, "img") ? "span" : node->name;
}

/* A picture is only named, and a link can only lead to the web or to mail. */
static void write_start(Output *out, const XmlNode *node, const char *mark)
{
    const char *address = xml_attribute(node, xml_is(node, "img") ? "src" : "href");
    output_format(out, "<%s", tag_of(node));
    if (xml_is(node, "a") && list_starts("http:// https:// mailto:", bytes_of(address)))
        xml_write_attribute(out, "href", address);
    if (address[0])
        xml_write_attribute(out, "title", address);
    for (const char *const *each = node->attributes; *each; each += 2)
        if (is_one_of(each[0], "start align"))
            xml_write_attribute(out, each[0], each[1]);
    output_string(out, xml_is(node, "img") ? " class=\"hidden\">Image: "
                       : !mark             ? ">"
                       : mark[0] == 'd'    ? " class=\"gone\">"
                                           : " class=\"fresh\">");
    write_html_text(out, bytes_of(xml_attribute(node, "alt")));
    output_string(out, xml_is(node, "img") ? "</span>" : "");
}

static void write_stretch(Output *out, const Nests *nests, const Stretch *stretch, bool is_block,
                          const char *class_name)
{
    const XmlNode *node = stretch->nest->source;
    if (stretch->zone == IN_TEXT)
        write_html_text(out, span_text(nests->text, stretch->span));
    else if (stretch->zone != IN_TAIL)
        write_start(out, node, class_name);
    else
        output_format(out, "</%s>%s", tag_of(node), is_block ? "\n" : "");
}

/* `is_joined` says that its paragraphs are gone, but their text is in another. */
static void write_span(Writer *writer, const Nests *nests, Span span, const char *mark,
                       bool is_joined)
{
    Output *out = writer->out;
    const Span all = span;
    for (Stretch each; take_stretch(nests, &span, &each);) {
        const XmlNode *node = each.nest->source;
        const bool is_whole =
            each.nest->whole.begin >= all.begin && each.nest->whole.end <= all.end;
        const bool is_paragraph = each.nest->shape == NEST_JOINABLE && each.zone != IN_TEXT;
        const bool is_block = each.zone != IN_TEXT && !xml_is_any(node, spans);
        if (mark && (xml_is(node, "br") ||
                     (is_paragraph && each.zone == IN_TAIL && (is_joined || !is_whole)))) {
            set_mark(writer, mark);
            output_string(out, is_paragraph ? " ¶ " : "↵");
        }
        if (is_paragraph && is_joined)
            continue;
        set_mark(writer, is_block ? NULL : mark);
        write_stretch(out, nests, &each, is_block, is_block && is_whole ? mark : NULL);
    }
    set_mark(writer, NULL);
}

static bool is_heading(const Nest *block)
{
    return xml_is_any(block->source, "h1 h2 h3 h4 h5 h6");
}

/* Writes kept text, and folds away the blocks in it that are far from any change. The heading of
 * the section that a change is in stays. */
static void write_kept(Writer *writer, const Nests *nests, Span kept, const Nest **next,
                       size_t context, const bool is_near[2])
{
    const Nest *end = nest_after(nests->items);
    while (*next < end && (*next)->whole.begin < kept.begin)
        *next = nest_after(*next);
    size_t count = 0;
    for (const Nest *block = *next; block < end && block->whole.end <= kept.end;
         block = nest_after(block))
        count++;
    const size_t first = is_near[0] ? MIN(context, count) : 0;
    const size_t last = count - (is_near[1] ? MIN(context, count) : 0);
    size_t heading = SIZE_MAX;
    const Nest *block = *next;
    for (size_t i = 0; i < count && is_near[1]; i++, block = nest_after(block))
        heading = is_heading(block) ? i : heading;
    for (size_t i = 0; i < last;) {
        const size_t stop = i < first || i == heading ? i + 1
                            : i < heading             ? MIN(heading, last)
                                                      : last;
        const Span folded = {(*next)->whole.begin, 0};
        const size_t blocks = stop - i;
        for (; i < stop; i++, *next = nest_after(*next))
            block = *next;
        if (blocks < 2)
            continue;
        write_span(writer, nests, (Span){kept.begin, folded.begin}, NULL, false);
        output_format(writer->out,
                      "<details><summary class=\"note\">%zu paragraphs are unchanged</summary>\n",
                      blocks);
        write_span(writer, nests, (Span){folded.begin, kept.begin = block->whole.end}, NULL, false);
        output_string(writer->out, "</details>\n");
    }
    write_span(writer, nests, kept, NULL, false);
}

static void write_article(Output *out, const Nests nests[SIDES], const Revisions *revisions,
                          size_t context)
{
    Writer writer = {out, NULL};
    const Nest *next = nests[NEW].items + 1;
    output_string(out, "<article>\n");
    for (size_t i = 0; i <= revisions->count; i++) {
        write_kept(&writer, &nests[NEW], kept_before(revisions, i, nests, NEW), &next, context,
                   (bool[]){i > 0, i < revisions->count});
        if (i == revisions->count)
            break;
        const Revision *revision = &revisions->items[i];
        write_span(&writer, &nests[OLD], revision->side[OLD], "del",
                   revision->within->shape == NEST_JOINABLE);
        write_span(&writer, &nests[NEW], revision->side[NEW], "ins", false);
    }
    output_string(out, "</article>\n");
}

bool write_as_it_reads(Output *out, const DiffOptions *options, const Bytes text[SIDES],
                       size_t context)
{
    XmlPool pool = {0};
    Tally symbols = {0};
    Nests nests[SIDES];
    Content flat_text[SIDES];
    bool are_read = true;
    for (Side side = OLD; side < SIDES; side++) {
        const XmlNode *tree = markdown_tree(&pool, text[side]);
        FlatText flat;
        flat_start(&flat, &symbols, &nests[side]);
        if (tree)
            flatten(&flat, tree, false);
        flat_text[side] = flat_finish(&flat);
        are_read &= tree != NULL;
    }
    const Revisions revisions = are_read ? nested_diff(options, nests) : (Revisions){0};
    if (revisions.count > 0)
        write_article(out, nests, &revisions, context);
    for (Side side = OLD; side < SIDES; side++) {
        nests_free(&nests[side]);
        content_free(&flat_text[side]);
    }
    free(revisions.items);
    tally_free(&symbols);
    xml_pool_free(&pool);
    return revisions.count > 0;
}
