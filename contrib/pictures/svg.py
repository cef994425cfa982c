"""Draws what a program wrote to a terminal as SVG."""
import html
import re
from typing import Iterator

CELL_WIDTH, CELL_HEIGHT, MARGIN = 8.4, 19, 14
BACKGROUND, FOREGROUND = "#14171c", "#d5d9e0"
BASIC_COLORS = {"33": "#e3b341", "36": "#56d4dd"}
FILL_ROW = "\x1b[K"
COLOR = r"\x1b\[[0-9;]*m"


def style_of(sequences: str) -> tuple[dict[str, str], list[str]]:
    """The colours by their layer, 38 or 48, and the other attributes."""
    color = r"([34]8);2;(\d+);(\d+);(\d+)"
    colors = {layer: f"rgb({','.join(rgb)})" for layer, *rgb in re.findall(color, sequences)}
    codes = re.findall(r"\d+", re.sub(color, "", sequences))
    colors.update(("38", BASIC_COLORS[code]) for code in codes if code in BASIC_COLORS)
    return colors, [code for code in codes if code not in BASIC_COLORS]


def draw_line(line: str, top: int) -> Iterator[str]:
    attributes = {
        "1": ' font-weight="bold"',
        "2": ' opacity="0.6"',
        "4": ' text-decoration="underline"',
        "9": ' text-decoration="line-through"',
    }
    sequences = ""
    left = float(MARGIN)
    for piece in filter(None, re.split(f"({COLOR})", line)):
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


def width_of(line: str) -> int:
    return len(re.sub(COLOR, "", line).replace(FILL_ROW, ""))


def svg_of(lines: list[str]) -> str:
    columns = max(map(width_of, lines))
    width, height = columns * CELL_WIDTH, len(lines) * CELL_HEIGHT
    size = f'width="{width + 2 * MARGIN:.0f}" height="{height + 2 * MARGIN}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="14">',
        f'<rect {size} rx="6" fill="{BACKGROUND}"/>',
    ]
    for number, line in enumerate(lines):
        filled = line.replace(FILL_ROW, " " * (columns - width_of(line)))
        parts += draw_line(filled, MARGIN + number * CELL_HEIGHT)
    return "\n".join([*parts, "</svg>\n"])
