/* Linux tells through /proc. Elsewhere the program is looked for as the shell that started it
 * did. */
#include "os/own_program.h"

#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The real path of the program that a shell would run as `name`, or NULL. `is_fixed` says whether
 * it would do so from any working directory. */
static char *find_on_path(const char *name, bool *is_fixed)
{
    for (const char *directory = getenv("PATH"); directory;) {
        size_t size = strcspn(directory, ":");
        char *candidate =
            format_string("%.*s%s%s", (int)size, directory, size > 0 ? "/" : "", name);
        struct stat status;
        bool runs = stat(candidate, &status) == 0 && S_ISREG(status.st_mode) &&
                    access(candidate, X_OK) == 0;
        char *real = runs ? realpath(candidate, NULL) : NULL;
        free(candidate);
        *is_fixed = directory[0] == '/';
        if (real)
            return real;
        directory = directory[size] ? directory + size + 1 : NULL;
    }
    return NULL;
}

#if HAVE_PROC

void own_program_remember(const char *name)
{
    (void)name;
}

static char *own_path(void)
{
    return realpath("/proc/self/exe", NULL);
}

#else

static char *remembered; /* a real path, or a name to look for on PATH */

void own_program_remember(const char *name)
{
    remembered = strchr(name, '/') ? realpath(name, NULL) : must_have(strdup(name));
}

static char *own_path(void)
{
    if (!remembered)
        return NULL;
    return remembered[0] == '/' ? must_have(strdup(remembered))
                                : find_on_path(remembered, &(bool){false});
}

#endif

char *own_command(void)
{
    bool is_fixed = false;
    char *self = own_path();
    char *first = find_on_path("pincer", &is_fixed);
    bool name_will_do = !self || (first && is_fixed && strcmp(first, self) == 0);
    char *command = shell_quote(name_will_do ? "pincer" : self);
    free(first);
    free(self);
    return command;
}
