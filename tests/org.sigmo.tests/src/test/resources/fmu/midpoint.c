/* Integrates the explicit form with v0 = 2 by the midpoint rule, and prints x every half second. */
#include <stdio.h>

#include "sigmo.h"

#define STEPS 4000

int main(void) {
  double y[2], half[2], yp[2], h = 0.5 / STEPS, x;
  Sigmo *s = sigmo_new(NULL);
  if (sigmo_size() != 2 || sigmo_set(s, "v0", 2) || !sigmo_set(s, "v1", 2) || sigmo_initialize(s, 0, y, yp)) return 1;
  puts("time,x");
  for (int k = 0, event; k <= 10 * STEPS; k++) {
    if (sigmo_complete_step(s, k * h, y, &event) || (event && sigmo_event(s, k * h, y, yp)) || sigmo_get(s, "x", &x)) return 1;
    if (k % STEPS == 0) printf("%g,%.17g\n", k * h, x);
    sigmo_rhs(s, k * h, y, yp);
    for (int i = 0; i < 2; i++) half[i] = y[i] + h / 2 * yp[i];
    sigmo_rhs(s, (k + 0.5) * h, half, yp);
    for (int i = 0; i < 2; i++) y[i] += h * yp[i];
  }
  sigmo_free(s);
  return 0;
}
