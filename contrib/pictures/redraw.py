#!/usr/bin/env python3
"""Redraws docs/pictures from what the pincer in build/ shows on a terminal."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import tempfile
import termios
from pathlib import Path

import samples
from svg import svg_of

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {
    "PATH": f"{ROOT / 'build'}{os.pathsep}{os.environ['PATH']}",
    "GIT_CONFIG_NOSYSTEM": "1",
    "GIT_PAGER": "cat",
    "PINCER_OPTS": "--theme=dark --line-numbers",
    "TERM": "xterm-256color",
    "COLORTERM": "truecolor",
    "LC_ALL": "C.UTF-8",
}


def run(command: str) -> None:
    subprocess.check_output(command, shell=True, env=ENVIRONMENT)


def write(files: dict[str, str]) -> None:
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)


def commit(files: dict[str, str], subject: str, author: str = "Ann", day: int = 4) -> None:
    write(files)
    date = f"2031-03-0{day}T12:00:00Z"
    run(
        f"git add . && GIT_COMMITTER_DATE={date} git -c user.name={author} "
        f"-c user.email=a@example.org commit --quiet --date={date} -m '{subject}'"
    )


def on_terminal(command: str, rows: int, columns: int, *presses: bytes) -> str:
    """All that it writes. Each of `presses` is typed once it has fallen quiet."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
    output = b""
    with subprocess.Popen(
        command, shell=True, env=ENVIRONMENT, stdin=theirs, stdout=theirs, start_new_session=True
    ):
        for keys in presses or (b"",):
            while select.select([ours], [], [], 1)[0]:
                output += os.read(ours, 1 << 16)
            os.write(ours, keys)
    return output.decode()


def transcript(columns: int, *commands: str) -> list[str]:
    texts = (f"$ {command}\n{on_terminal(command, 50, columns)}" for command in commands)
    return "\n".join(texts).splitlines()


def last_screen(command: str, rows: int, columns: int, *presses: bytes) -> list[str]:
    pieces = re.split(r"\x1b\[(\d+);1H", on_terminal(command, rows, columns, *presses, b"q"))
    lines = dict(zip(map(int, pieces[1::2]), pieces[2::2]))
    return [lines[number + 1] for number in range(rows)]


def example() -> list[str]:
    commit(samples.OLD_FILES, "Start")
    write(samples.NEW_FILES)
    return transcript(64, "git pincer")


def review() -> list[str]:
    commit(samples.OLD_PROJECT, "Start")
    write(samples.NEW_PROJECT)
    return last_screen("git pincer --review", 25, 110, b"v]")


def writing() -> list[str]:
    for name, text, author, day in (
        ("draft", samples.DRAFT, "Ann", 4),
        ("reply", samples.REPLY, "Bob", 6),
    ):
        commit({"lease.md": text}, name, author, day)
        run(f"pincer lease.md lease.md -o {name}.docx")
    return transcript(88, "pincer draft.docx reply.docx", "git pincer blame -L 3,3 lease.md")


def comparing() -> list[str]:
    write(samples.DATA)
    return transcript(
        80,
        "pincer --mask=auto -U1 old.log new.log",
        "pincer --key=id --ignore-column=updated_at old.csv new.csv",
    )


def merging() -> list[str]:
    commit(samples.BASE, "Start")
    run("git switch --quiet --create fan")
    commit(samples.THEIRS, "Bake with the fan", "Bob")
    run("git switch --quiet main")
    commit(samples.OURS, "Bake hotter")
    run("! git -c user.name=Ann -c user.email=a@example.org merge fan")
    return last_screen("pincer resolve -i", 24, 110)


if __name__ == "__main__":
    for scene in (example, review, writing, comparing, merging):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            run("git init --quiet --initial-branch=main")
            picture = svg_of(scene())
        (ROOT / "docs/pictures" / f"{scene.__name__}.svg").write_text(picture, encoding="utf-8")
