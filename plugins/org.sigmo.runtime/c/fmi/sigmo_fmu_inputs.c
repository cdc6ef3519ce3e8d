/* Inputs: how they move within a co-simulation's step, and how they jump between steps. */
#include <stdio.h>

#include "sigmo_fmu.h"

#define TERMS (SG_INPUT_ORDER + 1)
/* A jump of the derivatives that moves no state by this part of the tolerance, within a step, leaves the solver its history. */
#define NEGLIGIBLE_JUMP 0.01

struct SgMotion {
  double *rates;     /* by input and order, those that have no slot; part of the state */
  double *at_start;  /* of the step, by input and order */
  double *before;    /* the states' derivatives before a jump */
  double start, end; /* of the step */
  double time;       /* that the inputs are for */
  int is_moving;
};

double *sg_fmu_input_term(SgFmu *c, int input, int order) {
  int slot = sg_inputs[input].slots[order];
  return slot >= 0 ? &c->m->v[slot] : &c->motion->rates[TERMS * input + order];
}

static void move(SgFmu *c, double time) {
  SgMotion *s = c->motion;
  s->time = time;
  if (c->ask_inputs) {
    const char *function = c->function;
    c->at->mode = SG_INTERMEDIATE_MODE;
    c->ask_inputs(c, fmax(s->start, fmin(s->end, time)));
    c->at->mode = SG_STEP_MODE;
    c->function = function;
    return;
  }
  for (int i = 0; i < sg_input_count; i++) {
    for (int order = 0; order < SG_INPUT_ORDER; order++) {
      double sum = 0;
      for (int k = SG_INPUT_ORDER; k >= order; k--) sum = s->at_start[TERMS * i + k] + sum * (time - s->start) / (k - order + 1);
      *sg_fmu_input_term(c, i, order) = sum;
    }
  }
}

static void driven_dynamics(Sg *m, double *v, double *out, int start) {
  SgFmu *c = m->logger_context;
  (void)start;
  if (c->motion->is_moving && v[SG_TIME] != c->motion->time) move(c, v[SG_TIME]);
  sg_run(m, sg_model.dynamics, out);
}

SgMotion *sg_fmu_motion_new(SgFmu *c, Sg *m) {
  SgMotion *s = sg_allocate(m, 1, sizeof *s, 0);
  s->rates = sg_allocate(m, TERMS * (size_t)sg_input_count, sizeof(double), 1);
  s->at_start = sg_allocate(m, TERMS * (size_t)sg_input_count, sizeof(double), 0);
  s->before = sg_allocate(m, (size_t)sg_model.state_pattern.n, sizeof(double), 0);
  if (c->setup.is_cosimulation && sg_input_count > 0) c->model.dynamics = (SgCode){driven_dynamics, 0};
  return s;
}

void sg_fmu_release_inputs(SgFmu *c, double until) {
  SgMotion *s = c->motion;
  s->start = s->time = c->m->v[SG_TIME];
  s->end = until;
  s->is_moving = c->ask_inputs != NULL;
  for (int i = 0; i < TERMS * sg_input_count; i++) {
    s->at_start[i] = *sg_fmu_input_term(c, i / TERMS, i % TERMS);
    s->is_moving |= i % TERMS > 0 && s->at_start[i] != 0;
  }
}

void sg_fmu_hold_inputs(SgFmu *c) { c->motion->is_moving = 0; }

void sg_fmu_check_input_rates(SgFmu *c) {
  char text[600];
  if (!c->at->moved_input || c->at->has_input_rates || c->at->has_warned_of_rates) return;
  c->at->has_warned_of_rates = 1;
  snprintf(text, sizeof text, "%s changes, but its derivative, which the model needs, has not been set",
           sg_variables[c->at->moved_input - 1].name);
  c->m->logger(c, SG_WARNING, c->function, text);
}

static void evaluate(Sg *m, void *unused) {
  (void)unused;
  sg_evaluate(m);
}

static int is_negligible_jump(const SgFmu *c) {
  const Sg *m = c->m;
  for (int i = 0; i < c->model.state_pattern.n; i++) {
    int slot = c->model.states[i];
    double jump = fabs(m->v[c->model.derivatives[i]] - c->motion->before[i]);
    double size = fabs(m->v[slot]) + sg_min(m->nominal[slot], m->peak[slot]);
    if (!(jump * c->at->last_step <= NEGLIGIBLE_JUMP * m->status->tolerance * size)) return 0;
  }
  return 1;
}

int sg_fmu_take_inputs(SgFmu *c) {
  Sg *m = c->m;
  /* A delay passes the jump on, a mode may answer with an impulse, and a loop may need to search: all take an event. */
  if (c->model.delay_count > 0 || sg_part_count(&c->model) > 0) return 0;
  for (int i = 0; i < c->model.state_pattern.n; i++) c->motion->before[i] = m->v[c->model.derivatives[i]];
  m->v[SG_AT_EVENT] = 0;
  sg_keep_guesses(m);
  if (!sg_probe(m, evaluate, NULL) || sg_first_not_finite(m, -1) || sg_fmu_is_event_due(c) || sg_complete_step(m)) {
    sg_restore_guesses(m);
    m->v[SG_AT_EVENT] = 1;
    return 0;
  }
  if (!is_negligible_jump(c)) sg_restart(m);
  sg_restart_scan(m);
  return 1;
}
