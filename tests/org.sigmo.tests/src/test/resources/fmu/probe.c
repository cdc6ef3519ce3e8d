/*
 * A small importer for tests: probe GUID RESOURCES SCRIPT, built with -DFMI=2 or 3. Each line of the
 * script makes a call, and is answered by a line: the status, the values, and after "|" what was logged.
 */
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifndef _WIN32
#include <pthread.h>
#endif

#define IS(name) (strcmp(word[0], name) == 0)
#define NUMBER(i) atof(word[i])
#define ONE (size_t)1

static const char *guid, *resources;
static char logged[20000];
static double tolerance = 1e-9; /* 0 for none */
static double stop_time = 10;
/* The input that moves within steps. */
static struct {
  void *instance;
  uint32_t reference;
  double start, value, slope;
} ramp;

static void remember(const char *text) { snprintf(logged + strlen(logged), sizeof logged - strlen(logged), "%s;", text); }

#if FMI == 2
#define CALL(two, three, ...) fmi2##two(__VA_ARGS__)
#define ACCESS(two, three, c, reference, value) fmi2##two(c, reference, ONE, value)
typedef int Flag;
void *fmi2Instantiate();
void fmi2FreeInstance();
int fmi2SetupExperiment(), fmi2EnterInitializationMode(), fmi2ExitInitializationMode(), fmi2Terminate(), fmi2Reset(), fmi2GetReal(), fmi2SetReal(),
    fmi2GetInteger(), fmi2SetInteger(), fmi2SetBoolean(), fmi2GetString(), fmi2SetString(), fmi2GetFMUstate(), fmi2SetFMUstate(), fmi2FreeFMUstate(),
    fmi2SerializedFMUstateSize(), fmi2SerializeFMUstate(), fmi2DeSerializeFMUstate(), fmi2GetDirectionalDerivative(), fmi2EnterEventMode(),
    fmi2NewDiscreteStates(), fmi2EnterContinuousTimeMode(), fmi2SetTime(), fmi2GetDerivatives(), fmi2DoStep(), fmi2GetBooleanStatus(),
    fmi2GetRealStatus(), fmi2SetDebugLogging(), fmi2SetRealInputDerivatives(), fmi2GetContinuousStates(), fmi2SetContinuousStates(),
    fmi2CompletedIntegratorStep(), fmi2GetNominalsOfContinuousStates();

static void logger(void *environment, const char *name, int status, const char *category, const char *format, ...) {
  char text[5000];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  remember(text);
}

static void *make(const char *kind, const char *token) {
  void *callbacks[] = {(void *)logger, NULL, NULL, NULL, NULL};
  return fmi2Instantiate("probe", strcmp(kind, "me") != 0, token, resources, callbacks, 0, 0);
}

static int enter(void *c) { return fmi2SetupExperiment(c, tolerance > 0, tolerance, 0.0, 1, stop_time) | fmi2EnterInitializationMode(c); }

static int step(void *c, double time, double size, double *out) {
  int terminated = 0, status = fmi2DoStep(c, time, size, 0);
  if (status < 3) fmi2GetBooleanStatus(c, 3, &terminated), fmi2GetRealStatus(c, 2, out);
  out[1] = terminated;
  return status;
}

/* Gives the next time event, and whether the nominal values have changed. */
static int update(void *c, double *out) {
  struct {
    int flags[5];
    double next;
  } info = {{0}};
  int status = fmi2NewDiscreteStates(c, &info);
  out[0] = info.flags[4] ? info.next : 1e300;
  out[1] = info.flags[2];
  return status;
}

static int begin_ramp(void *c) {
  int order = 1;
  return fmi2SetRealInputDerivatives(c, &ramp.reference, ONE, &order, &ramp.slope);
}

static int derivative(void *c, uint32_t *unknown, uint32_t *known, double *seed, double *out) {
  return fmi2GetDirectionalDerivative(c, unknown, ONE, known, ONE, seed, out);
}
#else
#define CALL(two, three, ...) fmi3##three(__VA_ARGS__)
#define ACCESS(two, three, c, reference, value) fmi3##three(c, reference, ONE, value, ONE)
typedef bool Flag;
void *fmi3InstantiateModelExchange(), *fmi3InstantiateCoSimulation();
void fmi3FreeInstance();
int fmi3EnterInitializationMode(), fmi3ExitInitializationMode(), fmi3Terminate(), fmi3Reset(), fmi3GetFloat64(), fmi3SetFloat64(), fmi3GetInt32(),
    fmi3SetInt64(), fmi3SetBoolean(), fmi3GetString(), fmi3SetString(), fmi3GetFMUState(), fmi3SetFMUState(), fmi3FreeFMUState(),
    fmi3SerializedFMUStateSize(), fmi3SerializeFMUState(), fmi3DeserializeFMUState(), fmi3GetDirectionalDerivative(), fmi3EnterEventMode(),
    fmi3UpdateDiscreteStates(), fmi3EnterContinuousTimeMode(), fmi3EnterStepMode(), fmi3SetTime(), fmi3GetContinuousStateDerivatives(), fmi3DoStep(),
    fmi3SetDebugLogging(), fmi3GetContinuousStates(), fmi3SetContinuousStates(), fmi3CompletedIntegratorStep(), fmi3GetNominalsOfContinuousStates(),
    fmi3EnterConfigurationMode(), fmi3ExitConfigurationMode();

static void logger(void *environment, int status, const char *category, const char *text) { remember(text); }

static void give_ramp(void *environment, double time) {
  double value = ramp.value + ramp.slope * (time - ramp.start);
  if (ramp.instance) fmi3SetFloat64(ramp.instance, &ramp.reference, ONE, &value, ONE);
}

static int begin_ramp(void *c) { return (ramp.instance = c) == NULL; }

/* But for the kind "quiet", it logs errors alone, as FMI 2 does. */
static void *make(const char *kind, const char *token) {
  int events = strcmp(kind, "events") == 0, logs = strcmp(kind, "quiet") != 0;
  const char *const others[] = {"logEvents", "logStatusWarning"};
  size_t asks = strcmp(kind, "ramps") == 0;
  void *c = strcmp(kind, "me") == 0 ? fmi3InstantiateModelExchange("probe", token, resources, 0, logs, NULL, logger)
                                    : fmi3InstantiateCoSimulation("probe", token, resources, 0, logs, events, events, &ramp.reference, asks,
                                                                  NULL, logger, give_ramp);
  if (c) fmi3SetDebugLogging(c, 0, (size_t)2, others);
  return c;
}

static int enter(void *c) { return fmi3EnterInitializationMode(c, tolerance > 0, tolerance, 0.0, 1, stop_time); }

static int step(void *c, double time, double size, double *out) {
  bool event = false, terminated = false, early = false;
  int status = fmi3DoStep(c, time, size, 0, &event, &terminated, &early, out);
  out[1] = terminated;
  out[2] = event && early;
  return status;
}

static int update(void *c, double *out) {
  bool flags[5] = {0};
  int status = fmi3UpdateDiscreteStates(c, flags, flags + 1, flags + 2, flags + 3, flags + 4, out);
  if (!flags[4]) out[0] = 1e300;
  out[1] = flags[2];
  return status;
}

static int derivative(void *c, uint32_t *unknown, uint32_t *known, double *seed, double *out) {
  return fmi3GetDirectionalDerivative(c, unknown, ONE, known, ONE, seed, ONE, out, ONE);
}
#endif

#ifndef _WIN32
typedef struct {
  uint32_t reference;
  double value;
} Job;

static void *run_alone(void *argument) {
  Job *job = argument;
  double out[3];
  void *c = make("cs", guid);
  enter(c);
  CALL(ExitInitializationMode, ExitInitializationMode, c);
  for (int i = 0; i < 100; i++) step(c, i / 50.0, 1 / 50.0, out);
  ACCESS(GetReal, GetFloat64, c, &job->reference, &job->value);
  CALL(FreeInstance, FreeInstance, c);
  return NULL;
}

/* One instance by itself, and then three at once. */
static int run_threads(uint32_t reference, double *out) {
  pthread_t threads[4];
  Job jobs[4] = {{reference}, {reference}, {reference}, {reference}};
  run_alone(jobs);
  for (int i = 1; i < 4; i++) pthread_create(threads + i, NULL, run_alone, jobs + i);
  for (int i = 1; i < 4; i++) pthread_join(threads[i], NULL);
  for (int i = 0; i < 4; i++) out[i] = jobs[i].value;
  return 0;
}
#endif

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes(void);
int __sanitizer_install_malloc_and_free_hooks(void (*)(const void *, size_t), void (*)(const void *));
static double allocations;
static void count_allocation(const void *memory, size_t size) { allocations++; }
static void ignore_release(const void *memory) {}
#endif

/* Steps from a time with the input at amplitude * sin(t). Gives the number of allocations, and the bytes in use. */
static int drive(void *c, uint32_t input, double start, int steps, double h, double amplitude, double *out) {
  int status = 0;
#ifdef __SANITIZE_ADDRESS__
  __sanitizer_install_malloc_and_free_hooks(count_allocation, ignore_release);
  allocations = 0;
#endif
  for (int k = 0; k < steps && status == 0; k++) {
    double time = start + k * h, value = amplitude * sin(time);
    status = ACCESS(SetReal, SetFloat64, c, &input, &value);
    status |= step(c, time, h, out);
  }
#ifdef __SANITIZE_ADDRESS__
  out[0] = allocations;
  out[1] = (double)__sanitizer_get_current_allocated_bytes();
#endif
  return status;
}

/* Model exchange by the classical Runge-Kutta method, with steps as long as the time events allow. Gives their number. */
static int integrate(void *c, size_t n, double longest, double stop, double *steps) {
  double time = 0, event[2], x[9], y[9], slopes[4][9];
  int status = update(c, event);
  status |= CALL(EnterContinuousTimeMode, EnterContinuousTimeMode, c);
  for (; time < stop && status == 0; ++*steps) {
    double end = fmin(fmin(time + longest, stop), event[0]), h = end - time, parts[] = {0, 0.5, 0.5, 1};
    Flag needs_event, terminates;
    status |= CALL(GetContinuousStates, GetContinuousStates, c, x, n);
    for (int k = 0; k < 4; k++) {
      for (size_t i = 0; i < n; i++) y[i] = k == 0 ? x[i] : x[i] + parts[k] * h * slopes[k - 1][i];
      status |= CALL(SetTime, SetTime, c, k == 3 ? end : time + parts[k] * h) | CALL(SetContinuousStates, SetContinuousStates, c, y, n);
      status |= CALL(GetDerivatives, GetContinuousStateDerivatives, c, slopes[k], n);
    }
    for (size_t i = 0; i < n; i++) x[i] += h / 6 * (slopes[0][i] + 2 * slopes[1][i] + 2 * slopes[2][i] + slopes[3][i]);
    time = end;
    status |= CALL(SetContinuousStates, SetContinuousStates, c, x, n);
    status |= CALL(CompletedIntegratorStep, CompletedIntegratorStep, c, 1, &needs_event, &terminates);
    if (!needs_event && time < event[0]) continue;
    status |= CALL(EnterEventMode, EnterEventMode, c);
    status |= update(c, event);
    status |= CALL(EnterContinuousTimeMode, EnterContinuousTimeMode, c);
  }
  return status;
}

static int transfer(void *c, void **state, const char *path, int writes) {
  static char bytes[1 << 20];
  size_t size = 0;
  FILE *file = fopen(path, writes ? "wb" : "rb");
  int status;
  if (writes) {
    status = CALL(SerializedFMUstateSize, SerializedFMUStateSize, c, *state, &size) | CALL(SerializeFMUstate, SerializeFMUState, c, *state, bytes, size);
    fwrite(bytes, 1, size, file);
  } else {
    size = fread(bytes, 1, sizeof bytes, file);
    CALL(FreeFMUstate, FreeFMUState, c, state);
    status = CALL(DeSerializeFMUstate, DeserializeFMUState, c, bytes, size, state);
  }
  fclose(file);
  return status;
}

int main(int count, char **arguments) {
  void *c = NULL, *state = NULL;
  char line[1000];
  FILE *script = count == 4 ? fopen(arguments[3], "r") : NULL;
  if (!script) return 2;
  guid = arguments[1];
  resources = arguments[2];
  while (fgets(line, sizeof line, script)) {
    const char *word[6] = {strtok(line, " \r\n")}, *text = "";
    for (int i = 1; i < 6; i++) word[i] = (word[i] = strtok(NULL, " \r\n")) ? word[i] : "0";
    uint32_t reference = (uint32_t)atol(word[1]), other = (uint32_t)atol(word[2]);
    double out[4] = {0}, value = NUMBER(2), seed = 1;
    int32_t integer = 0;
    int64_t wide = (int64_t)atol(word[2]);
    Flag flag = value != 0;
    size_t size = 0;
    int status = -1;
    if (IS("new")) status = (c = make(word[1], *word[2] == '0' ? guid : word[2])) ? 0 : 3;
    if (IS("enter")) status = enter(c);
    if (IS("exit")) status = CALL(ExitInitializationMode, ExitInitializationMode, c);
    if (IS("log")) status = CALL(SetDebugLogging, SetDebugLogging, c, 1, ONE, word + 1);
    if (IS("get")) status = ACCESS(GetReal, GetFloat64, c, &reference, out);
    if (IS("get-null")) status = ACCESS(GetReal, GetFloat64, c, &reference, NULL);
    if (IS("get-integer")) status = ACCESS(GetInteger, GetInt32, c, &reference, &integer), out[0] = integer;
    if (IS("get-string")) status = ACCESS(GetString, GetString, c, &reference, &text);
    if (IS("set")) status = ACCESS(SetReal, SetFloat64, c, &reference, &value);
    if (IS("set-enumeration")) status = ACCESS(SetInteger, SetInt64, c, &reference, &wide);
    if (IS("set-boolean")) status = ACCESS(SetBoolean, SetBoolean, c, &reference, &flag);
    if (IS("set-string")) status = ACCESS(SetString, SetString, c, &reference, word + 2);
    if (IS("step")) status = step(c, NUMBER(1), NUMBER(2), out);
    if (IS("derivative")) status = derivative(c, &reference, &other, &seed, out);
    if (IS("rates")) status = CALL(GetDerivatives, GetContinuousStateDerivatives, c, out, (size_t)reference);
    if (IS("time")) status = CALL(SetTime, SetTime, c, NUMBER(1));
    if (IS("event")) status = CALL(EnterEventMode, EnterEventMode, c);
    if (IS("update")) status = update(c, out);
    if (IS("continuous")) status = CALL(EnterContinuousTimeMode, EnterContinuousTimeMode, c);
    if (IS("stepping")) status = CALL(EnterContinuousTimeMode, EnterStepMode, c);
    if (IS("save")) status = CALL(GetFMUstate, GetFMUState, c, &state);
    if (IS("restore")) status = CALL(SetFMUstate, SetFMUState, c, state);
    if (IS("write") || IS("read")) status = transfer(c, &state, word[1], IS("write"));
    if (IS("size")) status = CALL(SerializedFMUstateSize, SerializedFMUStateSize, c, state, &size), out[0] = (double)size;
    if (IS("stop")) status = 0, stop_time = NUMBER(1);
    if (IS("tolerance")) status = 0, tolerance = NUMBER(1);
    if (IS("set-state")) status = CALL(SetContinuousStates, SetContinuousStates, c, &value, ONE);
    if (IS("nominal")) status = CALL(GetNominalsOfContinuousStates, GetNominalsOfContinuousStates, c, out, ONE);
    if (IS("drive")) status = drive(c, reference, NUMBER(2), atoi(word[3]), NUMBER(4), NUMBER(5), out);
    if (IS("integrate")) status = integrate(c, reference, NUMBER(2), NUMBER(3), out);
    if (IS("ramp")) {
      ramp.reference = reference, ramp.start = NUMBER(2), ramp.value = NUMBER(3), ramp.slope = NUMBER(4);
      status = ACCESS(SetReal, SetFloat64, c, &reference, &ramp.value) | begin_ramp(c);
    }
    if (IS("reset")) status = CALL(Reset, Reset, c);
    if (IS("terminate")) status = CALL(Terminate, Terminate, c);
#if FMI == 3
    if (IS("configure")) status = fmi3EnterConfigurationMode(c);
    if (IS("configured")) status = fmi3ExitConfigurationMode(c);
#endif
#ifndef _WIN32
    if (IS("threads")) status = run_threads(reference, out);
    if (IS("locale")) status = setenv("LOCPATH", ".", 1) || !setlocale(LC_NUMERIC, word[1]);
#endif
    printf("%d %.17g %.17g %.17g %.17g|%s%s\n", status, out[0], out[1], out[2], out[3], text, logged);
    *logged = 0;
  }
  CALL(FreeFMUstate, FreeFMUState, c, &state);
  CALL(FreeInstance, FreeInstance, c);
  return fclose(script);
}
