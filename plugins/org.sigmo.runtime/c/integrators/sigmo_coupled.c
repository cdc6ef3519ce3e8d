/*
 * The integrator's corrector, solved together with the nonlinear loops. A loop can make the
 * derivatives so steep in the states (blocking diodes in series with a coil) that no Jacobian by
 * the states alone holds for one correction, while the joint system is tame. The matrix is dense
 * and new in each iteration, so this is a second attempt, for small models.
 */
#include <string.h>

#include "sigmo_method.h"

#define MAX_UNKNOWNS 200
#define MAX_ITERATIONS 8

struct SgCoupled {
  SgPattern pattern;
  SgLu *lu;
  int *slots;   /* the states, then the loops' unknowns */
  int *offsets; /* by loop: where its unknowns begin */
  double *f, *shifted, *values, *first;
};

static SgCoupled *create(Sg *m) {
  const SgModel *model = m->model;
  SgCoupled *s = sg_allocate(m, 1, sizeof *s, 0);
  int n = model->state_pattern.n;
  s->offsets = sg_allocate(m, (size_t)model->loop_count + 1, sizeof(int), 0);
  for (int k = model->initial_loop_count; k < model->loop_count; k++) {
    s->offsets[k] = n;
    if (!model->loops[k].linear) n += model->loops[k].pattern.n;
  }
  if (n == model->state_pattern.n || n > MAX_UNKNOWNS) return s;
  size_t size = (size_t)n;
  int *start = sg_allocate(m, size * size + 3 * size + 1, sizeof(int), 0), *order = start + n + 1, *row = order + 2 * n;
  s->slots = order + n;
  for (int j = 0; j < n; j++) {
    start[j + 1] = (j + 1) * n;
    order[j] = j;
    for (int i = 0; i < n; i++) row[j * n + i] = i;
  }
  memcpy(s->slots, model->states, (size_t)model->state_pattern.n * sizeof(int));
  for (int k = model->initial_loop_count; k < model->loop_count; k++) {
    const SgLoop *loop = &model->loops[k];
    if (!loop->linear) memcpy(s->slots + s->offsets[k], loop->unknowns, (size_t)loop->pattern.n * sizeof(int));
  }
  s->f = sg_allocate(m, size * size + 3 * size, sizeof(double), 0);
  s->shifted = s->f + n;
  s->first = s->f + 2 * n;
  s->values = s->f + 3 * n;
  s->pattern = (SgPattern){n, start, row, order};
  s->lu = sg_lu_new(m, &s->pattern);
  return s;
}

static void evaluate(Sg *m, void *unused) {
  (void)unused;
  sg_evaluate_dynamics(m);
}

static int residuals(Sg *m, SgCoupled *s, const SgCorrector *step, double *f) {
  int states = m->model->state_pattern.n;
  /* A loop that the derivatives do not need keeps its values. */
  for (int i = states; i < s->pattern.n; i++) f[i] = m->v[s->slots[i]] - s->first[i];
  m->open_residuals = f;
  m->open_offsets = s->offsets;
  int evaluated = sg_try(m, evaluate, NULL);
  m->open_residuals = NULL;
  for (int i = 0; i < states; i++) {
    f[i] = m->v[s->slots[i]] - step->predicted[i] + step->psi[i] - step->c * m->v[m->model->derivatives[i]];
  }
  return evaluated;
}

/* The nominal value, unless the unknown has stayed far below it. */
static double scale(const Sg *m, int slot) {
  double size = fmax(m->peak[slot], m->resolution[slot]);
  return size > 0 ? fmin(m->nominal[slot], size / SG_RESOLVED) : m->nominal[slot];
}

static int factor(Sg *m, SgCoupled *s, const SgCorrector *step) {
  int n = s->pattern.n;
  for (int j = 0; j < n; j++) {
    double *x = &m->v[s->slots[j]], kept = *x;
    *x += 1e-8 * (fabs(kept) + scale(m, s->slots[j]));
    double delta = *x - kept;
    int evaluated = residuals(m, s, step, s->shifted);
    *x = kept;
    if (!evaluated) return 0;
    for (int i = 0; i < n; i++) s->values[j * n + i] = (s->shifted[i] - s->f[i]) / delta;
  }
  return sg_lu_factor(m, s->lu, s->values) == 0;
}

int sg_correct_coupled(Sg *m, const SgCorrector *step) {
  if (!m->states->coupled) m->states->coupled = create(m);
  SgCoupled *s = m->states->coupled;
  double previous = INFINITY;
  for (int i = 0; i < s->pattern.n; i++) s->first[i] = m->v[s->slots[i]];
  for (int iteration = 0; iteration < MAX_ITERATIONS && s->pattern.n > 0; iteration++) {
    if (!residuals(m, s, step, s->f) || !factor(m, s, step)) return 0;
    sg_lu_solve(s->lu, s->f);
    double size = 0;
    for (int i = 0; i < s->pattern.n; i++) {
      double *x = &m->v[s->slots[i]];
      size = sg_max(size, fabs(s->f[i]) / (fabs(*x) + scale(m, s->slots[i])));
      *x -= s->f[i];
    }
    if (size < 1e-9) return 1;
    if (!(size < previous)) return 0;
    previous = size;
  }
  return 0;
}
