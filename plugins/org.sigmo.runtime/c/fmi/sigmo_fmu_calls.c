/* What every call goes through: the check against its mode, the log, and the catching of failures. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "sigmo_fmu.h"

/* By SgLevel. */
static const char *const CATEGORIES[] = {"logEvents", "logStatusWarning", "logStatusError"};

static void report(SgFmu *c, SgLevel level, int status, const char *where, const char *message) {
  char text[4400];
  if (!c->logs[level]) return;
  snprintf(text, sizeof text, "%s%s%s", where, *where ? ": " : "", message);
  c->setup.report(c, status, CATEGORIES[level], text);
}

void sg_fmu_log(void *instance, SgLevel level, const char *where, const char *message) {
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
    case SG_INSTANTIATED:
      return "before initialization";
    case SG_INITIALIZING:
      return "in initialization mode";
    case SG_EVENT_MODE:
      return "in event mode";
    case SG_CONTINUOUS_MODE:
      return "in continuous-time mode";
    case SG_STEP_MODE:
      return "in step mode";
    case SG_INTERMEDIATE_MODE:
      return "in intermediate update mode";
    case SG_CONFIGURING:
      return "in configuration mode";
    case SG_TERMINATED:
      return "after termination";
    default:
      return "after an error; reset the instance, or restore a state";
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

int sg_fmu_check(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values) {
  if (count > 0 && (!references || !values)) return sg_fmu_refuse(c, "an array is null");
  for (size_t i = 0; i < count; i++) {
    unsigned long reference = references[i];
    if (reference >= (unsigned long)sg_variable_count) return sg_fmu_refuse(c, "no variable has the value reference %lu", reference);
    if (!(types >> sg_variables[reference].type & 1)) {
      return sg_fmu_refuse(c, "the value reference %lu is %s, which has another type", reference, sg_variables[reference].name);
    }
  }
  return SG_OK;
}

void sg_fmu_invalidate(SgFmu *c) {
  c->at->computed = SG_NOTHING;
  c->has_partials = 0;
}
