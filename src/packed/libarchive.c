#include "packed/libarchive.h"

#include "base/bytes.h"

#include <dlfcn.h>
#include <pthread.h>

static Libarchive calls;
static bool is_loaded;

static void load(void)
{
#define PLACE(name) {"archive_" #name, offsetof(Libarchive, name)},
    static const struct {
        const char *name;
        size_t offset;
    } places[] = {LIBARCHIVE_CALLS(PLACE)};
    void *library = dlopen(PINCER_LIBARCHIVE, RTLD_NOW | RTLD_LOCAL);
    is_loaded = library != NULL;
    for (size_t i = 0; i < COUNT_OF(places) && is_loaded; i++) {
        void *call = dlsym(library, places[i].name);
        memcpy((char *)&calls + places[i].offset, (const void *)&call, sizeof call);
        is_loaded = call != NULL;
    }
}

const Libarchive *libarchive(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return is_loaded ? &calls : NULL;
}
