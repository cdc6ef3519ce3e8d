/* Inputs: how they move within a co-simulation's step, how they jump between steps, and how to do without some at initialization. */
#include <stdio.h>
#include <stdlib.h>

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

static double *term(SgFmu *c, int input, int order) {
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
      *term(c, i, order) = sum;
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
    s->at_start[i] = *term(c, i / TERMS, i % TERMS);
    s->is_moving |= i % TERMS > 0 && s->at_start[i] != 0;
  }
}

void sg_fmu_hold_inputs(SgFmu *c) { c->motion->is_moving = 0; }

/* The place of a variable among the continuous inputs, or -1. */
static int input_of(const SgVariable *variable) {
  int low = 0, high = sg_input_count - 1;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (sg_inputs[middle].slots[0] < variable->slot) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return variable->flags & SG_INPUT && sg_input_count > 0 && sg_inputs[low].slots[0] == variable->slot ? low : -1;
}

typedef struct {
  SgFmu *c;
  int input, order;
  double value;
} Rate;

static void set_rate(Sg *m, void *argument) {
  const Rate *rate = argument;
  double *place = term(rate->c, rate->input, rate->order);
  (void)m;
  rate->c->at->has_input_rates = 1;
  if (sg_inputs[rate->input].slots[rate->order] < 0) {
    *place = rate->value;
  } else {
    sg_fmu_change(rate->c, place, rate->value, 1);
  }
}

int sg_fmu_set_input_derivatives(SgFmu *c, const uint32_t references[], size_t count, const int orders[], const double values[]) {
  int status = sg_fmu_check(c, 1 << SG_REAL, references, count, orders ? values : NULL);
  for (size_t i = 0; i < count && status == SG_OK; i++) {
    const SgVariable *variable = &sg_variables[references[i]];
    if (input_of(variable) < 0) return sg_fmu_refuse(c, "%s is not a continuous input", variable->name);
    if (orders[i] < 1 || orders[i] > SG_INPUT_ORDER) return sg_fmu_refuse(c, "the order must be from 1 to %d", SG_INPUT_ORDER);
    if (!isfinite(values[i])) return sg_fmu_refuse(c, "a derivative of %s is not finite", variable->name);
  }
  for (size_t i = 0; i < count && status == SG_OK; i++) {
    Rate rate = {c, input_of(&sg_variables[references[i]]), orders[i], values[i]};
    status = sg_fmu_attempt(c, set_rate, &rate, SG_FAILED);
  }
  return status;
}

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
  /* A delay passes the jump on, and a loop may need to search for its new solution: both take an event. */
  if (c->model.delay_count > 0) return 0;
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

static void initialize(Sg *m, void *instance) {
  (void)m;
  sg_fmu_compute(instance, SG_EVERYTHING);
}

static int is_dispensable(const SgVariable *variable, unsigned needed) {
  return variable->flags & SG_INPUT && (variable->type == SG_REAL || variable->type == SG_INTEGER) && !(variable->inputs & needed);
}

int sg_fmu_initialize_without(SgFmu *c, unsigned needed) {
  /* The first replaces zeros only. */
  static const double TRIALS[] = {1, 1, 0.5, 300, -1, 1e5};
  double *v = c->m->v, *kept = calloc((size_t)sg_variable_count, sizeof *kept);
  int done = 0, any = 1;
  for (size_t trial = 0; kept && trial < sizeof TRIALS / sizeof *TRIALS && any && !done; trial++) {
    any = 0;
    for (int i = 0; i < sg_variable_count; i++) {
      const SgVariable *input = &sg_variables[i];
      if (!is_dispensable(input, needed)) continue;
      any = 1;
      kept[i] = v[input->slot];
      if (trial > 0 || kept[i] == 0) v[input->slot] = input->type == SG_REAL ? TRIALS[trial] : ceil(TRIALS[trial]);
    }
    done = any && sg_probe(c->m, initialize, c);
    for (int i = 0; i < sg_variable_count; i++) {
      if (is_dispensable(&sg_variables[i], needed)) v[sg_variables[i].slot] = kept[i];
    }
    sg_fmu_invalidate(c);
  }
  free(kept);
  return done;
}
