#!/usr/bin/env python3
"""Times the review on a pseudo-terminal: its first screen, and its answer to each key.

Give it a repository and two revisions, or two files.
"""
import argparse
import fcntl
import os
import pty
import random
import select
import statistics
import struct
import termios
import time
from pathlib import Path

from measure import ENVIRONMENT, Contender, add_pincer_argument, print_heading, print_row, race

ROWS, COLUMNS = 50, 160
QUESTION, ANSWER = b"\x1b]11;?", b"\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?62c"
QUIET = 0.001  # seconds with no output, after which a frame has ended
READING_KEYS = "jjjjkk    bdd]]]][}}{"
VIEWING_KEYS = "ss+-ww"


class Screen:
    def __init__(self, command, cwd):
        self.started = time.perf_counter()
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
            os.chdir(cwd)
            terminal = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LC_ALL": "C.UTF-8"}
            os.execvpe(command[0], command, {**ENVIRONMENT, **terminal})

    def frame(self, patience):
        """The next output and the time of its last byte; nothing if none comes."""
        output, when = b"", None
        while select.select([self.fd], [], [], QUIET if output else patience)[0]:
            output += os.read(self.fd, 1 << 16)
            when = time.perf_counter()
            if QUESTION in output:
                os.write(self.fd, ANSWER)
                output = b""
        return output, when

    def first_screen(self):
        while True:
            output, when = self.frame(60)
            if "▶".encode() in output and "Reading…".encode() not in output:
                return when - self.started

    def press(self, key):
        """Seconds until a frame that lacks nothing, and that frame. None if nothing changes."""
        self.frame(0)
        start = time.perf_counter()
        os.write(self.fd, key.encode())
        output, when = self.frame(0.3)
        while "Reading…".encode() in output:
            output, when = self.frame(60)
        return when and when - start, output

    def peak_megabytes(self):
        """Of the review itself, which git has started."""
        children = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        status = Path(f"/proc/{children[0] if children else self.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1000

    def close(self):
        os.write(self.fd, b"q")
        try:
            while os.read(self.fd, 1 << 16):
                pass
        except OSError:  # how Linux tells that the other end has closed
            pass
        os.waitpid(self.pid, 0)
        os.close(self.fd)


def print_keys(name, seconds):
    milliseconds = sorted(1000 * each for each in seconds if each)
    within = sum(each <= 16 for each in milliseconds) / len(milliseconds)
    figures = [milliseconds[int(share * (len(milliseconds) - 1))] for share in (0.5, 0.99, 1)]
    print_row(name, len(milliseconds), *(f"{each:.1f}" for each in figures), f"{within:.1%}")


def time_keys(command, cwd, most_pages):
    print_heading("Keys", "Presses", "Median ms", "99th percentile", "Worst", "Within 16 ms")
    screen = Screen(command, cwd)
    screen.first_screen()
    seconds = []
    for _ in range(most_pages):
        taken, output = screen.press(" ")
        seconds.append(taken)
        if b"(END)" in output:
            break
    print_keys("Space, to the end" if b"(END)" in output else "Space", seconds)
    megabytes = screen.peak_megabytes()
    screen.close()
    dice = random.Random(1)
    for name, keys in (
        ("Moving", READING_KEYS),
        ("Moving, `s`, `w`, `+` and `-`", READING_KEYS + VIEWING_KEYS),
    ):
        screen = Screen(command, cwd)
        screen.first_screen()
        print_keys(name, [screen.press(dice.choice(keys))[0] for _ in range(most_pages // 10)])
        screen.close()
    print(f"\nMost memory while paging: {megabytes:.0f} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("operands", nargs="+", metavar="[REPOSITORY] OLD NEW")
    parser.add_argument("--runs", type=int, default=15)
    parser.add_argument("--pages", type=int, default=20000, help="the most to turn")
    add_pincer_argument(parser)
    args = parser.parse_args()
    *repository, old, new = args.operands
    cwd = repository[0] if repository else "."
    ENVIRONMENT["PATH"] = f"{Path(args.pincer).parent}{os.pathsep}{ENVIRONMENT['PATH']}"
    plain = ["git", "diff"] if repository else ["pincer"]
    review = [*(["git"] if repository else []), "pincer", "--review", old, new]
    peer = Contender(" ".join(plain), [*plain, old, new])
    first, whole = [], []
    for _ in range(args.runs):
        race([peer], 1, cwd=cwd)
        whole.append(peer.seconds)
        screen = Screen(review, cwd)
        first.append(screen.first_screen())
        screen.close()
    first, whole = statistics.median(first), statistics.median(whole)
    print_heading("First screen, ms", f"All of `{peer.name}`, ms", "Ratio")
    print_row(f"{first * 1000:.0f}", f"{whole * 1000:.0f}", f"{first / whole:.2f}")
    print()
    time_keys(review, cwd, args.pages)


if __name__ == "__main__":
    main()
