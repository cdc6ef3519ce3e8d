/* Integration up to the next event, which is located on the integrator's interpolant. */
#include <float.h>
#include <string.h>

#include "sigmo_instance.h"

/* An event is a rebound if it follows the last one within this part of the integrator's first step. */
#define REBOUND_TIME 1e-2
#define MAX_REBOUNDS 200

static int first_crossed(const Sg *m, const double *z) {
  for (int i = 0; i < m->model->condition_count; i++) {
    if (sg_has_crossed(m, i, z[i])) return i;
  }
  return -1;
}

static void move_to(Sg *m, double time) {
  if (m->model->state_pattern.n > 0) sg_bdf_interpolate(m, time);
  m->v[SG_TIME] = time;
  sg_restore_guesses(m);
}

/* Moves to just after the first crossing within a step: secants, and bisection where they gain little. */
static void locate(Sg *m, double left, double right, double *z_left, double *z_right) {
  int count = m->model->condition_count;
  double *z = z_right + count, precision = 4 * DBL_EPSILON * (fabs(right) + (right - left)), before = INFINITY;
  for (int round = 0; right - left > 2 * precision; round++) {
    double width = right - left, fraction = 1;
    for (int i = 0; i < count; i++) {
      if (sg_has_crossed(m, i, z_right[i])) fraction = fmin(fraction, z_left[i] / (z_left[i] - z_right[i]));
    }
    if (round % 2 == 0) {
      if (width > 0.25 * before) fraction = 0.5;
      before = width;
    }
    double time = fmax(left + precision, fmin(right - precision, left + fraction * width));
    move_to(m, time);
    sg_evaluate_dynamics(m);
    sg_indicators(m, z);
    int crossed = first_crossed(m, z) >= 0;
    *(crossed ? &right : &left) = time;
    memcpy(crossed ? z_right : z_left, z, (size_t)count * sizeof *z);
  }
  move_to(m, right);
}

/* "step_end" is where the step that met the event would have ended. */
static void watch_for_chattering(Sg *m, int condition, double step_end) {
  SgStatus *status = m->status;
  double now = m->v[SG_TIME];
  int is_rebound = now - status->last_crossing <= REBOUND_TIME * (step_end - status->last_crossing);
  status->rebounds = is_rebound ? status->rebounds + 1 : 0;
  status->last_crossing = now;
  if (status->rebounds > MAX_REBOUNDS) {
    const SgCondition *c = &m->model->conditions[condition];
    sg_fail(m, c->where, "chattering at time %g: the condition %s changes without end; give it hysteresis, or smooth the switch", now, c->text);
  }
}

int sg_advance(Sg *m, double until) {
  double *z_left = m->indicators, *z_right = z_left + m->model->condition_count;
  double instant = m->status->next_instant, end = sg_reached(until, instant) ? instant : until;
  sg_evaluate(m);
  sg_indicators(m, z_left);
  /* An input may have changed a condition. */
  if (first_crossed(m, z_left) >= 0) {
    watch_for_chattering(m, first_crossed(m, z_left), m->v[SG_TIME]);
    return 1;
  }
  while (m->v[SG_TIME] < end) {
    double left = m->v[SG_TIME], limit = fmin(end, left + sg_delay_step(m));
    if (sg_reached(limit, end)) limit = end;
    sg_keep_guesses(m);
    if (m->model->state_pattern.n > 0 && !sg_reached(left, end)) {
      sg_bdf_step(m, limit);
    } else {
      m->v[SG_TIME] = limit;
    }
    sg_evaluate_dynamics(m);
    sg_indicators(m, z_right);
    int crossed = first_crossed(m, z_right) >= 0;
    if (crossed) {
      double right = m->v[SG_TIME];
      locate(m, left, right, z_left, z_right);
      watch_for_chattering(m, first_crossed(m, z_right), right);
      sg_evaluate_dynamics(m);
    }
    sg_run(m, m->model->outputs, NULL);
    if (crossed) {
      /* The held values are out of date, so assertions wait for the event. */
      sg_record_delays(m);
      return 1;
    }
    if (sg_complete_step(m) || m->status->terminated) return 1;
    memcpy(z_left, z_right, (size_t)m->model->condition_count * sizeof(double));
  }
  return sg_reached(m->v[SG_TIME], instant);
}
