#include "records/times.h"

static const ShortWord months[] = {
    "jan",    "feb",  "mar",       "apr",     "may",      "jun",      "jul",   "aug",  "sep",
    "oct",    "nov",  "dec",       "january", "february", "march",    "april", "june", "july",
    "august", "sept", "september", "october", "november", "december", ""};
static const ShortWord days[] = {"mon",      "tue",    "wed",      "thu",     "fri",
                                 "sat",      "sun",    "monday",   "tuesday", "wednesday",
                                 "thursday", "friday", "saturday", "sunday",  ""};
static const ShortWord halves_of_day[] = {"am", "pm", ""};
static const ShortWord zones[] = {"utc", "gmt", "cet", "cest", "bst", "est", "edt", "cst",
                                  "cdt", "mst", "mdt", "pst",  "pdt", "jst", "ist", ""};
static const ShortWord units[] = {
    "s",    "ms",   "sec", "secs", "second", "seconds", "m",    "h",     "ns",           "us",
    "msec", "usec", "min", "mins", "minute", "minutes", "hour", "hours", "milliseconds", ""};

static size_t letters_end(Bytes line, size_t at)
{
    while (is_ascii_letter(byte_at(line, at)))
        at++;
    return at;
}

/* The same as form_end(), for one sign of a form. */
static inline size_t sign_end(Bytes line, size_t at, char sign)
{
    const char byte = byte_at(line, at);
    switch (sign) {
    case '9':
        return is_digit(byte) ? at + 1 : 0;
    case '#':
        return is_digit(byte) ? at + 1 + is_digit(byte_at(line, at + 1)) : 0;
    case 'V':
        return byte >= '0' && byte <= '5' ? at + 1 : 0;
    case 'F':
        return is_digit(byte) || (ascii_lower(byte) >= 'a' && ascii_lower(byte) <= 'f') ? at + 1
                                                                                        : 0;
    case '?':
        return byte == '-' || byte == '/' || byte == '.' || byte == ' ' ? at + 1 : 0;
    case 'M':
        return is_ascii_letter(byte) && is_among(line, (Span){at, letters_end(line, at)}, months)
                   ? letters_end(line, at)
                   : 0;
    default:
        while (sign == ' ' && byte == ' ' && byte_at(line, at + 1) == ' ')
            at++;
        return byte == sign ? at + 1 : 0;
    }
}

size_t form_end(Bytes line, size_t at, const char *form)
{
    for (; *form; form++) {
        const char byte = byte_at(line, at);
        if (*form == '9' ? is_digit(byte) : *form == byte && byte < '?' && byte > '#')
            at++;
        else if ((at = sign_end(line, at, *form)) == 0)
            return 0;
    }
    return !is_digit(byte_at(line, at)) ? at : 0;
}

/* The end of the first of those forms that fits; or `at`, if none does. */
static size_t after_any(Bytes line, size_t at, const char *const *forms)
{
    for (; *forms; forms++) {
        const size_t end = form_end(line, at, *forms);
        if (end > 0)
            return end;
    }
    return at;
}

#define FORMS(...) ((const char *const[]){__VA_ARGS__, NULL})

static size_t after_fraction(Bytes line, size_t at, bool takes_comma)
{
    const char mark = byte_at(line, at);
    return (mark == '.' || (mark == ',' && takes_comma)) && is_digit(byte_at(line, at + 1))
               ? digits_end(line, at + 1)
               : at;
}

static size_t after_word(Bytes line, size_t at, const ShortWord *list)
{
    const size_t start = at + (byte_at(line, at) == ' ');
    const size_t end = letters_end(line, start);
    return end > start && is_among(line, (Span){start, end}, list) ? end : at;
}

static size_t after_zone(Bytes line, size_t at)
{
    if (byte_at(line, at) == 'Z')
        return at + 1;
    at = after_word(line, after_word(line, at, halves_of_day), zones);
    const size_t sign = at + (byte_at(line, at) == ' ');
    if (byte_at(line, sign) != '+' && byte_at(line, sign) != '-')
        return at;
    const size_t end = after_any(line, sign + 1,
                                 sign > at ? FORMS("99:99", "9999") : FORMS("99:99", "9999", "99"));
    return end > sign + 1 ? end : at;
}

/* By itself, "12:34" is as likely a line and a column. Returns zero if there is none. */
static size_t clock_end(Bytes line, size_t at, bool follows_date)
{
    size_t end = follows_date ? after_any(line, at,
                                          FORMS("#:#:#:999", "#:#:#:#", "#:#:#", "V9?V9?V9",
                                                "V9_V9_V9_999999", "V9_V9_V9_999", "V9V9V9"))
                              : form_end(line, at, "#:99:99");
    if (end > at) /* In a table, a comma starts the next cell. */
        return after_zone(line,
                          after_fraction(line, end,
                                         form_end(line, end, ",999") > 0 &&
                                             set_has(" ]", byte_at(line, end + strlen(",999")))));
    end = form_end(line, at, "#:99");
    const bool is_clock = end > 0 && (follows_date || after_word(line, end, halves_of_day) > end);
    return is_clock ? after_zone(line, end) : 0;
}

/* Where a word of the list starts that stands just before `at`; or `at`. */
static size_t before_word(Bytes line, size_t at, const ShortWord *list)
{
    size_t end = at;
    while (end > 0 && at - end < 2 && (line.data[end - 1] == ' ' || line.data[end - 1] == ','))
        end--;
    size_t start = end;
    while (start > 0 && is_ascii_letter(line.data[start - 1]))
        start--;
    const bool may_be_name = end < at && end - start >= 3 && line.data[start] <= 'Z';
    return may_be_name && is_among(line, (Span){start, end}, list) ? start : at;
}

/* Digits with nothing between them are a date only if a time follows. */
static size_t compact_date_end(Bytes line, size_t at)
{
    const size_t end = after_any(line, at, FORMS("9999V9V9", "99V9V9"));
    const char joint = byte_at(line, end);
    return end > at && joint && set_has("T _-", joint) && clock_end(line, end + 1, true) > 0 ? end
                                                                                             : at;
}

static Span date_at(Bytes line, size_t at, size_t digits)
{
    enum { YEAR = 4 };
    const size_t month = digits <= 2 ? before_word(line, at, months) : at;
    const char mark = byte_at(line, at + digits);
    const char next = byte_at(line, at + digits + 1);
    if (month == at && !(mark == ' ' ? digits > YEAR || (next >= 'A' && next <= 'S')
                                     : mark && set_has("-/.T_", mark)))
        return (Span){at, at};
    const size_t end =
        month < at ? after_any(line, at, FORMS("#, 9999", "# 9999", "#"))
        : digits <= 2
            ? after_any(line, at,
                        FORMS("#/#/9999", "#/#/99", "#.#.9999", "#-#-9999", "#?M?9999", "#-M-99"))
        : digits == YEAR
            ? after_any(line, at, FORMS("9999-99-99", "9999/#/#", "9999.99.99", "9999?M?#"))
            : compact_date_end(line, at);
    return (Span){end > at ? before_word(line, month, days) : at, end};
}

Span time_at(Bytes line, size_t at)
{
    enum { SECONDS = 10, MILLISECONDS = 13, MICROSECONDS = 16, NANOSECONDS = 19 }; /* since 1970 */
    const size_t digits = digits_end(line, at) - at;
    if (set_has("12", line.data[at]) && (digits == SECONDS || digits == MILLISECONDS ||
                                         digits == MICROSECONDS || digits == NANOSECONDS))
        return (Span){at, is_letter_like(byte_at(line, at + digits))
                              ? at
                              : after_fraction(line, at + digits, false)};
    if (byte_at(line, at + digits) == ':')
        return (Span){at, digits <= 2 ? MAX(at, clock_end(line, at, false)) : at};
    Span date = date_at(line, at, digits);
    if (date.end == at)
        return date;
    size_t start = date.end + (byte_at(line, date.end) == ',');
    const char joint = byte_at(line, start);
    const size_t end = joint && set_has("T :_-", joint) ? clock_end(line, start + 1, true) : 0;
    date.end = end == 0                                 ? date.end + (joint == 'Z')
               : is_ascii_letter(line.data[date.begin]) ? after_any(line, end, FORMS(" 9999"))
                                                        : end;
    return date;
}

bool is_unit_of_time(Bytes line, Span word)
{
    const Bytes text = span_text(line, word);
    return text.size > 0 && (text.data[0] & 0x80 ? bytes_equal(text, bytes_of("µs")) ||
                                                       bytes_equal(text, bytes_of("μs"))
                                                 : is_among(line, word, units));
}

/* Such as "0.3s", "12 ms" or "1m 3.5s". */
Span duration_at(Bytes line, size_t start)
{
    size_t end = start;
    for (size_t at = start; is_digit(byte_at(line, at)); at = end + (byte_at(line, end) == ' ')) {
        size_t unit = after_fraction(line, digits_end(line, at), false);
        unit += byte_at(line, unit) == ' ';
        size_t stop = unit;
        const char first = byte_at(line, unit);
        if (first != 'm' && first != 's' && first != 'h' && first != 'n' && first != 'u' &&
            !(first & 0x80))
            break;
        while (is_letter_like(byte_at(line, stop)) && !is_digit(line.data[stop]))
            stop++;
        if (!is_unit_of_time(line, (Span){unit, stop}))
            break;
        end = stop;
    }
    return (Span){start, is_digit(byte_at(line, end)) ? start : end};
}
