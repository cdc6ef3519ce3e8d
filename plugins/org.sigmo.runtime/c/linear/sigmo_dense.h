/* The LU factors of a small matrix that is regular. */
#ifndef SIGMO_DENSE_H
#define SIGMO_DENSE_H

#include "sigmo_model.h"

#define SG_LARGEST_DENSE 10
/* The diagonal entry is the pivot if it is this part of the largest in its column. */
#define SG_DIAGONAL_PREFERENCE 0.1

typedef struct {
  double entries[SG_LARGEST_DENSE][SG_LARGEST_DENSE]; /* by the steps of the row and of the column */
  double scale[SG_LARGEST_DENSE];                     /* by row */
  int rows[SG_LARGEST_DENSE];                         /* by step */
} SgDense;

/* The factor for a row whose largest magnitude is given. */
static inline double sg_row_scale(double largest) { return largest > 1e-300 ? 1 / largest : 1; }

/* Returns whether the values are finite, and each column has a pivot. */
int sg_dense_factor(SgDense *lu, const SgPattern *a, const double *values);
void sg_dense_solve(const SgDense *lu, const SgPattern *a, double *b);

#endif
