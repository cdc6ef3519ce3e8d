/*
 * Sliding along a switch that causes no events, as sign(v) in dry friction: the derivatives jump at the switch, and point towards
 * it from both sides (Filippov 1988). No step is then small enough.
 */
#include "sigmo_method.h"

#define BISECTIONS 40
/* In tolerances: a solution that slides is no farther from its switch. */
#define FARTHEST 1000

/* Goes a distance from the step's start along its derivatives, and from there another along "turn". Gives derivatives and switches. */
static int visit(Sg *m, double distance, double further, const double *turn, double *f, double *switches) {
  SgStates *s = m->states;
  double *y = s->work[0];
  for (int i = 0; i < s->n; i++) {
    y[i] = s->y[i] + distance * s->f[i] + further * turn[i];
  }
  int done = sg_probe_derivatives(m, s->time + distance + further, y, f);
  if (done) sg_run(m, m->model->switch_values, switches);
  return done;
}

static int first_difference(const Sg *m, const double *a, const double *b) {
  for (int i = 0; i < m->model->switch_count; i++) {
    if (a[i] < b[i] || a[i] > b[i]) return i;
  }
  return -1;
}

void sg_note_switches(Sg *m) { sg_run(m, m->model->switch_values, m->states->switches); }

int sg_has_switched(Sg *m) {
  double *now = m->states->switches + m->model->switch_count;
  sg_run(m, m->model->switch_values, now);
  return first_difference(m, m->states->switches, now) >= 0;
}

static int slides_within(Sg *m, double reach, double h, const double *here, double *there) {
  SgStates *s = m->states;
  double *before = s->work[1], *after = s->work[2], *jump = s->work[3], near = 0, far = reach;
  if (!visit(m, far, 0, s->f, after, there) || first_difference(m, here, there) < 0) return -1;
  for (int k = 0; k < BISECTIONS; k++) {
    if (!visit(m, (near + far) / 2, 0, s->f, after, there)) return -1;
    *(first_difference(m, here, there) < 0 ? &near : &far) = (near + far) / 2;
  }
  if (far * sg_norm(m, s->f) > FARTHEST) return -1;
  /* A little beyond, since sign() has a third value at the switch itself. */
  far += 1e-6 * h;
  if (!visit(m, near, 0, s->f, before, there) || !visit(m, far, 0, s->f, after, there)) return -1;
  int which = first_difference(m, here, there);
  for (int i = 0; i < s->n; i++) jump[i] = h * (after[i] - before[i]);
  if (which < 0 || sg_norm(m, jump) < 0.1) return -1;
  double beyond = there[which];
  return visit(m, far, h, after, before, there) && there[which] != beyond && (there[which] - beyond) * (here[which] - beyond) > 0 ? which
                                                                                                                                  : -1;
}

int sg_find_sliding(Sg *m, double h) {
  SgStates *s = m->states;
  double *here = s->switches, *there = here + m->model->switch_count;
  if (m->model->switch_count == 0) return -1;
  sg_weigh(m, s->y);
  int which = slides_within(m, 10 * h, h, here, there);
  return which >= 0 ? which : slides_within(m, 1000 * h, h, here, there);
}
