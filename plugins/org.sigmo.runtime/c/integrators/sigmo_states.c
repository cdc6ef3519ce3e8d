/*
 * The states as a vector, and the weights of their errors. An error is relative to the state's value, and to the largest that it has
 * had, up to its nominal value. So it does not depend on the state's unit. Many coupled states of one declaration, such as the cells
 * of a grid, share a scale: a front that enters them need not be followed down to its faintest trace.
 */
#include "sigmo_method.h"

/* No state is resolved below this part of the largest, or of 1: products of rounding errors lie there. */
#define DYNAMIC_RANGE 1e-24
/* In tolerances: how far below zero errors may carry a state. */
#define NEGATIVE_NOISE 10

/* The end of the run of states from i on that have its family. */
static int end_of_run(const SgModel *model, int i) {
  int n = model->state_pattern.n, end = model->family_count > 0 ? i + 1 : n;
  while (end < n && model->families[end] == model->families[i]) end++;
  return end;
}

SgStates *sg_states_new(Sg *m) {
  SgStates *s = sg_allocate(m, 1, sizeof *s, 0);
  double **vectors[] = {&s->y, &s->f, &s->typical, &s->weight, &s->error, &s->work[0], &s->work[1], &s->work[2], &s->work[3]};
  s->n = m->model->state_pattern.n;
  for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) *vectors[i] = sg_allocate(m, (size_t)s->n, sizeof(double), 0);
  s->own = sg_allocate(m, (size_t)s->n, sizeof(double), 1);
  s->family_peaks = sg_allocate(m, (size_t)m->model->family_count + 1, sizeof(double), 0);
  s->switches = sg_allocate(m, 2 * (size_t)m->model->switch_count, sizeof(double), 0);
  s->run_ends = sg_allocate(m, (size_t)s->n, sizeof(int), 0);
  for (int i = 0; i < s->n; i = s->run_ends[i]) s->run_ends[i] = end_of_run(m->model, i);
  while (s->consecutive < s->n && m->model->derivatives[s->consecutive] == m->model->derivatives[0] + s->consecutive) s->consecutive++;
  return s;
}

/* On some processors memcpy is many times slower for arrays at certain distances. */
static void copy(double *to, const double *from, int count) {
  for (int i = 0; i < count; i++) to[i] = from[i];
}

/* Returns whether they are finite. */
static int take_derivatives(const Sg *m, double *f) {
  const int *slots = m->model->derivatives, n = m->states->n, consecutive = m->states->consecutive;
  const double *first = m->v + slots[0];
  uint64_t flaws = 0;
  for (int i = 0; i < consecutive; i++) flaws |= sg_flaw(f[i] = first[i]);
  for (int i = consecutive; i < n; i++) flaws |= sg_flaw(f[i] = m->v[slots[i]]);
  return flaws == 0;
}

/* Raises the typical magnitudes of the states that have started at zero. */
static void share_scales(Sg *m) {
  const SgModel *model = m->model;
  SgStates *s = m->states;
  const double *nominal = m->nominal + model->states[0], *own = s->own;
  double *typical = s->typical, largest = 0;
  for (int k = 0; k <= model->family_count; k++) s->family_peaks[k] = 0;
  for (int i = 0; i < s->n; i = s->run_ends[i]) {
    double peak = sg_largest(typical + i, s->run_ends[i] - i);
    int family = model->family_count > 0 ? model->families[i] : 0;
    largest = sg_larger(peak, largest);
    if (family > 0) s->family_peaks[family] = sg_larger(peak, s->family_peaks[family]);
  }
  double least = DYNAMIC_RANGE * sg_smaller(1, largest);
  for (int first = 0; first < s->n; first = s->run_ends[first]) {
    double peak = s->family_peaks[model->family_count > 0 ? model->families[first] : 0];
    for (int i = first, end = s->run_ends[first]; i < end; i++) {
      double shared = sg_larger(SG_RESOLVED * sg_smaller(peak, nominal[i]), least);
      typical[i] = sg_larger(typical[i], own[i] > 0 ? 0 : shared);
    }
  }
}

void sg_begin_step(Sg *m, int is_first) {
  SgStates *s = m->states;
  int n = s->n, first = m->model->states[0];
  const double *y = s->y, *nominal = m->nominal + first, *resolution = m->resolution + first;
  double *peak = m->peak + first, *typical = s->typical;
  s->time = m->v[SG_TIME];
  copy(s->y, m->v + first, n);
  take_derivatives(m, s->f);
  for (int i = 0; is_first && i < n; i++) s->own[i] = fabs(y[i]);
  for (int i = 0; i < n; i++) {
    peak[i] = sg_larger(peak[i], fabs(y[i]));
    typical[i] = sg_larger(resolution[i], sg_smaller(nominal[i], peak[i]));
  }
  share_scales(m);
}

void sg_set_states(Sg *m, double time, const double *y) {
  m->v[SG_TIME] = time;
  copy(m->v + m->model->states[0], y, m->states->n);
}

void sg_derivatives(Sg *m, double time, const double *y, double *f) {
  sg_set_states(m, time, y);
  sg_compute_dynamics(m);
  if (!take_derivatives(m, f)) sg_check_derivatives(m);
}

typedef struct {
  double time;
  const double *y;
  double *f;
} Point;

static void derivatives_at(Sg *m, void *argument) {
  const Point *point = argument;
  sg_derivatives(m, point->time, point->y, point->f);
}

int sg_probe_derivatives(Sg *m, double time, const double *y, double *f) {
  Point point = {time, y, f};
  sg_restore_guesses(m);
  return sg_probe(m, derivatives_at, &point);
}

void sg_weigh(Sg *m, const double *y) {
  SgStates *s = m->states;
  double tolerance = 0.5 * m->status->tolerance;
  for (int i = 0; i < s->n; i++) s->weight[i] = 1 / (tolerance * (sg_larger(fabs(s->y[i]), fabs(y[i])) + s->typical[i]) + 1e-250);
}

int sg_lift_states(Sg *m) {
  const SgModel *model = m->model;
  SgStates *s = m->states;
  int lifts = 0;
  for (int i = 0; s && i < s->n; i++) {
    double *x = &m->v[model->states[i]];
    int is_lifted = *x < 0 && -*x <= NEGATIVE_NOISE * m->status->tolerance * s->typical[i];
    s->work[0][i] = is_lifted;
    lifts |= is_lifted;
    if (is_lifted) *x = 0;
  }
  if (lifts) sg_evaluate_dynamics(m);
  for (int i = 0; lifts && i < s->n; i++) lifts = !s->work[0][i] || m->v[model->derivatives[i]] >= 0;
  return lifts;
}

double sg_norm(const Sg *m, const double *x) {
  const SgStates *s = m->states;
  double largest = 0;
  int is_number = 1;
  for (int i = 0; i < s->n; i++) {
    double size = fabs(x[i]) * s->weight[i];
    largest = sg_larger(largest, size);
    is_number &= !isnan(size);
  }
  return is_number ? largest : NAN;
}

int sg_residuals_fall(const Sg *m, const double *residuals, double *previous, double bound, double part) {
  const double *weight = m->states->weight;
  int stays = 0;
  for (int i = 0, n = m->states->n; i < n; i++) {
    double size = fabs(residuals[i]);
    stays |= !(size * weight[i] < bound) & !(size < part * previous[i]);
    previous[i] = size;
  }
  return !stays;
}

int sg_worst_state(const Sg *m) {
  const SgStates *s = m->states;
  int worst = 0;
  for (int i = 1; i < s->n; i++) {
    if (fabs(s->error[i]) * s->weight[i] > fabs(s->error[worst]) * s->weight[worst]) worst = i;
  }
  return worst;
}
