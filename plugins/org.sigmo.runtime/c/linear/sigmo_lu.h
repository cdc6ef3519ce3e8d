/* Sparse linear equations. */
#ifndef SIGMO_LU_H
#define SIGMO_LU_H

#include "sigmo_instance.h"

/* Factors up to this size allocate nothing once they are made. */
#define SG_SMALL_LU 32

typedef struct SgLu SgLu;

SgLu *sg_lu_new(Sg *m, const SgPattern *pattern);
/* Factors for any pattern up to a size, which sg_lu_use gives them. */
SgLu *sg_lu_with_room(Sg *m, int columns, int entries);
void sg_lu_use(SgLu *lu, const SgPattern *pattern);
/* Returns the number of columns without a pivot, whose unknowns will be zero; -1 for values that are not finite. */
int sg_lu_factor(Sg *m, SgLu *lu, const double *values);
/* Makes further solutions with these regular factors faster, if they are very sparse. The results stay the same. */
void sg_lu_expect_reuse(SgLu *lu);
void sg_lu_solve(const SgLu *lu, double *b);
/* A vector that the matrix maps to zero, for a step of the elimination without a pivot; null if it has one, or its column is zero. */
const double *sg_lu_null_vector(const SgLu *lu, int step);

#endif
