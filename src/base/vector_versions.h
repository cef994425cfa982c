/* The versions that vector_select() chooses from. */
#ifndef PINCER_BASE_VECTOR_VERSIONS_H
#define PINCER_BASE_VECTOR_VERSIONS_H

#include "base/vector.h"

extern const Vector vector_scalar;
extern const Vector vector_avx2;
extern const Vector vector_avx512;
extern const Vector vector_neon;

/* Every 64-bit ARM has it, so there is nothing to ask at run time. */
#if defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define HAVE_NEON 1
#else
#define HAVE_NEON 0
#endif

#endif
