/* Prints the number of states, the largest residual at the start, and the largest gap between the Jacobian and central differences. */
#include <math.h>
#include <stdio.h>

#include "sigmo_residual.h"

#define MOST 40

int main(void) {
  double y[MOST], yp[MOST], mask[MOST], r[MOST], above[MOST], entries[MOST * MOST], states = 0, residual = 0, gap = 0, shift = 3, h = 1e-6;
  const int *start, *row;
  int n = sigmo_size();
  Sigmo *s = sigmo_new(NULL);
  if (n > MOST || sigmo_initialize(s, 0, y, yp) || sigmo_residual(s, 0, y, yp, r) || sigmo_jacobian(s, 0, y, yp, shift, entries)) return 1;
  sigmo_pattern(&start, &row);
  sigmo_differential_mask(mask);
  for (int i = 0; i < n; i++) residual = fmax(residual, fabs(r[i])), states += mask[i];
  for (int j = 0; j < n; j++) {
    y[j] += h, yp[j] += shift * h;
    sigmo_residual(s, 0, y, yp, above);
    y[j] -= 2 * h, yp[j] -= 2 * shift * h;
    sigmo_residual(s, 0, y, yp, r);
    y[j] += h, yp[j] += shift * h;
    for (int i = 0, e = start[j]; i < n; i++) {
      double entry = e < start[j + 1] && row[e] == i ? entries[e++] : 0;
      gap = fmax(gap, fabs(entry - (above[i] - r[i]) / (2 * h)));
    }
  }
  printf("%g %g %g", states, residual, gap);
  sigmo_free(s);
  return 0;
}
