/* Semantic versions and Debian's each have a comparison of their own, after semver.org and section
 * 5.6.12 of Debian's policy. The other schemes share one, and differ in how they rank words. */
#include "language/version_order.h"

#include "language/conventions.h"
#include "language/dates.h"
#include "language/word_list.h"

/* The words are lists in rising order, in which "=" joins equals. */
typedef struct {
    const char *files;         /* list: how the paths of its files end */
    const char *early_words;   /* they come before the release */
    const char *release_words; /* they change nothing */
    const char *late_words;    /* they come after the release, and before any unlisted word */
    bool all_words_are_early;
    bool lone_letters_are_early; /* otherwise 1.0a follows 1.0, though 1.0a1 does not */
    bool counts_zeros;           /* so 1.0.0 is higher than 1.0 */
} Scheme;

static const Scheme schemes[] = {
    [VERSIONS_UNKNOWN] = {.early_words = "dev a = alpha b = beta m = milestone "
                                         "pre = preview = c = rc = cr snapshot",
                          .release_words = "final ga release",
                          .late_words = "post = sp"},
    [VERSIONS_SEMANTIC] = {.files = "package.json package-lock.json yarn.lock pnpm-lock.yaml "
                                    "Cargo.toml Cargo.lock go.mod go.sum Chart.yaml pubspec.yaml "
                                    "mix.exs"},
    [VERSIONS_PYTHON] = {.files = ".py pyproject.toml setup.cfg Pipfile Pipfile.lock poetry.lock "
                                  "uv.lock requirements.txt requirements.in constraints.txt",
                         .early_words = "dev a = alpha b = beta pre = preview = c = rc",
                         .release_words = "final",
                         .late_words = "post = rev = r",
                         .lone_letters_are_early = true},
    [VERSIONS_MAVEN] = {.files = "pom.xml .pom .gradle .gradle.kts gradle.properties "
                                 ".versions.toml .sbt",
                        .early_words = "a = alpha b = beta m = milestone rc = cr snapshot",
                        .release_words = "final ga release",
                        .late_words = "sp"},
    [VERSIONS_RUBY] = {.files = ".gemspec Gemfile Gemfile.lock version.rb",
                       .all_words_are_early = true},
    [VERSIONS_RPM] = {.files = ".spec .spec.in", .counts_zeros = true},
    [VERSIONS_DEBIAN] = {.files = "debian/changelog debian/control .dsc .changes"},
};

VersionScheme version_scheme_of(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(schemes); i++)
        if (list_ends(schemes[i].files, bytes_of(path)))
            return (VersionScheme)i;
    return VERSIONS_UNKNOWN;
}

/* Each of these takes what it returns off the start of `*text`. */
static Bytes take(Bytes *text, size_t size)
{
    const Bytes taken = bytes_slice(*text, 0, MIN(size, text->size));
    *text = bytes_slice(*text, taken.size, text->size);
    return taken;
}

static Bytes take_while(Bytes *text, bool (*belongs)(char))
{
    size_t size = 0;
    while (size < text->size && belongs(text->data[size]))
        size++;
    return take(text, size);
}

/* The separator is dropped. */
static Bytes take_until(Bytes *text, char separator)
{
    const char *found = memchr(text->data, separator, text->size);
    const Bytes taken = take(text, found ? (size_t)(found - text->data) : text->size);
    take(text, 1);
    return taken;
}

/* The "2" of 2:1.0 or 2!1.0, which outranks all the rest; otherwise empty. */
static Bytes take_epoch(Bytes *version)
{
    Bytes rest = *version;
    const Bytes number = take_while(&rest, is_digit);
    if (rest.size == 0 || !set_has(":!", take(&rest, 1).data[0]))
        return bytes_of("");
    *version = rest;
    return number;
}

static bool is_zero(char byte)
{
    return byte == '0';
}

static bool is_number(Bytes text)
{
    return take_while(&text, is_digit).size > 0 && text.size == 0;
}

/* They may be of any length, and none at all count as zero. */
static int compare_digits(Bytes a, Bytes b)
{
    take_while(&a, is_zero);
    take_while(&b, is_zero);
    return a.size != b.size ? compare_numbers(a.size, b.size) : compare_bytes(a, b);
}

typedef struct {
    Bytes core, prerelease;
} Semantic;

/* False unless it starts with three numbers. Build metadata has no bearing on the order. */
static bool read_semantic(Bytes version, Semantic *parts)
{
    parts->prerelease = take_until(&version, '+');
    Bytes core = parts->core = take_until(&parts->prerelease, '-');
    const Bytes major = take_until(&core, '.');
    const Bytes minor = take_until(&core, '.');
    return is_number(major) && is_number(minor) && is_number(core);
}

static int compare_identifiers(Bytes a, Bytes b)
{
    int order = 0;
    while (order == 0 && a.size > 0 && b.size > 0) {
        const Bytes first = take_until(&a, '.');
        const Bytes second = take_until(&b, '.');
        order = is_number(first) != is_number(second) ? is_number(second) - is_number(first)
                : is_number(first)                    ? compare_digits(first, second)
                                                      : compare_bytes(first, second);
    }
    return order != 0 ? order : compare_numbers(a.size, b.size);
}

static int compare_semantic(Semantic a, Semantic b)
{
    const int order = compare_identifiers(a.core, b.core);
    if (order == 0 && (a.prerelease.size == 0 || b.prerelease.size == 0))
        return compare_numbers(b.prerelease.size, a.prerelease.size);
    return order != 0 ? order : compare_identifiers(a.prerelease, b.prerelease);
}

static bool mentions(const char *list, Bytes version)
{
    return list_find(list, version) < version.size;
}

/* Whoever writes rc10 means it to follow rc9, and SNAPSHOT or Final to mean what it does to Maven.
 */
static bool is_plainly_semantic(Semantic version)
{
    for (Bytes rest = version.prerelease; rest.size > 0;) {
        Bytes identifier = take_until(&rest, '.');
        if (take_while(&identifier, is_ascii_letter).size > 0 && is_number(identifier))
            return false;
    }
    return !mentions("snapshot final ga release sp post", version.prerelease);
}

/* To Debian a tilde sorts first, then the end or a digit, then letters, and then all else. */
static int debian_weight(Bytes text)
{
    if (text.size == 0 || is_digit(text.data[0]))
        return 0;
    const char byte = text.data[0];
    return byte == '~' ? -1 : is_ascii_letter(byte) ? byte : (uint8_t)byte + UINT8_MAX;
}

static int compare_debian_part(Bytes a, Bytes b)
{
    int order = 0;
    while (order == 0 && (a.size > 0 || b.size > 0)) {
        if (debian_weight(a) == 0 && debian_weight(b) == 0) {
            order = compare_digits(take_while(&a, is_digit), take_while(&b, is_digit));
        } else {
            order = debian_weight(a) - debian_weight(b);
            take(&a, 1);
            take(&b, 1);
        }
    }
    return order;
}

/* Leaves the revision, which follows the last hyphen. */
static Bytes take_upstream(Bytes *version)
{
    const char *hyphen = bytes_find_last(*version, '-');
    const Bytes upstream = take(version, hyphen ? (size_t)(hyphen - version->data) : version->size);
    take(version, 1);
    return upstream;
}

static int compare_debian(Bytes a, Bytes b)
{
    const int order = compare_debian_part(take_upstream(&a), take_upstream(&b));
    return order != 0 ? order : compare_debian_part(a, b);
}

/* In rising order. */
typedef enum {
    PIECE_TILDE,
    PIECE_EARLY_WORD,
    PIECE_END,
    PIECE_ADDITION, /* the "+" of a local version, or RPM's "^" */
    PIECE_LATE_WORD,
    PIECE_OTHER_WORD,
    PIECE_REVISION, /* a number after a hyphen */
    PIECE_NUMBER,
} PieceKind;

typedef struct {
    PieceKind kind;
    size_t rank; /* among the scheme's words of that kind */
    Bytes text;  /* if it has no rank */
    bool follows_dot;
} Piece;

static bool is_plain_separator(char byte)
{
    return !is_digit(byte) && !is_ascii_letter(byte) && !set_has("~+^", byte);
}

/* From 1, or zero if the list lacks the word. */
static size_t rank_in(const char *list, Bytes word)
{
    size_t rank = 0;
    for (Bytes entry; list_next(&list, &entry);) {
        rank = entry.data[0] == '=' ? rank - 1 : rank + 1;
        if (compare_ignoring_case(entry, word) == 0)
            return rank;
    }
    return 0;
}

static Piece take_piece(const Scheme *scheme, Bytes *version)
{
    const Bytes none = bytes_of("");
    const Bytes separator = take_while(version, is_plain_separator);
    const Bytes number = take_while(version, is_digit);
    if (number.size > 0)
        return (Piece){bytes_end_with(separator, "-") ? PIECE_REVISION : PIECE_NUMBER,
                       .text = number};
    if (version->size == 0)
        return (Piece){PIECE_END, .text = none};
    const Bytes word = take_while(version, is_ascii_letter);
    if (word.size == 0)
        return (Piece){take(version, 1).data[0] == '~' ? PIECE_TILDE : PIECE_ADDITION,
                       .text = none};
    const bool is_numbered = version->size > 0 && is_digit(version->data[0]);
    const size_t early = rank_in(scheme->early_words, word);
    const size_t late = rank_in(scheme->late_words, word);
    if (early > 0 && (word.size > 1 || is_numbered || scheme->lone_letters_are_early))
        return (Piece){PIECE_EARLY_WORD, early, .text = none};
    if (late > 0)
        return (Piece){PIECE_LATE_WORD, late, .text = none};
    if (list_has(scheme->release_words, word))
        return (Piece){PIECE_END, .text = none};
    return (Piece){scheme->all_words_are_early ? PIECE_EARLY_WORD : PIECE_OTHER_WORD, .text = word,
                   .follows_dot = bytes_end_with(separator, ".")};
}

/* Whether it is a zero that the other version, which has no number there, could be padded with. */
static bool is_padding(const Scheme *scheme, Piece piece, Piece other)
{
    return !scheme->counts_zeros && piece.kind == PIECE_NUMBER && other.kind != PIECE_NUMBER &&
           compare_digits(piece.text, bytes_of("")) == 0;
}

/* In 2.5.x or 2.5.GIT the word stands for a number, and nothing tells which. */
static bool is_wildcard(const Scheme *scheme, Piece piece, Piece other)
{
    return scheme == &schemes[VERSIONS_UNKNOWN] && piece.kind == PIECE_OTHER_WORD &&
           piece.follows_dot && other.kind == PIECE_NUMBER;
}

static int compare_by_pieces(const Scheme *scheme, Bytes a, Bytes b)
{
    int order = 0;
    while (order == 0 && (a.size > 0 || b.size > 0)) {
        Piece first = take_piece(scheme, &a);
        Piece second = take_piece(scheme, &b);
        while (is_padding(scheme, first, second))
            first = take_piece(scheme, &a);
        while (is_padding(scheme, second, first))
            second = take_piece(scheme, &b);
        if (is_wildcard(scheme, first, second) || is_wildcard(scheme, second, first))
            return 0;
        order = first.kind != second.kind      ? compare_numbers(first.kind, second.kind)
                : first.rank != second.rank    ? compare_numbers(first.rank, second.rank)
                : first.kind >= PIECE_REVISION ? compare_digits(first.text, second.text)
                                               : compare_ignoring_case(first.text, second.text);
    }
    return order;
}

int compare_versions(VersionScheme scheme, Bytes a, Bytes b)
{
    int order;
    if (compare_dates(a, b, &order))
        return order;
    static const char debian_signs[] = ": ~ +deb +dfsg ubuntu";
    if (scheme == VERSIONS_UNKNOWN && (mentions(debian_signs, a) || mentions(debian_signs, b)))
        scheme = VERSIONS_DEBIAN;
    order = compare_digits(take_epoch(&a), take_epoch(&b));
    if (order != 0)
        return order;
    if (scheme == VERSIONS_DEBIAN)
        return compare_debian(a, b);
    Semantic first;
    Semantic second;
    if (read_semantic(a, &first) && read_semantic(b, &second) &&
        (scheme == VERSIONS_SEMANTIC ||
         (scheme == VERSIONS_UNKNOWN && is_plainly_semantic(first) && is_plainly_semantic(second))))
        return compare_semantic(first, second);
    return compare_by_pieces(&schemes[scheme == VERSIONS_SEMANTIC ? VERSIONS_UNKNOWN : scheme], a,
                             b);
}

static bool is_hex_letter(char byte)
{
    return set_has("abcdef", byte);
}

Bytes version_variant(Bytes version)
{
    for (Bytes rest = spelled_date_size(version) > 0 ? bytes_of("") : version; rest.size > 0;) {
        const Piece piece = take_piece(&schemes[VERSIONS_UNKNOWN], &rest);
        Bytes word = piece.text;
        /* A lone letter counts up, as in 1.1.1k, and a commit's hash goes with its version. */
        take_while(&word, is_hex_letter);
        if (piece.kind == PIECE_OTHER_WORD && piece.text.size > 1 && word.size > 0)
            return bytes_slice(version, (size_t)(piece.text.data - version.data), version.size);
    }
    return bytes_of("");
}
