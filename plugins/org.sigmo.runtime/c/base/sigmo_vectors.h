/* Operations for the loops over all states or values, which run without branches. */
#ifndef SIGMO_VECTORS_H
#define SIGMO_VECTORS_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Each is one instruction, and gives b if either is NaN. */
static inline double sg_larger(double a, double b) { return a > b ? a : b; }
static inline double sg_smaller(double a, double b) { return a < b ? a : b; }

/* Zero if x is finite. An "or" of these can be vectorized, which a sum or a branch cannot. */
static inline uint64_t sg_flaw(double x) {
  uint64_t bits;
  x *= 0;
  memcpy(&bits, &x, sizeof bits);
  return bits << 1;
}

/* Of values that are not negative. */
static inline double sg_largest(const double *x, int count) {
  double a = 0, b = 0;
  int i = 0;
  for (; i + 2 <= count; i += 2) {
    a = sg_larger(x[i], a);
    b = sg_larger(x[i + 1], b);
  }
  return sg_larger(i < count ? x[i] : 0, sg_larger(a, b));
}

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
