/* The residual form and its Jacobian. */
#include "sigmo_residual.h"

#include "sigmo_system.h"

#define RELATIVE_STEP 1e-8

typedef struct {
  Sigmo *s;
  double shift, *out;
} Request;

void sigmo_differential_mask(double *mask) {
  for (int i = 0; i < sigmo_size(); i++) mask[i] = i < sg_model.state_pattern.n;
}

int sigmo_pattern(const int **start, const int **row) {
  *start = sg_residual_form.pattern.start;
  *row = sg_residual_form.pattern.row;
  return (*start)[sigmo_size()];
}

static void require_finite(Sg *m, const double *values, int count, const char *what) {
  for (int i = 0; i < count; i++) {
    if (!isfinite(values[i])) sg_fail(m, "", "at time %g %s %d is not finite", m->v[SG_TIME], what, i);
  }
}

static void residual(Sg *m, void *argument) {
  sg_run(m, sg_residual_form.residuals, ((Request *)argument)->out);
  require_finite(m, ((Request *)argument)->out, sigmo_size(), "residual");
}

/* For a column with an entry that has no symbolic form, such as that of an external function. */
static void by_differences(Sg *m, const Request *r, int column) {
  const SgResidualForm *form = &sg_residual_form;
  double *here = r->s->work, *there = here + sigmo_size(), unused = 0;
  double *y = &m->v[form->unknowns[column]], *yp = column < sg_model.state_pattern.n ? &m->v[form->rates[column]] : &unused;
  double kept = *y, kept_rate = *yp, h = RELATIVE_STEP * (fabs(kept) + m->nominal[form->unknowns[column]]);
  *y += h;
  *yp += r->shift * h;
  sg_run(m, form->residuals, there);
  *y = kept;
  *yp = kept_rate;
  for (int e = form->pattern.start[column]; e < form->pattern.start[column + 1]; e++) {
    if (!isfinite(r->out[e])) r->out[e] = (there[form->pattern.row[e]] - here[form->pattern.row[e]]) / h;
  }
}

static void jacobian(Sg *m, void *argument) {
  const Request *r = argument;
  const SgResidualForm *form = &sg_residual_form;
  int has_residuals = 0;
  m->v[form->shift] = r->shift;
  sg_run(m, form->jacobian, r->out);
  for (int j = 0; j < sigmo_size(); j++) {
    int finite = 1;
    for (int e = form->pattern.start[j]; e < form->pattern.start[j + 1]; e++) finite &= isfinite(r->out[e]) != 0;
    if (!finite && !has_residuals++) sg_run(m, form->residuals, r->s->work);
    if (!finite) by_differences(m, r, j);
  }
  require_finite(m, r->out, form->pattern.start[sigmo_size()], "Jacobian entry");
}

static int evaluate(Request *r, const char *function, double t, const double *y, const double *yp, void (*work)(Sg *, void *)) {
  if (sg_load(r->s, function, t, y)) return -1;
  for (int i = 0; i < sg_model.state_pattern.n; i++) r->s->fmu->m->v[sg_residual_form.rates[i]] = yp[i];
  return sg_fmu_attempt(r->s->fmu, work, r, SG_DISCARD) != SG_OK;
}

int sigmo_residual(Sigmo *s, double t, const double *y, const double *yp, double *r) {
  Request request = {s, 0, r};
  return evaluate(&request, __func__, t, y, yp, residual);
}

int sigmo_jacobian(Sigmo *s, double t, const double *y, const double *yp, double shift, double *entries) {
  Request request = {s, shift, entries};
  return evaluate(&request, __func__, t, y, yp, jacobian);
}
