/* md4c knows no footnotes, so they are taken out first: "[^name]" with a line "[^name]: text", and
 * "^[text]". Each call becomes a link that has no text, and NOTE_SCHEME and a number as its
 * address. */
#ifndef PINCER_TRACKED_FOOTNOTES_H
#define PINCER_TRACKED_FOOTNOTES_H

#include "os/command_line.h"
#include "os/content.h"

#define NOTE_SCHEME "pincer-note:"

/* Adds the notes' own Markdown to `notes`. The numbers start at zero. */
Content take_out_footnotes(Bytes text, CommandLine *notes);

#endif
