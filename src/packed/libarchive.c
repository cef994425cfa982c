#include "packed/libarchive.h"

#include "os/late_library.h"

#include <pthread.h>

static Libarchive calls;
static bool is_loaded;

static void load(void)
{
#define PLACE(name) {"archive_" #name, offsetof(Libarchive, name)},
    static const LateCall wanted[] = {LIBARCHIVE_CALLS(PLACE)};
    is_loaded = load_late_library(PINCER_LIBARCHIVE, wanted, COUNT_OF(wanted), &calls);
}

const Libarchive *libarchive(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return is_loaded ? &calls : NULL;
}

LocaleChange use_unicode_names(void)
{
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return (LocaleChange){unicode, uselocale(unicode)};
}

void restore_locale(LocaleChange change)
{
    uselocale(change.earlier);
    if (change.unicode)
        freelocale(change.unicode);
}
