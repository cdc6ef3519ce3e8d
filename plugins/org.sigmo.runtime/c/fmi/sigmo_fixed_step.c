/*
 * Fixed steps for real time: Euler's method, the classical Runge-Kutta method, and the implicit Euler method. No step is repeated, and
 * every iteration has a limit. A time event divides its step; a state event takes place at the end of the step in which it is due.
 */
#include "sigmo_fmu.h"
#include "sigmo_method.h"

#define MAX_CORRECTIONS 10
/* Up to so many corrections, the Jacobian of an earlier step serves. */
#define OLD_CORRECTIONS 3
#define LONGEST_HISTORY 1e7

typedef struct {
  SgFmu *c;
  double end, h;
} Step;

static void along(const SgStates *s, double h, const double *slope, double *y) {
  for (int i = 0; i < s->n; i++) y[i] = s->y[i] + h * slope[i];
}

static void runge_kutta(Sg *m, const Step *step, double *y) {
  SgStates *s = m->states;
  double *slope = s->work[1], *sum = s->work[2], h = step->h;
  along(s, h / 2, s->f, y);
  sg_derivatives(m, s->time + h / 2, y, sum);
  along(s, h / 2, sum, y);
  sg_derivatives(m, s->time + h / 2, y, slope);
  along(s, h, slope, y);
  for (int i = 0; i < s->n; i++) sum[i] += slope[i];
  sg_derivatives(m, step->end, y, slope);
  for (int i = 0; i < s->n; i++) y[i] = s->y[i] + h / 6 * (s->f[i] + 2 * sum[i] + slope[i]);
}

static void implicit_euler(Sg *m, const Step *step, double *y) {
  SgStates *s = m->states;
  double *correction = s->error, previous = 0;
  along(s, 0, s->f, y);
  for (int iteration = 0; iteration < MAX_CORRECTIONS; iteration++) {
    int is_fresh = iteration >= OLD_CORRECTIONS || !sg_has_jacobian(m);
    if (is_fresh) sg_jacobian_update(m, step->end, y, step->h);
    if (!sg_jacobian_factor(m, step->h)) continue;
    sg_derivatives(m, step->end, y, correction);
    for (int i = 0; i < s->n; i++) correction[i] = s->y[i] + step->h * correction[i] - y[i];
    sg_weigh(m, y);
    double residual = sg_norm(m, correction);
    sg_jacobian_solve(m, correction);
    for (int i = 0; i < s->n; i++) y[i] += correction[i];
    /* Under an old Jacobian that is far too steep, a small correction proves nothing. */
    if (sg_norm(m, correction) < 0.01 && (is_fresh || residual < 0.01 || residual < 0.5 * previous)) return;
    if (!is_fresh && iteration > 0 && residual > 0.5 * previous) {
      along(s, 0, s->f, y);
      iteration = OLD_CORRECTIONS - 1;
    }
    previous = residual;
  }
  if (!step->c->at->has_warned_of_newton) {
    m->logger(m->logger_context, SG_WARNING, "", "the implicit Euler method has not converged; export the model with a shorter step");
  }
  step->c->at->has_warned_of_newton = 1;
}

static void take_step(Sg *m, void *argument) {
  const Step *step = argument;
  SgStates *s = m->states;
  double *y = s->work[0];
  if (s->n == 0 || sg_solver.method == SG_EULER) {
    along(s, step->h, s->f, y);
  } else if (sg_solver.method == SG_RK4) {
    runge_kutta(m, step, y);
  } else {
    implicit_euler(m, step, y);
  }
  sg_set_states(m, step->end, y);
  sg_evaluate(m);
}

static void contradiction(Sg *m, void *found) { *(int *)found = sg_is_contradicted(m); }

/* A branch may have no value beyond its condition. Then Euler's method ends the step, and an event leaves the branch. */
static void pass_barrier(Sg *m, const Step *step) {
  int found = 0;
  if (!sg_probe(m, contradiction, &found) || !found) sg_fail_again(m);
  sg_restore_guesses(m);
  along(m->states, step->h, m->states->f, m->states->work[0]);
  sg_set_states(m, step->end, m->states->work[0]);
  m->status->is_literal = 1;
}

int sg_fixed_advance(SgFmu *c, double until) {
  Sg *m = c->m;
  for (;;) {
    double now = m->v[SG_TIME], instant = m->status->next_instant, end = sg_reached(until, instant) ? instant : until;
    if (now >= end) return sg_reached(now, instant);
    double count = ceil((end - now) / sg_solver.step - 1e-6);
    Step step = {c, count <= 1 ? end : now + (end - now) / count, 0};
    step.h = step.end - now;
    sg_keep_guesses(m);
    sg_begin_step(m, now == c->at->start);
    if (!sg_try(m, take_step, &step)) {
      pass_barrier(m, &step);
      return 1;
    }
    if (sg_first_crossed(m) >= 0 || sg_has_delayed_jump(m)) {
      sg_record_delays(m);
      return 1;
    }
    if (sg_complete_step(m) || m->status->terminated) return 1;
  }
}

static void factor_once(Sg *m, void *unused) {
  (void)unused;
  sg_jacobian_update(m, m->states->time, m->states->y, sg_solver.step);
  sg_jacobian_factor(m, sg_solver.step);
}

void sg_fixed_prepare(SgFmu *c) {
  Sg *m = c->m;
  /* A reinit is a slot and a value. */
  sg_reserve(m, &m->reinits, m->states->n, 2 * sizeof(double));
  sg_run(m, m->model->delay_inputs, m->scratch);
  for (int i = 0; i < m->model->delay_count; i++) {
    /* A step and an event each add a point, and up to half of a history is stale. */
    double points = 4 * m->scratch[3 * i + 2] / sg_solver.step + 64;
    sg_reserve(m, &m->histories[i], (int)fmin(points, LONGEST_HISTORY), sizeof(SgPastValue));
  }
  if (sg_solver.method != SG_IMPLICIT_EULER || m->states->n == 0) return;
  sg_keep_guesses(m);
  sg_begin_step(m, 1);
  sg_probe(m, factor_once, NULL);
  sg_restore_guesses(m);
  sg_set_states(m, m->states->time, m->states->y);
  sg_evaluate(m);
}
