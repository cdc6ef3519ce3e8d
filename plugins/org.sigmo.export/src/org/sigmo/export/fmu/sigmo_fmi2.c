/* The FMI 2.0 functions for model exchange and co-simulation, over the engine. */
#include <stdlib.h>
#include <string.h>

#include "sigmo_engine.h"
#include "sigmo_fmi.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

enum { OK, WARNING, DISCARD, FAILED };
enum { CO_SIMULATION = 1 };
enum { LAST_SUCCESSFUL_TIME = 2, HAS_TERMINATED = 3 };

/* The states of an instance, as bits of the masks that permit calls. */
enum { INSTANTIATED = 1, INITIALIZING = 2, AT_EVENT = 4, CONTINUOUS = 8, STEPPING = 16, TERMINATED = 32, BROKEN = 64 };
enum { READABLE = INITIALIZING | AT_EVENT | CONTINUOUS | STEPPING | TERMINATED | BROKEN };

typedef struct {
  void (*logger)(void *environment, const char *instance, int status, const char *category, const char *format, ...);
  void *(*allocate)(size_t, size_t);
  void (*release)(void *);
  void (*step_finished)(void *, int);
  void *environment;
} Callbacks;

typedef struct {
  int iterate_again, terminate, nominals_changed, states_changed, has_next_time;
  double next_time;
} EventInfo;

typedef struct {
  Sg *m;
  Callbacks callbacks;
  int kind, state;
  int stale;       /* something was set since the last evaluation */
  int needs_event; /* co-simulation: an input was set */
  double until;
  char name[];
} Instance;

static void forward(void *context, SgLevel level, const char *where, const char *message) {
  Instance *c = context;
  static const char *const categories[] = {"logAll", "logStatusWarning", "logStatusError"};
  if (c->callbacks.logger) {
    c->callbacks.logger(c->callbacks.environment, c->name, level == SG_ERROR ? FAILED : (int)level, categories[level], "%s%s%s", where,
                        *where ? ": " : "", message);
  }
}

static int refuse(Instance *c, const char *function, const char *why) {
  forward(c, SG_ERROR, function, why);
  return FAILED;
}

#define ENTER(states)          \
  Instance *c = component;     \
  if (!c) return FAILED;       \
  if (!(c->state & (states))) return refuse(c, __func__, "this call is not allowed in the present state")

static int run(Instance *c, void (*work)(Sg *, void *)) {
  if (sg_try(c->m, work, c)) return OK;
  sg_log_failure(c->m);
  c->state = BROKEN;
  return FAILED;
}

static void refresh(Sg *m, void *instance) {
  Instance *c = instance;
  if (c->state == INITIALIZING && c->stale) {
    sg_initialize(m);
  } else if (c->state == STEPPING && c->needs_event) {
    sg_update(m);
  } else if (c->stale && c->state != BROKEN) {
    sg_evaluate(m);
  }
  c->stale = c->needs_event = 0;
}

EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT const char *fmi2GetVersion(void) { return "2.0"; }

EXPORT int fmi2SetDebugLogging(void *component, int on, size_t count, const char *const categories[]) {
  (void)on, (void)count, (void)categories;
  return component ? OK : FAILED;
}

EXPORT void *fmi2Instantiate(const char *name, int kind, const char *guid, const char *resources, const Callbacks *callbacks, int visible, int logging) {
  (void)resources, (void)visible, (void)logging;
  Instance *c = name && callbacks ? calloc(1, sizeof *c + strlen(name) + 1) : NULL;
  if (!c) return NULL;
  strcpy(c->name, name);
  c->callbacks = *callbacks;
  c->kind = kind;
  c->state = INSTANTIATED;
  if (!guid || strcmp(guid, sg_token) != 0) {
    refuse(c, __func__, "the GUID is not this model's");
  } else if ((c->m = sg_new(&sg_model, forward, c))) {
    return c;
  }
  free(c);
  return NULL;
}

EXPORT void fmi2FreeInstance(void *component) {
  if (component) sg_free(((Instance *)component)->m);
  free(component);
}

EXPORT int fmi2Reset(void *component) {
  ENTER(~0);
  Sg *fresh = sg_new(&sg_model, forward, c);
  if (!fresh) return refuse(c, __func__, "out of memory");
  sg_free(c->m);
  c->m = fresh;
  c->state = INSTANTIATED;
  return OK;
}

EXPORT int fmi2SetupExperiment(void *component, int has_tolerance, double tolerance, double start, int has_stop, double stop) {
  ENTER(INSTANTIATED);
  (void)has_stop, (void)stop;
  if (has_tolerance && tolerance > 0) c->m->status->tolerance = tolerance;
  c->m->v[SG_TIME] = start;
  return OK;
}

EXPORT int fmi2EnterInitializationMode(void *component) {
  ENTER(INSTANTIATED);
  c->state = INITIALIZING;
  c->stale = 1;
  return OK;
}

static void start(Sg *m, void *instance) {
  Instance *c = instance;
  refresh(m, c);
  sg_start(m);
  if (c->kind == CO_SIMULATION) sg_update(m);
  c->state = c->kind == CO_SIMULATION ? STEPPING : AT_EVENT;
}

EXPORT int fmi2ExitInitializationMode(void *component) {
  ENTER(INITIALIZING);
  return run(c, start);
}

EXPORT int fmi2Terminate(void *component) {
  ENTER(AT_EVENT | CONTINUOUS | STEPPING);
  c->state = TERMINATED;
  return OK;
}

/* Values */

static int check_references(Instance *c, const char *function, const unsigned references[], size_t count, int type) {
  for (size_t i = 0; i < count; i++) {
    if (references[i] >= (unsigned)sg_variable_count || sg_variables[references[i]].type != type) {
      return refuse(c, function, "there is no variable of this type with the value reference");
    }
  }
  return OK;
}

static double get(const Instance *c, unsigned reference) {
  const SgVariable *variable = &sg_variables[reference];
  if (c->state == INSTANTIATED && variable->start_slot >= 0) return c->m->v[variable->start_slot];
  return variable->negated ? -c->m->v[variable->slot] : c->m->v[variable->slot];
}

static int set(Instance *c, const char *function, unsigned reference, double value) {
  const SgVariable *variable = &sg_variables[reference];
  if (variable->start_slot < 0 || !(variable->is_input || c->state & (INSTANTIATED | INITIALIZING))) {
    return refuse(c, function, "this variable cannot be set now");
  }
  c->needs_event |= c->m->v[variable->start_slot] != value;
  c->m->v[variable->start_slot] = value;
  c->stale = 1;
  return OK;
}

typedef struct {
  const char *text;
  double number;
} Interning;

static void intern(Sg *m, void *argument) { ((Interning *)argument)->number = sg_string(m, ((Interning *)argument)->text); }

static double string_number(Instance *c, const char *text) {
  Interning interning = {text, 0};
  if (!sg_try(c->m, intern, &interning)) sg_log_failure(c->m);
  return interning.number;
}

#define ACCESSORS(Name, Type, TYPE, from_memory, to_memory)                                                    \
  EXPORT int fmi2Get##Name(void *component, const unsigned references[], size_t count, Type values[]) {        \
    ENTER(INSTANTIATED | READABLE);                                                                            \
    if (check_references(c, __func__, references, count, TYPE) != OK) return FAILED;                           \
    if (c->state != INSTANTIATED && run(c, refresh) != OK) return FAILED;                                      \
    for (size_t i = 0; i < count; i++) values[i] = from_memory;                                                \
    return OK;                                                                                                 \
  }                                                                                                            \
  EXPORT int fmi2Set##Name(void *component, const unsigned references[], size_t count, Type const values[]) {  \
    ENTER(INSTANTIATED | INITIALIZING | AT_EVENT | CONTINUOUS | STEPPING);                                     \
    int status = check_references(c, __func__, references, count, TYPE);                                       \
    for (size_t i = 0; i < count && status == OK; i++) status = set(c, __func__, references[i], to_memory);    \
    return status;                                                                                             \
  }

ACCESSORS(Real, double, SG_REAL, get(c, references[i]), values[i])
ACCESSORS(Integer, int, SG_INTEGER, (int)get(c, references[i]), values[i])
ACCESSORS(Boolean, int, SG_BOOLEAN, get(c, references[i]) != 0, values[i] != 0)
ACCESSORS(String, const char *, SG_STRING, sg_text(c->m, get(c, references[i])), string_number(c, values[i]))

/* Model exchange */

EXPORT int fmi2EnterEventMode(void *component) {
  ENTER(AT_EVENT | CONTINUOUS);
  c->state = AT_EVENT;
  return OK;
}

static void update(Sg *m, void *instance) {
  sg_update(m);
  ((Instance *)instance)->stale = 0;
}

EXPORT int fmi2NewDiscreteStates(void *component, EventInfo *info) {
  ENTER(AT_EVENT);
  int status = run(c, update);
  const SgStatus *now = c->m->status;
  EventInfo result = {0, now->terminated, 0, now->states_changed, isfinite(now->next_instant) != 0, now->next_instant};
  *info = result;
  return status;
}

EXPORT int fmi2EnterContinuousTimeMode(void *component) {
  ENTER(AT_EVENT);
  c->state = CONTINUOUS;
  return OK;
}

static void complete_step(Sg *m, void *instance) {
  int crossed = 0;
  refresh(m, instance);
  sg_indicators(m, m->indicators);
  for (int i = 0; i < m->model->condition_count; i++) crossed |= sg_has_crossed(m, i, m->indicators[i]);
  ((Instance *)instance)->needs_event = !crossed && sg_complete_step(m);
}

EXPORT int fmi2CompletedIntegratorStep(void *component, int no_earlier_state, int *enter_event_mode, int *terminate) {
  ENTER(CONTINUOUS);
  (void)no_earlier_state;
  int status = run(c, complete_step);
  *enter_event_mode = c->needs_event;
  *terminate = c->m->status->terminated;
  return status;
}

EXPORT int fmi2SetTime(void *component, double time) {
  ENTER(AT_EVENT | CONTINUOUS);
  c->m->v[SG_TIME] = time;
  c->stale = 1;
  return OK;
}

#define REQUIRE_COUNT(expected) \
  if (count != (size_t)(expected)) return refuse(c, __func__, "the array has the wrong length")

EXPORT int fmi2SetContinuousStates(void *component, const double x[], size_t count) {
  ENTER(CONTINUOUS);
  REQUIRE_COUNT(sg_model.state_pattern.n);
  for (size_t i = 0; i < count; i++) c->m->v[sg_model.states[i]] = x[i];
  c->stale = 1;
  return OK;
}

/* A point that cannot be evaluated is discarded, so that the importer may try a shorter step. */
static int gather(Instance *c, const double *from, const int *slots, double out[], size_t count) {
  if (!sg_try(c->m, refresh, c)) {
    forward(c, SG_WARNING, c->m->failure_where, c->m->failure);
    return DISCARD;
  }
  for (size_t i = 0; i < count; i++) out[i] = from[slots[i]];
  return OK;
}

EXPORT int fmi2GetContinuousStates(void *component, double x[], size_t count) {
  ENTER(READABLE);
  REQUIRE_COUNT(sg_model.state_pattern.n);
  return gather(c, c->m->v, sg_model.states, x, count);
}

EXPORT int fmi2GetDerivatives(void *component, double derivatives[], size_t count) {
  ENTER(READABLE);
  REQUIRE_COUNT(sg_model.state_pattern.n);
  return gather(c, c->m->v, sg_model.derivatives, derivatives, count);
}

EXPORT int fmi2GetNominalsOfContinuousStates(void *component, double nominals[], size_t count) {
  ENTER(INSTANTIATED | READABLE);
  REQUIRE_COUNT(sg_model.state_pattern.n);
  for (size_t i = 0; i < count; i++) nominals[i] = c->m->nominal[sg_model.states[i]];
  return OK;
}

static void indicators(Sg *m, void *instance) {
  refresh(m, instance);
  sg_indicators(m, m->indicators);
}

EXPORT int fmi2GetEventIndicators(void *component, double z[], size_t count) {
  ENTER(READABLE);
  REQUIRE_COUNT(sg_model.condition_count);
  int status = run(c, indicators);
  for (size_t i = 0; i < count; i++) z[i] = c->m->indicators[i];
  return status;
}

/* Co-simulation */

static void step(Sg *m, void *instance) {
  double until = ((Instance *)instance)->until;
  refresh(m, instance);
  while (!m->status->terminated && !sg_reached(m->v[SG_TIME], until)) {
    if (sg_advance(m, until)) sg_update(m);
  }
}

EXPORT int fmi2DoStep(void *component, double time, double size, int no_earlier_state) {
  ENTER(STEPPING);
  (void)no_earlier_state;
  if (!(size >= 0) || fabs(time - c->m->v[SG_TIME]) > 1e-9 * (fabs(time) + size)) {
    return refuse(c, __func__, "a step must start where the last one ended, and go forward");
  }
  c->until = time + size;
  int status = run(c, step);
  return status == OK && c->m->status->terminated ? DISCARD : status;
}

EXPORT int fmi2GetRealStatus(void *component, int kind, double *value) {
  ENTER(STEPPING | TERMINATED);
  *value = c->m->v[SG_TIME];
  return kind == LAST_SUCCESSFUL_TIME ? OK : DISCARD;
}

EXPORT int fmi2GetBooleanStatus(void *component, int kind, int *value) {
  ENTER(STEPPING | TERMINATED);
  *value = c->m->status->terminated;
  return kind == HAS_TERMINATED ? OK : DISCARD;
}

/* What modelDescription.xml does not offer. Importers look the names up all the same. */

#define NOT_OFFERED(Name) \
  EXPORT int fmi2##Name(void *component) { return component ? refuse(component, __func__, "this FMU does not offer the function") : FAILED; }

NOT_OFFERED(GetFMUstate)
NOT_OFFERED(SetFMUstate)
NOT_OFFERED(FreeFMUstate)
NOT_OFFERED(SerializedFMUstateSize)
NOT_OFFERED(SerializeFMUstate)
NOT_OFFERED(DeSerializeFMUstate)
NOT_OFFERED(GetDirectionalDerivative)
NOT_OFFERED(SetRealInputDerivatives)
NOT_OFFERED(GetRealOutputDerivatives)
NOT_OFFERED(CancelStep)
NOT_OFFERED(GetStatus)
NOT_OFFERED(GetIntegerStatus)
NOT_OFFERED(GetStringStatus)
