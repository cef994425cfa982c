/* pincer_version() and pincer_status_text(). */
#include "pincer.h"

const char *pincer_version(void)
{
    return PINCER_VERSION;
}

const char *pincer_status_text(pincer_status status)
{
    switch (status) {
    case PINCER_OK:
        return "success";
    case PINCER_NO_MEMORY:
        return "out of memory";
    case PINCER_TOO_LARGE:
        return "over 1,073,741,823 lines or words in one differing stretch";
    case PINCER_BAD_REGEX:
        return "bad regular expression";
    case PINCER_REGEX_LIMIT:
        return "the regular expression backtracks too much";
    case PINCER_WRITE_FAILED:
        return "cannot write the output";
    case PINCER_BAD_ENCODING:
        return "the text is not valid in its encoding";
    case PINCER_CANCELLED:
        return "cancelled";
    case PINCER_BAD_ARGUMENT:
        return "bad argument";
    }
    return "unknown error";
}
