/*
 * Solves a loop in its reduced form. That is fast, but long chains of assignments can amplify rounding errors without bound, so a
 * solution counts only if the equations that are left hold to rounding. The others do, since they were solved one by one.
 */
#include "sigmo_newton.h"

/* A linear equation's residual may be this part of its terms, and this part of what the loop's largest unknown would make of them. */
#define OF_TERMS 1e-11
#define OF_LARGEST 1e-14
/* A further correction of a nonlinear loop's unknown may be this part of it. */
#define SETTLED 1e-12

void sg_solve_reduced(Sg *m, int loop) {
  SgNewton *s = m->newton[loop]->reduced;
  const SgPattern *a = &s->loop->pattern;
  double *x = s->values + a->start[a->n];
  s->deficiency = sg_lu_factor(m, s->lu, s->values);
  if (s->deficiency == 0) sg_lu_solve(s->lu, x);
  for (int i = 0; i < a->n; i++) m->v[s->loop->unknowns[i]] = 0 - x[i];
}

static double largest_unknown(const Sg *m, const SgLoop *loop) {
  double largest = 0;
  for (int i = 0; i < loop->pattern.n; i++) largest = sg_larger(fabs(m->v[loop->unknowns[i]]), largest);
  return largest;
}

/* The code gives at most three values for each unknown beyond the entries. The solver's vectors lie there, and are free. */
static int solve_linear(Sg *m, const SgLoop *whole, SgNewton *s) {
  const double *check = s->values;
  double largest = 0;
  sg_run(m, s->loop->residuals, s->values);
  for (int i = 0; i < s->loop->pattern.n; i++, check += 3) {
    double excess = fabs(check[0]) - OF_TERMS * check[1];
    if (excess > 0 && largest == 0) largest = largest_unknown(m, whole);
    if (!(excess <= OF_LARGEST * check[2] * largest && isfinite(excess))) return 0;
  }
  return s->deficiency == 0;
}

static void evaluate(Sg *m, void *solver) {
  SgNewton *s = solver;
  sg_run(m, s->loop->residuals, s->f);
}

static int solve_nonlinear(Sg *m, SgNewton *s) {
  s->is_settled = 0;
  if (!sg_newton_damped(m, s) || s->deficiency != 0) return 0;
  if (s->is_settled) return 1;
  if (!sg_try(m, evaluate, s)) return 0;
  sg_lu_solve(s->lu, s->f);
  for (int i = 0; i < s->loop->pattern.n; i++) {
    int slot = s->loop->unknowns[i];
    if (!(fabs(s->f[i]) <= SETTLED * (fabs(m->v[slot]) + m->resolution[slot]))) return 0;
  }
  return 1;
}

int sg_newton_reduced(Sg *m, SgNewton *whole) {
  const SgLoop *loop = whole->loop;
  SgNewton *s = whole->reduced;
  whole->deficiency = -1;
  if (loop->linear) return solve_linear(m, loop, s);
  /* At an event the solution may be far away, and the whole loop's iteration decides which one it is. */
  if (m->v[SG_AT_EVENT]) return 0;
  sg_get_unknowns(m, loop, whole->first);
  if (solve_nonlinear(m, s) && (!whole->has_limits || sg_is_inside(m, loop, NULL))) return 1;
  sg_set_unknowns(m, loop, whole->first);
  return 0;
}
