/*
 * Solves algebraic loops: linear ones directly, others by Newton's method, damped by the natural
 * monotonicity test (Deuflhard 2004), with continuation where that fails.
 */
#include <string.h>

#include "sigmo_instance.h"

#define MAX_ITERATIONS 100
#define FAR_ATTEMPTS 12
#define CONVERGED 1e-10
/* A correction this small that cannot be improved on is rounding noise. */
#define NOISE 1e-6

struct SgNewton {
  const SgLoop *loop;
  SgLu *lu;
  int deficiency; /* of the factors; -1 without any */
  int torn;
  double *values, *factored;
  double *f, *step, *trial, *base, *first, *offset, *last_good, *kept;
};

static SgNewton *solver_of(Sg *m, int index) {
  if (!m->newton[index]) {
    SgNewton *s = sg_allocate(m, 1, sizeof *s, 0);
    s->loop = &m->model->loops[index];
    size_t n = (size_t)s->loop->pattern.n, entries = (size_t)s->loop->pattern.start[n];
    double **vectors[] = {&s->f, &s->step, &s->trial, &s->base, &s->first, &s->offset, &s->last_good, &s->kept};
    s->values = sg_allocate(m, 2 * entries + 8 * n, sizeof(double), 0);
    s->factored = s->values + entries;
    for (size_t i = 0; i < 8; i++) *vectors[i] = s->factored + entries + i * n;
    s->lu = sg_lu_new(m, &s->loop->pattern);
    s->deficiency = -1;
    m->newton[index] = s;
  }
  return m->newton[index];
}

size_t sg_most_loop_entries(const SgModel *model) {
  int most = 0;
  for (int i = 0; i < model->loop_count; i++) {
    const SgPattern *a = &model->loops[i].pattern;
    if (a->start[a->n] > most) most = a->start[a->n];
  }
  return (size_t)most;
}

static void get(const Sg *m, const SgLoop *loop, double *x) {
  for (int i = 0; i < loop->pattern.n; i++) x[i] = m->v[loop->unknowns[i]];
}

static void set(Sg *m, const SgLoop *loop, const double *x) {
  for (int i = 0; i < loop->pattern.n; i++) m->v[loop->unknowns[i]] = x[i];
}

void sg_keep_guesses(Sg *m) {
  for (int i = m->model->initial_loop_count; i < m->model->loop_count; i++) {
    if (!m->model->loops[i].linear) get(m, &m->model->loops[i], solver_of(m, i)->kept);
  }
}

void sg_restore_guesses(Sg *m) {
  for (int i = m->model->initial_loop_count; i < m->model->loop_count; i++) {
    if (!m->model->loops[i].linear) set(m, &m->model->loops[i], solver_of(m, i)->kept);
  }
}

static void evaluate(Sg *m, void *solver) {
  SgNewton *s = solver;
  if (s->torn) sg_run(m, s->loop->inner, NULL);
  sg_run(m, s->loop->residuals, s->f);
}

/* Computes the residuals less the offset; false if they cannot be had here. */
static int residuals(Sg *m, SgNewton *s) {
  int finite = sg_try(m, evaluate, s);
  for (int i = 0; i < s->loop->pattern.n; i++) finite &= isfinite(s->f[i] -= s->offset[i]) != 0;
  return finite;
}

static void differences(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  sg_run(m, loop->residuals, s->step);
  for (int j = 0; j < loop->pattern.n; j++) {
    double *x = &m->v[loop->unknowns[j]], kept = *x;
    double delta = 1e-8 * (fabs(kept) + m->nominal[loop->unknowns[j]]);
    *x += delta;
    sg_run(m, loop->residuals, s->trial);
    *x = kept;
    for (int e = loop->pattern.start[j]; e < loop->pattern.start[j + 1]; e++) {
      s->values[e] = (s->trial[loop->pattern.row[e]] - s->step[loop->pattern.row[e]]) / delta;
    }
  }
}

static int factor(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  size_t size = (size_t)loop->pattern.start[loop->pattern.n] * sizeof(double);
  if (loop->jacobian.run) sg_run(m, loop->jacobian, s->values);
  if (!loop->jacobian.run) differences(m, s);
  if (s->deficiency < 0 || memcmp(s->values, s->factored, size) != 0) {
    s->deficiency = -1;
    s->deficiency = sg_lu_factor(m, s->lu, s->values);
    if (s->deficiency < 0 && !loop->linear) {
      /* Such as the slope of a square root at zero. */
      differences(m, s);
      s->deficiency = sg_lu_factor(m, s->lu, s->values);
    }
    memcpy(s->factored, s->values, size);
  }
  return s->deficiency >= 0;
}

/* The Newton correction for the residuals at hand, and its size relative to the base point. */
static double correction(const Sg *m, SgNewton *s, double *step) {
  const SgLoop *loop = s->loop;
  double sum = 0;
  memcpy(step, s->f, (size_t)loop->pattern.n * sizeof *step);
  sg_lu_solve(s->lu, step);
  for (int i = 0; i < loop->pattern.n; i++) sum += sg_square(step[i] / (fabs(s->base[i]) + m->nominal[loop->unknowns[i]]));
  return sqrt(sum / loop->pattern.n);
}

/* With a singular matrix a small correction proves nothing, so the residuals are compared with their terms. */
static int residuals_vanish(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  if (!residuals(m, s)) return 0;
  memset(s->trial, 0, (size_t)loop->pattern.n * sizeof(double));
  for (int j = 0; j < loop->pattern.n; j++) {
    double size = fabs(m->v[loop->unknowns[j]]) + m->nominal[loop->unknowns[j]];
    for (int e = loop->pattern.start[j]; e < loop->pattern.start[j + 1]; e++) s->trial[loop->pattern.row[e]] += fabs(s->values[e]) * size;
  }
  for (int i = 0; i < loop->pattern.n; i++) {
    /* An equation that has lost its unknowns holds as well as the last event was located. */
    if (fabs(s->f[i]) > (s->trial[i] > 0 ? 1e-9 * s->trial[i] + 1e-14 : 2e-10)) return 0;
  }
  return 1;
}

static void move(Sg *m, SgNewton *s, double damping) {
  for (int i = 0; i < s->loop->pattern.n; i++) m->v[s->loop->unknowns[i]] = s->base[i] - damping * s->step[i];
}

static int iterate(Sg *m, SgNewton *s) {
  if (!residuals(m, s)) return 0;
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    get(m, s->loop, s->base);
    if (!factor(m, s)) return 0;
    double size = correction(m, s, s->step), damping = 1;
    if (!isfinite(size)) return 0;
    if (size <= CONVERGED) {
      move(m, s, 1);
      return s->deficiency == 0 || residuals_vanish(m, s);
    }
    for (;; damping /= 3) {
      if (damping < 1e-9 || (damping < 1 && size <= NOISE)) {
        move(m, s, 0);
        return size <= NOISE && residuals_vanish(m, s);
      }
      move(m, s, damping);
      if (residuals(m, s) && correction(m, s, s->trial) <= (1 - damping / 4) * size) break;
    }
  }
  return 0;
}

/* Follows f(x) = (1 - p) f(x0) from p = 0 to 1. */
static int continuation(Sg *m, SgNewton *s) {
  size_t size = (size_t)s->loop->pattern.n * sizeof(double);
  double remaining = 1, stride = 0.1;
  if (!residuals(m, s)) return 0;
  memcpy(s->offset, s->f, size);
  get(m, s->loop, s->last_good);
  for (int attempt = 0; attempt < 200 && stride > 1e-6; attempt++) {
    double next = fmax(0, remaining - stride);
    for (int i = 0; i < s->loop->pattern.n; i++) s->offset[i] *= next / remaining;
    if (iterate(m, s)) {
      if (next == 0) return 1;
      remaining = next;
      stride *= 2;
    } else {
      set(m, s->loop, s->last_good);
      stride /= 4;
    }
    /* The offset is the residual of the last point that was reached. */
    get(m, s->loop, s->last_good);
    sg_run(m, s->loop->residuals, s->offset);
  }
  memset(s->offset, 0, size);
  return 0;
}

/* Full Newton steps. They get past a fold, where damped ones stall. */
static int leap(Sg *m, SgNewton *s) {
  for (int i = 0; i < 3 && residuals(m, s); i++) {
    get(m, s->loop, s->base);
    if (!factor(m, s) || !isfinite(correction(m, s, s->step))) return 0;
    move(m, s, 1);
  }
  return iterate(m, s);
}

/* The first attempt is the plain one; the last ones start ever further away. */
static int attempt(Sg *m, SgNewton *s, int number) {
  const SgLoop *loop = s->loop;
  for (s->torn = loop->inner.run != NULL; s->torn >= 0; s->torn--) {
    for (int i = 0; i < loop->pattern.n; i++) {
      double shift = number < 3 ? 0 : pow(10, (number - 1) / 2 - 3) * (number % 2 ? 1 : -1) * (1 + (i * 7 % 10) / 10.0);
      m->v[loop->unknowns[i]] = s->first[i] + shift * (fabs(s->first[i]) + m->nominal[loop->unknowns[i]]);
    }
    if (number == 1 ? continuation(m, s) : number == 2 ? leap(m, s) : iterate(m, s)) return 1;
  }
  return 0;
}

static int solve_nonlinear(Sg *m, SgNewton *s, int index) {
  if (attempt(m, s, 0)) return 1;
  /* A far search might find another branch, so the integrator first tries shorter steps. */
  for (int number = 1; number <= FAR_ATTEMPTS && (m->v[SG_AT_EVENT] || m->searches_far); number++) {
    if (attempt(m, s, number)) {
      if (!m->v[SG_AT_EVENT] && number > 1) {
        sg_warning(m, m->model->warning_count + index, s->loop->where, "the solution of this equation's loop ends, and jumps to another");
      }
      return 1;
    }
  }
  return 0;
}

static int solve_linear(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  int finite = 1;
  for (int i = 0; i < loop->pattern.n; i++) m->v[loop->unknowns[i]] = 0;
  sg_run(m, loop->residuals, s->f);
  if (!factor(m, s)) return 0;
  sg_lu_solve(s->lu, s->f);
  for (int i = 0; i < loop->pattern.n; i++) finite &= isfinite(m->v[loop->unknowns[i]] = -s->f[i]) != 0;
  return finite && (s->deficiency == 0 || residuals_vanish(m, s));
}

void sg_solve(Sg *m, int index) {
  SgNewton *s = solver_of(m, index);
  const SgLoop *loop = s->loop;
  if (!loop->linear && sg_coupled_residuals(m, index)) {
    sg_run(m, loop->residuals, sg_coupled_residuals(m, index));
    return;
  }
  get(m, loop, s->first);
  memset(s->offset, 0, (size_t)loop->pattern.n * sizeof(double));
  s->torn = 0;
  if (!(loop->linear ? solve_linear(m, s) : solve_nonlinear(m, s, index))) {
    set(m, loop, s->first);
    sg_check_finite(m, loop->unknowns[0]);
    sg_fail(m, loop->where, "at time %g no solution is found for the %s%s", m->v[SG_TIME], loop->what,
            s->deficiency > 0 ? "; the Jacobian is singular" : "");
  }
  if (s->deficiency > 0) {
    sg_warning(m, m->model->warning_count + index, loop->where,
               "the Jacobian of this equation's loop is singular, so its solution may not be the only one");
  }
}
