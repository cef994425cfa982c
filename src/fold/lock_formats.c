#include "fold/lock_formats.h"

#include "os/command_line.h"

#define TOML_NAME "\\A\\[\\[package]]\\r?\\nname = \"([^\"]+)\""
#define SHA512 "sha512-[\\w+/]{86}=="
#define PYTHON_HASH "\\bhash = \"sha256:[0-9a-f]{64}\""
#define TOML_VERSION "^version = \"([^\"]+)\""

/* clang-format off */
static const LockFormat lock_formats[] = {
    {"package-lock.json npm-shrinkwrap.json",
     {[LOCK_NAME] = "\\A[ \\t]*\"(?:.*node_modules/)?([^\"]+)\": \\{\\r?\\n(?:[ \\t]*\"name\": .*\\n)?[ \\t]*\"version\": \"",
      [LOCK_VERSION] = "\"version\": \"([^\"]+)\"",
      [LOCK_END] = "^(?: {0,2}|\\t?)[\"}]|^[ \\t]*\"[^\"]*node_modules/",
      [LOCK_SOURCE] = "\"resolved\": \"([^\"]+)\"",
      [LOCK_CHECKSUM] = "\"integrity\": \"" SHA512,
      [LOCK_ALARM] = "\"(?:hasInstallScript|name|link)\":"},
     "https://registry.npmjs.org/", "/N/-/B-V.tgz"},
    {"yarn.lock",
     {[LOCK_NAME] = "\\A\"?(@?[^@\\s\"#]+)@.*:\\r?\\n",
      [LOCK_VERSION] = "^  version:? \"?([^\"\\s]+)",
      [LOCK_END] = "^\\S",
      [LOCK_CHECKSUM] = "^  (?:integrity \"?" SHA512 "|checksum: (?:\\w+/)?[0-9a-f]{128})",
      [LOCK_SOURCE] = "^  (?:resolved|resolution:) \"([^\"]+)\""},
     "https://registry.yarnpkg.com/ https://registry.npmjs.org/", "/N/-/B-V.tgz N@npm:V"},
    {"pnpm-lock.yaml",
     {[LOCK_NAME] = "\\A  ['\"]?/?((?:@[^/\\s]+/)?[^@/\\s'\"]+)[@/]\\d.*:(?: \\{\\})?\\r?\\n",
      [LOCK_VERSION] = "^  ['\"]?/?(?:@[^/\\s]+/)?[^@/\\s]+[@/](\\d[^(_:'\"]*)",
      [LOCK_END] = "^ {0,2}\\S",
      [LOCK_SOURCE] = "\\b(?:tarball|repo|directory): ([^\\s,}]+)",
      [LOCK_CHECKSUM] = "\\bintegrity: " SHA512,
      [LOCK_ALARM] = "^    requiresBuild:"},
     "https://registry.npmjs.org/", "/N/-/B-V.tgz"},
    {"Cargo.lock",
     {[LOCK_NAME] = TOML_NAME,
      [LOCK_VERSION] = TOML_VERSION,
      [LOCK_END] = "^\\[",
      [LOCK_CHECKSUM] = "^checksum = \"[0-9a-f]{64}\"",
      [LOCK_ORIGIN] = "^source = "},
     "\"registry+https://github.com/rust-lang/crates.io-index\"", NULL},
    {"uv.lock",
     {[LOCK_NAME] = TOML_NAME,
      [LOCK_VERSION] = TOML_VERSION,
      [LOCK_END] = "^\\[(?!package\\.)",
      [LOCK_CHECKSUM] = PYTHON_HASH,
      [LOCK_SOURCE] = "\\burl = \"([^\"]+)\"",
      [LOCK_ORIGIN] = "^source = "},
     "\"https://pypi.org/simple\" https://files.pythonhosted.org/", "/N-V- /N-V."},
    {"poetry.lock",
     {[LOCK_NAME] = TOML_NAME,
      [LOCK_VERSION] = TOML_VERSION,
      [LOCK_END] = "^\\[(?!package\\.)",
      [LOCK_CHECKSUM] = PYTHON_HASH,
      [LOCK_SOURCE] = "\\bfile = (\"[^\"]+)\"",
      [LOCK_ORIGIN] = "^(?:url|type|reference|resolved_reference) = ",
      [LOCK_STAMP] = "^content-hash = \"[0-9a-f]{64}\"$"},
     "", "\"N-V- \"N-V."},
    {"go.sum",
     {[LOCK_NAME] = "\\A(\\S+) v\\S+ h1:[\\w+/]{43}=\\r?\\n",
      [LOCK_VERSION] = "^\\S+ (v[^\\s/]+)",
      [LOCK_END] = "^.",
      [LOCK_CHECKSUM] = " h1:"},
     "", NULL},
    {"Gemfile.lock gems.locked",
     {[LOCK_NAME] = "\\A(?: {4}|  (?=.* sha256=))([^\\s(]+) \\(\\d",
      [LOCK_VERSION] = "\\(([^)]+)\\)",
      [LOCK_END] = "^ {0,5}\\S",
      [LOCK_CHECKSUM] = " sha256=[0-9a-f]{64}"},
     "", NULL},
    {"composer.lock",
     {[LOCK_NAME] = "\\A {8}\\{\\r?\\n {12}\"name\": \"([^\"]+)\"",
      [LOCK_VERSION] = "^ {12}\"version\": \"([^\"]+)\"",
      [LOCK_END] = "^ {0,4}\\S",
      [LOCK_SOURCE] = "^ {16}\"url\": \"([^\"]+)\"",
      [LOCK_CHECKSUM] = "^ {16}\"reference\": \"[0-9a-f]{40}\"",
      [LOCK_ALARM] = "^ {12}\"type\": \"composer-plugin\"",
      [LOCK_STAMP] = "^ {4}\"content-hash\": \"[0-9a-f]{32}\",$"},
     "https://github.com/ https://api.github.com/", "/N.git /N/zipball/"},
};
/* clang-format on */

const LockFormat *lock_format_of(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(lock_formats); i++)
        if (is_one_of(file_name_of(path), lock_formats[i].files))
            return &lock_formats[i];
    return NULL;
}
