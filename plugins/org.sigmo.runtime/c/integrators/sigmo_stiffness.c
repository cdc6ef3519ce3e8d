/* The spectral radius of the Jacobian, by power iteration on differences of the derivatives. */
#include "sigmo_method.h"

#define ITERATIONS 10
/* The last ones are averaged, which evens out a complex pair. */
#define AVERAGED 4
#define NUDGE 1e-6

static double scale(const SgStates *s, int i) { return fabs(s->y[i]) + s->typical[i]; }

static double size_of(const SgStates *s, const double *x, const double *scales) {
  double largest = 0;
  for (int i = 0; i < s->n; i++) largest = sg_max(largest, fabs(x[i]) / scales[i]);
  return largest;
}

double sg_spectral_radius(Sg *m) {
  SgStates *s = m->states;
  double *direction = s->work[0], *y = s->work[1], *f = s->work[2], *scales = s->work[3], logarithm = 0;
  for (int i = 0; i < s->n; i++) {
    scales[i] = scale(s, i) > 0 ? scale(s, i) : SG_RESOLVED * m->nominal[m->model->states[i]];
    direction[i] = sg_scatter((unsigned)i) * scales[i];
  }
  for (int iteration = 0; iteration < ITERATIONS; iteration++) {
    for (int i = 0; i < s->n; i++) y[i] = s->y[i] + NUDGE * direction[i];
    if (!sg_probe_derivatives(m, s->time, y, f)) return INFINITY;
    for (int i = 0; i < s->n; i++) direction[i] = (f[i] - s->f[i]) / NUDGE;
    double growth = size_of(s, direction, scales);
    if (!(growth > 0 && isfinite(growth))) return growth == 0 ? 0 : INFINITY;
    for (int i = 0; i < s->n; i++) direction[i] /= growth;
    if (iteration >= ITERATIONS - AVERAGED) logarithm += log(growth);
  }
  return exp(logarithm / AVERAGED);
}
