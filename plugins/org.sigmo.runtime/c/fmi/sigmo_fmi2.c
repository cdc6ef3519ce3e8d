/* The FMI 2.0 functions for model exchange and co-simulation. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sigmo_fmu.h"

#ifdef __has_include
#if !__has_include("fmi2Functions.h")
#include "sigmo_fmi_types.h"
#endif
#endif
#ifndef SG_EXPORT
#include "fmi2Functions.h"
#define SG_EXPORT FMI2_Export
#endif

enum { MODEL_EXCHANGE, CO_SIMULATION };
enum { LAST_SUCCESSFUL_TIME = 2, HAS_TERMINATED = 3 };

#define FUNCTION SG_EXPORT fmi2Status
/* The body of a function that is allowed in some modes, and whose status is that of an expression. */
#define IN(modes, status) return (fmi2Status)(sg_fmu_enter(c, __func__, modes) ? (status) : SG_FAILED)
#define GIVEN(pointers, status) ((pointers) ? (status) : sg_fmu_refuse(c, "a pointer is null"))

/* The text is the format, since not every importer can take further arguments. */
static void report(SgFmu *c, int status, const char *category, const char *text) {
  char format[9000];
  sg_fmu_escape(format, sizeof format, text, "%#");
  if (c->setup.logger) ((fmi2CallbackLogger)c->setup.logger)(c->setup.environment, c->setup.name, (fmi2Status)status, category, format);
}

/* The path of a file URI, in new memory; null for any other. */
static char *path_of(const char *uri) {
  if (!uri || strncmp(uri, "file:", 5) != 0) return NULL;
  uri += strncmp(uri, "file://localhost/", 17) == 0 ? 16 : strncmp(uri, "file:///", 8) == 0 ? 7 : 5;
#ifdef _WIN32
  while (*uri == '/' && strchr(uri, ':')) uri++;
#endif
  char *path = malloc(strlen(uri) + 1), *end = path;
  for (; path && *uri; uri++) {
    if (*uri == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
      char digits[] = {uri[1], uri[2], 0};
      *end++ = (char)strtol(digits, NULL, 16);
      uri += 2;
    } else {
      *end++ = *uri;
    }
  }
  if (path) *end = 0;
  return path;
}

SG_EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }

SG_EXPORT const char *fmi2GetVersion(void) { return "2.0"; }

FUNCTION fmi2SetDebugLogging(void *c, int on, size_t count, const char *const categories[]) {
  IN(SG_ANY_MODE, sg_fmu_set_logging(c, on, count, categories));
}

SG_EXPORT void *fmi2Instantiate(const char *name, fmi2Type kind, const char *guid, const char *resources, const fmi2CallbackFunctions *callbacks,
                                int visible, int logging) {
  char *folder = path_of(resources);
  SgSetup setup = {name, guid, folder, (int)kind == CO_SIMULATION, logging, 1, report, NULL, NULL};
  (void)visible;
  if (callbacks) {
    setup.logger = (void (*)(void))callbacks->logger;
    setup.environment = callbacks->componentEnvironment;
  }
  SgFmu *c = sg_fmu_new(&setup, __func__);
  free(folder);
  if (c && (int)kind != CO_SIMULATION && (int)kind != MODEL_EXCHANGE) {
    sg_fmu_refuse(c, "the type is neither model exchange nor co-simulation");
    sg_fmu_free(c);
    return NULL;
  }
  return c;
}

SG_EXPORT void fmi2FreeInstance(void *c) { sg_fmu_free(c); }

static int enter_mode(SgFmu *c, int mode) {
  c->at->mode = mode;
  return SG_OK;
}

FUNCTION fmi2SetupExperiment(void *c, int has_tolerance, double tolerance, double start, int has_stop, double stop) {
  IN(SG_INSTANTIATED, sg_fmu_set_experiment(c, has_tolerance, tolerance, start, has_stop, stop));
}

FUNCTION fmi2EnterInitializationMode(void *c) { IN(SG_INSTANTIATED, enter_mode(c, SG_INITIALIZING)); }

FUNCTION fmi2ExitInitializationMode(void *c) { IN(SG_INITIALIZING, sg_fmu_start(c)); }

FUNCTION fmi2Terminate(void *c) { IN(SG_RUNNING, sg_fmu_terminate(c)); }

FUNCTION fmi2Reset(void *c) { IN(SG_ANY_MODE, sg_fmu_reset(c)); }

/* Values */

static double integer_item(SgFmu *c, const void *values, size_t index) {
  (void)c;
  return ((const int *)values)[index];
}

static double boolean_item(SgFmu *c, const void *values, size_t index) { return integer_item(c, values, index) != 0; }

#define ACCESSORS(Name, Type, types, from_value, item)                                                                        \
  FUNCTION fmi2Get##Name(void *c, const unsigned references[], size_t count, Type values[]) {                                 \
    int status = sg_fmu_enter(c, __func__, SG_ANY_MODE) ? sg_fmu_prepare(c, types, references, count, values) : SG_FAILED;    \
    for (size_t i = 0; i < count && status == SG_OK; i++) {                                                                   \
      double value = sg_fmu_value(c, references[i]);                                                                          \
      values[i] = from_value;                                                                                                 \
    }                                                                                                                         \
    return (fmi2Status)status;                                                                                                \
  }                                                                                                                           \
  FUNCTION fmi2Set##Name(void *c, const unsigned references[], size_t count, Type const values[]) {                           \
    IN(SG_INSTANTIATED | SG_INITIALIZING | SG_RUNNING, sg_fmu_set(c, types, references, count, values, item));                \
  }

ACCESSORS(Real, double, 1 << SG_REAL, value, sg_fmu_real_item)
ACCESSORS(Integer, int, 1 << SG_INTEGER | 1 << SG_ENUMERATION, (int)fmax(INT32_MIN, fmin(INT32_MAX, value)), integer_item)
ACCESSORS(Boolean, int, 1 << SG_BOOLEAN, value != 0, boolean_item)
ACCESSORS(String, const char *, 1 << SG_STRING, sg_text(((SgFmu *)c)->m, value), sg_fmu_string_item)

/* States and derivatives */

static int free_state(void **state) {
  if (state) {
    free(*state);
    *state = NULL;
  }
  return SG_OK;
}

FUNCTION fmi2GetFMUstate(void *c, void **state) { IN(SG_ANY_MODE, sg_fmu_save(c, state)); }

FUNCTION fmi2SetFMUstate(void *c, void *state) { IN(SG_ANY_MODE, sg_fmu_restore(c, state)); }

FUNCTION fmi2FreeFMUstate(void *c, void **state) { IN(SG_ANY_MODE, free_state(state)); }

FUNCTION fmi2SerializedFMUstateSize(void *c, void *state, size_t *size) { IN(SG_ANY_MODE, sg_fmu_state_size(c, state, size)); }

FUNCTION fmi2SerializeFMUstate(void *c, void *state, char bytes[], size_t size) { IN(SG_ANY_MODE, sg_fmu_serialize(c, state, bytes, size)); }

FUNCTION fmi2DeSerializeFMUstate(void *c, const char bytes[], size_t size, void **state) {
  IN(SG_ANY_MODE, sg_fmu_deserialize(c, bytes, size, state));
}

FUNCTION fmi2GetDirectionalDerivative(void *c, const unsigned unknowns[], size_t unknown_count, const unsigned knowns[], size_t known_count,
                                      const double seed[], double out[]) {
  IN(SG_READABLE, sg_fmu_derivative(c, unknowns, unknown_count, knowns, known_count, seed, out));
}

/* Model exchange */

static int update(SgFmu *c, fmi2EventInfo *info) {
  SgEventResult result;
  int status = sg_fmu_update(c, &result);
  info->newDiscreteStatesNeeded = 0;
  info->nominalsOfContinuousStatesChanged = result.nominals_changed;
  info->terminateSimulation = result.terminated;
  info->valuesOfContinuousStatesChanged = result.states_changed;
  info->nextEventTimeDefined = result.has_next_time;
  info->nextEventTime = result.next_time;
  return status;
}

static int complete_step(SgFmu *c, int *needs_event, int *terminate) {
  int status = sg_fmu_complete_step(c, needs_event);
  *terminate = c->m->status->terminated;
  return status;
}

FUNCTION fmi2EnterEventMode(void *c) { IN(SG_FOR_EXCHANGE | SG_RUNNING, enter_mode(c, SG_EVENT_MODE)); }

FUNCTION fmi2NewDiscreteStates(void *c, fmi2EventInfo *info) { IN(SG_FOR_EXCHANGE | SG_EVENT_MODE, GIVEN(info, update(c, info))); }

FUNCTION fmi2EnterContinuousTimeMode(void *c) { IN(SG_FOR_EXCHANGE | SG_EVENT_MODE, sg_fmu_leave_event_mode(c)); }

FUNCTION fmi2CompletedIntegratorStep(void *c, int no_earlier_state, int *needs_event, int *terminate) {
  (void)no_earlier_state;
  IN(SG_FOR_EXCHANGE | SG_CONTINUOUS_MODE, GIVEN(needs_event && terminate, complete_step(c, needs_event, terminate)));
}

FUNCTION fmi2SetTime(void *c, double time) { IN(SG_FOR_EXCHANGE | SG_RUNNING, sg_fmu_set_time(c, time)); }

FUNCTION fmi2SetContinuousStates(void *c, const double x[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_CONTINUOUS_MODE, sg_fmu_set_states(c, x, count));
}

FUNCTION fmi2GetContinuousStates(void *c, double x[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_STATES, x, count));
}

FUNCTION fmi2GetDerivatives(void *c, double derivatives[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_DERIVATIVES, derivatives, count));
}

FUNCTION fmi2GetEventIndicators(void *c, double z[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_INDICATORS, z, count));
}

FUNCTION fmi2GetNominalsOfContinuousStates(void *c, double nominals[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_ANY_MODE, sg_fmu_get_vector(c, SG_NOMINALS, nominals, count));
}

/* Co-simulation */

static int step(SgFmu *c, double time, double size) {
  int needs_event, status = sg_fmu_step(c, time, size, &needs_event);
  return status == SG_OK && c->m->status->terminated ? SG_DISCARD : status;
}

FUNCTION fmi2DoStep(void *c, double time, double size, int no_earlier_state) {
  (void)no_earlier_state;
  IN(SG_FOR_COSIMULATION | SG_STEP_MODE, step(c, time, size));
}

FUNCTION fmi2SetRealInputDerivatives(void *c, const unsigned references[], size_t count, const int orders[], const double values[]) {
  IN(SG_FOR_COSIMULATION | SG_INSTANTIATED | SG_INITIALIZING | SG_STEP_MODE, sg_fmu_set_input_derivatives(c, references, count, orders, values));
}

enum { HAS_STATUS = SG_FOR_COSIMULATION | SG_STEP_MODE | SG_TERMINATED | SG_BROKEN };

FUNCTION fmi2GetRealStatus(void *c, const fmi2StatusKind kind, double *value) {
  IN(HAS_STATUS, GIVEN(value, (int)kind == LAST_SUCCESSFUL_TIME ? (*value = ((SgFmu *)c)->m->v[SG_TIME], SG_OK) : SG_DISCARD));
}

FUNCTION fmi2GetBooleanStatus(void *c, const fmi2StatusKind kind, int *value) {
  IN(HAS_STATUS, GIVEN(value, (int)kind == HAS_TERMINATED ? (*value = ((SgFmu *)c)->m->status->terminated, SG_OK) : SG_DISCARD));
}

/* Steps are never pending, so these have nothing to tell. */
#define NO_STATUS(Name, Type)                                           \
  FUNCTION fmi2##Name(void *c, const fmi2StatusKind kind, Type *value) { \
    (void)kind, (void)value;                                            \
    IN(HAS_STATUS, SG_DISCARD);                                         \
  }

NO_STATUS(GetStatus, fmi2Status)
NO_STATUS(GetIntegerStatus, int)
NO_STATUS(GetStringStatus, const char *)

#define NOT_OFFERED IN(SG_ANY_MODE, sg_fmu_refuse(c, "modelDescription.xml does not offer this function"))

FUNCTION fmi2CancelStep(void *c) { NOT_OFFERED; }

FUNCTION fmi2GetRealOutputDerivatives(void *c, const unsigned references[], size_t count, const int orders[], double values[]) {
  (void)references, (void)count, (void)orders, (void)values;
  NOT_OFFERED;
}
