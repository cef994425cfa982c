"""The driver gives the same diff in every kind of repository, and under any conversion."""
from harness import Repository, Sandbox, body, numbers

OLD, NEW = numbers(12), numbers(12, n6="six")
HUNK = b"@@ -3,7 +3,7 @@\n 3\n 4\n 5\n-6\n+six\n 7\n 8\n 9\n"


def crlf(text):
    return text.replace("\n", "\r\n")


class Layouts(Sandbox):
    def make_history(self, *options):
        self.git("init", "--quiet", *options)
        self.git("config", "uploadpack.allowFilter", "true")
        attributes = {".gitattributes": "*.dos eol=crlf\n", "out/.gitattributes": "blob binary\n"}
        self.commit({**attributes, "in/file": OLD, "in/a.dos": OLD, "out/blob": OLD})
        self.commit({"in/file": NEW, "in/a.dos": NEW, "out/blob": NEW})

    def clone(self, *options):
        self.make_history()
        self.git("clone", "--quiet", *options, f"file://{self.cwd}", "../clone")
        self.cwd = self.home / "clone"

    def check(self):
        patch = self.assert_as_git("diff", "HEAD^", "HEAD")
        self.assertEqual((patch.count(HUNK), patch.count(b"Binary files")), (2, 1))
        self.write("in/file", NEW + "13\n")
        self.write("in/a.dos", crlf(NEW + "13\n"))
        self.assertEqual(self.assert_as_git("diff").count(b"\n+13\n"), 2)
        self.git("config", "diff.context", "1")
        self.assert_as_git("-C", "in", "diff")

    def test_sha256(self):
        self.make_history("--object-format=sha256")
        self.check()

    def test_shallow_clone(self):
        self.clone("--depth=2")
        self.check()

    def test_partial_clone(self):
        self.clone("--filter=blob:none")
        self.check()

    def test_sparse_clone_with_sparse_index(self):
        self.clone("--filter=blob:none", "--sparse")
        self.git("sparse-checkout", "set", "--sparse-index", "in")
        self.write("out/.gitattributes", "blob binary\n")
        self.check()

    def test_split_index(self):
        self.make_history()
        self.git("update-index", "--split-index")
        self.check()

    def test_borrowed_objects(self):
        self.make_history()
        self.git("clone", "--quiet", "--shared", ".", "../clone")
        self.cwd = self.home / "clone"
        self.check()

    def test_linked_worktree_with_its_own_config(self):
        self.make_history()
        self.git("worktree", "add", "--quiet", "../linked")
        self.cwd = self.home / "linked"
        self.check()
        self.git("config", "extensions.worktreeConfig", "true")
        self.git("config", "--worktree", "diff.context", "0")
        self.assert_as_git("diff")

    def test_from_inside_the_git_directory(self):
        self.git("init", "--quiet")
        self.commit({"a": "1\n", "b": "1\n"})
        self.commit({"a": "2\n", "b": "2\n"})
        self.write(".git/info/attributes", "b -diff\n")
        for folder in (".git", ".git/refs"):
            expected = self.assert_as_git("-C", folder, "diff", "HEAD^", "HEAD")
            self.assertIn(b"Binary files a/b", expected)
            self.assertEqual(self.git("-C", folder, "pincer", "HEAD^", "HEAD"), expected)

    def test_separate_git_dir_and_bare_repository(self):
        self.make_history()
        (self.cwd / ".git").rename(self.home / "store")
        self.assert_as_git("--git-dir=../store", "--work-tree=.", "diff", "HEAD^")
        self.git("clone", "--quiet", "--bare", "../store", "../bare")
        self.assertIn(HUNK, self.assert_as_git("-C", "../bare", "diff", "HEAD^", "HEAD"))

    def test_no_index_outside_a_repository(self):
        self.write("a", OLD)
        self.write("b", NEW)
        self.assertEqual(body(self.assert_as_git("diff", "--no-index", "a", "b", status=1)), HUNK)

    def test_replaced_blob(self):
        self.make_history()
        other = self.git("hash-object", "-w", "--stdin", stdin="replacement\n").strip()
        self.git("replace", "HEAD^:in/file", other)
        self.assertIn(b"-replacement\n", self.assert_as_git("diff", "HEAD^", "--", "in/file"))


class Conversions(Repository):
    def test_eol_attribute_with_either_ending_on_disk(self):
        self.commit({".gitattributes": "file eol=crlf\n", "file": OLD})
        for content in (crlf(NEW), NEW):
            self.write("file", content)
            self.git("config", "core.safecrlf", "false")
            self.assertEqual(body(self.assert_as_git("diff")), HUNK)

    def test_autocrlf_from_any_source(self):
        self.commit({"file": OLD})
        self.write("file", crlf(NEW))
        self.assertEqual(body(self.assert_as_git("-c", "core.autocrlf=true", "diff")), HUNK)
        self.git("config", "core.autocrlf", "true")
        self.assertEqual(body(self.assert_as_git("diff")), HUNK)

    def test_file_committed_with_crlf_keeps_it(self):
        self.commit({"file": crlf(OLD)})
        self.git("config", "core.autocrlf", "true")
        self.write("file", crlf(NEW))
        self.assertIn(b"-6\r\n+six\r\n 7\r\n", self.assert_as_git("diff"))

    def test_big_converted_file(self):
        self.git("config", "core.autocrlf", "true")
        self.commit({"file": crlf(numbers(300000))})
        self.write("file", crlf(numbers(300000, n6="six")))
        self.assertEqual(body(self.assert_as_git("diff")), HUNK)

    def test_ident(self):
        self.commit({".gitattributes": "file ident\n", "file": "$Id$ $Id: open\n1\n"})
        (self.cwd / "file").unlink()
        self.git("checkout", "file")
        self.write("file", self.read("file") + b"2\n")
        self.assertIn(b"\n $Id$ $Id: open\n", self.assert_as_git("diff"))

    def test_filtered_file_is_compared_in_repository_form(self):
        for direction in ("clean", "smudge"):
            self.git("config", f"filter.shift.{direction}", "tr a-z n-za-m")
        self.commit({".gitattributes": "file filter=shift\n", "file": "same\nold\n"})
        self.write("file", "same\nnew\n")
        self.assertEqual(body(self.assert_as_git("diff")), b"@@ -1,2 +1,2 @@\n fnzr\n-byq\n+arj\n")
