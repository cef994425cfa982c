#!/usr/bin/env python3
"""Redraws the pictures in docs from what the built pincer shows for a few small edits."""
import fcntl
import html
import os
import pty
import re
import select
import struct
import subprocess
import tempfile
import termios
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
CELL_WIDTH, CELL_HEIGHT, MARGIN = 8.4, 19, 14
BACKGROUND, FOREGROUND = "#14171c", "#d5d9e0"
COLUMNS = 64
REVIEW_ROWS, REVIEW_COLUMNS = 25, 110

OLD_FILES = {
    "guide.md": """\
# Sourdough

Feed the starter the night before you plan to bake.

Mix the flour and the water, and let the dough rest
for an hour before you add the salt. Fold it gently
every half hour until it has doubled.
""",
    "oven.c": """\
int bake(struct loaf *loaf)
{
    preheat(oven, 230); /* with steam */
    return wait_until(crust_is_brown, loaf);
}
""",
}
NEW_FILES = {
    "guide.md": """\
# Sourdough

Mix the flour and the warm water, and let the dough
rest for an hour before you add the salt. Fold it
gently every half hour until it has nearly doubled.

Feed the starter the evening before you plan to bake.
""",
    "oven.c": OLD_FILES["oven.c"].replace("230", "250").replace("is_brown", "is_dark"),
}
TIMER = """\
def remind(loaf, minutes=30):
    while not loaf.has_doubled():
        sleep(minutes * 60)
        ring(times=2)
"""
OLD_PROJECT = {
    "CHANGES": "1.0\n",
    "docs/guide.md": OLD_FILES["guide.md"],
    "src/oven.c": OLD_FILES["oven.c"],
    "src/timer.py": TIMER,
    "tests/oven.sh": "bake\n",
}
NEW_PROJECT = {
    "CHANGES": "1.1\nA hotter oven\n\n1.0\n",
    "docs/guide.md": OLD_FILES["guide.md"]
    .replace("the water", "the warm water")
    .replace("an hour", "half an hour"),
    "src/oven.c": NEW_FILES["oven.c"],
    "src/timer.py": TIMER.replace("30", "25").replace("times=2", "times=2, softly=at_night()"),
    "tests/oven.sh": "bake --hot\n",
}
ENVIRONMENT = {
    "PATH": f"{ROOT / 'build'}{os.pathsep}{os.environ['PATH']}",
    "GIT_CONFIG_NOSYSTEM": "1",
    "PINCER_OPTS": "--theme=dark --line-numbers",
    "TERM": "xterm-256color",
    "COLORTERM": "truecolor",
    "LC_ALL": "C.UTF-8",
}


def make_repository(folder: str, old: dict[str, str], new: dict[str, str]) -> None:
    for files, command in ((old, "init --quiet"), (old, "add ."), (new, "status --short")):
        for name, text in files.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        subprocess.check_output(["git", *command.split()], cwd=folder, env=ENVIRONMENT)


def paged_diff() -> list[str]:
    """What `git diff` sends to its pager, with pincer as the external diff."""
    as_driver = {"GIT_EXTERNAL_DIFF": "pincer", "GIT_PAGER_IN_USE": "true", "COLUMNS": str(COLUMNS)}
    with tempfile.TemporaryDirectory() as folder:
        make_repository(folder, OLD_FILES, NEW_FILES)
        output = subprocess.check_output(
            ["git", "diff"], cwd=folder, env={**ENVIRONMENT, **as_driver}
        )
    return ["$ git diff", *output.decode().splitlines()]


def review_screen() -> list[str]:
    """The review, once its first file has been marked as viewed."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", REVIEW_ROWS, REVIEW_COLUMNS, 0, 0))
    output = b""
    with tempfile.TemporaryDirectory() as folder:
        make_repository(folder, OLD_PROJECT, NEW_PROJECT)
        command = ["git", "pincer", "--review"]
        with subprocess.Popen(
            command, cwd=folder, env=ENVIRONMENT, stdout=theirs, start_new_session=True
        ):
            for keys in (b"v]", b"q"):
                while select.select([ours], [], [], 1)[0]:
                    output += os.read(ours, 1 << 16)
                os.write(ours, keys)
    pieces = re.split(r"\x1b\[(\d+);1H", output.decode())
    rows = dict(zip(map(int, pieces[1::2]), pieces[2::2]))
    return [rows[number + 1] for number in range(REVIEW_ROWS)]


def style_of(sequences: str) -> tuple[dict[str, str], list[str]]:
    """The colours by their layer, 38 or 48, and the other attributes."""
    color = r"([34]8);2;(\d+);(\d+);(\d+)"
    colors = {layer: f"rgb({','.join(rgb)})" for layer, *rgb in re.findall(color, sequences)}
    return colors, re.findall(r"\d+", re.sub(color, "", sequences))


def draw_line(line: str, top: int) -> Iterator[str]:
    attributes = {
        "1": ' font-weight="bold"',
        "4": ' text-decoration="underline"',
        "9": ' text-decoration="line-through"',
    }
    sequences = ""
    left = float(MARGIN)
    for piece in filter(None, re.split(r"(\x1b\[[0-9;]*m)", line)):
        if piece.startswith("\x1b"):
            sequences = sequences + piece if piece != "\x1b[m" else ""
            continue
        colors, codes = style_of(sequences)
        width = len(piece) * CELL_WIDTH
        if "48" in colors:
            box = f'x="{left:.1f}" y="{top}" width="{width:.1f}" height="{CELL_HEIGHT}"'
            yield f'<rect {box} fill="{colors["48"]}" shape-rendering="crispEdges"/>'
        color = colors.get("38", FOREGROUND)
        weight = "".join(attributes[code] for code in codes)
        # Some viewers drop the spaces at a text's start, even those that do not break.
        for words in re.finditer(r"\S+( \S+)*", piece):
            start, length = left + words.start() * CELL_WIDTH, len(words[0]) * CELL_WIDTH
            place = f'x="{start:.1f}" y="{top + 14}" textLength="{length:.1f}"'
            yield f'<text {place} fill="{color}"{weight}>{html.escape(words[0])}</text>'
        left += width


def save(name: str, lines: list[str], columns: int) -> None:
    width, height = columns * CELL_WIDTH, len(lines) * CELL_HEIGHT
    size = f'width="{width + 2 * MARGIN:.0f}" height="{height + 2 * MARGIN}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="14">',
        f'<rect {size} rx="6" fill="{BACKGROUND}"/>',
    ]
    for number, line in enumerate(lines):
        parts += draw_line(line, MARGIN + number * CELL_HEIGHT)
    (ROOT / "docs" / name).write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    save("example.svg", paged_diff(), COLUMNS)
    save("review.svg", review_screen(), REVIEW_COLUMNS)
