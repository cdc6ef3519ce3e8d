/*
 * The few types that the shells need, for builds without the standard's headers. An importer that
 * compiles the sources supplies those, and then this file is not used.
 */
#ifndef SIGMO_FMI_TYPES_H
#define SIGMO_FMI_TYPES_H

#include <stdbool.h>
#include <stddef.h>

#if defined _WIN32 || defined __CYGWIN__
#define SG_EXPORT __declspec(dllexport)
#else
#define SG_EXPORT __attribute__((visibility("default")))
#endif

typedef int fmi2Status, fmi2Type, fmi2StatusKind;
typedef void (*fmi2CallbackLogger)(void *environment, const char *instance, fmi2Status status, const char *category, const char *format, ...);

typedef struct {
  fmi2CallbackLogger logger;
  void *(*allocateMemory)(size_t, size_t);
  void (*freeMemory)(void *);
  void (*stepFinished)(void *, fmi2Status);
  void *componentEnvironment;
} fmi2CallbackFunctions;

typedef struct {
  int newDiscreteStatesNeeded, terminateSimulation, nominalsOfContinuousStatesChanged, valuesOfContinuousStatesChanged, nextEventTimeDefined;
  double nextEventTime;
} fmi2EventInfo;

typedef int fmi3Status, fmi3DependencyKind, fmi3IntervalQualifier;
typedef void (*fmi3LogMessageCallback)(void *environment, fmi3Status status, const char *category, const char *message);
typedef void (*fmi3IntermediateUpdateCallback)(void *environment, double time, bool may_set, bool may_get, bool is_step_finished,
                                               bool may_return_early, bool *returns_early, double *return_time);
/* These are never called. */
typedef void (*fmi3ClockUpdateCallback)(void), (*fmi3LockPreemptionCallback)(void), (*fmi3UnlockPreemptionCallback)(void);

#endif
