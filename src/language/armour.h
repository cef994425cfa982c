/* Tells keys, signatures and certificates from the prose that shares their file names. */
#ifndef PINCER_LANGUAGE_ARMOUR_H
#define PINCER_LANGUAGE_ARMOUR_H

#include "base/bytes.h"

/* Whether `text` starts with a line such as "-----BEGIN PGP SIGNATURE-----", or else with little
 * but base64, as an SSH key does, or a list of keys with their owners. */
bool is_armoured(Bytes text);

#endif
