/* An instance as an importer drives it. The FMI 2, FMI 3 and plain C interfaces are thin shells around this. */
#ifndef SIGMO_FMU_H
#define SIGMO_FMU_H

#include <stdint.h>

#include "sigmo_engine.h"
#include "sigmo_exported.h"

/* The statuses, with the numbers that both versions of FMI give them. */
enum { SG_OK, SG_WARNED, SG_DISCARD, SG_FAILED };

/* The modes of an instance, as bits of the masks that permit calls. */
enum {
  SG_INSTANTIATED = 1,
  SG_INITIALIZING = 2,
  SG_EVENT_MODE = 4,
  SG_CONTINUOUS_MODE = 8,
  SG_STEP_MODE = 16,
  SG_TERMINATED = 32,
  SG_BROKEN = 64,
  SG_RUNNING = SG_EVENT_MODE | SG_CONTINUOUS_MODE | SG_STEP_MODE,
  SG_READABLE = SG_INITIALIZING | SG_RUNNING | SG_TERMINATED | SG_BROKEN,
  SG_CONFIGURING = 1024,
  SG_ANY_MODE = SG_INSTANTIATED | SG_CONFIGURING | SG_READABLE,
  /* These narrow a mask to one kind of instance. */
  SG_FOR_EXCHANGE = 128,
  SG_FOR_COSIMULATION = 256,
  /* Within a step, while the importer is asked for the inputs. */
  SG_INTERMEDIATE_MODE = 512
};

/* How much of the model has been computed for the present time, states and inputs. */
typedef enum { SG_NOTHING, SG_DYNAMICS, SG_EVERYTHING } SgExtent;

/* The shell's part of the state. */
typedef struct {
  int mode;
  int configured_in; /* the mode that configuration returns to */
  SgExtent computed;
  int retuned; /* a parameter was set after initialization */
  int updated; /* the event at the start has been iterated */
  int nudged;  /* since the last event, only continuous inputs were set */
  int moved_input; /* 1 + the reference of a differentiated input that has changed, or 0 */
  int has_input_rates, has_warned_of_rates, has_warned_of_newton;
  double start, stop;
  double last_step; /* of the importer */
  /* Under model exchange, the time event that keeps the delays' histories accurate; its distance; and the last point. */
  double horizon, stride, last_point;
  int is_at_horizon;
  uint64_t nominals; /* the checksum of those that the importer knows */
  double initial_epoch;
  uint64_t origin; /* tells initializations apart, and so the external objects that they made */
} SgShell;

typedef struct SgFmu SgFmu;
typedef struct SgPartials SgPartials;
typedef struct SgMotion SgMotion;
typedef struct SgTableCalls SgTableCalls;
typedef void SgReporter(SgFmu *c, int status, const char *category, const char *text);

/* What an importer tells a new instance. */
typedef struct {
  const char *name, *token;
  const char *resources; /* a folder, or null */
  int is_cosimulation, logging;
  int keeps_errors; /* whether errors are logged with logging off */
  SgReporter *report;
  void (*logger)(void); /* the importer's, for "report" */
  void *environment;
} SgSetup;

struct SgFmu {
  Sg *m;
  SgShell *at;
  SgSetup setup;
  SgModel model; /* sg_model, with the resources' paths among its strings */
  const char *function; /* that is being called */
  char logs[3];         /* by SgLevel */
  int stops_at_events, may_return_early;
  void (*ask_inputs)(SgFmu *c, double time); /* null unless the importer gives inputs within steps */
  void (*intermediate_update)(void);         /* the importer's, for "ask_inputs" */
  SgMotion *motion;
  SgTableCalls *table_calls; /* by external object */
  SgPartials *partials;
  int has_partials;
};

typedef struct {
  int terminated, states_changed, nominals_changed, has_next_time;
  double next_time;
} SgEventResult;

/* sigmo_fmu_calls.c */
SgLogger sg_fmu_log;
int sg_fmu_set_logging(SgFmu *c, int on, size_t count, const char *const categories[]);
/* Begins a call. False, after a message, if the instance is null or in none of the modes. */
int sg_fmu_enter(SgFmu *c, const char *function, int modes);
/* Logs why a call is refused, which leaves the instance as it was. Returns SG_FAILED. */
int sg_fmu_refuse(SgFmu *c, const char *format, ...);
/* Runs work with the instance as its argument. A failure breaks the instance. */
int sg_fmu_run(SgFmu *c, void (*work)(Sg *, void *));
/* Runs work whose failure does no harm; it is logged, and "status" returned. */
int sg_fmu_attempt(SgFmu *c, void (*work)(Sg *, void *), void *argument, int status);
/* Copies a message with the given characters doubled, as loggers want them. */
void sg_fmu_escape(char *to, size_t size, const char *text, const char *special);
/* Notes that time, a state or an input has changed. */
void sg_fmu_invalidate(SgFmu *c);
/* "types" has a bit for each SgType that the caller takes. */
int sg_fmu_check(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values);

/* sigmo_fmu_checksums.c */
uint64_t sg_checksum(const void *bytes, size_t size);
/* Of the states' nominal values. */
uint64_t sg_fmu_nominals(const SgFmu *c);

/* sigmo_fmu.c */
SgFmu *sg_fmu_new(const SgSetup *setup, const char *function);
void sg_fmu_free(SgFmu *c);
int sg_fmu_reset(SgFmu *c);
/* The number of a string, with the resources' folder filled in. It may fail. */
double sg_fmu_string(SgFmu *c, const char *text);

/* sigmo_fmu_modes.c */
int sg_fmu_set_experiment(SgFmu *c, int has_tolerance, double tolerance, double start, int has_stop, double stop);
int sg_fmu_start(SgFmu *c);
int sg_fmu_terminate(SgFmu *c);
/* These three may fail. The first keeps the values before an event, so that inputs may then jump. */
void sg_fmu_begin_event(Sg *m, void *instance);
void sg_fmu_compute(SgFmu *c, SgExtent extent);
void sg_fmu_retune(SgFmu *c);
int sg_fmu_update(SgFmu *c, SgEventResult *result);
int sg_fmu_leave_event_mode(SgFmu *c);
int sg_fmu_complete_step(SgFmu *c, int *needs_event);
int sg_fmu_set_time(SgFmu *c, double time);
/* With stops_at_events, the step may end at an event, which the importer must then handle. */
int sg_fmu_step(SgFmu *c, double time, double size, int *needs_event);

/* sigmo_fmu_values.c */
/* Makes the variables ready for sg_fmu_value. */
int sg_fmu_prepare(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values);
double sg_fmu_value(const SgFmu *c, uint32_t reference);
/* Sets all or none. "item" reads one of the values, and may fail. */
typedef double SgItem(SgFmu *c, const void *values, size_t index);
int sg_fmu_set(SgFmu *c, int types, const uint32_t references[], size_t count, const void *values, SgItem *item);
/* Gives a slot a new value. "is_continuous" tells that it is that of a continuous input. It may fail. */
void sg_fmu_change(SgFmu *c, double *place, double value, int is_continuous);
SgItem sg_fmu_real_item, sg_fmu_string_item;
int sg_fmu_set_states(SgFmu *c, const double x[], size_t count);
typedef enum { SG_STATES, SG_DERIVATIVES, SG_NOMINALS, SG_INDICATORS } SgVector;
int sg_fmu_get_vector(SgFmu *c, SgVector vector, double out[], size_t count);

/* sigmo_fmu_inputs.c */
/* Lets the inputs of a co-simulation move within its steps. It may fail. */
SgMotion *sg_fmu_motion_new(SgFmu *c, Sg *m);
/* Where a derivative of one of sg_inputs is kept. */
double *sg_fmu_input_term(SgFmu *c, int input, int order);
/* The inputs move between these two calls. */
void sg_fmu_release_inputs(SgFmu *c, double until);
void sg_fmu_hold_inputs(SgFmu *c);
/* Warns once if an input has changed whose derivative the model needs, but has not been given. */
void sg_fmu_check_input_rates(SgFmu *c);
/* Takes changes of continuous inputs without an event, if they cause none. Returns whether it has. It may fail. */
int sg_fmu_take_inputs(SgFmu *c);

/* sigmo_fmu_rates.c */
int sg_fmu_set_input_derivatives(SgFmu *c, const uint32_t references[], size_t count, const int orders[], const double values[]);

/* sigmo_fmu_unset.c */
/* Initializes with other values for the inputs that are not among the "needed" bits. Returns whether that has succeeded. */
int sg_fmu_initialize_without(SgFmu *c, unsigned needed);

/* sigmo_fmu_horizon.c */
/* Whether the present, evaluated point needs an event. */
int sg_fmu_is_event_due(SgFmu *c);
/* For a step of the importer's, before it is accepted. Returns whether the horizon must be set anew. */
int sg_fmu_review_horizon(SgFmu *c);
void sg_fmu_set_horizon(SgFmu *c, int after_event);
/* The next time event for the importer, or infinity. */
double sg_fmu_next_time(const SgFmu *c);

/* sigmo_fmu_tables.c */
SgTableCalls *sg_fmu_table_calls_new(Sg *m);
/* What the model calls in place of sg_table_event. */
double sg_fmu_table_event(void *table, double time);
/* For new objects, and for a restored state. */
void sg_fmu_forget_table_calls(SgFmu *c);
void sg_fmu_repeat_table_calls(SgFmu *c);

/* sigmo_fmu_dae.c */
void sg_fmu_add_dae_mode(SgFmu *c);
/* Whether the importer gives the algebraic variables just now. */
int sg_fmu_is_dae(const SgFmu *c);
int sg_fmu_enter_configuration(SgFmu *c);
int sg_fmu_exit_configuration(SgFmu *c);

/* sigmo_fixed_step.c */
/* Takes the memory that the steps will need. It may fail. */
void sg_fixed_prepare(SgFmu *c);
/* As sg_advance, in steps of sg_solver's length. */
int sg_fixed_advance(SgFmu *c, double until);

/* sigmo_fmu_state.c. A saved state is its own serialization. */
int sg_fmu_save(SgFmu *c, void **state);
int sg_fmu_restore(SgFmu *c, const void *state);
int sg_fmu_state_size(SgFmu *c, const void *state, size_t *size);
int sg_fmu_serialize(SgFmu *c, const void *state, void *bytes, size_t size);
int sg_fmu_deserialize(SgFmu *c, const void *bytes, size_t size, void **state);

/* sigmo_fmu_derivatives.c */
int sg_fmu_derivative(SgFmu *c, const uint32_t unknowns[], size_t unknown_count, const uint32_t knowns[], size_t known_count,
                      const double seed[], double out[]);

#endif
