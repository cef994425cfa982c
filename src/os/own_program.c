/* Linux tells through /proc. Elsewhere the program is looked for as the shell that started it
 * did. */
#include "os/own_program.h"

#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>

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
    char *found = strchr(name, '/') ? NULL : find_on_path(ARGUMENTS(name));
    remembered = realpath(found ? found : name, NULL);
    free(found);
}

static char *own_path(void)
{
    return copy_string(remembered);
}

#endif

char *own_command(void)
{
    char *self = own_path();
    /* A package manager keeps a link on PATH in place, while the file behind it moves with each
     * upgrade. */
    char *link = find_on_path(ARGUMENTS("pincer"));
    char *linked = link && link[0] == '/' ? realpath(link, NULL) : NULL;
    const bool link_will_do = linked && (!self || strcmp(linked, self) == 0);
    char *command = shell_quote(link_will_do ? link : self ? self : "pincer");
    free(linked);
    free(link);
    free(self);
    return command;
}
