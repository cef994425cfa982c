"""What the build itself enforces and decides."""
import shutil
import unittest
from pathlib import Path

from harness import PINCER, ROOT, SANITIZERS, Sandbox


class Folders(Sandbox):
    def complaints_about(self, path, line):
        shutil.copy(ROOT / "src/folders.cmake", self.cwd)
        file = self.write(path, line + "\n")
        script = ROOT / "contrib/cmake/CheckFolders.cmake"
        run = self.call("cmake", f"-DSOURCE={self.cwd}", "-P", script, status=None)
        file.unlink()
        self.assertEqual(run.returncode != 0, run.stderr != b"")
        return b" ".join(run.stderr.split())

    def test_a_folder_uses_only_those_that_it_may(self):
        self.assertEqual(self.complaints_about("core/a.c", '#include "base/b.h"'), b"")
        self.assertEqual(self.complaints_about("git/a.c", "#include <git2.h>"), b"")
        for path, line, named in (
            ("core/a.c", '#include "text/b.h"', b"core/a.c includes from text"),
            ("core/a.h", '#include "../cli/b.h"', b"core/a.h includes from .."),
            ("core/a.c", "#  include <text/b.h>", b"core/a.c includes from text"),
            ("core/a.c", '#include "git2.h"', b"core/a.c includes libgit2"),
            ("new/a.c", '#include "base/b.h"', b"new may not use"),
            ("cli/a.c", "#include <git2/oid.h>", b"cli/a.c includes libgit2"),
        ):
            self.assertIn(named, self.complaints_about(path, line))


class Library(Sandbox):
    def test_it_holds_only_what_its_calls_reach(self):
        for name in ("libpincer.a", "libpincer.so"):
            symbols = self.call("nm", Path(PINCER).parent / "src" / name).stdout
            self.assertIn(b"line_diff\n", symbols)
            for stranger in (b"html_painter", b"find_moves", b"encoding_detect", b"theme_apply"):
                self.assertNotIn(stranger, symbols.replace(b"pincer_find_moves", b""))


@unittest.skipIf(SANITIZERS, "it makes builds of its own, which would be the same again")
class FastStart(Sandbox):
    """Each test makes a second libgit2 in a prefix of its own, with the system's headers."""

    def setUp(self):
        super().setUp()
        self.lib = self.cwd / "lib"
        self.version = self.call("pkg-config", "--modversion", "libgit2").stdout.decode().strip()
        flags = self.call("pkg-config", "--cflags", "libgit2").stdout.decode().strip()
        self.write(
            "lib/pkgconfig/libgit2.pc",
            f"libdir={self.lib}\nName: libgit2\nDescription: another\nVersion: {self.version}\n"
            f"Cflags: {flags}\nLibs: -L{self.lib} -lgit2\n",
        )

    def configure(self):
        command = ["cmake", "-S", ROOT, "-B", "build", "-DBUILD_TESTING=OFF"]
        return self.call(*command, PKG_CONFIG_PATH=str(self.lib / "pkgconfig")).stdout.decode()

    def make_archive(self, version, start):
        numbers = "*a = {}; *b = {}; *c = {};".format(*version.split("."))
        self.write(
            "git2.c",
            "#include <unistd.h>\n"
            f"int git_libgit2_version(int *a, int *b, int *c) {{ {numbers} return 0; }}\n"
            f"int git_libgit2_init(void) {{ {start} return 1; }}\n"
            "int git_libgit2_opts(void) { return 0; }\nint git_odb_hash(void) { return 0; }\n"
            "int git_repository_open(void) { return -1; }\n",
        )
        self.call("cc", "-c", "git2.c")
        self.call("ar", "rcs", "lib/libgit2.a", "git2.o")

    def test_archive_is_taken_only_from_there_and_only_if_it_works(self):
        self.assertIn(f"more slowly (there is no {self.lib}/libgit2.a)", self.configure())
        for version, start, expected in (
            (self.version, "", ": static"),
            ("0.1.2", "", "another version than the headers"),
            (self.version, "for (;;) pause();", "failed the probe: it hangs"),
        ):
            self.make_archive(version, start)
            self.assertIn(expected, self.configure())
