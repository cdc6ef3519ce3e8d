/* The FMI 3.0 functions for types and capabilities that modelDescription.xml does not have. They must exist all the same. */
#include "sigmo_fmi3.h"

#define NOT_OFFERED IN(SG_ANY_MODE, sg_fmu_refuse(c, "modelDescription.xml does not offer this function"))
/* An empty list of variables is no fault. */
#define NO_VARIABLE IN(SG_ANY_MODE, sg_fmu_check(c, 0, references, count, values))

#define NO_SUCH_TYPE(Name, Type)                                                                                       \
  FUNCTION fmi3Get##Name(void *c, const uint32_t references[], size_t count, Type values[], size_t value_count) {       \
    (void)value_count;                                                                                                 \
    NO_VARIABLE;                                                                                                       \
  }                                                                                                                    \
  FUNCTION fmi3Set##Name(void *c, const uint32_t references[], size_t count, const Type values[], size_t value_count) { \
    (void)value_count;                                                                                                 \
    NO_VARIABLE;                                                                                                       \
  }

NO_SUCH_TYPE(Float32, float)
NO_SUCH_TYPE(Int8, int8_t)
NO_SUCH_TYPE(UInt8, uint8_t)
NO_SUCH_TYPE(Int16, int16_t)
NO_SUCH_TYPE(UInt16, uint16_t)
NO_SUCH_TYPE(UInt32, uint32_t)
NO_SUCH_TYPE(UInt64, uint64_t)

FUNCTION fmi3GetBinary(void *c, const uint32_t references[], size_t count, size_t sizes[], const uint8_t *values[], size_t value_count) {
  (void)sizes, (void)value_count;
  NO_VARIABLE;
}

FUNCTION fmi3SetBinary(void *c, const uint32_t references[], size_t count, const size_t sizes[], const uint8_t *const values[], size_t value_count) {
  (void)sizes, (void)value_count;
  NO_VARIABLE;
}

/* Clocks */

#define NO_CLOCK(Name, First)                                                                  \
  FUNCTION fmi3##Name(void *c, const uint32_t references[], size_t count, First values[]) { NO_VARIABLE; }

#define NO_CLOCK_PAIR(Name, First, Second)                                                                 \
  FUNCTION fmi3##Name(void *c, const uint32_t references[], size_t count, First values[], Second more[]) { \
    (void)more;                                                                                            \
    NO_VARIABLE;                                                                                           \
  }

NO_CLOCK(GetClock, bool)
NO_CLOCK(SetClock, const bool)
NO_CLOCK(GetShiftDecimal, double)
NO_CLOCK(SetShiftDecimal, const double)
NO_CLOCK(SetIntervalDecimal, const double)
NO_CLOCK_PAIR(GetIntervalDecimal, double, fmi3IntervalQualifier)
NO_CLOCK_PAIR(GetShiftFraction, uint64_t, uint64_t)
NO_CLOCK_PAIR(SetShiftFraction, const uint64_t, const uint64_t)
NO_CLOCK_PAIR(SetIntervalFraction, const uint64_t, const uint64_t)

FUNCTION fmi3GetIntervalFraction(void *c, const uint32_t references[], size_t count, uint64_t values[], uint64_t resolutions[],
                                 fmi3IntervalQualifier qualifiers[]) {
  (void)resolutions, (void)qualifiers;
  NO_VARIABLE;
}

/* Capabilities */

SG_EXPORT void *fmi3InstantiateScheduledExecution(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                                  void *environment, fmi3LogMessageCallback logger, fmi3ClockUpdateCallback clock_update,
                                                  fmi3LockPreemptionCallback lock, fmi3UnlockPreemptionCallback unlock) {
  (void)name, (void)token, (void)resources, (void)visible, (void)clock_update, (void)lock, (void)unlock;
  if (logger && logging) logger(environment, (fmi3Status)SG_FAILED, "logStatusError", "this FMU does not offer scheduled execution");
  return NULL;
}

FUNCTION fmi3ActivateModelPartition(void *c, uint32_t clock, double time) {
  (void)clock, (void)time;
  NOT_OFFERED;
}

/* Without the capability the standard has the call ignored. */
FUNCTION fmi3EvaluateDiscreteStates(void *c) { IN(SG_EVENT_MODE, SG_OK); }

FUNCTION fmi3GetNumberOfVariableDependencies(void *c, uint32_t reference, size_t *count) {
  (void)reference, (void)count;
  NOT_OFFERED;
}

FUNCTION fmi3GetVariableDependencies(void *c, uint32_t dependent, size_t elements[], uint32_t independents[], size_t their_elements[],
                                     fmi3DependencyKind kinds[], size_t count) {
  (void)dependent, (void)elements, (void)independents, (void)their_elements, (void)kinds, (void)count;
  NOT_OFFERED;
}

FUNCTION fmi3GetAdjointDerivative(void *c, const uint32_t unknowns[], size_t unknown_count, const uint32_t knowns[], size_t known_count,
                                  const double seed[], size_t seed_count, double out[], size_t out_count) {
  (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)seed_count, (void)out, (void)out_count;
  NOT_OFFERED;
}

FUNCTION fmi3GetOutputDerivatives(void *c, const uint32_t references[], size_t count, const int32_t orders[], double values[], size_t value_count) {
  (void)references, (void)count, (void)orders, (void)values, (void)value_count;
  NOT_OFFERED;
}
