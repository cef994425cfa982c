"""Small documents, written here part by part."""
import io
import json
import zipfile

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
WORD = f'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="{OFFICE}"'
MATH = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
OPEN = 'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:dc="urn:dc" xmlns:fo="urn:fo" ' + " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "text", "table", "style")
)
STYLES = (
    '<w:style w:styleId="Kop2"><w:name w:val="heading 2"/></w:style>'
    '<w:style w:styleId="Mine"><w:basedOn w:val="Kop2"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
)
NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/></w:lvl>'
    '<w:lvl w:ilvl="1"><w:numFmt w:val="bullet"/></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)


def zip_of(files, compression=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", compression) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(inside, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{inside if '<' in inside else run(inside)}</w:p>"


def field(code, result):
    edge = '<w:r><w:fldChar w:fldCharType="%s"/></w:r>'
    start = f"{edge % 'begin'}<w:r><w:instrText>{code}</w:instrText></w:r>{edge % 'separate'}"
    return start + run(result) + edge % "end"


def links(targets):
    each = (
        f'<Relationship Id="{kind}" Type="{OFFICE}/{kind}" Target="{target}"'
        + (' TargetMode="External"/>' if "://" in target else "/>")
        for kind, target in targets.items()
    )
    return f"<Relationships>{''.join(each)}</Relationships>"


def docx(body, files=(), **parts):
    """Each keyword is a type of part, such as footnotes, with what is in its root."""
    parts = {"styles": STYLES, "numbering": NUMBERING, **parts}
    targets = {"hyperlink": "http://example.org/", **{kind: f"{kind}.xml" for kind in parts}}
    return zip_of(
        {
            "_rels/.rels": links({"officeDocument": "word/document.xml"}),
            "word/_rels/document.xml.rels": links(targets),
            "word/document.xml": f"<w:document {WORD}><w:body>{body}</w:body></w:document>",
            **{f"word/{kind}.xml": f"<w:root {WORD}>{xml}</w:root>" for kind, xml in parts.items()},
            **dict(files),
        }
    )


def odt(body, styles="", files=()):
    content = (
        f"<office:document-content {OPEN}><office:automatic-styles>{styles}"
        f"</office:automatic-styles><office:body><office:text>{body}</office:text></office:body>"
        "</office:document-content>"
    )
    media_type = "application/vnd.oasis.opendocument.text"
    return zip_of(
        {"mimetype": media_type, "content.xml": content, **dict(files)}, zipfile.ZIP_STORED
    )


def code_cell(source, outputs=(), count=1):
    return {"cell_type": "code", "source": source, "outputs": outputs, "execution_count": count}


def notebook(*cells, indent=1):
    whole = {"cells": cells, "metadata": {"kernelspec": {"language": "python"}}, "nbformat": 4}
    return json.dumps(whole, indent=indent) + "\n"


def pdf(text):
    stream = f"BT /F 12 Tf 20 50 Td ({text}) Tj ET"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 100]/Contents 4 0 R"
        "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
        f"<</Length {len(stream)}>>stream\n{stream}\nendstream",
    ]
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n"
