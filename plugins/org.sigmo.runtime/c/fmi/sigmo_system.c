/* The interface of sigmo.h, over an instance for model exchange. */
#include "sigmo_system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBERS = ~(1 << SG_STRING) };

static int status_of(int status) { return status == SG_OK ? 0 : status == SG_DISCARD ? 1 : -1; }

static void report(SgFmu *c, int status, const char *category, const char *text) {
  Sigmo *s = c->setup.environment;
  (void)category;
  if (status >= SG_DISCARD && c->m) {
    snprintf(s->error, sizeof s->error, "%s", text);
  } else {
    fprintf(stderr, "%s\n", text);
  }
}

Sigmo *sigmo_new(const char *resources) {
  Sigmo *s = calloc(1, sizeof *s);
  SgSetup setup = {"model", sg_token, resources, 0, 1, 1, report, NULL, s};
  if (!s) return NULL;
  s->work = calloc(2 * (size_t)sigmo_size() + 1, sizeof(double));
  s->fmu = sg_fmu_new(&setup, __func__);
  if (s->work && s->fmu) return s;
  sigmo_free(s);
  return NULL;
}

void sigmo_free(Sigmo *s) {
  if (!s) return;
  sg_fmu_free(s->fmu);
  free(s->work);
  free(s);
}

const char *sigmo_error(const Sigmo *s) { return s->error; }

static int find(SgFmu *c, const char *name, uint32_t *reference) {
  for (*reference = 0; *reference < (uint32_t)sg_variable_count; ++*reference) {
    if (strcmp(sg_variables[*reference].name, name) == 0) return 1;
  }
  sg_fmu_refuse(c, "the model has no variable %s", name);
  return 0;
}

int sigmo_set(Sigmo *s, const char *name, double value) {
  SgFmu *c = s->fmu;
  uint32_t reference;
  if (!sg_fmu_enter(c, __func__, SG_INSTANTIATED | SG_RUNNING) || !find(c, name, &reference)) return -1;
  const SgVariable *variable = &sg_variables[reference];
  if (variable->type != SG_REAL && (value != floor(value) || (variable->type == SG_BOOLEAN && value != 0 && value != 1))) {
    return status_of(sg_fmu_refuse(c, "%s cannot be %g", name, value));
  }
  if (c->at->mode == SG_CONTINUOUS_MODE && !(variable->flags & SG_CONTINUOUS) && variable->flags & (SG_INPUT | SG_TUNABLE) &&
      value != sg_fmu_value(c, reference)) {
    c->at->mode = SG_EVENT_MODE;
  }
  return status_of(sg_fmu_set(c, NUMBERS, &reference, 1, &value, sg_fmu_real_item));
}

int sigmo_get(Sigmo *s, const char *name, double *value) {
  uint32_t reference;
  if (!sg_fmu_enter(s->fmu, __func__, SG_ANY_MODE) || !find(s->fmu, name, &reference)) return -1;
  int status = sg_fmu_prepare(s->fmu, NUMBERS, &reference, 1, value);
  if (status == SG_OK) *value = sg_fmu_value(s->fmu, reference);
  return status_of(status);
}

/* The algebraic y are where the iterations for them start. */
static void move(SgFmu *c, double t, const double *y) {
  const int *slots = sg_unknowns();
  c->m->v[SG_TIME] = t;
  for (int i = 0, size = sigmo_size(); i < size; i++) c->m->v[slots[i]] = y[i];
  sg_fmu_invalidate(c);
}

int sg_load(Sigmo *s, const char *function, double t, const double *y) {
  if (s->fmu->at->mode == SG_EVENT_MODE) {
    s->fmu->function = function;
    return status_of(sg_fmu_refuse(s->fmu, "a discrete input or a parameter has changed, so sigmo_event must come first"));
  }
  if (!sg_fmu_enter(s->fmu, function, SG_CONTINUOUS_MODE)) return -1;
  move(s->fmu, t, y);
  return 0;
}

static int rates(Sigmo *s, double *yp) {
  for (int i = sg_model.state_pattern.n; i < sigmo_size(); i++) yp[i] = 0;
  return status_of(sg_fmu_get_vector(s->fmu, SG_DERIVATIVES, yp, (size_t)sg_model.state_pattern.n));
}

static int finish_event(Sigmo *s, double *y, double *yp) {
  SgEventResult result;
  if (sg_fmu_update(s->fmu, &result) != SG_OK || sg_fmu_leave_event_mode(s->fmu) != SG_OK) return -1;
  for (int i = 0; i < sigmo_size(); i++) y[i] = s->fmu->m->v[sg_unknowns()[i]];
  return rates(s, yp);
}

int sigmo_initialize(Sigmo *s, double t, double *y, double *yp) {
  if (!sg_fmu_enter(s->fmu, __func__, SG_INSTANTIATED) || sg_fmu_set_experiment(s->fmu, 0, 0, t, 0, 0) != SG_OK) return -1;
  s->fmu->at->mode = SG_INITIALIZING;
  return sg_fmu_start(s->fmu) != SG_OK ? -1 : finish_event(s, y, yp);
}

int sigmo_rhs(Sigmo *s, double t, const double *y, double *yp) { return sg_load(s, __func__, t, y) ? -1 : rates(s, yp); }

int sigmo_root_count(void) { return sg_model.condition_count; }

int sigmo_roots(Sigmo *s, double t, const double *y, double *g) {
  return sg_load(s, __func__, t, y) ? -1 : status_of(sg_fmu_get_vector(s->fmu, SG_INDICATORS, g, (size_t)sg_model.condition_count));
}

double sigmo_next_event(const Sigmo *s) { return sg_fmu_next_time(s->fmu); }

int sigmo_complete_step(Sigmo *s, double t, const double *y, int *event) {
  return sg_load(s, __func__, t, y) ? -1 : status_of(sg_fmu_complete_step(s->fmu, event));
}

int sigmo_event(Sigmo *s, double t, double *y, double *yp) {
  if (!sg_fmu_enter(s->fmu, __func__, SG_RUNNING)) return -1;
  move(s->fmu, t, y);
  s->fmu->at->mode = SG_EVENT_MODE;
  return finish_event(s, y, yp);
}

int sigmo_terminated(const Sigmo *s) { return s->fmu->m->status->terminated; }
