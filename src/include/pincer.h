/* libpincer: the diff engine behind the pincer command. */
#ifndef PINCER_H
#define PINCER_H

#ifdef __cplusplus
extern "C" {
#endif

/* What every fallible call returns. Values keep their meaning; new ones may be added. */
typedef enum pincer_status {
    PINCER_OK = 0,
    PINCER_NO_MEMORY = 1,
    PINCER_TOO_LARGE = 2,    /* over 2^30 - 1 tokens a side in one differing stretch */
    PINCER_BAD_REGEX = 3,    /* a pattern does not compile */
    PINCER_REGEX_LIMIT = 4,  /* a pattern backtracks too much on this text */
    PINCER_WRITE_FAILED = 5, /* the caller's output function failed */
    PINCER_BAD_ENCODING = 6, /* the bytes are not valid in their encoding */
} pincer_status;

/* The library's version, as "major.minor.patch". The string is static. */
const char *pincer_version(void);

/* A short English description of `status`. The string is static. */
const char *pincer_status_text(pincer_status status);

#ifdef __cplusplus
}
#endif

#endif
