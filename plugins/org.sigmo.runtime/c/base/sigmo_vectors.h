/* Operations for the loops over all states or values, which run without branches. */
#ifndef SIGMO_VECTORS_H
#define SIGMO_VECTORS_H

#include <math.h>

/* Each is one instruction, and gives b if either is NaN. */
static inline double sg_larger(double a, double b) { return a > b ? a : b; }
static inline double sg_smaller(double a, double b) { return a < b ? a : b; }

/* Whether the values in some slots are finite, and so is their sum. */
static inline int sg_sum_is_finite(const double *v, const int *slots, int count) {
  double a = 0, b = 0, c = 0, d = 0;
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    a += v[slots[i]];
    b += v[slots[i + 1]];
    c += v[slots[i + 2]];
    d += v[slots[i + 3]];
  }
  for (; i < count; i++) a += v[slots[i]];
  return isfinite(a + b + c + d);
}

#endif
