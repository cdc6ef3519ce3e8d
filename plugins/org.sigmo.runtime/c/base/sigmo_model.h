/* What a generated model gives the runtime, and what it may call. */
#ifndef SIGMO_MODEL_H
#define SIGMO_MODEL_H

#include <math.h>
#include <stddef.h>

/* A generated file that is compiled in parts shares its functions among them. */
#ifndef SG_LINKAGE
#define SG_LINKAGE static
#endif

/* Compilers take too long for the giant that inlining would make. */
#ifdef __GNUC__
#define SG_FUNCTION SG_LINKAGE __attribute__((noinline))
#else
#define SG_FUNCTION SG_LINKAGE
#endif

/* A model's memory is one array of doubles. A String or external object is its number in a table. */
enum { SG_TIME, SG_INITIAL, SG_TERMINAL, SG_AT_EVENT, SG_HOMOTOPY };

typedef struct Sg Sg;
/* A computation on the memory v; some fill in "out". It is a function of its own, a part of the tape, or nothing. */
typedef struct {
  void (*run)(Sg *m, double *v, double *out, int start);
  int start;
} SgCode;

/*
 * The words that long computations are made of. Each has digits of base 28, the lowest first: those
 * from '@', and a last one from '#'.
 */
typedef char SgTapeLine[120];
typedef struct {
  int word_count, line_count;
  const SgTapeLine *lines;
} SgTape;

/* A square sparse matrix by columns, and the order in which to eliminate them. */
typedef struct {
  int n;
  const int *start, *row, *order;
} SgPattern;

/* For messages: where an equation of a loop is written, and the name of its unknown, unless tearing computes that. */
typedef struct {
  const char *where, *iterated;
} SgLoopRow;

/* Equations that are solved together. */
typedef struct SgLoop {
  SgPattern pattern;
  const int *unknowns;
  int linear;
  SgCode residuals;
  SgCode jacobian; /* nothing: by differences */
  SgCode inner;    /* tearing: computes some unknowns from the others */
  const char *where, *what;
  const SgLoopRow *rows; /* none for a linear loop */
  /*
   * Null, or the loop in those few unknowns from which the others follow. Its residuals assign the others first. If it is linear, they
   * do all: give its entries and its residuals at zero, call sg_solve_reduced, assign the others, and give three values for each
   * equation: its residual, and the sums of the magnitudes of its terms and of its coefficients.
   */
  const struct SgLoop *reduced;
  SgCode at_zero; /* nothing, or of a linear loop whose matrix changes at events only: the residuals where its unknowns are zero */
} SgLoop;

/* A loop through discrete values. */
typedef struct {
  int count;
  const int *slots;
  SgCode continuous, discrete;
  const char *where;
} SgMixed;

/* A value that is held between events: a < b, a <= b or floor(a). */
typedef enum { SG_LESS, SG_LESS_EQUAL, SG_FLOOR } SgConditionKind;
typedef struct {
  int slot;
  SgConditionKind kind;
  const char *where, *text;
} SgCondition;

/* A value that is followed between events, though it causes none. */
typedef enum {
  SG_ASSERTED, /* the difference of the sides of a relation in an assertion */
  SG_TURN,     /* where this is zero, a function within a condition has an extremum */
  SG_PHASE     /* the argument of a periodic function within a condition */
} SgWatchKind;

/* A part of the model, for messages. */
typedef struct {
  const char *where, *text;
} SgQuote;

/* A variable's min or max. The variable is "sign" times its slot. */
typedef struct {
  int slot, sign, is_max;
  int varies; /* otherwise it follows from the parameters */
  const char *where, *name;
} SgLimit;

typedef struct {
  int order;   /* of the derivative that is read */
  int is_held; /* whether the delay time changes at events only */
  const char *where;
} SgDelay;

/* States chosen during the run. The constraints' Jacobian is dense, by rows; its last columns are the candidates. */
typedef struct {
  int rows, columns, candidate_count;
  const int *candidates, *states, *choices;
  const double *units; /* by candidate: the factor in its column */
  SgCode matrix;
  const char *where;
} SgSelector;

typedef struct {
  int slot;
  double value;
} SgDefault;

/*
 * The partial derivatives of the continuous equations, block by block in solving order. A block has
 * "outer" entries by values that earlier blocks give; a loop has those by its own unknowns in its SgLoop.
 */
typedef struct {
  int block_count, entry_count;
  const int *outer, *loop; /* by block; the loop is -1 for an assignment */
  const int *targets;
  const int *rows, *slots; /* by outer entry: the row within its block, and the value it is taken by */
  SgCode entries;
} SgLinearization;

/* Where the equation that assigns a slot is written. */
typedef struct {
  int slot;
  const char *where, *name;
} SgSource;

/* The calls that a model with more than one structure adds to a run; see sigmo_modes.h. */
typedef struct {
  void (*set_up)(Sg *m);
  void (*begin_event)(Sg *m);
  int (*end_event)(Sg *m); /* once the iteration has settled; returns whether it must go on */
  int (*accept)(Sg *m);    /* for each accepted point; returns whether other states would be clearly better */
  void (*guesses)(Sg *m, int restore);
  int part_count; /* of the sets of equations that are analysed for each mode */
} SgEventHooks;

typedef struct {
  int slot_count;
  int default_count;
  const SgDefault *defaults;
  int string_count;
  const char *const *strings;
  SgTape tape;

  SgCode parameters;
  SgCode invariants; /* arithmetic on the parameters that the other code reads; must follow them */
  SgCode nominals; /* by slot, those that the model gives */
  int limit_count;
  const SgLimit *limits; /* by ascending slot */
  SgCode limit_values;
  SgCode guesses, initialize, initial_checks;
  int has_homotopy;

  SgCode dynamics, outputs;
  SgCode event_effects; /* those that read pre() or belong to when-clauses: in each event iteration */
  SgCode assertions;    /* the others: also within steps */
  SgCode effects;       /* the rest: after each step and event */
  int warning_count;

  const int *states, *derivatives; /* the states have consecutive slots */
  SgPattern state_pattern; /* of the derivatives by the states, with the diagonal */
  int full_row_count;
  const int *full_rows; /* the derivatives that depend on all states; the pattern leaves them out */

  int family_count;
  const int *families; /* by state: from 1, its group of many coupled states of one declaration; 0 without one */

  SgLinearization linearization; /* empty unless the model is exported or has a joint form */
  int joint_count;
  const int *joint; /* the slots of the Jacobian's joint form, in the order of elimination */

  int pre_count, discrete_pre_count; /* the discrete ones come first */
  const int *pre_of, *pres;

  int condition_count;
  const SgCondition *conditions;
  SgCode condition_sides; /* a and b of each that is in a branch which is taken */
  SgCode idle_conditions; /* gives the others their present values */
  int watch_count;
  const int *watches;  /* their SgWatchKinds */
  SgCode watch_values; /* likewise */
  int switch_count;
  const SgQuote *switches; /* relations, signs and floors in the dynamics that cause no event */
  SgCode switch_values;    /* likewise */
  int instant_count;
  SgCode instants; /* when conditions on time alone change */
  int sample_count;
  const int *samples;
  SgCode sample_times; /* start and interval of each */
  int delay_count;
  const SgDelay *delays;
  SgCode delay_inputs; /* value, delay and longest delay of each */

  int loop_count, initial_loop_count; /* those of initialization come first */
  int mixed_count, selector_count;
  const SgLoop *loops;
  const SgMixed *mixed;
  const SgSelector *selectors;
  const SgEventHooks *hooks; /* or null */

  int equation_count, equation_input_count;
  int exact_equation_count;   /* the others may have been solved by an inverse annotation */
  const SgQuote *equations;   /* those that a run checks, as they are written */
  SgCode equation_sides;      /* two of each */
  const int *equation_inputs; /* the slots of their variables, and -1 - slot for their parameters */

  int source_count, first_varying_source, end_of_varying_sources; /* the others follow from the parameters */
  const SgSource *sources; /* in the order of evaluation */

} SgModel;

extern const SgModel sg_model;

static inline int sg_part_count(const SgModel *model) { return model->hooks ? model->hooks->part_count : 0; }

const int *sg_tape(const Sg *m);
void sg_solve(Sg *m, int loop);
void sg_solve_reduced(Sg *m, int loop);
void sg_settle(Sg *m, int mixed);
double sg_relation(Sg *m, double a, double b, int condition);
double sg_floor(Sg *m, double a, int condition);
int sg_reached(double time, double instant);
double sg_delayed(Sg *m, int delay, double by);

void sg_error(Sg *m, const char *where, const char *message);
void sg_warning(Sg *m, int warning, const char *where, const char *message);
void sg_terminate(Sg *m, const char *where, const char *message);
void sg_reinit(Sg *m, int slot, double value);

/* Whether a call with effects has yet to be made in this step or event iteration. */
int sg_is_due(Sg *m, double *stamp);

const char *sg_text(Sg *m, double string);
double sg_string(Sg *m, const char *text);
double sg_concatenate(Sg *m, double a, double b);
double sg_format(Sg *m, double format, double value);
double sg_compare(Sg *m, double a, double b);
void sg_free_temporary_strings(Sg *m);
void *sg_pointer(Sg *m, double object);
double sg_object(Sg *m, void *pointer, void (*destructor)(void *));

static inline double sg_sign(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
static inline double sg_square(double x) { return x * x; }
/* x to the power of a few halves. */
static inline double sg_power(double x, int halves) {
  int n = halves < 0 ? -halves : halves;
  double product = n & 1 ? sqrt(x) : 1, square = x * x, fourth = square * square;
  if (n & 2) product *= x;
  if (n & 4) product *= square;
  if (n & 8) product *= fourth;
  if (n & 16) product *= fourth * fourth;
  return halves < 0 ? 1 / product : product;
}
/* Away from zero exp is as accurate as tanh, and in common libraries twice as fast. */
static inline double sg_tanh(double x) { return fabs(x) > 1 && fabs(x) < 22 ? copysign(1 - 2 / (exp(2 * fabs(x)) + 1), x) : tanh(x); }
/* Unlike fmin and fmax, these pass a NaN on. */
static inline double sg_min(double a, double b) { return a < b || a != a ? a : b; }
static inline double sg_max(double a, double b) { return a > b || a != a ? a : b; }
/* An index outside 1:count is reported by an assertion; until then it must do no harm. */
static inline int sg_index(double index, int count) { return index >= 1 && index <= count ? (int)index - 1 : 0; }

#endif
