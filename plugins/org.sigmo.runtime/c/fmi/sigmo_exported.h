/* What an exported model has beyond the SgModel: its public variables, and its residual form. */
#ifndef SIGMO_EXPORTED_H
#define SIGMO_EXPORTED_H

#include "sigmo_model.h"

typedef enum { SG_REAL, SG_INTEGER, SG_BOOLEAN, SG_STRING, SG_ENUMERATION } SgType;

/* The properties of a variable. */
enum {
  SG_NEGATED = 1, /* it is the negative of its slot */
  SG_INPUT = 2,
  SG_TUNABLE = 4,
  SG_STATE = 8,
  SG_CONTINUOUS = 16,
  SG_LINEARIZED = 32, /* the model's linearization covers it */
  SG_INDICATOR = 64,  /* its slot is the number of a condition */
  SG_CONSTANT = 128,
  SG_DIFFERENTIATED = 256, /* an input whose derivative the model needs */
  SG_INPUT_RATE = 512,     /* that derivative */
  SG_ALGEBRAIC = 1024,     /* the importer gives it in the DAE mode */
  SG_RESIDUAL = 2048
};

/* A value reference is a position in sg_variables. */
typedef struct {
  const char *name;
  SgType type;
  int slot;
  int start_slot; /* where a value that is set before the end of initialization goes; -1 if none may be */
  int flags;
  int literals;    /* of an enumeration */
  unsigned inputs; /* a bit for each input that it depends on at initialization; several inputs may share one */
} SgVariable;

extern const char sg_token[];
extern const int sg_variable_count;
extern const SgVariable sg_variables[];
/* Whether external objects hold a state of their own, which cannot be saved. */
extern const int sg_has_hidden_state;

#define SG_INPUT_ORDER 3

/* A continuous input: its slot and those of its derivatives, or -1 for one that the model does not need. */
typedef struct {
  int slots[SG_INPUT_ORDER + 1];
} SgInput;

extern const int sg_input_count;
extern const SgInput sg_inputs[]; /* by ascending slot */

typedef enum { SG_EULER, SG_RK4, SG_IMPLICIT_EULER } SgFixedMethod;

/* How a co-simulation integrates. */
typedef struct {
  int method;       /* with a step an SgFixedMethod, otherwise an SgMethodKind */
  double step;      /* the fixed step, or 0 */
  double tolerance; /* where the importer gives none */
} SgSolver;

extern const SgSolver sg_solver;

/* The model's variables that hold an external object. */
extern const int sg_object_count;
/* The standard library's routine that gives a time table's next event; null if the model does not call it. */
extern double (*const sg_table_event)(void *table, double time);

/* Strings that start thus name a file in the resources folder. */
#define SG_RESOURCE_PREFIX "sigmo-resource:"

/* Computes what follows from the parameters and the choice of states alone. */
extern const SgCode sg_complete;

/* The mode of fmi-ls-dae. */
typedef struct {
  int slot;         /* of the Boolean that turns it on; -1 without that mode */
  SgCode equations; /* the dynamics, with residuals in place of the loops' solutions */
} SgDaeMode;

extern const SgDaeMode sg_dae_mode;

/* F(t, y, y') = 0. The states come first in y; only they have rates. */
typedef struct {
  SgPattern pattern; /* of the Jacobian */
  const int *unknowns, *rates;
  const char *const *names;
  int shift; /* the slot of the factor of dF/dy' */
  SgCode residuals, jacobian;
} SgResidualForm;

extern const SgResidualForm sg_residual_form;

#endif
