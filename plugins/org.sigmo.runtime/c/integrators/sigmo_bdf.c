/*
 * The stiff integrator: numerical differentiation formulas of orders 1 to 5 in backward differences,
 * with a quasi-constant step (Shampine and Reichelt 1997).
 */
#include <float.h>
#include <string.h>

#include "sigmo_instance.h"

#define MAX_ORDER 5
#define MAX_CORRECTIONS 4
#define MAX_FAILURES 60
/* Below this relative step size, a loop without a solution nearby has really lost it. */
#define FAR_SEARCH_STEP 1e-9

static const double KAPPA[] = {0, -0.1850, -1.0 / 9, -0.0823, -0.0415, 0, 0};
static const double GAMMA[] = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60, 2.45};

typedef struct {
  double time, h;
  double growth;   /* for the next step */
  double factored; /* the h / alpha of the iteration matrix; 0 without one */
  int order;       /* 0 before the first step */
  int next_order;
  int equal_steps;
  int has_jacobian;
} Progress;

struct SgBdf {
  int n;
  Progress *at;
  double *differences; /* MAX_ORDER + 3 rows */
  SgJacobian *jacobian;
  double *peak; /* each state's largest magnitude so far */

  /* These follow from the above. */
  double *y, *predicted, *psi, *change, *f, *delta, *weight, *typical;
};

static double *row(const SgBdf *s, int k) { return s->differences + (size_t)k * (size_t)s->n; }

SgBdf *sg_bdf_new(Sg *m) {
  SgBdf *s = sg_allocate(m, 1, sizeof *s, 0);
  double **vectors[] = {&s->y, &s->predicted, &s->psi, &s->change, &s->f, &s->delta, &s->weight, &s->typical};
  s->n = m->model->state_pattern.n;
  size_t n = (size_t)s->n;
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->differences = sg_allocate(m, (MAX_ORDER + 3) * n, sizeof(double), 1);
  s->jacobian = sg_jacobian_new(m);
  s->peak = sg_allocate(m, n, sizeof(double), 1);
  for (size_t i = 0; i < 8; i++) *vectors[i] = sg_allocate(m, n, sizeof(double), 0);
  return s;
}

void sg_bdf_restart(Sg *m) { m->bdf->at->order = 0; }

static void set_point(Sg *m, double time, const double *y) {
  m->v[SG_TIME] = time;
  for (int i = 0; i < m->bdf->n; i++) m->v[m->model->states[i]] = y[i];
}

void sg_derivatives(Sg *m, double time, const double *y, double *f) {
  set_point(m, time, y);
  sg_evaluate_dynamics(m);
  for (int i = 0; i < m->bdf->n; i++) f[i] = m->v[m->model->derivatives[i]];
}

static void set_weights(Sg *m, SgBdf *s) {
  for (int i = 0; i < s->n; i++) {
    double nominal = m->nominal[m->model->states[i]];
    s->peak[i] = sg_max(s->peak[i], fabs(s->differences[i]));
    /* A state that stays far below its nominal value is still resolved, down to a thousandth of it. */
    s->typical[i] = sg_min(nominal, sg_max(s->peak[i], 1e-3 * nominal));
    s->weight[i] = 1 / (m->status->tolerance * 0.5 * (fabs(s->differences[i]) + s->typical[i]));
  }
}

/* The maximum, since in a large model a mean would hide the error of one state. */
static double norm(const SgBdf *s, const double *x) {
  double largest = 0;
  for (int i = 0; i < s->n; i++) largest = sg_max(largest, fabs(x[i]) * s->weight[i]);
  return largest;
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
  for (int x = 0; x < s->n; x++) {
    for (int j = 1; j <= order; j++) {
      double sum = 0;
      for (int i = j; i <= order; i++) sum += ru[i][j] * row(s, i)[x];
      row(s, j)[x] = sum;
    }
  }
  if (fabs(ratio - 1) > 1e-3) s->at->equal_steps = 0;
}

static void begin(Sg *m, SgBdf *s, double span) {
  Progress *at = s->at;
  at->time = m->v[SG_TIME];
  for (int i = 0; i < s->n; i++) s->differences[i] = m->v[m->model->states[i]];
  sg_derivatives(m, at->time, s->differences, s->f);
  set_weights(m, s);
  /* A first step within which the states move by about the square root of the tolerance. */
  at->h = fmin(1e-2 * span, 0.1 / (sqrt(m->status->tolerance) * norm(s, s->f) + DBL_MIN));
  at->h = fmax(at->h, 1e3 * DBL_EPSILON * fabs(at->time));
  for (int i = 0; i < s->n; i++) row(s, 1)[i] = at->h * s->f[i];
  at->order = at->next_order = 1;
  at->growth = 1;
  at->equal_steps = 0;
}

typedef struct {
  double time;
  int new_jacobian, converged;
  int doubtful; /* the corrections are small but the residual stays, as under a Jacobian that is far too steep */
} Attempt;

/* Predicts, and corrects by a simplified Newton iteration. */
static void correct(Sg *m, void *argument) {
  Attempt *attempt = argument;
  SgBdf *s = m->bdf;
  int order = s->at->order;
  double alpha = (1 - KAPPA[order]) * GAMMA[order], c = s->at->h / alpha, previous = 0, previous_residual = 0;
  for (int i = 0; i < s->n; i++) {
    double sum = 0, weighted = 0;
    for (int k = order; k >= 1; k--) {
      sum += row(s, k)[i];
      weighted += GAMMA[k] * row(s, k)[i];
    }
    s->predicted[i] = s->differences[i] + sum;
    s->psi[i] = weighted / alpha;
    s->change[i] = 0;
  }
  if (attempt->new_jacobian) {
    s->at->has_jacobian = 0;
    sg_jacobian_update(m, s->jacobian, attempt->time, s->predicted, s->typical, c);
    s->at->has_jacobian = 1;
  }
  if (attempt->new_jacobian || !(fabs(c - s->at->factored) < 0.2 * c)) s->at->factored = c;
  if (!sg_jacobian_factor(m, s->jacobian, s->at->factored)) return;
  memcpy(s->y, s->predicted, (size_t)s->n * sizeof(double));
  for (int iteration = 0; iteration < MAX_CORRECTIONS; iteration++) {
    sg_derivatives(m, attempt->time, s->y, s->f);
    for (int i = 0; i < s->n; i++) s->delta[i] = c * s->f[i] - s->psi[i] - s->change[i];
    double residual = norm(s, s->delta);
    sg_jacobian_solve(m, s->jacobian, s->delta);
    for (int i = 0; i < s->n; i++) s->y[i] = s->predicted[i] + (s->change[i] += s->delta[i]);
    double size = norm(s, s->delta), rate = iteration == 0 ? 0.95 : size / previous;
    int is_small = size < 1e-4 || (rate < 1 && size * rate / (1 - rate) < 0.05);
    attempt->converged = is_small && (residual < 1 || residual < 0.5 * previous_residual);
    attempt->doubtful = is_small && !attempt->converged;
    if (attempt->converged || !(rate < 1)) return;
    previous = size;
    previous_residual = residual;
  }
}

/* Corrects the same prediction again, together with the model's loops. */
static int correct_coupled(Sg *m, SgBdf *s, double time) {
  SgCorrector step = {s->at->h / ((1 - KAPPA[s->at->order]) * GAMMA[s->at->order]), s->predicted, s->psi};
  sg_restore_guesses(m);
  set_point(m, time, s->predicted);
  if (!sg_correct_coupled(m, &step)) {
    sg_restore_guesses(m);
    return 0;
  }
  for (int i = 0; i < s->n; i++) s->change[i] = m->v[m->model->states[i]] - s->predicted[i];
  return 1;
}

static double error_constant(int order) { return KAPPA[order] * GAMMA[order] + 1.0 / (order + 1); }

static void accept(SgBdf *s, double error) {
  Progress *at = s->at;
  int order = at->order;
  for (int i = 0; i < s->n; i++) {
    row(s, order + 2)[i] = s->change[i] - row(s, order + 1)[i];
    row(s, order + 1)[i] = s->change[i];
    for (int k = order; k >= 0; k--) row(s, k)[i] += row(s, k + 1)[i];
  }
  at->growth = 1;
  at->next_order = order;
  if (++at->equal_steps <= order) return;
  double best = 0;
  for (int k = order > 1 ? order - 1 : 1; k <= order + 1 && k <= MAX_ORDER; k++) {
    double estimate = k == order ? error : error_constant(k) * norm(s, row(s, k + 1));
    double growth = pow(estimate + 1e-12, -1.0 / (k + 1)) / (k == order ? 1.3 : k < order ? 1.4 : 1.5);
    if (growth > best) {
      best = growth;
      at->next_order = k;
    }
  }
  at->growth = best < 0.9 || best > 1.2 ? fmin(10, fmax(0.5, best)) : 1;
}

void sg_bdf_step(Sg *m, double limit) {
  SgBdf *s = m->bdf;
  Progress *at = s->at;
  if (at->order == 0) begin(m, s, limit - m->v[SG_TIME]);
  if (at->next_order != at->order) at->equal_steps = 0;
  at->order = at->next_order;
  set_weights(m, s);
  double wanted = at->growth * at->h, remaining = limit - at->time;
  int fresh = 0, stale = !at->has_jacobian, evaluated = 1;
  for (int failures = 0; failures < MAX_FAILURES && wanted > 4 * DBL_EPSILON * fabs(at->time); failures++) {
    /* Equal steps up to the limit leave no sliver at the end. */
    double steps = ceil(remaining / wanted - 1e-6);
    rescale(s, (steps > 1e6 ? wanted : remaining / fmax(1, steps)) / at->h);
    Attempt attempt = {steps <= 1 ? limit : at->time + at->h, stale, 0, 0};
    m->searches_far = at->h < FAR_SEARCH_STEP * (fabs(at->time) + remaining);
    evaluated = sg_try(m, correct, &attempt);
    m->searches_far = 1;
    fresh |= stale;
    if (fresh && evaluated && !attempt.converged) attempt.converged = correct_coupled(m, s, attempt.time) || attempt.doubtful;
    stale = !at->has_jacobian || (evaluated && !attempt.converged && (!fresh || failures % 3 == 2));
    double error = attempt.converged ? error_constant(at->order) * norm(s, s->change) : INFINITY;
    if (error <= 1) {
      at->time = attempt.time;
      accept(s, error);
      set_point(m, at->time, s->differences);
      return;
    }
    sg_restore_guesses(m);
    wanted = at->h * (attempt.converged ? fmax(0.1, 0.8 * pow(error, -1.0 / (at->order + 1))) : stale && !fresh ? 1 : 0.3);
    if (attempt.converged && failures >= 2 && at->order > 1) at->next_order = --at->order;
  }
  set_point(m, at->time, s->differences);
  if (!evaluated) sg_fail_again(m);
  int worst = 0;
  for (int i = 1; i < s->n; i++) {
    if (fabs(s->change[i]) * s->weight[i] > fabs(s->change[worst]) * s->weight[worst]) worst = i;
  }
  const SgSource *source = sg_source(m, m->model->derivatives[worst]);
  sg_fail(m, source->where, "at time %g the integrator's step has become too small, above all for %s; the solution may be singular here",
          at->time, source->name);
}

void sg_bdf_interpolate(Sg *m, double time) {
  SgBdf *s = m->bdf;
  double product = 1;
  memcpy(s->y, s->differences, (size_t)s->n * sizeof(double));
  for (int k = 1; k <= s->at->order; k++) {
    product *= ((time - s->at->time) / s->at->h + k - 1) / k;
    for (int i = 0; i < s->n; i++) s->y[i] += product * row(s, k)[i];
  }
  set_point(m, time, s->y);
}
