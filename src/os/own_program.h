/* Where this very program is, so that git can be told to run it. */
#ifndef PINCER_OS_OWN_PROGRAM_H
#define PINCER_OS_OWN_PROGRAM_H

/* Call this with argv[0], before the working directory changes. */
void own_program_remember(const char *name);

/* The shell word that runs it from anywhere, whatever PATH is then. The caller frees it. */
char *own_command(void);

#endif
