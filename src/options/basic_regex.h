/* POSIX's basic regular expressions, in which git's older diff.<driver>.funcname is written. */
#ifndef PINCER_OPTIONS_BASIC_REGEX_H
#define PINCER_OPTIONS_BASIC_REGEX_H

/* The same patterns, one a line, as extended ones. The caller frees them. */
char *basic_to_extended(const char *patterns);

#endif
