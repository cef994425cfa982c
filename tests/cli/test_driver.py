"""Each kind of change that git hands a driver comes out as git's own diff shows it."""
import os

from harness import Repository, body, numbers


class Changes(Repository):
    def test_edit_add_and_delete(self):
        self.commit({"edited": numbers(20), "gone": "a\nb", "dir/kept": "x\n"})
        self.write("edited", numbers(20, n10="ten"))
        (self.cwd / "gone").unlink()
        self.write("dir/added", "new\n")
        self.git("add", "--intent-to-add", "dir/added")
        self.assert_as_git("diff")
        self.assert_as_git("diff", "HEAD")
        self.commit()
        self.assert_as_git("diff", "HEAD^", "HEAD")
        self.assert_as_git("log", "--patch", "--ext-diff")

    def test_reversed(self):
        self.commit({"file": numbers(5)})
        self.write("file", numbers(6))
        self.assert_as_git("-c", "diff.noprefix", "diff", "-R")

    def test_rename_and_copy_with_and_without_edits(self):
        files = {name: numbers(40).replace("\n", f" {name}\n") for name in "abcd"}
        self.commit(files)
        self.git("mv", "a", "a moved")
        self.git("mv", "b", "é")
        self.write("é", files["b"] + "more\n").chmod(0o755)
        self.commit({"c2": files["c"], "d2": files["d"].replace("7 d", "seven")})
        patch = self.assert_as_git("diff", "--find-copies-harder", "HEAD^", "HEAD")
        self.assertEqual(patch.count(b"\nrename from "), 2)
        self.assertEqual(patch.count(b"\ncopy from "), 2)
        self.assertEqual(patch.count(b"\nsimilarity index 100%"), 2)

    def test_mode_change_and_empty_files_have_a_header_and_no_hunk(self):
        self.commit({"script": "x\n", "empty": ""})
        (self.cwd / "script").chmod(0o755)
        (self.cwd / "empty").unlink()
        self.assertNotIn(b"@@", self.assert_as_git("diff"))
        self.commit({"other empty": ""})
        patch = self.assert_as_git("diff", "--no-renames", "HEAD^", "HEAD")
        self.assertEqual(patch.count(b"diff --git"), 3)
        self.assertNotIn(b"@@", patch)

    def test_symlinks_are_never_followed(self):
        (self.cwd / "link").symlink_to("one")
        self.commit({"one": "secret 1\n", "two": "secret 2\n", "file": "text\n"})
        for name in ("link", "file"):
            (self.cwd / name).unlink()
            (self.cwd / name).symlink_to("two")
        patch = self.assert_as_git("diff")
        self.assertNotIn(b"secret", patch)
        self.assertIn(b"deleted file mode 100644", patch)
        self.assertIn(b"new file mode 120000", patch)
        self.commit()
        self.assert_as_git("diff", "HEAD", "HEAD^")

    def test_submodule_added_moved_and_dirty(self):
        self.git("init", "--quiet", "sub")
        self.write("sub/file", "1\n")
        self.git("-C", "sub", "add", "file")
        self.git("-C", "sub", "commit", "--quiet", "--message=one")
        self.commit()
        self.assert_as_git("show", "--ext-diff")
        self.write("sub/file", "2\n")
        self.assertIn(b"-dirty\n", self.assert_as_git("diff"))
        self.git("-C", "sub", "commit", "--quiet", "--all", "--message=two")
        moved = self.git("-C", "sub", "rev-parse", "HEAD")
        self.assertIn(b"+Subproject commit " + moved, self.assert_as_git("diff"))
        self.write("sub/file", "3\n")
        self.assert_as_git("diff")
        self.commit()
        self.assert_as_git("diff", "HEAD^", "HEAD")

    def test_unmerged_path_gets_a_notice(self):
        names = ["--help", "-n", "diff", "merge"]
        self.diverge(*({name: text for name in names} for text in ("base\n", "main\n", "side\n")))
        self.git("merge", "side", status=1)
        notices = self.assert_as_git("diff", "--cached")
        self.assertEqual(notices.decode(), "".join(f"* Unmerged path {n}\n" for n in names))
        self.assertEqual(self.driver("diff", "--cached", GIT_EXTERNAL_DIFF="pincer -U 1"), notices)
        self.assert_as_git("diff", "--ours")

    def test_awkward_names(self):
        names = ["-n", "--help", "merge", "git", "é z", "a b", "a\tb", "a\nb", 'q"\\', b"\xff\x1b"]
        self.commit({name: "old\n" for name in names})
        for name in names:
            self.write(name, "new\n")
        patch = self.assert_as_git("diff")
        self.assert_as_git("-c", "core.quotePath=false", "diff")
        self.git("apply", "--cached", stdin=patch)
        self.assertEqual(self.git("diff"), b"")

    def test_binary_files(self):
        self.commit({"nul": b"a\0b", "late": b"x" * 8000 + b"\0\n", "early": b"x" * 7999 + b"\0"})
        self.commit({"nul": b"a\0c", "late": b"x" * 8000 + b"\0\n1\n", "early": "", "new": b"\0"})
        self.assertEqual(self.assert_as_git("diff", "HEAD^").count(b"Binary files"), 3)
        self.assertEqual(
            self.driver("diff", "HEAD^", PINCER_OPTS="-a"), self.git("diff", "HEAD^", "-a")
        )

    def test_attributes_decide_what_is_binary(self):
        attributes = 'a binary\nb -diff\nc diff\nd diff=opaque\n"e f" binary\n'
        self.git("config", "diff.opaque.binary", "true")
        self.commit({".gitattributes": attributes})
        self.commit({"a": "1\n", "b": "1\n", "c": b"\0\n", "d": "1\n", "e f": "1\n"})
        self.assertEqual(self.assert_as_git("diff", "HEAD^").count(b"Binary files"), 4)

    def test_attributes_apply_under_relative(self):
        self.commit({".gitattributes": "sub/file binary\n", "sub/file": "1\n"})
        self.commit({"sub/file": "2\n"})
        self.write("sub/file", "3\n")
        self.assert_as_git("-C", "sub", "diff", "--relative")
        self.assert_as_git("-C", "sub", "diff", "--relative", "HEAD^", "HEAD")

    def test_textconv(self):
        self.git("config", "diff.hex.textconv", "od -An -tx1 -w1 -v <")
        name = "-$(touch pwned) 'x.bin"
        self.commit({".gitattributes": "*.bin diff=hex\n", name: b"\0\1\2", "gone.bin": b"\0"})
        self.write(name, b"\0\7\2")
        (self.cwd / "gone.bin").unlink()
        self.assertIn(b"- 01\n+ 07\n", self.assert_as_git("diff"))
        self.assertFalse((self.cwd / "pwned").exists())
        self.assertIn(b"Binary files", self.driver("diff", PINCER_OPTS="--no-textconv"))

    def test_failing_textconv_is_an_error(self):
        self.git("config", "diff.broken.textconv", "false")
        self.commit({".gitattributes": "* diff=broken\n", "a": "1\n", "b": "2\n"})
        self.assert_refused(["a", "b"], "diff.broken.textconv")

    def test_id_length_follows_config(self):
        self.commit({"file": "1\n"})
        self.write("file", "2\n")
        for length in ("12", "no", "auto"):
            self.assert_as_git("-c", f"core.abbrev={length}", "diff")

    def test_blobs_are_read_from_the_repository(self):
        self.commit({"file": "one\n"})
        self.commit({"file": "two\n"})
        old, new = self.git("rev-parse", "HEAD^:file", "HEAD:file").decode().split()
        sides = ["/dev/null", old, "100644", "missing", new, "100644"]
        self.assertEqual(self.pincer("file", *sides, status=0), self.git("diff", "HEAD^"))

    def test_no_index_forms(self):
        self.write("left/same name", "1\n")
        self.write("left/only", "1\n")
        self.write("right/same name", "2\n")
        self.assert_as_git("diff", "--no-index", "left", "right", status=1)
        self.assert_as_git("diff", "--no-index", "/dev/null", self.cwd / "left/only", status=1)
        zero = "0" * 40
        sides = ["left/only", zero, "100644", "left/only", zero, "100755"]
        self.assertEqual(
            self.pincer("a", *sides, "b", status=0),
            b"diff --git a/a b/b\nold mode 100644\nnew mode 100755\n",
        )


class Hunks(Repository):
    def test_distant_edits_get_their_own_hunk(self):
        self.commit({"seq": numbers(30)})
        self.write("seq", numbers(30, n3="x", n6="y", n25="z"))
        headers = [line for line in self.assert_as_git("diff").split(b"\n") if line[:2] == b"@@"]
        self.assertEqual(headers, [b"@@ -1,9 +1,9 @@", b"@@ -22,7 +22,7 @@"])

    def test_many_edits_stay_fine_grained(self):
        self.commit({"seq": numbers(50000)})
        self.write("seq", numbers(50000, **{f"n{n}": f"x{n}" for n in range(10, 50001, 10)}))
        for algorithm in ("auto", "myers", "wu", "heckel", "histogram", "patience"):
            patch = body(self.driver("diff", PINCER_OPTS=f"--algorithm={algorithm}"))
            self.assertEqual((patch.count(b"\n-"), patch.count(b"\n+")), (5000, 5000))

    def test_added_block_is_placed_as_a_person_would(self):
        def functions(*names):
            return "\n".join(f"/*\n * {n}\n */\nvoid {n}(void)\n{{\n\treturn;\n}}\n" for n in names)

        self.commit({"a.c": functions("first", "last")})
        self.write("a.c", functions("first", "middle", "last"))
        self.assertIn(b"\n+/*\n+ * middle\n", self.assert_as_git("diff"))

    def test_function_context(self):
        filler = "".join(f"    line {n}\n" for n in range(9))
        self.git("config", "diff.mine.xfuncname", "!^rule skip\n^rule ([a-z]+)")
        starts = {
            "a.c": "int main(void)\n",
            "a.md": "## Usage\nText\n",
            "a.tex": "\\section{Intro}\nText\n",
            "script": "class A:\n  def method(self):\n",
            "own": "rule wanted {\nrule skip {\n",
        }
        attributes = {".gitattributes": "script diff=python\nown diff=mine\n"}
        self.commit({**attributes, **{name: start + filler for name, start in starts.items()}})
        for name, start in starts.items():
            self.write(name, start + filler + "    added\n")
        lines = self.driver("diff").decode().splitlines()
        self.assertEqual(
            [line.split("@@ ")[2] for line in lines if line.startswith("@@")],
            ["int main(void)", "## Usage", "\\section{Intro}", "wanted", "def method(self):"],
        )


class Exit(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"file": "1\n"})
        self.write("file", "2\n")

    def test_closed_pipe_is_silent(self):
        self.commit({name: numbers(100000) for name in "abc"})
        for name in "abc":
            self.write(name, "")
        run = self.call("sh", "-c", "GIT_EXTERNAL_DIFF=pincer git diff | head -1")
        self.assertEqual((run.stdout, run.stderr), (b"diff --git a/a b/a\n", b""))

    def test_asking_for_trust_breaks_no_git(self):
        self.assert_as_git("diff", GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE="true")

    def test_exit_code_is_given_only_to_a_git_that_trusts_it(self):
        blob = self.git("rev-parse", ":file").decode().strip()
        call = ["file", "/dev/null", blob, "100644", "file", "0" * 40, "100644"]
        path = f"{self.home}/work/bin{os.pathsep}{self.env['PATH']}"
        by_variable = {"GIT_EXTERNAL_DIFF": "pincer", "GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE": "1"}
        by_config = {"GIT_CONFIG_PARAMETERS": "'diff.trustExitCode'='true'"}
        for version, env, status in [
            ("2.46.0", by_variable, 1),
            ("2.45.2", by_variable, 0),
            ("3.0.0", by_config, 1),
            ("2.46.0", {"GIT_EXTERNAL_DIFF": "pincer", **by_config}, 0),
        ]:
            self.write("bin/git", f"#!/bin/sh\necho git version {version}\n").chmod(0o755)
            self.pincer(*call, status=status, PATH=path, **env)
        self.write("file", " 1\n")
        self.assertEqual(self.pincer("-w", *call, status=0, PATH=path, **by_config), b"")
