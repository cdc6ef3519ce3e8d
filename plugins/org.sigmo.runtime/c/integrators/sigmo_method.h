/* What the integration methods share: the states with their error weights, the Jacobian, and the form of a method. */
#ifndef SIGMO_METHOD_H
#define SIGMO_METHOD_H

#include "sigmo_equations.h"

typedef struct SgJacobian SgJacobian;
typedef struct SgCoupled SgCoupled;

/* The point at which a step starts. */
struct SgStates {
  int n;
  double time, *y, *f;
  double *typical; /* the magnitude down to which each state's error is relative */
  double *weight;  /* the inverse of the permitted error */
  double *error;   /* of the last attempt */
  double *own;     /* the states' magnitudes at the start of the run; part of the saved state */
  double *family_peaks, *switches, *work[4];
  int *run_ends;   /* by the first of a run of states of one family */
  int consecutive; /* the first so many derivatives have consecutive slots */
  SgJacobian *jacobian;
  SgCoupled *coupled; /* made when first needed */
};

/* sigmo_states.c */
SgStates *sg_states_new(Sg *m);
/* Takes the model's present, evaluated point as the start of a step. */
void sg_begin_step(Sg *m, int is_first);
void sg_set_states(Sg *m, double time, const double *y);
/* Sets time and states, and gives the derivatives there. */
void sg_derivatives(Sg *m, double time, const double *y, double *f);
/* Likewise at a point that is none of the solution; returns whether there are any. */
int sg_probe_derivatives(Sg *m, double time, const double *y, double *f);
/* Sets the weights for a step that ends at y. */
void sg_weigh(Sg *m, const double *y);
/* The weighted maximum, since in a large model a mean would hide the error of one state. */
double sg_norm(const Sg *m, const double *x);
/*
 * Small corrections prove nothing under a Jacobian that is far too steep, as one from before an event may be. This tells whether each
 * weighted residual is below a bound or has fallen to a part of the one before. It keeps them in "previous", which starts as zeros.
 */
int sg_residuals_fall(const Sg *m, const double *residuals, double *previous, double bound, double part);
/* The state that has the largest weighted error. */
int sg_worst_state(const Sg *m);

/* sigmo_jacobian.c */
SgJacobian *sg_jacobian_new(Sg *m);
int sg_has_jacobian(const Sg *m);
/* Takes J at a point; c is the one that is needed next. */
void sg_jacobian_update(Sg *m, double time, const double *y, double c);
/* Makes the factors those of I - c J; returns whether it is regular. */
int sg_jacobian_factor(Sg *m, double c);
void sg_jacobian_solve(const Sg *m, double *b);
/* The same for a complex c, with factors of their own. */
int sg_jacobian_factor_complex(Sg *m, double real, double imaginary);
void sg_jacobian_solve_complex(const Sg *m, double *real, double *imaginary);

/* sigmo_chain.c */
typedef struct SgChain SgChain;
typedef struct {
  int state;
  double value;
} SgSlope;
/* With room for so many slopes, at least one for each state. */
SgChain *sg_chain_new(Sg *m, int capacity);
/* Takes the entries of the model's linearization. Returns 0, whatever their values, if it meets a loop or the room runs out. */
int sg_apply_chain_rule(const Sg *m, SgChain *chain, const double *partials);
const SgSlope *sg_slopes(const SgChain *chain, int slot, int *count);

/* sigmo_coupled.c */
/* The equation y = predicted - psi + c f(y) of a step. */
typedef struct {
  double c;
  const double *predicted, *psi;
} SgCorrector;
/* Solves it together with the nonlinear loops, from the model's present values. Returns whether it has. */
int sg_correct_coupled(Sg *m, const SgCorrector *step);

/* One try at a step. */
typedef struct {
  double time, h; /* its end and its length */
  int failures;   /* of this step so far */
  int is_fresh;   /* the Jacobian was taken in this step */
  int wants_jacobian;
  /* The method sets these. */
  int converged;
  double error;     /* weighted; it passes up to 1 */
  double stiffness; /* an explicit method's estimate of h times the largest eigenvalue */
} SgAttempt;

/* A method of integration. "self" is what "create" gave. */
typedef struct {
  int is_implicit;
  void *(*create)(Sg *m);
  /* Forgets the history. Given the step that the last start suggests, or 0, it returns the one to try. */
  double (*start)(Sg *m, void *self, double suggested, double span);
  /* It may fail, which counts as a rejection. */
  void (*attempt)(Sg *m, void *self, SgAttempt *attempt);
  /* After an error that is too large: the factor for the step. */
  double (*reject)(void *self, const SgAttempt *attempt);
  /* Returns the factor for the next step. */
  double (*accept)(Sg *m, void *self, const SgAttempt *attempt);
  /* The states at a part of the accepted step, from 0 to 1. */
  void (*interpolate)(const Sg *m, const void *self, double part, double *y);
} SgMethod;

extern const SgMethod sg_bdf, sg_radau, sg_dormand_prince;

/* sigmo_stiffness.c */
/* Estimates the largest magnitude of the Jacobian's eigenvalues. */
double sg_spectral_radius(Sg *m);

/* sigmo_resolution.c */
/* Whether a state is measured more finely than its nominal value asks for. */
int sg_is_small_state(const Sg *m, int state);
/* Coarsens the states' resolutions to what rounding, and the errors of larger states, make of a step of this length. */
void sg_measure_noise(Sg *m, double h, int is_implicit);
/* For a step that cannot be shorter: measures the small states by their nominal values. */
void sg_relax_weights(Sg *m);
/* Where the time's rounding allows no shorter step, takes the last errors of states that are leaving zero as they are. False without any.
 */
int sg_excuse_small_states(Sg *m);
/* After that step: asks no more of them than it has achieved. */
void sg_settle_for(Sg *m, const double *y);

/* sigmo_sliding.c */
/* Remembers the switches without events at the start of a step, and tells whether one is different at the present point. */
void sg_note_switches(Sg *m);
int sg_has_switched(Sg *m);
/* A switch without events that the solution is pushed onto from both sides, within steps of this length; -1 without one. */
int sg_find_sliding(Sg *m, double h);

#endif
