/* What a generated model gives the runtime if its structure changes with its mode, or a differentiated equation may jump. */
#ifndef SIGMO_MODES_H
#define SIGMO_MODES_H

#include "sigmo_model.h"

/* No equation of a part, and none that may jump, is differentiated more often. */
#define SG_MOST_ORDERS 16

/* How an equation holds a derivative of an unknown. */
typedef enum {
  SG_STEADY_SLOPE, /* the slope changes at events only */
  SG_KNOWN_SLOPE,  /* it depends on no unknown of the part */
  SG_LINEAR_ENTRY, /* it does not depend on this one */
  SG_NONLINEAR_ENTRY,
  SG_READ_ONLY /* in a condition without events, so the equation cannot be solved for it */
} SgEntryKind;

typedef struct {
  int column, order;
  SgEntryKind kind;
} SgEntry;

/* An equation. Its entries, residuals and conditions end where those of the next row begin. */
typedef struct {
  int first_entry, first_residual, first_condition;
  int offset;    /* the slot that shows how often it is differentiated, or -1 */
  SgCode slopes; /* by entry */
  SgQuote quote;
} SgRow;

/* An unknown. Its leaves end where those of the next column begin. */
typedef struct {
  int first_leaf;
  int least_order; /* the highest derivative that is read outside the equations */
} SgColumn;

/* An unknown or one of its derivatives. If some mode may have it as a state, a state of the integrator carries it. */
typedef struct {
  int slot;
  int carrier, rate; /* the slots of that state and its derivative, or -1 */
  int wish;          /* the higher, the better a state */
  int is_fixed;      /* an initial condition gives it */
  const char *name;
} SgLeaf;

/* Equations whose offsets, states and blocks follow the mode. Rows and columns end with one that only marks the end. */
typedef struct {
  int n;
  const SgRow *rows;
  const SgColumn *columns;
  const SgEntry *entries;
  const SgLeaf *leaves;
  const SgCode *residuals; /* of each row and its derivatives in time */
  SgCode presence;         /* by entry: whether the present mode has it */
  int condition_count;
  const char *const *conditions;
  const int *row_conditions;
  SgCode condition_values;
  int warning; /* the first of two */
} SgPart;

/* An equation outside the parts that is differentiated "order" times, and may jump. */
typedef struct {
  int order;
  const int *due;    /* by order below that: the slot that an event sets if this derivative jumps */
  const int *forced; /* the slots of what is added to the equation and to each derivative */
  SgCode gaps;       /* the residuals of all but the last of those, for the values before the event */
  SgQuote quote;
} SgJump;

typedef struct {
  SgEventHooks hooks;
  int jump_count;
  const SgPart *parts;
  const SgJump *jumps;
  SgCode keep; /* saves the values that the gaps read */
} SgModes;

void sg_solve_part(Sg *m, int part);

void sg_modes_set_up(Sg *m);
void sg_modes_begin_event(Sg *m);
int sg_modes_end_event(Sg *m);
int sg_modes_accept(Sg *m);
void sg_modes_guesses(Sg *m, int restore);

#define SG_MODE_HOOKS sg_modes_set_up, sg_modes_begin_event, sg_modes_end_event, sg_modes_accept, sg_modes_guesses

#endif
