"""A review that a test drives with no terminal. See scripted_console.c."""
import re
import socket
import subprocess
import tempfile
import unicodedata
from pathlib import Path

from harness import ESCAPE, PINCER, as_bytes

SCRIPTED, SCRIPTED_SMALL = (
    str(Path(PINCER).parent / "tests" / name) for name in ("scripted", "scripted_small")
)
ENTER, TAB, ESC, BACKSPACE = "\n", "\t", "\x1b", "\x7f"
UP, DOWN, LEFT, RIGHT, PAGE_UP, PAGE_DOWN, HOME, END, WHEEL_UP, WHEEL_DOWN, BUTTON, RELEASE = range(
    0x200000, 0x200000 + 12
)


def width_of(line):
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in line
    )


class Review:
    """Every frame that it gives has been checked to fill the screen exactly, and to hold no
    character that a terminal would obey."""

    def __init__(self, sandbox, *arguments, program=SCRIPTED, stdin=b"", size=(24, 80), **env):
        self.sandbox = sandbox
        self.socket, theirs = socket.socketpair()
        self.socket.settimeout(120)
        self.errors = tempfile.TemporaryFile()
        with tempfile.TemporaryFile() as source, theirs:
            if isinstance(stdin, (bytes, str)):
                source.write(as_bytes(stdin))
                source.seek(0)
                stdin = source
            self.process = subprocess.Popen(
                [program, *arguments],
                cwd=sandbox.cwd,
                env={
                    **sandbox.env,
                    "PINCER_SCRIPT": str(theirs.fileno()),
                    "GIT_PAGER_IN_USE": "true",
                    **env,
                },
                stdin=stdin,
                stdout=self.errors,
                stderr=self.errors,
                pass_fds=[theirs.fileno()],
            )
        sandbox.addCleanup(self.abandon)
        self.size = (24, 80)
        self.resize(*size)

    def abandon(self):
        self.process.kill()
        self.process.wait()
        self.socket.close()
        self.errors.close()

    def said(self):
        self.process.wait(120)
        self.errors.seek(0)
        return self.errors.read().decode(errors="replace")

    def order(self, line):
        try:
            self.socket.sendall(line.encode() + b"\n")
        except OSError:
            self.sandbox.fail(f"The review has ended with {self.process.wait()}: {self.said()}")

    def resize(self, rows, columns):
        self.size = (rows, columns)
        self.order(f"size {rows} {columns}")
        return self

    def press(self, *keys, row=0, column=0, pasted=False):
        """Each argument is a special key, or a string of characters."""
        for key in keys:
            for code in [key] if isinstance(key, int) else map(ord, key):
                self.order(f"press {code} {row} {column} {int(pasted)}")
        return self

    def click(self, row, column):
        return self.press(BUTTON, RELEASE, row=row, column=column)

    def frame(self):
        """With its colours."""
        self.order("show")
        frame = b""
        while not frame.endswith(b"\f"):
            try:
                chunk = self.socket.recv(1 << 16)
            except ConnectionError:
                chunk = b""
            if not chunk:
                self.sandbox.fail(f"The review has ended with {self.process.wait()}: {self.said()}")
            frame += chunk
        lines = ESCAPE.sub(b"", frame[:-1]).decode().split("\n")[:-1]
        rows, columns = self.size
        self.sandbox.assertEqual(
            [width_of(line) for line in lines], [columns] * rows, "\n".join(lines)
        )
        self.sandbox.assertNotRegex("".join(lines), "[\0-\x1f\x7f-\x9f]")
        return frame[:-1]

    def lines(self):
        return [line.rstrip() for line in ESCAPE.sub(b"", self.frame()).decode().split("\n")[:-1]]

    def text(self):
        return "\n".join(self.lines())

    def status(self):
        return self.lines()[-1].strip()

    def cursor_row(self):
        lines = self.lines()
        rows = [row for row, line in enumerate(lines) if "▶" in line]
        self.sandbox.assertEqual(len(rows), 1, "\n".join(lines))
        return rows[0]

    def cursor(self):
        """The cursor's line, with one space for each run of them."""
        return re.sub(" +", " ", self.lines()[self.cursor_row()].partition("▶")[2]).strip()

    def quit(self, status=0):
        """Returns what it has said on standard error."""
        self.press("q")
        said = self.said()
        self.sandbox.assertEqual(self.process.returncode, status, said)
        return said
