/* From mode to mode: initialization, events, the steps of an importer's integrator, and those of our own. */
#include "sigmo_fmu.h"

#define STRINGS_PER_COLLECTION 32

int sg_fmu_set_experiment(SgFmu *c, int has_tolerance, double tolerance, double start, int has_stop, double stop) {
  if (!isfinite(start) || (has_stop && !(stop >= start))) return sg_fmu_refuse(c, "the time cannot run from %g to %g", start, stop);
  /* Some importers say zero for "none". */
  if (has_tolerance && !(tolerance >= 0 && tolerance < 1)) return sg_fmu_refuse(c, "the tolerance %g is not between 0 and 1", tolerance);
  if (has_tolerance && tolerance > 0) c->m->status->tolerance = fmax(tolerance, 1e-14);
  c->m->v[SG_TIME] = c->at->start = start;
  c->at->stop = has_stop ? stop : INFINITY;
  return SG_OK;
}

static void initialize(SgFmu *c) {
  Sg *m = c->m;
  c->at->origin = 0;
  sg_fmu_forget_table_calls(c);
  sg_initialize(m);
  c->at->initial_epoch = m->status->epoch;
  sg_reselect(m, 1);
  sg_run(m, sg_complete, NULL);
  c->at->origin = sg_checksum(m->v, (size_t)c->model.slot_count * sizeof(double));
}

/* Nominal values may follow from tunable parameters. */
static void retune_nominals(Sg *m) {
  double *given = m->settling;
  for (int i = 0; i < m->model->slot_count; i++) given[i] = 0;
  sg_run(m, m->model->nominals, given);
  for (int i = 0; i < m->model->slot_count; i++) {
    if (given[i] == 0 || !isfinite(given[i]) || fabs(given[i]) == m->nominal[i]) continue;
    m->nominal[i] = fabs(given[i]);
    m->resolution[i] = SG_RESOLVED * m->nominal[i];
  }
}

void sg_fmu_retune(SgFmu *c) {
  Sg *m = c->m;
  double epoch = m->status->epoch;
  /* Calls with effects are made once in an epoch, so the external objects stay. */
  m->status->epoch = c->at->initial_epoch;
  sg_run(m, c->model.parameters, NULL);
  sg_run(m, c->model.invariants, NULL);
  m->status->epoch = epoch;
  sg_run(m, sg_complete, NULL);
  c->at->retuned = 0;
}

static void take_parameters(SgFmu *c) {
  if (!c->at->retuned) return;
  sg_fmu_retune(c);
  retune_nominals(c->m);
}

static void update(Sg *m, void *instance) {
  SgFmu *c = instance;
  sg_fmu_invalidate(c);
  take_parameters(c);
  int is_taken = c->at->nudged && c->at->mode == SG_STEP_MODE && !m->v[SG_TERMINAL] && sg_fmu_take_inputs(c);
  c->at->nudged = 0;
  if (!is_taken) sg_update(m);
  sg_fmu_set_horizon(c, 1);
  c->at->computed = SG_EVERYTHING;
}

/* An event that only the horizon has asked for leaves the model alone, and so its histories smooth. */
static void handle_event(Sg *m, void *instance) {
  SgFmu *c = instance;
  int is_idle = c->at->is_at_horizon && !m->v[SG_AT_EVENT] && m->v[SG_TIME] == c->at->last_point;
  c->at->is_at_horizon = 0;
  if (is_idle) sg_fmu_compute(c, SG_EVERYTHING);
  if (is_idle && !sg_fmu_is_event_due(c)) {
    m->status->states_changed = 0;
    sg_fmu_set_horizon(c, 0);
  } else {
    update(m, c);
  }
}

void sg_fmu_compute(SgFmu *c, SgExtent extent) {
  SgShell *at = c->at;
  if (at->computed >= extent || at->mode == SG_BROKEN) return;
  if (at->mode == SG_INITIALIZING) {
    initialize(c);
    at->computed = SG_EVERYTHING;
  } else if (at->mode == SG_STEP_MODE) {
    update(c->m, c);
  } else {
    take_parameters(c);
    if (at->computed == SG_NOTHING) sg_evaluate_dynamics(c->m);
    if (extent == SG_EVERYTHING) sg_evaluate_outputs(c->m);
    at->computed = extent;
  }
}

void sg_fmu_begin_event(Sg *m, void *instance) {
  if (m->v[SG_AT_EVENT]) return;
  sg_fmu_compute(instance, SG_EVERYTHING);
  for (int i = 0; i < m->model->pre_count; i++) m->v[m->model->pres[i]] = m->v[m->model->pre_of[i]];
  if (m->model->hooks) m->model->hooks->begin_event(m);
  m->v[SG_AT_EVENT] = 1;
}

static void start(Sg *m, void *instance) {
  SgFmu *c = instance;
  sg_fmu_compute(c, SG_EVERYTHING);
  sg_start(m);
  c->at->mode = c->setup.is_cosimulation && !c->stops_at_events ? SG_STEP_MODE : SG_EVENT_MODE;
  if (c->at->nominals == 0) c->at->nominals = sg_fmu_nominals(c);
  if (c->at->mode == SG_STEP_MODE) update(m, c);
  if (c->at->mode == SG_STEP_MODE && sg_solver.step > 0) sg_fixed_prepare(c);
}

int sg_fmu_start(SgFmu *c) { return sg_fmu_run(c, start); }

static void terminate(Sg *m, void *instance) {
  sg_fmu_compute(instance, SG_EVERYTHING);
  m->v[SG_TERMINAL] = 1;
  update(m, instance);
  ((SgFmu *)instance)->at->mode = SG_TERMINATED;
}

int sg_fmu_terminate(SgFmu *c) { return sg_fmu_run(c, terminate); }

int sg_fmu_update(SgFmu *c, SgEventResult *result) {
  int status = sg_fmu_run(c, handle_event);
  uint64_t nominals = sg_fmu_nominals(c);
  const SgStatus *now = c->m->status;
  result->terminated = now->terminated;
  result->states_changed = now->states_changed || !c->at->updated;
  result->nominals_changed = !c->setup.is_cosimulation && nominals != c->at->nominals;
  result->has_next_time = status == SG_OK && isfinite(sg_fmu_next_time(c));
  result->next_time = result->has_next_time ? sg_fmu_next_time(c) : 0;
  c->at->nominals = nominals;
  c->at->updated = 1;
  return status;
}

static void leave_event_mode(Sg *m, void *instance) {
  SgFmu *c = instance;
  if (m->v[SG_AT_EVENT]) update(m, c);
  c->at->mode = c->setup.is_cosimulation ? SG_STEP_MODE : SG_CONTINUOUS_MODE;
  if (c->setup.is_cosimulation && sg_solver.step > 0 && m->v[SG_TIME] == c->at->start) sg_fixed_prepare(c);
}

int sg_fmu_leave_event_mode(SgFmu *c) { return sg_fmu_run(c, leave_event_mode); }

typedef struct {
  SgFmu *c;
  double until;
  int needs_event;
} Step;

static int run_step(Step *step, void (*work)(Sg *, void *), int *needs_event) {
  if (step->c->m->new_strings > STRINGS_PER_COLLECTION + step->c->model.slot_count / 16) sg_collect_strings(step->c->m);
  int status = sg_fmu_attempt(step->c, work, step, SG_FAILED);
  sg_fmu_hold_inputs(step->c);
  sg_fmu_check_input_rates(step->c);
  if (status != SG_OK) step->c->at->mode = SG_BROKEN;
  *needs_event = step->needs_event;
  return status;
}

static void complete_step(Sg *m, void *argument) {
  Step *step = argument;
  sg_fmu_compute(step->c, SG_EVERYTHING);
  step->c->at->is_at_horizon = sg_fmu_review_horizon(step->c);
  step->needs_event = sg_first_crossed(m) >= 0 || sg_has_delayed_jump(m);
  if (step->needs_event) {
    /* The held values are out of date, so assertions wait for the event. */
    sg_record_delays(m);
  } else {
    step->needs_event = sg_complete_step(m) || sg_reached(m->v[SG_TIME], m->status->next_instant);
  }
  step->needs_event |= step->c->at->is_at_horizon;
}

int sg_fmu_complete_step(SgFmu *c, int *needs_event) {
  Step step = {c, 0, 0};
  /* In the DAE mode the equations hold as well as the importer solves them. */
  if (sg_fmu_is_dae(c)) c->model.equation_count = 0;
  int status = run_step(&step, complete_step, needs_event);
  c->model.equation_count = sg_model.equation_count;
  return status;
}

int sg_fmu_set_time(SgFmu *c, double time) {
  if (!isfinite(time)) return sg_fmu_refuse(c, "the time is not finite");
  if (time != c->m->v[SG_TIME]) sg_fmu_invalidate(c);
  c->m->v[SG_TIME] = time;
  return SG_OK;
}

static void advance(Sg *m, void *argument) {
  Step *step = argument;
  SgFmu *c = step->c;
  sg_fmu_compute(c, SG_EVERYTHING);
  c->has_partials = 0;
  c->at->last_step = step->until - m->v[SG_TIME];
  sg_fmu_release_inputs(c, step->until);
  while (!m->status->terminated && !sg_reached(m->v[SG_TIME], step->until) && !step->needs_event) {
    int has_event = sg_solver.step > 0 ? sg_fixed_advance(c, step->until) : sg_advance(m, step->until);
    if (has_event && !m->status->terminated) {
      step->needs_event = c->stops_at_events && (c->may_return_early || sg_reached(m->v[SG_TIME], step->until));
      if (!step->needs_event) (sg_solver.step > 0 ? sg_update : sg_update_evaluated)(m);
    }
  }
}

int sg_fmu_step(SgFmu *c, double time, double size, int *needs_event) {
  double now = c->m->v[SG_TIME], slack = 1e-9 * fabs(now) + 1e-6 * size;
  Step step = {c, time + size, 0};
  if (!(size >= 0 && isfinite(size))) return sg_fmu_refuse(c, "the step size %g is not a positive number", size);
  if (!(fabs(time - now) <= slack) && !c->m->status->terminated) {
    return sg_fmu_refuse(c, "the step starts at time %.16g, but the instance is at %.16g", time, now);
  }
  if (step.until > c->at->stop + slack)
    return sg_fmu_refuse(c, "the step ends at %.16g, after the stop time %.16g", step.until, c->at->stop);
  return run_step(&step, advance, needs_event);
}
