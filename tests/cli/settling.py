"""Accepts or rejects all that a redline marks, as Word or an editor would."""
import io
import posixpath
import re
import zipfile
from xml.etree import ElementTree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
MARK = re.compile(r"\{--(.*?)--\}|\{\+\+(.*?)\+\+\}", re.S)


def settle_critic(text, accepts):
    return MARK.sub(lambda mark: mark[2 if accepts else 1] or "", text)


def parts_of(document):
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def restore_formats(node):
    for properties in list(node.iter()):
        change = properties.find(properties.tag + "Change")
        if change is not None:
            kept = [each for each in properties if each.tag in (W + "rPr", W + "sectPr")]
            properties[:] = list(change[0]) + kept


def settle(node, kept, gone):
    children, carried = [], []
    for child in node:
        ends_here = child.find(f"{W}pPr/{W}rPr/{gone}") is None
        if child.tag == gone or child.find(f"{W}trPr/{gone}") is not None:
            continue
        had_content = len(child) > 0
        settle(child, kept, gone)
        child.tag = {W + "delText": W + "t", W + "delInstrText": W + "instrText"}.get(
            child.tag, child.tag
        )
        if child.tag == W + "p" and not ends_here:
            carried += [each for each in child if each.tag != W + "pPr"]
        elif child.tag == W + "p":
            start = int(child.find(W + "pPr") is not None)
            child[start:start], carried = carried, []
            children.append(child)
        elif child.tag == kept:
            children += child
        elif not (
            child.tag.endswith("Change")
            or child.tag == W + "tbl"
            and child.find(f".//{W}tr") is None
            or child.tag == W + "hyperlink"
            and had_content
            and len(child) == 0
        ):
            children.append(child)
    node[:] = children


def settle_word(document, accepts):
    """A Word file that tracks nothing any more."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in parts_of(document).items():
            if re.search(rb"<w:(ins|del|\w+Change) ", data):
                for _, (prefix, address) in ElementTree.iterparse(io.BytesIO(data), ["start-ns"]):
                    if prefix and not re.fullmatch(r"ns\d+", prefix):
                        ElementTree.register_namespace(prefix, address)
                root = ElementTree.fromstring(data)
                if not accepts:
                    restore_formats(root)
                settle(root, *([W + "ins", W + "del"][:: 1 if accepts else -1]))
                data = ElementTree.tostring(root, "utf-8")
                if b"xmlns:r=" not in data:  # pandoc needs it there for the links in notes
                    data = data.replace(b" xmlns:w=", f' xmlns:r="{R[1:-1]}" xmlns:w='.encode(), 1)
            archive.writestr(name, data)
    return out.getvalue()


def flaws_of(document):
    """What would make Word refuse the file, as far as it is known here."""
    parts = parts_of(document)
    trees = {
        name: ElementTree.fromstring(data)
        for name, data in parts.items()
        if name.endswith((".xml", ".rels"))
    }
    for name, root in trees.items():
        folder, base = posixpath.split(name)
        links = {each.get("Id"): each for each in trees.get(f"{folder}/_rels/{base}.rels", ())}
        for node in root.iter():
            for key, value in node.items():
                link = links.get(value) if key.startswith(R) and value else False
                if link is None:
                    yield f"{name}: no link {value}"
                elif link is not False and not link.get("TargetMode"):
                    if (
                        posixpath.normpath(posixpath.join("/", folder, link.get("Target")))[1:]
                        not in parts
                    ):
                        yield f"{name}: no part {link.get('Target')}"
            if node.tag == W + "tc" and node.find(f".//{W}p") is None:
                yield f"{name}: a cell with no paragraph"
            if node.tag == W + "del" and node.find(f"{W}r/{W}t") is not None:
                yield f"{name}: deleted text that is not marked so"
