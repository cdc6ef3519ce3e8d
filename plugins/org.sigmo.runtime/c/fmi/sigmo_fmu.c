/* An instance's life, its log, and the check of each call against its mode. */
#include "sigmo_fmu.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* By SgLevel. */
static const char *const CATEGORIES[] = {"logEvents", "logStatusWarning", "logStatusError"};

static void report(SgFmu *c, SgLevel level, int status, const char *where, const char *message) {
  char text[4400];
  if (!c->logs[level]) return;
  snprintf(text, sizeof text, "%s%s%s", where, *where ? ": " : "", message);
  c->setup.report(c, status, CATEGORIES[level], text);
}

static void forward(void *instance, SgLevel level, const char *where, const char *message) {
  report(instance, level, level == SG_ERROR ? SG_FAILED : level == SG_WARNING ? SG_WARNED : SG_OK, where, message);
}

void sg_fmu_escape(char *to, size_t size, const char *text, const char *special) {
  size_t length = 0;
  for (; *text && length + 2 < size; text++) {
    if (strchr(special, *text)) to[length++] = *text;
    to[length++] = *text;
  }
  to[length] = 0;
}

int sg_fmu_refuse(SgFmu *c, const char *format, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  report(c, SG_ERROR, SG_FAILED, c->function, text);
  return SG_FAILED;
}

int sg_fmu_set_logging(SgFmu *c, int on, size_t count, const char *const categories[]) {
  int chosen = count == 0 ? 1 << SG_NOTE | 1 << SG_WARNING : 0;
  for (size_t i = 0; i < count; i++) {
    const char *name = categories && categories[i] ? categories[i] : "";
    int levels = strcmp(name, "logAll") == 0 ? 7 : 0;
    for (int level = 0; level < 3; level++) levels |= (strcmp(name, CATEGORIES[level]) == 0) << level;
    if (!levels) return sg_fmu_refuse(c, "there is no log category '%s'", name);
    chosen |= levels;
  }
  if (count == 0 && (on || !c->setup.keeps_errors)) chosen |= 1 << SG_ERROR;
  for (int level = 0; level < 3; level++) {
    if (chosen >> level & 1) c->logs[level] = on != 0;
  }
  return SG_OK;
}

static const char *describe(int mode) {
  switch (mode) {
    case SG_INSTANTIATED: return "before initialization";
    case SG_INITIALIZING: return "in initialization mode";
    case SG_EVENT_MODE: return "in event mode";
    case SG_CONTINUOUS_MODE: return "in continuous-time mode";
    case SG_STEP_MODE: return "in step mode";
    case SG_INTERMEDIATE_MODE: return "in intermediate update mode";
    case SG_CONFIGURING: return "in configuration mode";
    case SG_TERMINATED: return "after termination";
    default: return "after an error; reset the instance, or restore a state";
  }
}

int sg_fmu_enter(SgFmu *c, const char *function, int modes) {
  if (!c) return 0;
  c->function = function;
  if (modes & (c->setup.is_cosimulation ? SG_FOR_EXCHANGE : SG_FOR_COSIMULATION)) {
    sg_fmu_refuse(c, "this call is not allowed in %s", c->setup.is_cosimulation ? "co-simulation" : "model exchange");
    return 0;
  }
  if (!(c->at->mode & modes)) sg_fmu_refuse(c, "this call is not allowed %s", describe(c->at->mode));
  return (c->at->mode & modes) != 0;
}

int sg_fmu_attempt(SgFmu *c, void (*work)(Sg *, void *), void *argument, int status) {
  if (sg_try(c->m, work, argument)) return SG_OK;
  report(c, SG_ERROR, status, c->m->failure_where, c->m->failure);
  return status;
}

int sg_fmu_run(SgFmu *c, void (*work)(Sg *, void *)) {
  int status = sg_fmu_attempt(c, work, c, SG_FAILED);
  if (status != SG_OK) c->at->mode = SG_BROKEN;
  return status;
}

static char *joined(const char *a, const char *between, const char *b) {
  char *text = malloc(strlen(a) + strlen(between) + strlen(b) + 1);
  return text ? strcat(strcat(strcpy(text, a), between), b) : NULL;
}

static int is_resource(const char *text) { return strncmp(text, SG_RESOURCE_PREFIX, strlen(SG_RESOURCE_PREFIX)) == 0; }

static char *resource_path(const SgFmu *c, const char *text) { return joined(c->setup.resources, "/", text + strlen(SG_RESOURCE_PREFIX)); }

double sg_fmu_string(SgFmu *c, const char *text) {
  if (!text) sg_fail(c->m, c->function, "a string is null");
  for (int i = 0; is_resource(text) && i < sg_model.string_count; i++) {
    if (strcmp(text, sg_model.strings[i]) == 0) return i;
  }
  return sg_string(c->m, text);
}

/* Gives the instance's model strings of its own. Returns why it cannot, or null. */
static const char *locate_resources(SgFmu *c) {
  const char **strings = calloc((size_t)sg_model.string_count + 1, sizeof *strings);
  c->model.strings = strings;
  for (int i = 0; strings && i < sg_model.string_count; i++) {
    const char *text = sg_model.strings[i];
    if (is_resource(text) && !c->setup.resources) return "the model reads files, so it needs the path of its resources folder";
    strings[i] = is_resource(text) ? resource_path(c, text) : text;
    if (!strings[i]) return "out of memory";
  }
  return strings ? NULL : "out of memory";
}

static void add_shell(Sg *m, void *instance) {
  SgFmu *c = instance;
  SgShell *at = sg_allocate(m, 1, sizeof *at, 1);
  SgTableCalls *table_calls = sg_fmu_table_calls_new(m);
  c->motion = sg_fmu_motion_new(c, m);
  c->table_calls = table_calls;
  c->at = at;
}

int sg_fmu_reset(SgFmu *c) {
  Sg *m = sg_new(&c->model, forward, c);
  if (!m || !sg_try(m, add_shell, c)) {
    if (m) sg_free(m);
    return sg_fmu_refuse(c, "out of memory");
  }
  if (c->m) sg_free(c->m);
  c->m = m;
  c->partials = NULL;
  c->has_partials = 0;
  c->at->mode = SG_INSTANTIATED;
  c->at->stop = INFINITY;
  m->status->tolerance = sg_solver.tolerance;
  if (sg_solver.step == 0) sg_force_method(m, (SgMethodKind)sg_solver.method);
  return SG_OK;
}

SgFmu *sg_fmu_new(const SgSetup *setup, const char *function) {
  const char *name = setup->name ? setup->name : "", *fault;
  SgFmu *c = calloc(1, sizeof *c + strlen(name) + 1);
  if (!c) return NULL;
  c->setup = *setup;
  c->setup.name = strcpy((char *)(c + 1), name);
  c->function = function;
  c->model = sg_model;
  sg_fmu_add_dae_mode(c);
  c->logs[SG_NOTE] = c->logs[SG_WARNING] = setup->logging != 0;
  c->logs[SG_ERROR] = setup->logging || setup->keeps_errors;
  fault = locate_resources(c);
  if (!setup->token || strcmp(setup->token, sg_token) != 0) fault = "the GUID or token is not that of this binary's modelDescription.xml";
  if (!name[strspn(name, " \t\r\n")]) fault = "the instance needs a name";
  c->setup.token = c->setup.resources = NULL;
  if (fault) sg_fmu_refuse(c, "%s", fault);
  if (!fault && sg_fmu_reset(c) == SG_OK) return c;
  sg_fmu_free(c);
  return NULL;
}

void sg_fmu_free(SgFmu *c) {
  if (!c) return;
  if (c->m) sg_free(c->m);
  for (int i = 0; c->model.strings && i < sg_model.string_count; i++) {
    if (is_resource(sg_model.strings[i])) free((void *)c->model.strings[i]);
  }
  free((void *)c->model.strings);
  free(c);
}
