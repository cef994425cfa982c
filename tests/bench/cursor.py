#!/usr/bin/env python3
"""Counts how often the cursor and marks stay with their text when :PincerFormat runs a formatter.

Each FOLDER is searched for C, Python and JavaScript files, which go through clang-format, black and
prettier with an indent that they do not have. GNU diff, over one token a line, says where each
token went. A line counts if all of its tokens are kept. The cursor, or a mark, is put on one of
them in a real editor, and must be on the same byte of that token afterwards.
"""
import argparse
import bisect
import collections
import json
import random
import re
import string
import subprocess
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, ROOT, add_pincer_argument, print_heading, print_row

FORMATTERS = {
    ".c": ["clang-format", "--style={BasedOnStyle: LLVM, IndentWidth: 3}"],
    ".py": ["black", "--quiet", "-"],
    ".js": ["prettier", "--parser=babel", "--tab-width=3"],
}
SIZES = range(2_000, 60_000)
TOKEN = re.compile(rb"\w+|[\x80-\xff]+|\S")
PLACES = ["."] + ["'" + letter for letter in string.ascii_lowercase]
SCRIPT = """
runtime plugin/pincer.vim
let found = []
for places in json_decode(readfile('places')[0])
  edit! old
  for [name, place] in items(places)
    call setpos(name, [0] + place + [0])
  endfor
  PincerFormat cat new
  call add(found, map(places, 'getpos(v:key)[1 : 2]'))
endfor
write! result
call writefile([json_encode(found)], 'found')
quit!
"""


def with_indent_halved(text):
    """black has one indent, so its input gets another."""
    return re.sub(rb"(?m)^(?:    )+", lambda indent: indent[0][::2], text)


def formatted_pairs(paths, command):
    for path in paths:
        old = path.read_bytes()
        old = with_indent_halved(old) if path.suffix == ".py" else old
        if not old.isascii() and old.decode(errors="ignore").encode() != old or b"\r" in old:
            continue
        run = subprocess.run(command, input=old, capture_output=True)
        if run.returncode == 0 and run.stdout != old:
            yield old, run.stdout


def tokens_of(text):
    """Each token's text, and its line and column as the editor counts them."""
    starts = [0] + [newline.end() for newline in re.finditer(b"\n", text)]
    for token in TOKEN.finditer(text):
        line = bisect.bisect(starts, token.start())
        yield token[0], [line, token.start() - starts[line - 1] + 1]


def unchanged_lines(old, new, folder):
    """For each such line, the old and new place of each of its tokens."""
    sides = [list(tokens_of(old)), list(tokens_of(new))]
    for name, tokens in zip("ab", sides):
        (folder / name).write_bytes(b"".join(token + b"\n" for token, _ in tokens))
    formats = ["--old-line-format=-", "--new-line-format=+", "--unchanged-line-format=="]
    script = subprocess.run(
        ["diff", "--minimal", "--text", *formats, "a", "b"], cwd=folder, capture_output=True
    ).stdout.decode()
    old_places, new_places = ((place for _, place in tokens) for tokens in sides)
    lines = collections.defaultdict(list)
    for step in script:
        after = next(new_places) if step != "-" else None
        if step != "+":
            before = next(old_places)
            lines[before[0]].append((before, after))
    return [moves for moves in lines.values() if all(after for _, after in moves)]


def score(old, new, args, chance, folder):
    """Yields the kind of each place that was tried, and whether it stayed with its token."""
    lines = unchanged_lines(old, new, folder)
    rounds = [
        dict(zip(PLACES, map(chance.choice, chance.sample(lines, min(len(lines), len(PLACES))))))
        for _ in range(args.rounds)
    ]
    places = [{name: move[0] for name, move in moves.items()} for moves in rounds]
    files = {"old": old, "new": new, "places": json.dumps(places).encode(), "run": SCRIPT.encode()}
    for name, content in files.items():
        (folder / name).write_bytes(content)
    settings = f"set nocp enc=utf-8 rtp^={args.plugin} | let g:pincer_program = '{args.pincer}'"
    subprocess.run(
        [args.editor, "-u", "NONE", "-i", "NONE", "-n", "-es", "--cmd", settings, "-S", "run"],
        cwd=folder,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        check=True,
    )
    assert (folder / "result").read_bytes() == new
    for moves, found in zip(rounds, json.loads((folder / "found").read_bytes())):
        for name, (_, after) in moves.items():
            yield "cursor" if name == "." else "mark", found[name] == after


def share(tally, kind):
    total = tally[kind, True] + tally[kind, False]
    return f"{tally[kind, True] / total:.2%} of {total:,}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--files", type=int, default=200, help="how many in all")
    parser.add_argument("--rounds", type=int, default=5, help="how often each is formatted")
    parser.add_argument("--editor", default="vim")
    parser.add_argument("--plugin", default=ROOT / "contrib" / "vim")
    add_pincer_argument(parser)
    args = parser.parse_args()

    print_heading("Formatter", "Files", "Cursors that stayed", "Marks that stayed")
    whole = collections.Counter()
    for index, (suffix, command) in enumerate(FORMATTERS.items()):
        chance = random.Random(suffix)
        paths = sorted(path for top in args.folders for path in top.rglob("*" + suffix))
        paths = [path for path in paths if path.is_file() and path.stat().st_size in SIZES]
        chance.shuffle(paths)
        wanted = range(index, args.files, len(FORMATTERS))
        tally = collections.Counter()
        for _, (old, new) in zip(wanted, formatted_pairs(paths, command)):
            with tempfile.TemporaryDirectory() as folder:
                tally.update(["files", *score(old, new, args, chance, Path(folder))])
        if tally:
            print_row(command[0], tally["files"], share(tally, "cursor"), share(tally, "mark"))
        whole += tally
    print_row("All", whole["files"], share(whole, "cursor"), share(whole, "mark"))


if __name__ == "__main__":
    main()
