/* An instance of a model, and the operations that the FMI shells and the runner are made of. */
#ifndef SIGMO_INSTANCE_H
#define SIGMO_INSTANCE_H

#include <setjmp.h>

#include "sigmo_model.h"

typedef enum { SG_NOTE, SG_WARNING, SG_ERROR } SgLevel;

/* "where" is file:line:column, or empty. */
typedef void SgLogger(void *context, SgLevel level, const char *where, const char *message);

typedef struct SgLu SgLu;
typedef struct SgNewton SgNewton;
typedef struct SgJacobian SgJacobian;
typedef struct SgBdf SgBdf;
typedef struct SgCoupled SgCoupled;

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

typedef struct {
  double tolerance;
  double next_instant; /* the next time event, or infinity */
  double epoch;        /* counts steps and event iterations */
  double slack;        /* how near to zero a condition keeps its value in this event */
  double last_crossing;
  int rebounds; /* state events in a row that came at once after the one before */
  int terminated;
  int states_changed; /* by the last event */
} SgStatus;

struct Sg {
  const SgModel *model;
  double *v;
  double *nominal;
  int *tape;
  SgStatus *status;
  double *sample_counts; /* the instants that each sample() has passed */
  char *warned;          /* by warning, then by loop */
  SgBdf *bdf;
  SgCoupled *coupled; /* made when first needed */
  SgNewton **newton; /* by loop; made when first needed */
  double *scratch;   /* for what the model fills in */
  double *settling;  /* for a mixed loop's values */
  double *indicators; /* three for each condition */

  SgList blocks;
  SgList strings, string_index, temporary_strings, objects, reinits;
  SgList *histories; /* by delay: pairs of time and value */

  SgLogger *logger;
  void *logger_context;
  int searches_far; /* whether a loop may leave the neighbourhood of its last solution */
  jmp_buf *on_failure;
  const char *failure_where;
  char failure[1024];
};

static inline void sg_run(Sg *m, SgCode code, double *out) {
  if (code.run) code.run(m, m->v, out, code.start);
}

/* sigmo_instance.c */
Sg *sg_new(const SgModel *model, SgLogger *logger, void *context); /* null without memory */
void sg_free(Sg *m);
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

/* sigmo_values.c */
void sg_add_literals(Sg *m);
/* Memory for an external function's string; null without any. */
char *sg_temporary_string(Sg *m, size_t length);
void sg_destroy_objects(Sg *m);
void sg_free_values(Sg *m);

/* sigmo_events.c */
/* Solves the initial equations; may be repeated with other parameters. */
void sg_initialize(Sg *m);
/* Ends initialization. An event update must follow. */
void sg_start(Sg *m);
/* Fails at the first equation, before that of a slot, whose result is not finite. */
void sg_check_finite(Sg *m, int before_slot);
const SgSource *sg_source(const Sg *m, int slot);
void sg_evaluate_dynamics(Sg *m);
void sg_evaluate(Sg *m);
/* Iterates an event to its end. */
void sg_update(Sg *m);
/* Accepts the present, evaluated point. Returns whether the states must be chosen anew, by an event. */
int sg_complete_step(Sg *m);
/* A relation is true where its indicator is positive. That of a floor is positive while the value holds. */
void sg_indicators(Sg *m, double *z);
/* Whether an indicator contradicts the held value. */
int sg_has_crossed(const Sg *m, int condition, double z);

/* sigmo_newton.c */
/* The most entries that a loop's Jacobian has. */
size_t sg_most_loop_entries(const SgModel *model);
/* A trial point may lead a loop to another of its solutions. These keep the one at the start of a step, and return to it. */
void sg_keep_guesses(Sg *m);
void sg_restore_guesses(Sg *m);

/* sigmo_selection.c */
/* Whether other states would be clearly better; if "apply", changes to them. */
int sg_reselect(Sg *m, int apply);

/* sigmo_delay.c */
/* Remembers the delayed expressions' present values. */
void sg_record_delays(Sg *m);
/* The longest step that needs no value from within itself. */
double sg_delay_step(Sg *m);

/* sigmo_lu.c */
SgLu *sg_lu_new(Sg *m, const SgPattern *pattern);
/* Returns the number of columns without a pivot, whose unknowns will be zero; -1 for values that are not finite. */
int sg_lu_factor(Sg *m, SgLu *lu, const double *values);
void sg_lu_solve(const SgLu *lu, double *b);

/* sigmo_jacobian.c */
SgJacobian *sg_jacobian_new(Sg *m);
/* Takes J at a point. "typical" holds the states' magnitudes, and c is the one that is needed next. */
void sg_jacobian_update(Sg *m, SgJacobian *s, double time, const double *y, const double *typical, double c);
/* Makes the factors those of I - c J; returns whether it is regular. */
int sg_jacobian_factor(Sg *m, SgJacobian *s, double c);
void sg_jacobian_solve(const Sg *m, const SgJacobian *s, double *b);

/* sigmo_bdf.c */
/* Sets time and states, and gives the derivatives there. */
void sg_derivatives(Sg *m, double time, const double *y, double *f);
SgBdf *sg_bdf_new(Sg *m);
/* Forgets the history; the next step starts from the model's present values. */
void sg_bdf_restart(Sg *m);
/* One error-controlled step that ends at "limit" or before. It sets time and states. */
void sg_bdf_step(Sg *m, double limit);
/* Sets time and states to a point within the last step. */
void sg_bdf_interpolate(Sg *m, double time);

/* sigmo_coupled.c */
/* The equation y = predicted - psi + c f(y) of a step. */
typedef struct {
  double c;
  const double *predicted, *psi;
} SgCorrector;
/* Solves it together with the nonlinear loops, from the model's present values. Returns whether it has. */
int sg_correct_coupled(Sg *m, const SgCorrector *step);
/* During that, where a nonlinear loop leaves its residuals instead of being solved; otherwise null. */
double *sg_coupled_residuals(const Sg *m, int loop);

/* sigmo_advance.c */
/* Integrates up to a time, or to an event before or at it. Returns whether an event is due. The model is left evaluated. */
int sg_advance(Sg *m, double until);

#endif
