/* An instance of a model: its memory, its failures and its messages. */
#ifndef SIGMO_INSTANCE_H
#define SIGMO_INSTANCE_H

#include <setjmp.h>

#include "sigmo_model.h"
#include "sigmo_vectors.h"

typedef enum { SG_NOTE, SG_WARNING, SG_ERROR } SgLevel;

/* "where" is file:line:column, followed by " (in instance)" within a component; or it is empty. */
typedef void SgLogger(void *context, SgLevel level, const char *where, const char *message);

/* The higher layers' parts of an instance. */
typedef struct SgNewton SgNewton;
typedef struct SgCrossings SgCrossings;
typedef struct SgDelayState SgDelayState;
typedef struct SgNet SgNet;
typedef struct SgStates SgStates;
typedef struct SgIntegrator SgIntegrator;
typedef struct SgScan SgScan;
typedef struct SgModeState SgModeState;

/* A growing array. */
typedef struct {
  void *items;
  int count, capacity;
} SgList;

/* A block of an instance's memory. Together, those with is_state hold all that changes, but for the lists. */
typedef struct {
  void *memory;
  size_t size;
  int is_state;
} SgBlock;

/* What a run has cost so far. */
typedef struct {
  double bdf_steps, irk_steps, erk_steps, rejected_steps, evaluations, jacobians, events;
} SgCounts;

typedef struct {
  double tolerance;
  double next_instant; /* the next time event, or infinity */
  double last_event;
  double epoch;   /* counts steps and event iterations */
  double slack;   /* how much nearer to zero than usual a condition keeps its value in this event */
  int is_literal; /* the coming event is for a branch that cannot be evaluated, so no condition keeps its value */
  int rebounds;   /* state events in a row that undid the one before at once */
  int terminated;
  int states_changed; /* by the last event */
  SgCounts counts;
} SgStatus;

struct Sg {
  const SgModel *model;
  double *v;
  /* By slot: the nominal value or 1; the largest magnitude so far; and the magnitude below which a value need not be resolved. */
  double *nominal, *peak, *resolution;
  double *limits;
  double *pivot_peaks; /* by slot of a candidate for a state: the largest that its pivot has been */
  int *tape;
  int *source_slots; /* side by side, for a quick look at them all */
  SgStatus *status;
  double *sample_counts; /* the instants that each sample() has passed */
  char *warned;          /* by warning, then by loop, limit and delay */
  double *scratch;       /* for what the model fills in */
  double *settling;      /* for a mixed loop's values */
  double *indicators;    /* by condition */

  SgNewton **newton;      /* by loop; made when first needed */
  int *singular_steps;    /* by loop: the last steps in a row in which it was singular */
  SgCrossings *crossings; /* by condition */
  SgDelayState *delays;
  SgNet *net;
  SgStates *states;
  SgIntegrator *integrator;
  SgScan *scan;
  SgModeState *modes;

  SgList blocks;
  SgList strings, string_index, temporary_strings, objects, reinits;
  SgList *histories; /* by delay: SgPastValues */

  int free_string; /* no lower number is free */
  int new_strings; /* since they were last collected */

  SgLogger *logger;
  void *logger_context;
  int searches_far;        /* whether a loop may leave the neighbourhood of its last solution */
  int stays_near;          /* no loop may: a step of the homotopy is shortened instead */
  double effort;           /* the residuals that Newton's method may still evaluate; mostly infinity */
  int is_probing;          /* the point is none of the solution, so it gives no warnings */
  int deficiency;          /* of the singular modes that an event has on trial */
  int reads_present;       /* a delay has needed a value from after its history */
  double *open_residuals;  /* if set, the nonlinear loops leave their residuals here instead of being solved */
  const int *open_offsets; /* by loop: its place among them */
  jmp_buf *on_failure;
  const char *failure_where;
  char failure[2048];
};

typedef struct {
  double time, value;
  double piece; /* counts the jumps before it */
} SgPastValue;

static inline void sg_run(Sg *m, SgCode code, double *out) {
  if (code.run) code.run(m, m->v, out, code.start);
}

/* sigmo_instance.c */
/* Makes the memory that all layers share. It may fail. */
void sg_set_up_memory(Sg *m);
void sg_free_memory(Sg *m);
/* Runs work; returns 0 if it fails. Everything that can fail must run inside. */
int sg_try(Sg *m, void (*work)(Sg *m, void *argument), void *argument);
/* Ends the innermost sg_try. */
void sg_fail(Sg *m, const char *where, const char *format, ...);
void sg_fail_again(Sg *m);
void sg_log_failure(Sg *m);
/* Zeroed memory that lives as long as the instance. */
void *sg_allocate(Sg *m, size_t count, size_t size, int is_state);
/* Makes room for count items in a list. */
void *sg_reserve(Sg *m, SgList *list, int count, size_t size);
/* The instance that is running on this thread, for external code. */
Sg *sg_current(void);

/* Runs work at a point that is none of the solution; returns 0 if it fails. */
int sg_probe(Sg *m, void (*work)(Sg *m, void *argument), void *argument);
/* A number between 0.5 and 1 in magnitude, of either sign, that depends on the key alone. */
double sg_scatter(unsigned key);

/* sigmo_messages.c */
void sg_note(Sg *m, const char *where, const char *format, ...);
const SgSource *sg_source(const Sg *m, int slot);
/* The first equation, before that of a slot, whose result is not finite; null without one. */
const SgSource *sg_first_not_finite(const Sg *m, int before_slot);
/* Fails if there is one. */
void sg_check_finite(Sg *m, int before_slot);

/* sigmo_values.c */
void sg_add_literals(Sg *m);
/* Frees the strings whose number no slot holds, and leaves null in their places. Only between evaluations. */
void sg_collect_strings(Sg *m);
/* Memory for an external function's string; null without any. */
char *sg_temporary_string(Sg *m, size_t length);
void sg_destroy_objects(Sg *m);
void sg_free_values(Sg *m);

#endif
