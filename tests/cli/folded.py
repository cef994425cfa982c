"""Checks a folded diff from outside: what it states and what it shows must give the new files."""
import collections
import json
import re

HUNK = re.compile(rb"@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@")
# These kinds only count their lines, so nothing can be rebuilt from them.
COUNTED = ("column", "lock", "generated")
MISFIT = b"(the statement does not fit its place)"


def lines_of(text):
    return re.findall(rb"[^\n]*\n|[^\n]+", text)


def tokens_of(text):
    return re.findall(rb"[\w\x80-\xff]+|\S", text)


def cut(text, extent):
    return text[extent["byte"] : extent["byte"] + extent["bytes"]]


def range_of(start, count):
    count = 1 if count is None else int(count)
    first = int(start) - (count > 0)
    return range(first, first + count)


def is_plain_file(file):
    """Only then are the bytes that git holds those that were compared."""
    return "encoding" not in file and file["mode"] != "160000"


def edits_at(old, statement, place):
    """The offset, size and new words of each edit. The old text alone fills the holes."""
    if statement["kind"] != "edit":
        return []
    holes = [letter.encode() for letter in statement["holes"]]
    seen = set()

    def expression(token):
        form = b"(?P=%s)" if token in seen else b"(?P<%s>.+?)"
        seen.add(token)
        return form % token if token in holes else re.escape(token)

    pattern = b"\n".join(
        b" ".join(map(expression, tokens_of(edit["old"].encode()))) for edit in statement["edits"]
    )
    removed = b"\n".join(b" ".join(tokens_of(cut(old, extent))) for extent in place["edits"])
    match = re.fullmatch(pattern, removed)
    filled = {name.encode(): text for name, text in match.groupdict().items()} if match else {}
    return [
        (
            extent["byte"],
            extent["bytes"],
            b" ".join(filled.get(token, token) for token in tokens_of(edit["new"].encode()))
            if match
            else MISFIT,
        )
        for extent, edit in zip(place["edits"], statement["edits"])
    ]


class Folded:
    """`listing` is the output of --fold --format=json, and `shown` that of --fold in git's look.
    `read` gives the bytes of a path on the side "old" or "new"."""

    def __init__(self, listing, shown, read):
        objects = [json.loads(line) for line in listing.splitlines()]
        self.statements = [each for one in objects for each in one.get("folds", [])]
        self.files = {(one["new"] or one["old"])["path"]: one for one in objects if "status" in one}
        self.read = read
        self.shown = {}
        for section in re.split(rb"^(?=diff --git )", shown, flags=re.M)[1:]:
            self.shown[section.partition(b"\n")[0].decode(errors="replace")] = section
        self.places = collections.defaultdict(list)
        for statement in self.statements:
            for place in statement["places"]:
                self.places[place["path"]].append((statement, place))

    def text(self, path, side):
        file = self.files[path][side]
        return self.read(side, file["path"]) if file else b""

    def hunks(self, path):
        """The old and the new lines of each hunk that is shown."""
        file = self.files[path]
        old, new = (file["old"] or file["new"])["path"], path
        section = self.shown.get(f"diff --git a/{old} b/{new}", b"")
        found = (HUNK.match(line) for line in section.split(b"\n"))
        return [(range_of(*m.group(1, 2)), range_of(*m.group(3, 4))) for m in found if m]

    def told_of(self, path, line):
        """How a line of the new file is told of: "shown", a statement, or None."""
        if any(line in new for _, new in self.hunks(path)):
            return "shown"
        for statement, place in self.places[path]:
            if 0 <= line - place["new"]["line"] < place["new"]["lines"]:
                return statement
        return None

    def moved_text(self, source, count):
        (path,) = (
            p
            for p, f in self.files.items()
            if f["old"] and f["old"]["path"] == source["path"] and f["status"] != "copied"
        )
        return b"".join(lines_of(self.text(path, "old"))[source["line"] :][:count])

    def stated_text(self, old, new, stated):
        """What the statements make of one range of old lines. Only a counted one may see `new`."""
        statement, place = stated[0]
        if statement["kind"] in COUNTED:
            return cut(new, place["new"])
        if statement["kind"] == "move":
            return self.moved_text(statement["from"], place["new"]["lines"])
        if statement["kind"] == "lines":
            fits = cut(old, place["old"]) == statement["old"].encode()
            return statement["new"].encode() if fits else MISFIT
        edits = sorted(edit for each in stated for edit in edits_at(old, *each))
        at, text = place["old"]["byte"], b""
        for start, size, becomes in edits:
            text += old[at:start] + b" " + becomes + b" "
            at = start + size
        return text + old[at : place["old"]["byte"] + place["old"]["bytes"]]

    def rebuilds(self, path):
        """White space must be exact too, except where an edit of words or of spacing is stated."""
        old, new = self.text(path, "old"), self.text(path, "new")
        old_lines, new_lines = lines_of(old), lines_of(new)
        by_range = collections.defaultdict(list)
        for statement, place in self.places[path]:
            ranges = (place[side] for side in ("old", "new"))
            by_range[tuple(range(r["line"], r["line"] + r["lines"]) for r in ranges)].append(
                (statement, place)
            )
        steps = [(*ranges, None) for ranges in self.hunks(path)]
        steps += [(*ranges, stated) for ranges, stated in by_range.items()]
        at, built = 0, []
        for was, becomes, stated in sorted(steps, key=lambda s: (s[0].start, s[1].start)):
            wanted = b"".join(new_lines[becomes.start : becomes.stop])
            made = self.stated_text(old, new, stated) if stated else wanted
            is_loose = stated and stated[0][0]["kind"] in ("edit", "spacing")
            if was.start < at or (is_loose and tokens_of(made) != tokens_of(wanted)):
                return False
            built += old_lines[at : was.start] + [wanted if is_loose else made]
            at = was.stop
        return b"".join(built + old_lines[at:]) == new

    def hidden_files(self):
        """Those that cannot be rebuilt."""
        return [
            path
            for path, file in self.files.items()
            if file["changes"]
            and all(is_plain_file(file[side]) for side in ("old", "new") if file[side])
            and not self.rebuilds(path)
        ]


def one_token_changed(line, dice):
    """The line with a word that no text has in place of one of its tokens, and that word."""
    token = dice.choice(list(re.finditer(rb"[\w\x80-\xff]+|\S", line)))
    word = b"zq" + bytes(dice.choices(b"ghjkwxz", k=6))
    return line[: token.start()] + word + line[token.end() :], word
