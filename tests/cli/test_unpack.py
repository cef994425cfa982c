"""Compressed files and archives."""
import bz2
import gzip
import io
import json
import lzma
import os
import tarfile

from documents import zip_of
from harness import ESCAPE, PINCER, PINCER_SMALL, Repository, Sandbox, body, numbers

OLD, NEW = (numbers(2000, **edits).encode() for edits in ({}, {"n1000": "x"}))
BEFORE = {"same": b"s\n", "d/edited é": OLD, "gone": b"g\n"}
AFTER = {"same": b"s\n", "d/edited é": NEW, "new": b"n\n"}


def zstd(data):
    """One frame with one block, which is stored as it is."""
    return b"\x28\xb5\x2f\xfd\x00\x58" + (len(data) << 3 | 1).to_bytes(3, "little") + data


COMPRESSORS = {".gz": gzip.compress, ".xz": lzma.compress, ".bz2": bz2.compress, ".zst": zstd}


def tar(files, top=""):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, data in files.items():
            info = tarfile.TarInfo(top + name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return out.getvalue()


class Compressed(Sandbox):
    def test_each_is_known_by_its_content(self):
        expected = body(self.compare(OLD, NEW))
        for compress in COMPRESSORS.values():
            self.assertEqual(body(self.compare(OLD, compress(NEW), "--unpack")), expected)
            joined = compress(NEW[:500]) + compress(NEW[500:])
            self.assertEqual(body(self.compare(gzip.compress(OLD), joined, "--unpack")), expected)

    def test_the_kind_is_that_of_the_inner_name(self):
        old, new = map(gzip.compress, (b"a,b\n1,2\n3,4\n", b"b,a\n4,3\n2,1\n"))
        self.compare(old, new, "--unpack", "--unordered", suffix=".csv.gz", status=0)

    def test_without_the_flag_a_pipe_and_the_status_are_as_ever(self):
        old, new = gzip.compress(OLD, 1), gzip.compress(OLD, 9)
        self.assertEqual(self.compare(old, new), b"Binary files old and new differ\n")
        self.assertIn(b"compare as the same", self.compare(old, new, "--color"))
        self.compare(old, new, "--unpack", status=0)
        self.assertIn(b"--unpack", self.call(PINCER, "--key=id", "old", "new", status=1).stderr)

    def test_a_screen_looks_inside(self):
        old, new = map(gzip.compress, (OLD, NEW))
        self.assertIn(b"1000", self.compare(old, new, "--color"))
        self.assertNotIn(b"1000", self.compare(old, new, "--color", "--no-unpack"))

    def test_damage_is_an_error_that_names_the_file(self):
        self.write("good", OLD)
        for ending, compress in COMPRESSORS.items():
            whole = compress(NEW)
            flipped = whole[:-9] + bytes([whole[-9] ^ 1]) + whole[-8:]
            for damaged in [whole[:-20], whole[:12]] + [flipped] * (ending != ".zst"):
                name = self.write("bad" + ending, damaged).name
                self.assert_refused(["--unpack", "good", name], name)
                self.assertIn(name.encode(), self.pincer("--color", "good", name))

    def test_what_expands_past_the_limit_is_refused(self):
        self.write("good", OLD)
        for name, bomb in (("b.gz", gzip.compress), ("b.zip", lambda data: zip_of({"a": data}))):
            self.write(name, bomb(b"a" * (1 << 22)))
            other = "/dev/null" if name == "b.zip" else "good"
            self.assert_refused(["--unpack=1M", other, name], name, "--unpack=")
            run = self.call(PINCER_SMALL, "--unpack", other, name, status=2)
            self.assertIn(b"more than the limit", run.stderr)
            self.pincer("--unpack=5M", "-q", other, name)


class Archives(Sandbox):
    def paths(self, old, new):
        self.write("old", old)
        self.write("new", new)
        self.last = self.call(PINCER, "--unpack", "--format=json", "old", "new", status=1)
        files = map(json.loads, self.last.stdout.splitlines())
        return [(file["status"], (file["new"] or file["old"])["path"]) for file in files]

    def test_they_compare_as_directories(self):
        expected = [("modified", "d/edited é"), ("deleted", "gone"), ("added", "new")]
        for old, new in (
            (tar(BEFORE), tar(AFTER)),
            (zip_of(BEFORE), gzip.compress(tar(AFTER, "./"))),
            (lzma.compress(tar(BEFORE, "it-1.0/")), bz2.compress(tar(AFTER, "it-1.1/"))),
        ):
            self.assertEqual(self.paths(old, new), expected)
        self.assertIn(b"in it-1.0/ with what is in it-1.1/", self.last.stderr)

    def test_a_folder_counts_only_if_it_is_empty(self):
        folders = {"d/": b"", "e/": b""}
        found = self.paths(zip_of({"f": b"", "d/": b""}), zip_of({"f": b"", "d/x": b"", **folders}))
        self.assertEqual(found, [("added", "d/x"), ("added", "e/")])

    def test_a_hard_link_is_a_file(self):
        os.link(self.write("a", "text\n"), self.cwd / "b")
        self.call("tar", "-cf", "linked", "a", "b")
        self.write("copied", tar({"a": b"text\n", "b": b"text\n"}))
        self.pincer("--unpack", "linked", "copied", status=0)

    def test_names_do_not_depend_on_the_locale(self):
        self.env["LC_ALL"] = "C"
        self.assertEqual(self.paths(zip_of(BEFORE), tar(AFTER))[0], ("modified", "d/edited é"))

    def test_the_same_files_packed_otherwise_are_the_same(self):
        self.compare(tar(BEFORE), zip_of(BEFORE), "--unpack", status=0)
        self.compare(tar(BEFORE), zip_of(BEFORE), "--color", status=1)

    def test_no_path_is_written_to_or_obeyed(self):
        files = {"../outside": b"a\n", f"{self.home}/absolute": b"b\n", "\033[2J": b"c\n"}
        shown = self.compare(tar({"x": b""}), tar(files), "--color")
        self.assertIn(b"outside", shown)
        self.assertNotIn(b"\033", ESCAPE.sub(b"", shown))
        self.assertEqual(sorted(p.name for p in self.home.iterdir()), [".gitconfig", "work"])

    def test_damage_is_an_error(self):
        self.write("good", tar(BEFORE))
        packed = zip_of(AFTER)
        for damaged in (
            tar(AFTER)[:3000],
            tar(AFTER)[:1024],
            packed[:500],
            packed[:-30],
            packed[:500] + b"?" + packed[501:],
        ):
            self.write("bad", damaged)
            self.assert_refused(["--unpack", "good", "bad"], "bad")


class InGit(Repository):
    def test_every_way_in(self):
        self.commit({"n.gz": gzip.compress(OLD), "a.zip": zip_of(BEFORE)})
        self.commit({"n.gz": gzip.compress(NEW), "a.zip": zip_of(AFTER)})
        for shown in (
            self.git("pincer", "--unpack", "HEAD~"),
            self.git("pincer", "--format=html", "HEAD~"),
            self.driver("diff", "HEAD~", GIT_EXTERNAL_DIFF="pincer --unpack"),
            self.pincer("--color", stdin=self.git("show"), status=0),
        ):
            self.assertGreaterEqual(len([s for s in shown.splitlines() if b"997" in s]), 2)
            self.assertIn(b"a.zip/gone", shown)
        self.assert_as_git("diff", "HEAD~")
