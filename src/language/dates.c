#include "language/dates.h"

#include "language/conventions.h"
#include "language/word_list.h"

enum { MONTHS = 12, MOST_DAYS = 31, FIRST_YEAR = 1900, LAST_YEAR = 2099 };

/* Where the month is a number, it may really be the day. */
typedef struct {
    unsigned year, month, day;
    bool is_spelled;
    size_t size;
} Date;

/* From 1; zero if the word is no month, whole or cut to three letters or more. */
static unsigned month_of(Bytes word)
{
    enum { SHORTEST = 3 };
    const char *list = conventions.months;
    unsigned month = 1;
    for (Bytes name; word.size >= SHORTEST && list_next(&list, &name); month++) {
        size_t same = 0;
        while (same < MIN(word.size, name.size) && ascii_lower(word.data[same]) == name.data[same])
            same++;
        if (same == word.size)
            return month;
    }
    return 0;
}

/* Reads up to two fields and then a year. The size is zero if `text` does not start so. */
static Date read_date(Bytes text)
{
    enum { LONGEST = 24 /* bytes */, YEAR_DIGITS = 4, MOST_FIELDS = 3 };
    text.size = MIN(text.size, LONGEST);
    Date date = {0};
    for (size_t field = 0, at = 0; field < MOST_FIELDS; field++) {
        const size_t begin = at;
        unsigned number = 0;
        for (; at < text.size && is_digit(text.data[at]) && at - begin <= YEAR_DIGITS; at++)
            number = number * 10 + (unsigned)(text.data[at] - '0');
        if (number >= FIRST_YEAR && number <= LAST_YEAR && date.month > 0)
            return (Date){number, date.month, date.day, date.is_spelled, at};
        while (at < text.size && is_ascii_letter(text.data[at])) /* a month, or the "th" of a day */
            at++;
        const unsigned month = month_of(bytes_slice(text, begin, at));
        if (number > MOST_DAYS || (number == 0 && month == 0))
            break;
        *(month > 0 || date.day > 0 ? &date.month : &date.day) = month > 0 ? month : number;
        date.is_spelled |= month > 0;
        while (at < text.size && set_has(" ,.-/", text.data[at]))
            at++;
    }
    return (Date){0};
}

size_t spelled_date_size(Bytes text)
{
    const Date date = read_date(text);
    return date.is_spelled ? date.size : 0;
}

/* With dots and no leading zeros, as in 1.2.2024, it is more likely a version. */
static bool is_date(Bytes text, Date date)
{
    return date.size == text.size &&
           (date.is_spelled || !bytes_contain(text, '.') || text.size == strlen("01.02.2024"));
}

/* Zero if it cannot be read that way. */
static unsigned day_number(Date date, bool is_month_first)
{
    const bool swaps = is_month_first && !date.is_spelled;
    const unsigned month = swaps ? date.day : date.month;
    const unsigned day = swaps ? date.month : date.day;
    return month <= MONTHS ? (date.year * MONTHS + month) * MOST_DAYS + day : 0;
}

bool compare_dates(Bytes a, Bytes b, int *order)
{
    const Date first = read_date(a);
    const Date second = read_date(b);
    const int readings = bytes_contain(a, '.') ? 1 : 2; /* With dots, the day is always first. */
    bool is_read = false;
    *order = 0;
    for (int reading = 0; reading < readings && is_date(a, first) && is_date(b, second);
         reading++) {
        const unsigned days[] = {day_number(first, reading > 0), day_number(second, reading > 0)};
        if (days[0] == 0 || days[1] == 0)
            continue;
        const int found = compare_numbers(days[0], days[1]);
        *order = is_read && found != *order ? 0 : found;
        is_read = true;
    }
    return is_read;
}
