#include "tracked/elements.h"

#include "os/die.h"

#include <stdlib.h>

static const Copying *copying_of(const Pen *pen)
{
    return &pen->copying[side_of_fate(pen->fate)];
}

static void start_stamped(const Pen *pen, Output *out, const char *name, const char *closer)
{
    enum { TWO_MINUTES = 120 };
    const time_t time = pen->stamp->time - (pen->stamp->is_early ? TWO_MINUTES : 0);
    struct tm parts = {0};
    char date[sizeof "2000-01-01T00:00:00Z"] = "";
    (void)strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ",
                   gmtime_r(&time, &parts) ? &parts : &(struct tm){0});
    output_format(out, "<%s w:id=\"%zu\"", name, pen->stamp->next_id++);
    xml_write_attribute(out, "w:author", pen->stamp->author);
    output_format(out, " w:date=\"%s\"%s", date, closer);
}

static void write_fate(const Pen *pen, Output *out, const char *closer)
{
    if (pen->fate != KEPT)
        start_stamped(pen, out, pen->fate == DELETED ? "w:del" : "w:ins", closer);
}

void start_tracking(const Pen *pen, Output *out)
{
    write_fate(pen, out, ">");
}

void end_tracking(const Pen *pen, Output *out)
{
    output_string(out, pen->fate == KEPT ? "" : pen->fate == DELETED ? "</w:del>" : "</w:ins>");
}

void start_run(const Pen *pen, Output *out, Look look)
{
    start_tracking(pen, out);
    output_string(out, "<w:r>");
    if (!look.own && !look.has_changed)
        return;
    output_string(out, "<w:rPr>");
    copy_children(copying_of(pen), out, look.own, NULL);
    if (look.has_changed) {
        start_stamped(pen, out, "w:rPrChange", "><w:rPr>");
        copy_children(&pen->copying[OLD], out, look.earlier, NULL);
        output_string(out, "</w:rPr></w:rPrChange>");
    }
    output_string(out, "</w:rPr>");
}

void end_run(const Pen *pen, Output *out)
{
    output_string(out, "</w:r>");
    end_tracking(pen, out);
}

void write_run_text(const Pen *pen, Output *out, Bytes text)
{
    output_string(out, pen->fate == DELETED ? "<w:delText xml:space=\"preserve\">"
                                            : "<w:t xml:space=\"preserve\">");
    xml_write_text(out, text);
    output_string(out, pen->fate == DELETED ? "</w:delText>" : "</w:t>");
}

static const char *code_element(const Pen *pen)
{
    return pen->fate == DELETED ? "w:delInstrText" : "w:instrText";
}

void write_in_run(const Pen *pen, Output *out, const XmlNode *node)
{
    const char *name = xml_is(node, "w:instrText")                   ? code_element(pen)
                       : xml_is(node, "w:t") && pen->fate == DELETED ? "w:delText"
                                                                     : NULL;
    if (!name) {
        copy_node(copying_of(pen), out, node);
        return;
    }
    output_format(out, "<%s xml:space=\"preserve\">", name);
    copy_children(copying_of(pen), out, node, NULL);
    output_format(out, "</%s>", name);
}

/* Word wants the properties in this order. */
void write_paragraph(const Pen *pen, Output *out, const XmlNode *paragraph, Look look, Bytes runs)
{
    static const char last[] = "w:rPr w:sectPr";
    const Copying *copying = copying_of(pen);
    const XmlNode *of_end = xml_child(look.own, "w:rPr");
    copy_start(copying, out, paragraph);
    output_string(out, "><w:pPr>");
    copy_children(copying, out, look.own, last);
    if (of_end || pen->fate != KEPT) {
        output_string(out, "<w:rPr>");
        write_fate(pen, out, "/>");
        copy_children(copying, out, of_end, NULL);
        output_string(out, "</w:rPr>");
    }
    copy_node(copying, out, xml_child(look.own, "w:sectPr"));
    if (look.has_changed) {
        start_stamped(pen, out, "w:pPrChange", "><w:pPr>");
        copy_children(&pen->copying[OLD], out, look.earlier, last);
        output_string(out, "</w:pPr></w:pPrChange>");
    }
    output_string(out, "</w:pPr>");
    output_bytes(out, runs);
    output_string(out, "</w:p>");
}

static void write_field_edge(const Pen *pen, Output *out, const char *type)
{
    start_run(pen, out, (Look){0});
    output_format(out, "<w:fldChar w:fldCharType=\"%s\"/>", type);
    end_run(pen, out);
}

/* A simple field cannot be tracked, and would fill itself again once its text was gone. */
static bool becomes_field(const Pen *pen, const XmlNode *node)
{
    return pen->fate != KEPT && xml_is(node, "w:fldSimple");
}

/* A content control cannot be tracked either, so of an old one only the content is written. */
static bool is_left_out(const Pen *pen, const XmlNode *node)
{
    return pen->fate == DELETED && xml_is(node, "w:sdt");
}

static void write_properties(const Pen *pen, Output *out, const char *name, const XmlNode *node,
                             const XmlNode *earlier)
{
    const XmlNode *own = xml_child(node, name);
    const XmlNode *old = xml_child(earlier, name);
    const bool is_row = is_one_of(name, "w:trPr");
    const bool is_grid = is_one_of(name, "w:tblGrid");
    const bool has_changed =
        earlier && (is_grid ? xml_hash(own, word_noise) != xml_hash(old, word_noise)
                            : hash_properties(own) != hash_properties(old));
    if (!own && !has_changed && !(is_row && xml_is(node, "w:tr") && pen->fate != KEPT))
        return;
    output_format(out, "<%s>", name);
    copy_children(copying_of(pen), out, own, NULL);
    if (is_row)
        write_fate(pen, out, "/>");
    if (has_changed) {
        char *change = format_string("%sChange", name);
        if (is_grid)
            output_format(out, "<%s w:id=\"%zu\">", change, pen->stamp->next_id++);
        else
            start_stamped(pen, out, change, ">");
        output_format(out, "<%s>", name);
        copy_children(&pen->copying[OLD], out, old, NULL);
        output_format(out, "</%s></%s>", name, change);
        free(change);
    }
    output_format(out, "</%s>", name);
}

void start_holder(const Pen *pen, Output *out, const XmlNode *node, const XmlNode *earlier)
{
    static const char *const properties[] = {"w:tblPr", "w:tblGrid", "w:tblPrEx", "w:trPr",
                                             "w:tcPr"};
    const Copying *copying = copying_of(pen);
    if (becomes_field(pen, node)) {
        write_field_edge(pen, out, "begin");
        start_run(pen, out, (Look){0});
        output_format(out, "<%s xml:space=\"preserve\">", code_element(pen));
        xml_write_text(out, bytes_of(xml_attribute(node, "w:instr")));
        output_format(out, "</%s>", code_element(pen));
        end_run(pen, out);
        write_field_edge(pen, out, "separate");
    }
    if (becomes_field(pen, node) || is_left_out(pen, node))
        return;
    copy_start(copying, out, node);
    output_byte(out, '>');
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        write_properties(pen, out, properties[i], node, earlier);
    copy_children(copying, out, xml_is(node, "w:sdt") ? node : NULL, "w:sdtContent");
    output_string(out, xml_is(node, "w:sdt") ? "<w:sdtContent>" : "");
}

void end_holder(const Pen *pen, Output *out, const XmlNode *node)
{
    if (becomes_field(pen, node)) {
        write_field_edge(pen, out, "end");
    } else if (!is_left_out(pen, node)) {
        output_string(out, xml_is(node, "w:sdt") ? "</w:sdtContent>" : "");
        xml_write_end(out, node);
    }
}
