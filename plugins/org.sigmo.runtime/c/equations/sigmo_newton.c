/*
 * Newton's method, damped by the natural monotonicity test (Deuflhard 2004). A step must be small against the nominal values, and
 * against the unknowns themselves, whatever their units; and the residuals must then fall as they do near a root. Where rounding
 * stands in the way of that, the unknown's resolution is coarsened, once.
 */
#include "sigmo_newton.h"

#include <float.h>
#include <string.h>

#define MAX_ITERATIONS 100
/* The largest last step: as a part of the nominal values, and of the unknowns. */
#define CONVERGED 1e-10
#define CONVERGED_RELATIVE 1e-7
/* A correction this small that cannot be improved on is rounding noise. */
#define NOISE 1e-6
/* In a reduced form, a correction of this part of the unknown is not worth assigning the others again. */
#define ROUNDING 1e-14
/* Each costs as much as a solution. */
#define MOST_OPEN_DIRECTIONS 16

static double scale(const Sg *m, int slot) { return sg_max(m->nominal[slot], SG_RESOLVED * m->peak[slot]); }

static void evaluate(Sg *m, void *solver) {
  SgNewton *s = solver;
  if (s->torn) sg_run(m, s->loop->inner, NULL);
  sg_run(m, s->loop->residuals, s->f);
}

/* Computes the residuals less the offset; false if they cannot be had here. */
static int residuals(Sg *m, SgNewton *s) {
  if ((m->effort -= s->loop->pattern.n) < 0) return 0;
  int finite = sg_try(m, evaluate, s);
  for (int i = 0; i < s->loop->pattern.n; i++) finite &= isfinite(s->f[i] -= s->offset[i]) != 0;
  return finite;
}

/* Leaves the residuals' difference quotients by one unknown in "trial", given the residuals in "step". */
static void quotients(Sg *m, SgNewton *s, int j, double delta) {
  const SgLoop *loop = s->loop;
  double *x = &m->v[loop->unknowns[j]], kept = *x;
  *x += delta;
  sg_run(m, loop->residuals, s->trial);
  *x = kept;
  for (int e = loop->pattern.start[j]; e < loop->pattern.start[j + 1]; e++) {
    s->trial[loop->pattern.row[e]] = (s->trial[loop->pattern.row[e]] - s->step[loop->pattern.row[e]]) / delta;
  }
}

/* An unknown far below its nominal value is moved by a part of itself, where two such moves agree and so are above rounding. */
static void differences(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  const int *row = loop->pattern.row;
  sg_run(m, loop->residuals, s->step);
  for (int j = 0; j < loop->pattern.n; j++) {
    int slot = loop->unknowns[j], first = loop->pattern.start[j], end = loop->pattern.start[j + 1];
    double size = fabs(m->v[slot]) + m->resolution[slot];
    int is_small = size > 0 && size < SG_RESOLVED * m->nominal[slot], is_open = !is_small;
    if (is_small) {
      quotients(m, s, j, 1e-7 * size);
      for (int e = first; e < end; e++) s->values[e] = s->trial[row[e]];
      quotients(m, s, j, 1e-6 * size);
      for (int e = first; e < end; e++) {
        if (!(fabs(s->values[e] - s->trial[row[e]]) < 1e-3 * fabs(s->values[e]))) s->values[e] = NAN;
        is_open |= isnan(s->values[e]) != 0;
      }
    }
    if (is_open) quotients(m, s, j, 1e-8 * (fabs(m->v[slot]) + scale(m, slot)));
    for (int e = first; e < end; e++) s->values[e] = is_small && !isnan(s->values[e]) ? s->values[e] : s->trial[row[e]];
  }
}

/* Makes the factors those that were kept for this matrix, if any are, or else the oldest. Returns whether they fit. */
static int recall(SgNewton *s, size_t size) {
  int k = 0;
  while (k < SG_KEPT_MODES && (s->earlier[k].deficiency < 0 || memcmp(s->values, s->earlier[k].factored, size) != 0)) k++;
  int fits = k < SG_KEPT_MODES;
  SgFactors taken = s->earlier[k -= !fits];
  for (; k > 0; k--) s->earlier[k] = s->earlier[k - 1];
  s->earlier[0] = (SgFactors){s->lu, s->factored, s->deficiency};
  s->lu = taken.lu;
  s->factored = taken.factored;
  s->deficiency = taken.deficiency;
  return fits;
}

static int factor(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  size_t size = (size_t)loop->pattern.start[loop->pattern.n] * sizeof(double);
  if (loop->jacobian.run) sg_run(m, loop->jacobian, s->values);
  if (!loop->jacobian.run) differences(m, s);
  if (s->deficiency < 0 || memcmp(s->values, s->factored, size) != 0) {
    if (s->earlier && m->v[SG_AT_EVENT] && recall(s, size)) return 1;
    s->deficiency = -1;
    s->deficiency = sg_lu_factor(m, s->lu, s->values);
    if (s->deficiency < 0 && !loop->linear) {
      /* Such as the slope of a square root at zero. */
      differences(m, s);
      s->deficiency = sg_lu_factor(m, s->lu, s->values);
    }
    memcpy(s->factored, s->values, size);
  } else if (s->deficiency == 0) {
    sg_lu_expect_reuse(s->lu);
  }
  return s->deficiency >= 0;
}

/* A step's size relative to the base point: with the nominal values added, and with the resolutions only. */
typedef struct {
  double coarse, fine;
} Size;

static double relative(const Sg *m, const SgNewton *s, const double *step, int i) {
  return step[i] == 0 ? 0 : fabs(step[i]) / (fabs(s->base[i]) + fabs(s->step[i]) + m->resolution[s->loop->unknowns[i]] + SG_SMALLEST);
}

/*
 * A singular matrix leaves directions open, and the factors hold some unknown still in each. If that one hardly tells the solutions
 * apart, the others would leap; so the step is made the shortest along those directions.
 */
static void shorten(const Sg *m, const SgNewton *s, double *step) {
  int n = s->loop->pattern.n;
  for (int k = 0, count = 0; k < n && count < MOST_OPEN_DIRECTIONS; k++) {
    const double *open = sg_lu_null_vector(s->lu, k);
    double along = 0, length = 0;
    if (!open) continue;
    count++;
    for (int i = 0; i < n; i++) {
      double weighted = open[i] / sg_square(fabs(s->base[i]) + scale(m, s->loop->unknowns[i]));
      along += weighted * step[i];
      length += weighted * open[i];
    }
    for (int i = 0; i < n && isfinite(along / length); i++) step[i] -= along / length * open[i];
  }
}

/* The Newton correction for the residuals at hand. */
static Size correction(const Sg *m, SgNewton *s, double *step) {
  const SgLoop *loop = s->loop;
  Size size = {0, 0};
  memcpy(step, s->f, (size_t)loop->pattern.n * sizeof *step);
  sg_lu_solve(s->lu, step);
  if (s->deficiency > 0) shorten(m, s, step);
  for (int i = 0; i < loop->pattern.n; i++) {
    size.coarse += sg_square(step[i] / (fabs(s->base[i]) + scale(m, loop->unknowns[i])));
    size.fine = sg_max(size.fine, relative(m, s, step, i));
  }
  size.coarse = sqrt(size.coarse / loop->pattern.n);
  return size;
}

static int is_small(Size size) { return size.coarse <= CONVERGED && size.fine <= CONVERGED_RELATIVE; }

/* With a singular matrix a small correction proves nothing, so the residuals are compared with their terms. */
static int residuals_vanish(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  if (!residuals(m, s)) return 0;
  memset(s->trial, 0, (size_t)loop->pattern.n * sizeof(double));
  for (int j = 0; j < loop->pattern.n; j++) {
    double size = fabs(m->v[loop->unknowns[j]]) + scale(m, loop->unknowns[j]);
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

/* Gives up resolving the unknowns whose steps are the largest for their size. Returns whether that has changed anything. */
static int coarsen(Sg *m, const SgNewton *s, double fine) {
  int changed = 0;
  for (int i = 0; i < s->loop->pattern.n; i++) {
    int slot = s->loop->unknowns[i];
    /* The noise in an unknown that is nothing else varies widely. */
    double margin = fabs(s->base[i]) < 30 * fabs(s->step[i]) ? 1e5 : 30;
    double resolution = fmin(SG_RESOLVED * scale(m, slot), margin * fabs(s->step[i]) / CONVERGED_RELATIVE);
    if (relative(m, s, s->step, i) >= 0.1 * fine && resolution > m->resolution[slot]) {
      m->resolution[slot] = resolution;
      changed = 1;
    }
  }
  return changed;
}

/* A step to zero or across it may leave a function's domain, so its end must be evaluated. */
static int reaches_zero(double x, double step) { return step != 0 && fabs(step) >= fabs(x); }

/* Takes a step that is small. Returns whether it was the last; near a pole it is not, and the residuals fall only slowly. */
static int finish(Sg *m, SgNewton *s, Size size) {
  move(m, s, 1);
  int is_safe = size.fine <= 2 * DBL_EPSILON;
  for (int i = 0; is_safe && i < s->loop->pattern.n; i++) is_safe = !reaches_zero(s->base[i], s->step[i]);
  if (is_safe) return 1;
  if (!residuals(m, s)) {
    move(m, s, 0);
    return 1;
  }
  double rate = correction(m, s, s->trial).fine / size.fine;
  return !(rate > 0.3 && rate < 0.99);
}

/* Moves by the largest part of the step that brings the next one down, whose size it gives. Returns the part; 0 without one. */
static double damp(Sg *m, SgNewton *s, Size size, Size *next) {
  int is_near = size.coarse <= CONVERGED;
  for (double damping = 1; damping >= (is_near ? 1e-6 : 1e-9); damping /= 3) {
    move(m, s, damping);
    if (residuals(m, s) && (!s->is_bounded || sg_is_inside(m, s->loop, NULL))) {
      *next = correction(m, s, s->trial);
      if (is_near ? next->fine <= (1 - damping / 4) * size.fine : next->coarse <= (1 - damping / 4) * size.coarse) return damping;
    }
    /* Shorter steps do not get past noise; but a step as large as the unknown itself may just be too long. */
    if (size.coarse <= NOISE && size.fine < 1e-3) break;
  }
  move(m, s, 0);
  return 0;
}

/* After a full step that has converged fast, the old Jacobian gives the last correction, if that is small. Returns whether it is. */
static int finish_with_trial(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  int is_settled = 1;
  for (int i = 0; i < loop->pattern.n; i++) {
    double x = m->v[loop->unknowns[i]], size = fabs(x) + m->resolution[loop->unknowns[i]] + SG_SMALLEST;
    if (!(fabs(s->trial[i]) <= 0.01 * CONVERGED_RELATIVE * size) || reaches_zero(x, s->trial[i])) return 0;
    is_settled &= fabs(s->trial[i]) <= ROUNDING * size;
  }
  s->is_settled = is_settled && s->is_reduced;
  for (int i = 0; i < loop->pattern.n && !s->is_settled; i++) m->v[loop->unknowns[i]] -= s->trial[i];
  return 1;
}

/* Takes a full step that does not help. Gives the size of the next that this Jacobian foretells; returns whether there is one. */
static int force_step(Sg *m, SgNewton *s, double *foretold) {
  move(m, s, 1);
  if (residuals(m, s)) {
    *foretold = correction(m, s, s->trial).coarse;
    return 1;
  }
  move(m, s, 0);
  return 0;
}

/*
 * A tiny step that does not help is noise if the Jacobian is the same at both its ends, since a root then lies that near
 * (Kantorovich). Otherwise the function is steep here, and the iteration goes on.
 */
int sg_newton_damped(Sg *m, SgNewton *s) {
  Size size = {INFINITY, INFINITY}, next = size;
  double foretold = INFINITY, first_near = 0, stalled = 0;
  if (!residuals(m, s)) return 0;
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    sg_get_unknowns(m, s->loop, s->base);
    if (!factor(m, s)) return 0;
    size = correction(m, s, s->step);
    if (!isfinite(size.coarse)) return 0;
    if (first_near == 0 && size.coarse <= CONVERGED) first_near = size.coarse;
    if (fabs(size.coarse - foretold) <= 0.3 * size.coarse && size.coarse <= NOISE) {
      if (!coarsen(m, s, size.fine) || size.coarse > CONVERGED) return s->deficiency == 0 || residuals_vanish(m, s);
      size = correction(m, s, s->step);
    }
    foretold = INFINITY;
    if (is_small(size)) {
      if (finish(m, s, size)) return s->deficiency == 0 || residuals_vanish(m, s);
      continue;
    }
    double damping = damp(m, s, size, &next);
    if (damping == 1 && s->deficiency == 0 && next.coarse <= fmin(CONVERGED, 0.01 * size.coarse) && finish_with_trial(m, s)) return 1;
    if (damping > 0) continue;
    if (size.coarse > NOISE) return 0;
    if (size.coarse > CONVERGED && size.coarse <= 2 * stalled && residuals_vanish(m, s)) return 1;
    stalled = size.coarse;
    if (!force_step(m, s, &foretold)) return residuals_vanish(m, s);
  }
  /* A multiple root at zero, which no step is small against. */
  if (!(size.coarse < 1e-3 * first_near)) return 0;
  coarsen(m, s, 0);
  return s->deficiency == 0 || residuals_vanish(m, s);
}

int sg_newton_continuation(Sg *m, SgNewton *s) {
  size_t size = (size_t)s->loop->pattern.n * sizeof(double);
  double remaining = 1, stride = 0.1;
  if (!residuals(m, s)) return 0;
  memcpy(s->offset, s->f, size);
  sg_get_unknowns(m, s->loop, s->last_good);
  for (int attempt = 0; attempt < 200 && stride > 1e-6; attempt++) {
    double next = fmax(0, remaining - stride);
    for (int i = 0; i < s->loop->pattern.n; i++) s->offset[i] *= next / remaining;
    if (sg_newton_damped(m, s)) {
      if (next == 0) return 1;
      remaining = next;
      stride *= 2;
    } else {
      sg_set_unknowns(m, s->loop, s->last_good);
      stride /= 4;
    }
    /* The offset is the residual of the last point that was reached. */
    sg_get_unknowns(m, s->loop, s->last_good);
    sg_run(m, s->loop->residuals, s->offset);
  }
  memset(s->offset, 0, size);
  return 0;
}

int sg_newton_leap(Sg *m, SgNewton *s) {
  for (int i = 0; i < 3 && residuals(m, s); i++) {
    sg_get_unknowns(m, s->loop, s->base);
    if (!factor(m, s) || !isfinite(correction(m, s, s->step).coarse)) return 0;
    move(m, s, 1);
  }
  return sg_newton_damped(m, s);
}

/* The matrix of a loop that has code "at_zero" is looked at once in a step. */
static int factor_unless_held(Sg *m, SgNewton *s) {
  double epoch = s->loop->at_zero.run && !m->v[SG_AT_EVENT] ? m->status->epoch : 0;
  if (epoch > 0 && s->held_in == epoch) return 1;
  s->held_in = 0;
  if (!factor(m, s)) return 0;
  s->held_in = epoch;
  if (epoch > 0 && s->deficiency == 0) sg_lu_expect_reuse(s->lu);
  return 1;
}

/* Gives the residuals where the unknowns are zero. */
static void evaluate_at_zero(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  for (int i = 0; !loop->at_zero.run && i < loop->pattern.n; i++) m->v[loop->unknowns[i]] = 0;
  sg_run(m, loop->at_zero.run ? loop->at_zero : loop->residuals, s->f);
}

int sg_newton_linear(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  const int n = loop->pattern.n, *unknowns = loop->unknowns;
  double *v = m->v, *f = s->f;
  uint64_t flaws = 0;
  sg_get_unknowns(m, loop, s->first);
  evaluate_at_zero(m, s);
  if (!factor_unless_held(m, s)) return 0;
  sg_lu_solve(s->lu, f);
  for (int i = 0; i < n; i++) flaws |= sg_flaw(v[unknowns[i]] = -f[i]);
  if (flaws != 0 || s->deficiency == 0) return flaws == 0;
  memset(s->offset, 0, (size_t)n * sizeof(double));
  return residuals_vanish(m, s);
}
