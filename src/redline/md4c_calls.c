#include "redline/md4c_calls.h"

#include "os/late_library.h"

#include <pthread.h>

static Md4c calls;
static bool is_loaded;

static void load(void)
{
    static const LateCall wanted[] = {{"md_parse", offsetof(Md4c, parse)},
                                      {"md_html", offsetof(Md4c, html)}};
    is_loaded = load_late_library(PINCER_MD4C, wanted, COUNT_OF(wanted), &calls);
}

const Md4c *md4c(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return is_loaded ? &calls : NULL;
}
