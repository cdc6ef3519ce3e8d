/*
 * Under model exchange a delay's history has a point for each of the importer's steps, and the importer knows nothing of its accuracy.
 * So time events limit those steps to what interpolation can bridge. These events change nothing in the model.
 */
#include "sigmo_fmu.h"

/* The first stride as a part of the shortest delay, and the one after an event as a part of that before it. */
#define FIRST_STRIDE 1e-3
#define STRIDE_AFTER_EVENT 0.01

int sg_fmu_is_event_due(SgFmu *c) {
  Sg *m = c->m;
  return m->status->is_literal || sg_reached(m->v[SG_TIME], m->status->next_instant) || sg_first_crossed(m) >= 0 ||
         sg_has_delayed_jump(m) || sg_reselect(m, 0);
}

static int has_horizon(const SgFmu *c) { return !c->setup.is_cosimulation && c->model.delay_count > 0; }

/* The shortest delay that is not zero, and at most a second. */
static double time_scale(Sg *m) {
  double shortest = 1;
  sg_run(m, m->model->delay_inputs, m->scratch);
  for (int i = 0; i < m->model->delay_count; i++) {
    if (m->scratch[3 * i + 1] > 0) shortest = fmin(shortest, m->scratch[3 * i + 1]);
  }
  return shortest;
}

int sg_fmu_review_horizon(SgFmu *c) {
  SgShell *at = c->at;
  double now = c->m->v[SG_TIME], step = now - at->last_point;
  if (!has_horizon(c) || !(step > 0)) return 0;
  double excess = sg_delay_error(c->m, 0), allowed = step * fmax(0.2, fmin(2, 0.8 / cbrt(excess + 1e-9)));
  int is_reached = sg_reached(now, at->horizon);
  at->last_point = now;
  if (excess > 1 || step >= 0.5 * at->stride) {
    at->stride = allowed;
  } else if (is_reached && excess < 0.1) {
    at->stride *= 1.5;
  }
  return is_reached || excess > 1;
}

void sg_fmu_set_horizon(SgFmu *c, int after_event) {
  SgShell *at = c->at;
  if (!has_horizon(c)) return;
  double now = c->m->v[SG_TIME], first = FIRST_STRIDE * time_scale(c->m);
  if (after_event) at->stride = fmax(fmin(at->stride, first), at->stride > 0 ? STRIDE_AFTER_EVENT * at->stride : first);
  at->stride = fmax(at->stride, 1e-2 * first + 1e-10 * fabs(now));
  at->last_point = now;
  at->horizon = now + at->stride;
  /* No sliver is left before a time event of the model's. */
  if (at->horizon + 0.1 * at->stride > c->m->status->next_instant) at->horizon = c->m->status->next_instant;
}

double sg_fmu_next_time(const SgFmu *c) { return fmin(c->m->status->next_instant, has_horizon(c) ? c->at->horizon : INFINITY); }
