/*
 * Numerical differentiation formulas of orders 1 to 5 in backward differences, with a quasi-constant
 * step (Shampine and Reichelt 1997).
 */
#include <float.h>
#include <string.h>

#include "sigmo_method.h"

#define MAX_ORDER 5
#define MAX_CORRECTIONS 4
/* The coupled corrector costs several evaluations for each state. Beyond a few, shorter steps are tried first, which get over a kink. */
#define FEW_STATES 30
#define FAILURES_BEFORE_COUPLING 3

static const double KAPPA[] = {0, -0.1850, -1.0 / 9, -0.0823, -0.0415, 0, 0};
static const double GAMMA[] = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60, 2.45};

typedef struct {
  double h;
  double factored; /* the h / alpha of the iteration matrix; 0 without one */
  int order;
  int next_order;
  int equal_steps;
} Progress;

typedef struct {
  int n;
  Progress *at;
  double *differences; /* MAX_ORDER + 3 rows */

  /* These follow from the above. */
  double *y, *predicted, *psi, *change, *f, *delta;
} SgBdf;

static double *row(const SgBdf *s, int k) { return s->differences + (size_t)k * (size_t)s->n; }

static void add_multiple(int n, double *restrict sum, double factor, const double *x) {
  for (int i = 0; i < n; i++) sum[i] += factor * x[i];
}

static void *create(Sg *m) {
  SgBdf *s = sg_allocate(m, 1, sizeof *s, 0);
  double **vectors[] = {&s->y, &s->predicted, &s->psi, &s->change, &s->f, &s->delta};
  s->n = m->states->n;
  size_t n = (size_t)s->n;
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->differences = sg_allocate(m, (MAX_ORDER + 3) * n, sizeof(double), 1);
  for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) *vectors[i] = sg_allocate(m, n, sizeof(double), 0);
  return s;
}

/* Turns the differences into those for a step of "ratio" times the size. */
static void rescale(SgBdf *s, double ratio) {
  int order = s->at->order;
  double r[MAX_ORDER + 1][MAX_ORDER + 1], u[MAX_ORDER + 1][MAX_ORDER + 1], ru[MAX_ORDER + 1][MAX_ORDER + 1] = {{0}};
  s->at->h *= ratio;
  if (fabs(ratio - 1) < 1e-12) return;
  for (int j = 1; j <= order; j++) {
    r[0][j] = u[0][j] = 1;
    for (int i = 1; i <= order; i++) {
      r[i][j] = r[i - 1][j] * (i - 1 - ratio * j) / i;
      u[i][j] = u[i - 1][j] * (i - 1 - j) / i;
    }
  }
  for (int i = 1; i <= order; i++) {
    for (int j = 1; j <= order; j++) {
      for (int k = 1; k <= order; k++) ru[i][j] += r[i][k] * u[k][j];
    }
  }
  for (int j = 1; j <= order; j++) {
    double *sum = row(s, j), own = ru[j][j];
    for (int x = 0, n = s->n; x < n; x++) sum[x] *= own;
    for (int i = j + 1; i <= order; i++) add_multiple(s->n, sum, ru[i][j], row(s, i));
  }
  if (fabs(ratio - 1) > 1e-3) s->at->equal_steps = 0;
}

/* A first step within which the states move by about the square root of the tolerance. Those that are still zero have no say. */
static double start(Sg *m, void *self, double suggested, double span) {
  const SgStates *states = m->states;
  SgBdf *s = self;
  Progress *at = s->at;
  double speed = DBL_MIN;
  (void)suggested;
  for (int i = 0; i < s->n; i++) {
    double size = fabs(states->y[i]) + (states->typical[i] > 0 ? states->typical[i] : SG_RESOLVED * m->nominal[m->model->states[i]]);
    speed = sg_max(speed, fabs(states->f[i]) / size);
  }
  at->h = fmax(fmin(1e-2 * span, 0.05 * sqrt(m->status->tolerance) / speed), 1e3 * DBL_EPSILON * fabs(states->time) + 1e-20 * span);
  memcpy(s->differences, states->y, (size_t)s->n * sizeof(double));
  for (int i = 0; i < s->n; i++) row(s, 1)[i] = at->h * states->f[i];
  at->order = at->next_order = 1;
  at->equal_steps = 0;
  return at->h;
}

static double alpha(int order) { return (1 - KAPPA[order]) * GAMMA[order]; }

static void predict(SgBdf *s) {
  int order = s->at->order, n = s->n;
  double *restrict sum = s->predicted, *restrict weighted = s->psi, *restrict change = s->change, divisor = alpha(order);
  for (int i = 0; i < n; i++) sum[i] = weighted[i] = change[i] = 0;
  for (int k = order; k >= 1; k--) {
    const double *difference = row(s, k);
    for (int i = 0; i < n; i++) {
      sum[i] += difference[i];
      weighted[i] += GAMMA[k] * difference[i];
    }
  }
  for (int i = 0; i < n; i++) {
    sum[i] += s->differences[i];
    weighted[i] /= divisor;
  }
}

/* DOUBTFUL: the corrections are small but the residual stays, as under a Jacobian that is far too steep. */
typedef enum { DIVERGED, DOUBTFUL, CONVERGED } Outcome;

/* A simplified Newton iteration. */
static Outcome correct(Sg *m, SgBdf *s, double time, double c) {
  double previous = 0, *previous_residuals = memset(m->states->work[0], 0, (size_t)s->n * sizeof(double));
  Outcome outcome = DIVERGED;
  memcpy(s->y, s->predicted, (size_t)s->n * sizeof(double));
  sg_weigh(m, s->y);
  for (int iteration = 0; iteration < MAX_CORRECTIONS; iteration++) {
    sg_derivatives(m, time, s->y, s->f);
    for (int i = 0; i < s->n; i++) s->delta[i] = c * s->f[i] - s->psi[i] - s->change[i];
    int fall = sg_residuals_fall(m, s->delta, previous_residuals, 1, 0.5);
    sg_jacobian_solve(m, s->delta);
    for (int i = 0; i < s->n; i++) s->y[i] = s->predicted[i] + (s->change[i] += s->delta[i]);
    double size = sg_norm(m, s->delta), rate = iteration == 0 ? 0.95 : size / previous;
    int is_small = size < 1e-4 || (rate < 1 && size * rate / (1 - rate) < 0.05);
    outcome = !is_small ? DIVERGED : fall ? CONVERGED : DOUBTFUL;
    if (outcome == CONVERGED || !(rate < 1)) break;
    if (size > 1e3) {
      sg_weigh(m, s->y);
      size = sg_norm(m, s->delta);
    }
    previous = size;
  }
  return outcome;
}

/* Corrects the same prediction again, together with the model's loops. */
static int correct_coupled(Sg *m, SgBdf *s, double time, double c) {
  SgCorrector step = {c, s->predicted, s->psi};
  sg_restore_guesses(m);
  sg_set_states(m, time, s->predicted);
  if (!sg_correct_coupled(m, &step)) {
    sg_restore_guesses(m);
    return 0;
  }
  for (int i = 0; i < s->n; i++) s->change[i] = m->v[m->model->states[i]] - s->predicted[i];
  return 1;
}

static double error_constant(int order) { return KAPPA[order] * GAMMA[order] + 1.0 / (order + 1); }

static void attempt(Sg *m, void *self, SgAttempt *step) {
  SgBdf *s = self;
  Progress *at = s->at;
  if (at->next_order != at->order) at->equal_steps = 0;
  at->order = at->next_order;
  rescale(s, step->h / at->h);
  predict(s);
  double c = at->h / alpha(at->order);
  if (step->wants_jacobian) {
    step->is_fresh = 1;
    sg_jacobian_update(m, step->time, s->predicted, c);
  }
  if (step->wants_jacobian || !(fabs(c - at->factored) < 0.2 * c)) at->factored = c;
  Outcome outcome = sg_jacobian_factor(m, at->factored) ? correct(m, s, step->time, c) : DIVERGED;
  int may_couple = s->n <= FEW_STATES || step->failures >= FAILURES_BEFORE_COUPLING || outcome == DOUBTFUL;
  step->converged = outcome == CONVERGED || (step->is_fresh && may_couple && (correct_coupled(m, s, step->time, c) || outcome == DOUBTFUL));
  for (int i = 0; i < s->n; i++) m->states->error[i] = error_constant(at->order) * s->change[i];
  if (step->converged) step->error = sg_norm(m, m->states->error);
}

static double reject(void *self, const SgAttempt *step) {
  Progress *at = ((SgBdf *)self)->at;
  double factor = fmax(0.1, 0.8 * pow(step->error, -1.0 / (at->order + 1)));
  if (step->failures >= 2 && at->order > 1) at->next_order = --at->order;
  return factor;
}

static double accept(Sg *m, void *self, const SgAttempt *step) {
  SgBdf *s = self;
  Progress *at = s->at;
  int order = at->order;
  for (int i = 0; i < s->n; i++) {
    row(s, order + 2)[i] = s->change[i] - row(s, order + 1)[i];
    row(s, order + 1)[i] = s->change[i];
  }
  for (int k = order; k >= 0; k--) add_multiple(s->n, row(s, k), 1, row(s, k + 1));
  if (++at->equal_steps <= order) return 1;
  double best = 0;
  for (int k = order > 1 ? order - 1 : 1; k <= order + 1 && k <= MAX_ORDER; k++) {
    double estimate = k == order ? step->error : error_constant(k) * sg_norm(m, row(s, k + 1));
    double growth = pow(estimate + 1e-12, -1.0 / (k + 1)) / (k == order ? 1.3 : k < order ? 1.4 : 1.5);
    if (growth > best) {
      best = growth;
      at->next_order = k;
    }
  }
  return best < 0.9 || best > 1.2 ? fmin(10, fmax(0.5, best)) : 1;
}

static void interpolate(const Sg *m, const void *self, double part, double *y) {
  const SgBdf *s = self;
  double product = 1;
  (void)m;
  memcpy(y, s->differences, (size_t)s->n * sizeof(double));
  for (int k = 1; k <= s->at->order && part != 1; k++) {
    product *= (part - 1 + k - 1) / k;
    add_multiple(s->n, y, product, row(s, k));
  }
}

const SgMethod sg_bdf = {1, create, start, attempt, reject, accept, interpolate};
