#!/usr/bin/env python3
"""Redraws docs/example.svg from what the built pincer prints for two small edits."""
import html
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
CELL_WIDTH, CELL_HEIGHT, MARGIN = 8.4, 19, 14
BACKGROUND, FOREGROUND = "#14171c", "#d5d9e0"
COLORS = {"31": "#f47067", "32": "#57c46b", "35": "#d8a0ff", "36": "#5cc8d7"}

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
    preheat(oven, 230);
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


def real_output() -> str:
    """What `git diff` sends to its pager, with pincer as the external diff."""
    environment = {
        "PATH": f"{ROOT / 'build'}{os.pathsep}{os.environ['PATH']}",
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_EXTERNAL_DIFF": "pincer",
        "GIT_PAGER_IN_USE": "true",
        "TERM": "xterm",
    }
    with tempfile.TemporaryDirectory() as folder:
        for files, command in ((OLD_FILES, "init"), (OLD_FILES, "add ."), (NEW_FILES, "diff")):
            for name, text in files.items():
                Path(folder, name).write_text(text)
            output = subprocess.check_output(
                ["git", "-c", "init.defaultBranch=main", *command.split()],
                cwd=folder,
                env=environment,
            )
    return output.decode()


def draw_line(line: str, top: int) -> Iterator[str]:
    codes: list[str] = []
    left = float(MARGIN)
    for piece in filter(None, re.split(r"(\x1b\[[0-9;]*m)", line)):
        if piece.startswith("\x1b"):
            codes = codes + piece[2:-1].split(";") if piece != "\x1b[m" else []
            continue
        color = next((COLORS[code] for code in codes if code in COLORS), FOREGROUND)
        width = len(piece) * CELL_WIDTH
        if "7" in codes:
            box = f'x="{left:.1f}" y="{top}" width="{width:.1f}" height="{CELL_HEIGHT}"'
            yield f'<rect {box} fill="{color}"/>'
            color = BACKGROUND
        weight = ' font-weight="bold"' if "1" in codes else ""
        place = f'x="{left:.1f}" y="{top + 14}" textLength="{width:.1f}"'
        text = html.escape(piece).replace(" ", "&#160;")
        yield f'<text {place} fill="{color}"{weight}>{text}</text>'
        left += width


def main() -> None:
    lines = ["$ git diff", *real_output().splitlines()]
    size = f'width="{64 * CELL_WIDTH:.0f}" height="{len(lines) * CELL_HEIGHT + 2 * MARGIN}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="14">',
        f'<rect {size} rx="6" fill="{BACKGROUND}"/>',
    ]
    for number, line in enumerate(lines):
        parts += draw_line(line, MARGIN + number * CELL_HEIGHT)
    (ROOT / "docs" / "example.svg").write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
