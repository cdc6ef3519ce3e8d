/* The FMI 3.0 functions for model exchange and co-simulation. */
#include "sigmo_fmi3.h"

#include <stdlib.h>

#define GIVEN(pointers, status) ((pointers) ? (status) : sg_fmu_refuse(c, "a pointer is null"))
/* All variables are scalars. */
#define ONE_EACH(equal, status) ((equal) ? (status) : sg_fmu_refuse(c, "there must be one value for each value reference"))

static void report(SgFmu *c, int status, const char *category, const char *text) {
  char message[9000];
  sg_fmu_escape(message, sizeof message, text, "#");
  if (c->setup.logger) ((fmi3LogMessageCallback)c->setup.logger)(c->setup.environment, (fmi3Status)status, category, message);
}

SG_EXPORT const char *fmi3GetVersion(void) { return "3.0"; }

FUNCTION fmi3SetDebugLogging(void *c, bool on, size_t count, const char *const categories[]) {
  IN(SG_ANY_MODE, sg_fmu_set_logging(c, on, count, categories));
}

SG_EXPORT void *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                             void *environment, fmi3LogMessageCallback logger) {
  SgSetup setup = {name, token, resources, 0, logging, 0, report, (void (*)(void))logger, environment};
  (void)visible;
  return sg_fmu_new(&setup, __func__);
}

static void ask_inputs(SgFmu *c, double time) {
  bool returns_early = false;
  double return_time = time;
  ((fmi3IntermediateUpdateCallback)c->intermediate_update)(c->setup.environment, time, true, false, false, false, &returns_early, &return_time);
}

SG_EXPORT void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                            bool uses_event_mode, bool may_return_early, const uint32_t intermediates[], size_t intermediate_count,
                                            void *environment, fmi3LogMessageCallback logger, fmi3IntermediateUpdateCallback intermediate_update) {
  SgSetup setup = {name, token, resources, 1, logging, 0, report, (void (*)(void))logger, environment};
  SgFmu *c = sg_fmu_new(&setup, __func__);
  (void)visible, (void)intermediates;
  if (c) {
    c->stops_at_events = uses_event_mode;
    c->may_return_early = may_return_early;
    c->intermediate_update = (void (*)(void))intermediate_update;
    if (intermediate_update && intermediate_count > 0) c->ask_inputs = ask_inputs;
  }
  return c;
}

SG_EXPORT void fmi3FreeInstance(void *c) { sg_fmu_free(c); }

static int enter_initialization(SgFmu *c, bool has_tolerance, double tolerance, double start, bool has_stop, double stop) {
  int status = sg_fmu_set_experiment(c, has_tolerance, tolerance, start, has_stop, stop);
  if (status == SG_OK) c->at->mode = SG_INITIALIZING;
  return status;
}

FUNCTION fmi3EnterInitializationMode(void *c, bool has_tolerance, double tolerance, double start, bool has_stop, double stop) {
  IN(SG_INSTANTIATED, enter_initialization(c, has_tolerance, tolerance, start, has_stop, stop));
}

FUNCTION fmi3ExitInitializationMode(void *c) { IN(SG_INITIALIZING, sg_fmu_start(c)); }

FUNCTION fmi3EnterConfigurationMode(void *c) { IN(SG_INSTANTIATED | SG_EVENT_MODE | SG_STEP_MODE, sg_fmu_enter_configuration(c)); }

FUNCTION fmi3ExitConfigurationMode(void *c) { IN(SG_CONFIGURING, sg_fmu_exit_configuration(c)); }

FUNCTION fmi3Terminate(void *c) { IN(SG_RUNNING, sg_fmu_terminate(c)); }

FUNCTION fmi3Reset(void *c) { IN(SG_ANY_MODE, sg_fmu_reset(c)); }

/* Values */

#define ITEM(name, Type)                                           \
  static double name(SgFmu *c, const void *values, size_t index) { \
    (void)c;                                                       \
    return (double)((const Type *)values)[index];                  \
  }

ITEM(int32_item, int32_t)
ITEM(int64_item, int64_t)
ITEM(boolean_item, bool)

#define ACCESSORS(Name, Type, type, from_value, item)                                                                         \
  FUNCTION fmi3Get##Name(void *c, const uint32_t references[], size_t count, Type values[], size_t value_count) {             \
    if (!sg_fmu_enter(c, __func__, SG_ANY_MODE)) return (fmi3Status)SG_FAILED;                                                \
    int status = ONE_EACH(count == value_count, sg_fmu_prepare(c, 1 << type, references, count, values));                     \
    for (size_t i = 0; i < count && status == SG_OK; i++) {                                                                   \
      double value = sg_fmu_value(c, references[i]);                                                                          \
      values[i] = from_value;                                                                                                 \
    }                                                                                                                         \
    return (fmi3Status)status;                                                                                                \
  }                                                                                                                           \
  FUNCTION fmi3Set##Name(void *c, const uint32_t references[], size_t count, Type const values[], size_t value_count) {       \
    IN(SG_INSTANTIATED | SG_INITIALIZING | SG_RUNNING | SG_INTERMEDIATE_MODE | SG_CONFIGURING,                                \
       ONE_EACH(count == value_count, sg_fmu_set(c, 1 << type, references, count, values, item)));                            \
  }

#define WHOLE (int32_t) fmax(INT32_MIN, fmin(INT32_MAX, value))

ACCESSORS(Float64, double, SG_REAL, value, sg_fmu_real_item)
ACCESSORS(Int32, int32_t, SG_INTEGER, WHOLE, int32_item)
ACCESSORS(Int64, int64_t, SG_ENUMERATION, WHOLE, int64_item)
ACCESSORS(Boolean, bool, SG_BOOLEAN, value != 0, boolean_item)
ACCESSORS(String, const char *, SG_STRING, sg_text(((SgFmu *)c)->m, value), sg_fmu_string_item)

/* States and derivatives */

static int free_state(void **state) {
  if (state) {
    free(*state);
    *state = NULL;
  }
  return SG_OK;
}

FUNCTION fmi3GetFMUState(void *c, void **state) { IN(SG_ANY_MODE, sg_fmu_save(c, state)); }

FUNCTION fmi3SetFMUState(void *c, void *state) { IN(SG_ANY_MODE, sg_fmu_restore(c, state)); }

FUNCTION fmi3FreeFMUState(void *c, void **state) { IN(SG_ANY_MODE, free_state(state)); }

FUNCTION fmi3SerializedFMUStateSize(void *c, void *state, size_t *size) { IN(SG_ANY_MODE, sg_fmu_state_size(c, state, size)); }

FUNCTION fmi3SerializeFMUState(void *c, void *state, uint8_t bytes[], size_t size) { IN(SG_ANY_MODE, sg_fmu_serialize(c, state, bytes, size)); }

FUNCTION fmi3DeserializeFMUState(void *c, const uint8_t bytes[], size_t size, void **state) {
  IN(SG_ANY_MODE, sg_fmu_deserialize(c, bytes, size, state));
}

FUNCTION fmi3GetDirectionalDerivative(void *c, const uint32_t unknowns[], size_t unknown_count, const uint32_t knowns[], size_t known_count,
                                      const double seed[], size_t seed_count, double out[], size_t out_count) {
  IN(SG_READABLE,
     ONE_EACH(seed_count == known_count && out_count == unknown_count, sg_fmu_derivative(c, unknowns, unknown_count, knowns, known_count, seed, out)));
}

/* Events */

static int enter_event_mode(SgFmu *c) {
  if (c->setup.is_cosimulation && !c->stops_at_events) return sg_fmu_refuse(c, "the instance was made with eventModeUsed = false");
  c->at->mode = SG_EVENT_MODE;
  return SG_OK;
}

FUNCTION fmi3EnterEventMode(void *c) { IN(SG_CONTINUOUS_MODE | SG_STEP_MODE, enter_event_mode(c)); }

FUNCTION fmi3UpdateDiscreteStates(void *c, bool *again, bool *terminate, bool *nominals_changed, bool *states_changed, bool *has_next_time,
                                  double *next_time) {
  SgEventResult result = {0, 0, 0, 0, 0};
  if (!sg_fmu_enter(c, __func__, SG_EVENT_MODE)) return (fmi3Status)SG_FAILED;
  int status = GIVEN(again && terminate && nominals_changed && states_changed && has_next_time && next_time, sg_fmu_update(c, &result));
  if (status == SG_OK) {
    *again = false;
    *nominals_changed = result.nominals_changed;
    *terminate = result.terminated;
    *states_changed = result.states_changed;
    *has_next_time = result.has_next_time;
    *next_time = result.next_time;
  }
  return (fmi3Status)status;
}

/* Model exchange */

static int complete_step(SgFmu *c, bool *enter_event, bool *terminate) {
  int needs_event, status = sg_fmu_complete_step(c, &needs_event);
  *enter_event = needs_event;
  *terminate = c->m->status->terminated;
  return status;
}

FUNCTION fmi3EnterContinuousTimeMode(void *c) { IN(SG_FOR_EXCHANGE | SG_EVENT_MODE, sg_fmu_leave_event_mode(c)); }

FUNCTION fmi3CompletedIntegratorStep(void *c, bool no_earlier_state, bool *enter_event, bool *terminate) {
  (void)no_earlier_state;
  IN(SG_FOR_EXCHANGE | SG_CONTINUOUS_MODE, GIVEN(enter_event && terminate, complete_step(c, enter_event, terminate)));
}

FUNCTION fmi3SetTime(void *c, double time) { IN(SG_FOR_EXCHANGE | SG_RUNNING, sg_fmu_set_time(c, time)); }

FUNCTION fmi3SetContinuousStates(void *c, const double x[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_EVENT_MODE | SG_CONTINUOUS_MODE, sg_fmu_set_states(c, x, count));
}

FUNCTION fmi3GetContinuousStates(void *c, double x[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_STATES, x, count));
}

FUNCTION fmi3GetContinuousStateDerivatives(void *c, double derivatives[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_DERIVATIVES, derivatives, count));
}

FUNCTION fmi3GetEventIndicators(void *c, double z[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_READABLE, sg_fmu_get_vector(c, SG_INDICATORS, z, count));
}

FUNCTION fmi3GetNominalsOfContinuousStates(void *c, double nominals[], size_t count) {
  IN(SG_FOR_EXCHANGE | SG_ANY_MODE, sg_fmu_get_vector(c, SG_NOMINALS, nominals, count));
}

FUNCTION fmi3GetNumberOfEventIndicators(void *c, size_t *count) {
  IN(SG_FOR_EXCHANGE | SG_ANY_MODE, GIVEN(count, (*count = (size_t)sg_model.condition_count, SG_OK)));
}

FUNCTION fmi3GetNumberOfContinuousStates(void *c, size_t *count) {
  IN(SG_FOR_EXCHANGE | SG_ANY_MODE, GIVEN(count, (*count = (size_t)sg_model.state_pattern.n, SG_OK)));
}

/* Co-simulation */

static int step(SgFmu *c, double time, double size, bool *handle_event, bool *terminate, bool *early, double *reached) {
  int needs_event = 0, status = sg_fmu_step(c, time, size, &needs_event);
  *handle_event = needs_event;
  *terminate = c->m->status->terminated;
  *reached = c->m->v[SG_TIME];
  *early = status == SG_OK && c->may_return_early && !sg_reached(*reached, time + size);
  return status;
}

FUNCTION fmi3EnterStepMode(void *c) { IN(SG_FOR_COSIMULATION | SG_EVENT_MODE, sg_fmu_leave_event_mode(c)); }

FUNCTION fmi3DoStep(void *c, double time, double size, bool no_earlier_state, bool *handle_event, bool *terminate, bool *early, double *reached) {
  (void)no_earlier_state;
  IN(SG_FOR_COSIMULATION | SG_STEP_MODE,
     GIVEN(handle_event && terminate && early && reached, step(c, time, size, handle_event, terminate, early, reached)));
}
