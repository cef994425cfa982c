/* Linux tells through /proc. Elsewhere the program is looked for as the shell that started it
 * did. */
#include "os/own_program.h"

#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The path of the program that a shell would run as `name`, or NULL. */
static char *find_on_path(const char *name)
{
    for (const char *directory = getenv("PATH"); directory;) {
        size_t size = strcspn(directory, ":");
        char *candidate =
            format_string("%.*s%s%s", (int)size, directory, size > 0 ? "/" : "", name);
        struct stat status;
        bool runs = stat(candidate, &status) == 0 && S_ISREG(status.st_mode) &&
                    access(candidate, X_OK) == 0;
        if (runs)
            return candidate;
        free(candidate);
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

static char *remembered;

void own_program_remember(const char *name)
{
    char *found = strchr(name, '/') ? NULL : find_on_path(name);
    remembered = realpath(found ? found : name, NULL);
    free(found);
}

static char *own_path(void)
{
    return remembered ? must_have(strdup(remembered)) : NULL;
}

#endif

char *own_command(void)
{
    char *self = own_path();
    /* A package manager keeps a link on PATH in place, while the file behind it moves with each
     * upgrade. */
    char *link = find_on_path("pincer");
    char *linked = link && link[0] == '/' ? realpath(link, NULL) : NULL;
    const bool link_will_do = linked && (!self || strcmp(linked, self) == 0);
    char *command = shell_quote(link_will_do ? link : self ? self : "pincer");
    free(linked);
    free(link);
    free(self);
    return command;
}
