/* An instance's life, and the paths of its resources. */
#include "sigmo_fmu.h"

#include <stdlib.h>
#include <string.h>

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
  Sg *m = sg_new(&c->model, sg_fmu_log, c);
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
