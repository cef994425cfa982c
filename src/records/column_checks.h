/* What there is to say of the columns of two files. Each string is for the caller to free. */
#ifndef PINCER_RECORDS_COLUMN_CHECKS_H
#define PINCER_RECORDS_COLUMN_CHECKS_H

#include "records/reader.h"

/* The trouble, if the rules name a column that is not there; or NULL. A key must be in each file
 * that has records. */
char *check_named_columns(const Reader readers[SIDES], const char *const names[SIDES]);

/* Has the columns ignored that only one header has, and says which they are; or NULL if there are
 * none. Counts them too. */
char *leave_out_own_columns(Reader readers[SIDES], size_t counts[SIDES]);

/* Such as "price in 3, qty in 1", or NULL. */
char *describe_changed_columns(const Reader readers[SIDES]);

#endif
