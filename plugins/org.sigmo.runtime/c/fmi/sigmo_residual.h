/* The residual form F(t, y, y') = 0. It has index 1; sigmo.h gives its start values and events. */
#ifndef SIGMO_RESIDUAL_H
#define SIGMO_RESIDUAL_H

#include "sigmo.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Sets mask[i] to 1 if y'[i] occurs in F, and to 0 if y[i] is algebraic. */
void sigmo_differential_mask(double *mask);

int sigmo_residual(Sigmo *s, double t, const double *y, const double *yp, double *r);

/* The Jacobian's pattern by columns: column j has the rows row[start[j]] to row[start[j + 1] - 1]. Returns the number of entries. */
int sigmo_pattern(const int **start, const int **row);
/* The entries of dF/dy + shift * dF/dy', in the order of the pattern. */
int sigmo_jacobian(Sigmo *s, double t, const double *y, const double *yp, double shift, double *entries);

#ifdef __cplusplus
}
#endif

#endif
