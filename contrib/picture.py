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
COLUMNS = 64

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


def real_output() -> str:
    """What `git diff` sends to its pager, with pincer as the external diff."""
    environment = {
        "PATH": f"{ROOT / 'build'}{os.pathsep}{os.environ['PATH']}",
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_EXTERNAL_DIFF": "pincer",
        "GIT_PAGER_IN_USE": "true",
        "PINCER_OPTS": "--theme=dark --line-numbers",
        "TERM": "xterm-256color",
        "COLORTERM": "truecolor",
        "COLUMNS": str(COLUMNS),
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
        place = f'x="{left:.1f}" y="{top + 14}" textLength="{width:.1f}"'
        text = html.escape(piece).replace(" ", "&#160;")
        yield f'<text {place} fill="{color}"{weight}>{text}</text>'
        left += width


def main() -> None:
    lines = ["$ git diff", *real_output().splitlines()]
    width, height = COLUMNS * CELL_WIDTH, len(lines) * CELL_HEIGHT
    size = f'width="{width + 2 * MARGIN:.0f}" height="{height + 2 * MARGIN}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="14">',
        f'<rect {size} rx="6" fill="{BACKGROUND}"/>',
    ]
    for number, line in enumerate(lines):
        parts += draw_line(line, MARGIN + number * CELL_HEIGHT)
    (ROOT / "docs" / "example.svg").write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
