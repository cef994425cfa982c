/* The versions that vector_select() chooses from. */
#ifndef PINCER_CORE_VECTOR_VERSIONS_H
#define PINCER_CORE_VECTOR_VERSIONS_H

#include "core/vector.h"

extern const Vector vector_scalar;
extern const Vector vector_avx2;
extern const Vector vector_avx512;

#endif
