/* Getting and setting variables. Values are computed when they are asked for. */
#include "sigmo_fmu.h"

double sg_fmu_value(const SgFmu *c, uint32_t reference) {
  const SgVariable *variable = &sg_variables[reference];
  if (variable->flags & SG_INDICATOR) return c->m->indicators[variable->slot];
  if (c->at->mode == SG_INSTANTIATED && variable->start_slot >= 0) return c->m->v[variable->start_slot];
  return variable->flags & SG_NEGATED ? 0 - c->m->v[variable->slot] : c->m->v[variable->slot];
}

typedef struct {
  SgFmu *c;
  const uint32_t *references;
  size_t count;
  const void *values;
  SgItem *item;
} Request;

/* Whether the importer or the model's text gives the value, so that there is nothing to compute. */
static int is_given(const SgVariable *variable) {
  return !(variable->flags & SG_INDICATOR) &&
         (variable->flags & SG_CONSTANT || variable->slot == SG_TIME || variable->slot == variable->start_slot);
}

static void compute(Sg *m, void *argument) {
  const Request *request = argument;
  int has_indicators = 0, has_residuals = sg_fmu_is_dae(request->c);
  for (size_t i = 0; i < request->count; i++) {
    const SgVariable *variable = &sg_variables[request->references[i]];
    if (is_given(variable)) continue;
    sg_fmu_compute(request->c, variable->flags & (SG_RESIDUAL | SG_ALGEBRAIC) ? SG_DYNAMICS : SG_EVERYTHING);
    if (request->c->at->mode == SG_BROKEN) return;
    if (variable->flags & SG_RESIDUAL && !has_residuals++) sg_run(m, sg_dae_mode.equations, NULL);
    if (variable->flags & SG_INDICATOR && !has_indicators++) sg_indicators(m, m->indicators);
    if (!isfinite(sg_fmu_value(request->c, request->references[i]))) sg_check_finite(m, -1);
  }
}

/* An input that has yet to be set may keep the model from initializing, though the request does not depend on it. */
static int is_independent_of_failure(const Request *request) {
  unsigned needed = 0;
  for (size_t i = 0; i < request->count; i++) needed |= sg_variables[request->references[i]].inputs;
  return sg_fmu_initialize_without(request->c, needed);
}

int sg_fmu_prepare(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values) {
  Request request = {c, references, count, NULL, NULL};
  if (sg_fmu_check(c, types, references, count, values) != SG_OK) return SG_FAILED;
  if (c->at->mode & (SG_INSTANTIATED | SG_CONFIGURING)) {
    for (size_t i = 0; i < count; i++) {
      const SgVariable *variable = &sg_variables[references[i]];
      if (variable->start_slot < 0 && !is_given(variable)) return sg_fmu_refuse(c, "%s has no value before initialization", variable->name);
    }
    return SG_OK;
  }
  if (c->at->mode == SG_INITIALIZING && (sg_try(c->m, compute, &request) || is_independent_of_failure(&request))) return SG_OK;
  int status = sg_fmu_attempt(c, compute, &request, sg_fmu_is_dae(c) ? SG_DISCARD : SG_FAILED);
  /* In step mode the computation is an event, which cannot be tried again. */
  if (status != SG_OK && c->at->mode == SG_STEP_MODE) c->at->mode = SG_BROKEN;
  return status;
}

static int is_before_start(const SgFmu *c) { return c->at->mode & (SG_INSTANTIATED | SG_INITIALIZING); }

static void require_settable(SgFmu *c, const SgVariable *variable, double value) {
  int flags = variable->flags, mode = c->at->mode;
  int is_switch = variable->start_slot >= 0 && variable->start_slot == sg_dae_mode.slot;
  const char *fault = NULL;
  if (isnan(value)) {
    fault = "cannot be NaN";
  } else if (variable->type == SG_ENUMERATION && (value < 1 || value > variable->literals)) {
    fault = "has no literal with this number";
  } else if (mode == SG_CONFIGURING || is_switch) {
    if (mode == SG_CONFIGURING && is_switch) return;
    fault = is_switch ? "can be set in configuration mode only" : "is not a structural parameter";
  } else if (flags & SG_ALGEBRAIC && c->m->v[sg_dae_mode.slot] && mode & (SG_EVENT_MODE | SG_CONTINUOUS_MODE)) {
    return;
  } else if (mode == SG_INTERMEDIATE_MODE && !(flags & SG_INPUT && flags & SG_CONTINUOUS)) {
    fault = "cannot be set within a step";
  } else if (flags & SG_STATE && mode & (SG_EVENT_MODE | SG_CONTINUOUS_MODE)) {
    return;
  } else if (variable->start_slot < 0) {
    fault = flags & SG_CONSTANT ? "is constant" : "is computed by the model, and cannot be set";
  } else if (!is_before_start(c) && !(flags & (SG_INPUT | SG_TUNABLE))) {
    fault = "cannot be set after initialization";
  } else if (mode == SG_CONTINUOUS_MODE && !(flags & SG_CONTINUOUS) && value != c->m->v[variable->slot]) {
    fault = "can change in event mode only";
  }
  if (fault) sg_fail(c->m, c->function, "%s %s", variable->name, fault);
}

void sg_fmu_change(SgFmu *c, double *place, double value, int is_continuous) {
  if (*place == value) return;
  if (c->at->mode & (SG_EVENT_MODE | SG_STEP_MODE)) {
    int was_nudged = c->at->nudged || !c->m->v[SG_AT_EVENT];
    sg_fmu_begin_event(c->m, c);
    c->at->nudged = was_nudged && is_continuous;
  }
  *place = value;
  if (!(c->at->mode & (SG_INTERMEDIATE_MODE | SG_CONFIGURING))) sg_fmu_invalidate(c);
}

static void set(Sg *m, void *argument) {
  const Request *request = argument;
  SgFmu *c = request->c;
  for (size_t i = 0; i < request->count; i++) {
    require_settable(c, &sg_variables[request->references[i]], request->item(c, request->values, i));
  }
  for (size_t i = 0; i < request->count; i++) {
    const SgVariable *variable = &sg_variables[request->references[i]];
    double value = request->item(c, request->values, i), *place = &m->v[is_before_start(c) ? variable->start_slot : variable->slot];
    c->at->has_input_rates |= (variable->flags & SG_INPUT_RATE) != 0;
    if (*place == value) continue;
    sg_fmu_change(c, place, value, variable->flags & SG_INPUT && variable->flags & SG_CONTINUOUS);
    c->at->retuned |= variable->flags & SG_TUNABLE && !is_before_start(c);
    if (variable->flags & SG_DIFFERENTIATED && !is_before_start(c)) c->at->moved_input = 1 + (int)request->references[i];
  }
}

int sg_fmu_set(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values, SgItem *item) {
  Request request = {c, references, count, values, item};
  return sg_fmu_check(c, types, references, count, values) != SG_OK ? SG_FAILED : sg_fmu_attempt(c, set, &request, SG_FAILED);
}

double sg_fmu_real_item(SgFmu *c, const void *values, size_t index) {
  (void)c;
  return ((const double *)values)[index];
}

double sg_fmu_string_item(SgFmu *c, const void *values, size_t index) { return sg_fmu_string(c, ((const char *const *)values)[index]); }

static int check_length(SgFmu *c, const double *array, size_t count, int expected) {
  if (count != (size_t)expected) return sg_fmu_refuse(c, "the array must have %d elements, not %lu", expected, (unsigned long)count);
  return count > 0 && !array ? sg_fmu_refuse(c, "the array is null") : SG_OK;
}

int sg_fmu_set_states(SgFmu *c, const double x[], size_t count) {
  if (check_length(c, x, count, c->model.state_pattern.n) != SG_OK) return SG_FAILED;
  if (c->at->mode == SG_EVENT_MODE && sg_fmu_attempt(c, sg_fmu_begin_event, c, SG_FAILED) != SG_OK) return SG_FAILED;
  for (size_t i = 0; i < count; i++) c->m->v[c->model.states[i]] = x[i];
  sg_fmu_invalidate(c);
  return SG_OK;
}

static void compute_dynamics(Sg *m, void *instance) {
  (void)m;
  sg_fmu_compute(instance, SG_DYNAMICS);
}

static void compute_indicators(Sg *m, void *instance) {
  sg_fmu_compute(instance, SG_DYNAMICS);
  sg_indicators(m, m->indicators);
}

static void compute_nominals(Sg *m, void *unused) {
  (void)unused;
  sg_set_nominals(m);
}

int sg_fmu_get_vector(SgFmu *c, SgVector vector, double out[], size_t count) {
  const SgModel *model = &c->model;
  Sg *m = c->m;
  int status = check_length(c, out, count, vector == SG_INDICATORS ? model->condition_count : model->state_pattern.n);
  /* A point that cannot be evaluated is discarded, so that the importer may try a shorter step. */
  int failure = c->at->mode == SG_CONTINUOUS_MODE ? SG_DISCARD : SG_FAILED;
  if (status == SG_OK && c->at->mode == SG_INSTANTIATED) {
    status = sg_fmu_attempt(c, compute_nominals, NULL, failure);
  } else if (status == SG_OK && (vector == SG_DERIVATIVES || vector == SG_INDICATORS || c->at->mode == SG_INITIALIZING)) {
    status = sg_fmu_attempt(c, vector == SG_INDICATORS ? compute_indicators : compute_dynamics, c, failure);
  }
  if (status == SG_OK && vector == SG_NOMINALS) c->at->nominals = sg_fmu_nominals(c);
  for (size_t i = 0; i < count && status == SG_OK; i++) {
    if (vector == SG_NOMINALS) {
      double nominal = fabs(m->nominal[model->states[i]]);
      out[i] = nominal > 0 && isfinite(nominal) ? nominal : 1;
    } else {
      out[i] = vector == SG_INDICATORS ? m->indicators[i] : m->v[(vector == SG_STATES ? model->states : model->derivatives)[i]];
    }
  }
  return status;
}
