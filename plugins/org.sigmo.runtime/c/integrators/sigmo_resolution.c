/*
 * How finely a state is resolved. One without a nominal value is measured against itself however small it is, until the equations
 * show that this is futile: its derivative is rounding noise, or follows the errors of larger states, or it has only just left zero.
 */
#include "sigmo_method.h"

/* Small enough for the derivatives to be linear in it, and large enough to change all their rounding errors. */
#define NUDGE 1e-10
#define PROBES 2
/* A state is nothing but noise if that of so many steps explains it. */
#define ALL_NOISE 1e4
/* An error estimate amplifies noise by about this much. */
#define AMPLIFICATION 30
/* A state that leaves zero in the shortest step is taken to grow at least this much. */
#define GROWTH 1e4

static double usual(const Sg *m, int state) { return SG_RESOLVED * m->nominal[m->model->states[state]]; }

int sg_is_small_state(const Sg *m, int state) { return m->states->typical[state] < usual(m, state); }

static void coarsen(Sg *m, int state, double resolution) {
  int slot = m->model->states[state];
  m->resolution[slot] = fmax(m->resolution[slot], resolution);
  m->states->typical[state] = fmax(m->states->typical[state], m->resolution[slot]);
}

/* Turns changes of the derivatives into those of the states in a step, which the stiff ones damp. */
static void over_step(Sg *m, double *change, double h, int is_implicit) {
  for (int i = 0; i < m->states->n; i++) change[i] *= h;
  if (is_implicit && sg_has_jacobian(m) && sg_jacobian_factor(m, h)) sg_jacobian_solve(m, change);
}

/* Second differences over a tiny distance are rounding alone (Moré and Wild 2011). Leaves the largest of a few; returns whether it could.
 */
static int rounding(Sg *m, double h, double *noise) {
  SgStates *s = m->states;
  double *y = s->work[0], *ahead = s->work[1], *behind = s->work[2];
  unsigned key = (unsigned)fmod(m->status->counts.evaluations, 1e9);
  for (int i = 0; i < s->n; i++) noise[i] = 0;
  for (int probe = 0; probe < PROBES; probe++) {
    double later = s->time + NUDGE * fabs(sg_scatter(key++)) * (fabs(s->time) + h), shift = later - s->time;
    for (int i = 0; i < s->n; i++) y[i] = s->y[i] + NUDGE * sg_scatter(key++) * (fabs(s->y[i]) + s->typical[i]);
    if (!sg_probe_derivatives(m, later, y, behind)) return 0;
    for (int i = 0; i < s->n; i++) y[i] += y[i] - s->y[i];
    if (!sg_probe_derivatives(m, later + shift, y, ahead)) return 0;
    for (int i = 0; i < s->n; i++) {
      double difference = ahead[i] - 2 * behind[i] + s->f[i];
      if (fabs(difference) > fabs(noise[i])) noise[i] = difference;
    }
  }
  return 1;
}

static void measure_rounding(Sg *m, double h, int is_implicit) {
  SgStates *s = m->states;
  double *noise = s->work[3], *undamped = s->work[0];
  if (!rounding(m, h, noise)) return;
  double largest = 0;
  for (int i = 0; i < s->n; i++) largest = fmax(largest, m->peak[m->model->states[i]]);
  for (int i = 0; i < s->n; i++) undamped[i] = h * fabs(noise[i]);
  over_step(m, noise, h, is_implicit);
  for (int i = 0; i < s->n; i++) {
    double peak = m->peak[m->model->states[i]];
    /* Of a state that is nothing but noise, the Jacobian is noise too. */
    int is_noise = peak < ALL_NOISE * undamped[i];
    double resolution = AMPLIFICATION * (is_noise ? undamped[i] : fabs(noise[i])) / m->status->tolerance;
    /* What looks like noise may be a switch or a steep loop, which must not blunt the error control. */
    coarsen(m, i, fmin(resolution, fmax(usual(m, i), SG_RESOLVED * (is_noise ? largest : peak))));
  }
}

static void measure_inherited_errors(Sg *m, double h, int is_implicit) {
  SgStates *s = m->states;
  double *y = s->work[0], *change = s->work[1], part = fmin(1e-6, m->status->tolerance);
  int large = 0;
  for (int i = 0; i < s->n; i++) {
    large += !sg_is_small_state(m, i);
    y[i] = s->y[i] + (sg_is_small_state(m, i) ? 0 : part * sg_scatter((unsigned)i) * (fabs(s->y[i]) + s->typical[i]));
  }
  if (large == 0 || large == s->n || !sg_probe_derivatives(m, s->time, y, change)) return;
  for (int i = 0; i < s->n; i++) change[i] = sg_is_small_state(m, i) ? change[i] - s->f[i] : 0;
  over_step(m, change, h, is_implicit);
  for (int i = 0; i < s->n; i++) {
    if (sg_is_small_state(m, i)) coarsen(m, i, fmin(usual(m, i), fabs(change[i]) / part));
  }
}

void sg_measure_noise(Sg *m, double h, int is_implicit) {
  measure_inherited_errors(m, h, is_implicit);
  measure_rounding(m, h, is_implicit);
}

void sg_relax_weights(Sg *m) {
  for (int i = 0; i < m->states->n; i++) m->states->typical[i] = fmax(m->states->typical[i], usual(m, i));
}

int sg_excuse_small_states(Sg *m) {
  SgStates *s = m->states;
  int any = 0;
  for (int i = 0; i < s->n; i++) {
    double error = fabs(s->error[i]);
    if (m->peak[m->model->states[i]] < usual(m, i) && isfinite(error) && error * s->weight[i] > 1) {
      coarsen(m, i, AMPLIFICATION * error / m->status->tolerance);
      any = 1;
    }
  }
  return any;
}

void sg_settle_for(Sg *m, const double *y) {
  SgStates *s = m->states;
  for (int i = 0; i < s->n; i++) {
    double peak = m->peak[m->model->states[i]], needed = 4 * fabs(s->error[i]) / m->status->tolerance;
    if (fabs(y[i]) > 10 * peak) needed = fmax(needed, GROWTH * fabs(y[i]));
    if (needed > peak) coarsen(m, i, fmin(usual(m, i), needed));
  }
}
