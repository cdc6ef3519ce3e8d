/*
 * A small importer for tests: probe GUID RESOURCES SCRIPT, built with -DFMI=2 or 3. Each line of the
 * script makes a call, and is answered by a line: the status, the values, and after "|" what was logged.
 */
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
    fmi2GetRealStatus(), fmi2SetDebugLogging();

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

static int enter(void *c) { return fmi2SetupExperiment(c, 1, 1e-9, 0.0, 1, 10.0) | fmi2EnterInitializationMode(c); }

static int step(void *c, double time, double size, double *out) {
  int terminated = 0, status = fmi2DoStep(c, time, size, 0);
  if (status < 3) fmi2GetBooleanStatus(c, 3, &terminated), fmi2GetRealStatus(c, 2, out);
  out[1] = terminated;
  return status;
}

static int update(void *c) {
  double info[4];
  return fmi2NewDiscreteStates(c, info);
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
    fmi3SetDebugLogging();

static void logger(void *environment, int status, const char *category, const char *text) { remember(text); }

static void *make(const char *kind, const char *token) {
  int events = strcmp(kind, "events") == 0;
  if (strcmp(kind, "me") == 0) return fmi3InstantiateModelExchange("probe", token, resources, 0, 0, NULL, logger);
  return fmi3InstantiateCoSimulation("probe", token, resources, 0, 0, events, events, NULL, (size_t)0, NULL, logger, NULL);
}

static int enter(void *c) { return fmi3EnterInitializationMode(c, 1, 1e-9, 0.0, 1, 10.0); }

static int step(void *c, double time, double size, double *out) {
  bool event = false, terminated = false, early = false;
  int status = fmi3DoStep(c, time, size, 0, &event, &terminated, &early, out);
  out[1] = terminated;
  out[2] = event && early;
  return status;
}

static int update(void *c) {
  bool flags[5];
  double next;
  return fmi3UpdateDiscreteStates(c, flags, flags + 1, flags + 2, flags + 3, flags + 4, &next);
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
    const char *word[3] = {strtok(line, " \r\n")}, *text = "";
    for (int i = 1; i < 3; i++) word[i] = (word[i] = strtok(NULL, " \r\n")) ? word[i] : "0";
    uint32_t reference = (uint32_t)atol(word[1]), other = (uint32_t)atol(word[2]);
    double out[4] = {0}, value = NUMBER(2), seed = 1;
    int32_t integer = 0;
    int64_t wide = (int64_t)atol(word[2]);
    Flag flag = value != 0;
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
    if (IS("update")) status = update(c);
    if (IS("continuous")) status = CALL(EnterContinuousTimeMode, EnterContinuousTimeMode, c);
    if (IS("stepping")) status = CALL(EnterContinuousTimeMode, EnterStepMode, c);
    if (IS("save")) status = CALL(GetFMUstate, GetFMUState, c, &state);
    if (IS("restore")) status = CALL(SetFMUstate, SetFMUState, c, state);
    if (IS("write") || IS("read")) status = transfer(c, &state, word[1], IS("write"));
    if (IS("reset")) status = CALL(Reset, Reset, c);
    if (IS("terminate")) status = CALL(Terminate, Terminate, c);
#ifndef _WIN32
    if (IS("threads")) status = run_threads(reference, out);
#endif
    printf("%d %.17g %.17g %.17g %.17g|%s%s\n", status, out[0], out[1], out[2], out[3], text, logged);
    *logged = 0;
  }
  CALL(FreeFMUstate, FreeFMUState, c, &state);
  CALL(FreeInstance, FreeInstance, c);
  return fclose(script);
}
