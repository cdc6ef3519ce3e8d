/*
 * The net under simplification, repair, index reduction and solving: the equations must hold as they are written. A residual is
 * measured by what small relative changes of its variables and parameters would make of it, which no choice of units affects.
 */
#include <stdio.h>

#include "sigmo_equations.h"

/* An equation holds if changes of this size would explain its residual. */
#define CHANGE 1e-5
/* An inverse annotation need only hold "up to a certain precision": changes of this size, of the nominal value too. */
#define INVERSE_CHANGE 0.05
#define TRIALS 4
/* So many evaluations of the equations are free at the start. */
#define FREE 50

struct SgNet {
  double *spent;      /* in evaluations of the model */
  double *has_warned; /* of an inverse annotation that is not exact */
  double *allowed;    /* by equation: the residual that was last found to be explained */
  double *sides, *changed, *kept;
};

SgNet *sg_net_new(Sg *m) {
  size_t count = (size_t)m->model->equation_count;
  SgNet *s = sg_allocate(m, 1, sizeof *s, 0);
  s->spent = sg_allocate(m, 2 + count, sizeof(double), 1);
  s->has_warned = s->spent + 1;
  s->allowed = s->spent + 2;
  s->sides = sg_allocate(m, 4 * count + (size_t)m->model->equation_input_count, sizeof(double), 0);
  s->changed = s->sides + 2 * count;
  s->kept = s->changed + 2 * count;
  return s;
}

/* The evaluations of the model that pay for one of the equations. Many run from the tape, slower than the model does. */
static int price(const Sg *m) { return 50 + m->model->equation_count / 8; }

static void evaluate(Sg *m, void *sides) {
  *m->net->spent += price(m);
  sg_run(m, m->model->equation_sides, sides);
}

static double residual(const double *sides, int equation) { return sides[2 * equation] - sides[2 * equation + 1]; }

/* The first equation whose residual is more than rounding of its sides and a part of what is allowed; -1 without one. */
static int first_suspect(const Sg *m, double part) {
  const SgNet *s = m->net;
  for (int i = 0; i < m->model->equation_count; i++) {
    double allowed = (*s->has_warned && i >= m->model->exact_equation_count ? 1 : part) * s->allowed[i];
    if (fabs(residual(s->sides, i)) > 1e-9 * fabs(s->sides[2 * i]) + allowed) return i;
  }
  return -1;
}

static int slot_of(int input) { return input < 0 ? -1 - input : input; }

/* A variable near zero may be all rounding error, so it changes by a part of its nominal value, unless all variables are small. */
static void change_inputs(Sg *m, unsigned trial, double largest, int is_rough) {
  for (int k = 0; k < m->model->equation_input_count; k++) {
    int input = m->model->equation_inputs[k], slot = slot_of(input);
    double least =
        input < 0 ? 0 : fmax(fmin(largest, SG_RESOLVED * m->nominal[slot]), fmax(m->resolution[slot], SG_RESOLVED * m->peak[slot]));
    if (input >= 0) least += is_rough ? m->nominal[slot] : SG_SMALLEST;
    m->v[slot] =
        m->net->kept[k] + (is_rough ? INVERSE_CHANGE : CHANGE) * sg_scatter(TRIALS * (unsigned)k + trial) * (fabs(m->net->kept[k]) + least);
  }
}

/* Finds the residuals that changes explain. Rough changes count only for the equations that an inverse may have solved. */
static void measure(Sg *m, int is_rough) {
  const SgModel *model = m->model;
  int first = is_rough ? model->exact_equation_count : 0;
  SgNet *s = m->net;
  double largest = 0;
  for (int k = 0; k < model->equation_input_count; k++) {
    int input = model->equation_inputs[k];
    s->kept[k] = m->v[slot_of(input)];
    if (input > SG_TIME) largest = fmax(largest, m->peak[input] = fmax(m->peak[input], fabs(s->kept[k])));
  }
  for (int i = first; i < model->equation_count; i++) s->allowed[i] = 0;
  for (unsigned trial = 0; trial < TRIALS; trial++) {
    change_inputs(m, trial, largest > 0 ? largest : INFINITY, is_rough);
    int evaluated = sg_probe(m, evaluate, s->changed);
    for (int i = first; i < model->equation_count; i++) {
      double change = fabs(residual(s->changed, i) - residual(s->sides, i));
      /* At the edge of its domain an equation cannot be judged. */
      s->allowed[i] = evaluated && !isnan(change) ? fmax(s->allowed[i], change) : INFINITY;
    }
  }
  for (int k = 0; k < model->equation_input_count; k++) m->v[slot_of(model->equation_inputs[k])] = s->kept[k];
}

static void warn_of_inverse(Sg *m, int equation) {
  const double *sides = m->net->sides + 2 * equation;
  char text[sizeof m->failure];
  if (*m->net->has_warned) return;
  snprintf(text, sizeof text, "at time %g the sides of %s are %.6g and %.6g: the function's inverse annotation is not exact", m->v[SG_TIME],
           m->model->equations[equation].text, sides[0], sides[1]);
  m->logger(m->logger_context, SG_WARNING, m->model->equations[equation].where, text);
  *m->net->has_warned = 1;
  /* The next checks, which tell whether it gets worse, must not wait for these measurements to be paid for. */
  *m->net->spent -= 2 * TRIALS * price(m);
}

void sg_check_equations(Sg *m, int is_event) {
  SgNet *s = m->net;
  /* Ordinary steps leave half of the budget to events, and the end of the run is always checked. */
  double budget = (is_event ? 1 : 0.5) * (m->status->counts.evaluations + FREE * price(m));
  if (m->model->equation_count == 0 || (*s->spent > budget && !m->v[SG_TERMINAL])) return;
  if (!sg_probe(m, evaluate, s->sides) || first_suspect(m, 1e-3) < 0) return;
  measure(m, 0);
  int i = first_suspect(m, 1);
  if (i >= m->model->exact_equation_count) {
    int inexact = i;
    measure(m, 1);
    i = first_suspect(m, 1);
    if (i < 0) warn_of_inverse(m, inexact);
  }
  if (i >= 0) {
    sg_fail(m, m->model->equations[i].where, "at time %g the results violate the equation %s: its sides are %.9g and %.9g", m->v[SG_TIME],
            m->model->equations[i].text, s->sides[2 * i], s->sides[2 * i + 1]);
  }
  for (i = 0; i < m->model->equation_count; i++) s->allowed[i] = isfinite(s->allowed[i]) ? s->allowed[i] : 0;
}
