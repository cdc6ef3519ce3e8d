/* Error-controlled steps, by a method that is given or that follows the model's behaviour. */
#ifndef SIGMO_INTEGRATOR_H
#define SIGMO_INTEGRATOR_H

#include "sigmo_equations.h"

typedef enum { SG_BDF, SG_IRK, SG_ERK, SG_AUTO } SgMethodKind;

/* sigmo_integrator.c */
SgIntegrator *sg_integrator_new(Sg *m);
void sg_force_method(Sg *m, SgMethodKind kind);
/* Forgets the history, as after an event. */
void sg_restart(Sg *m);
/* Drops the Jacobian, unless it is recent. With one from another mode, the corrector would move states that are at rest. */
void sg_doubt_jacobian(Sg *m);
/*
 * One step from the model's present, evaluated point, which ends at "limit" or before, and is no longer than "longest". Returns its end. If
 * the way is barred by a branch that cannot be evaluated beyond its condition, it leaves the model just there, sets is_literal, and returns
 * NaN.
 */
double sg_step(Sg *m, double limit, double longest);
/* Evaluates the dynamics at a time within the last step. */
void sg_evaluate_within_step(Sg *m, double time);

/* sigmo_states.c */
/* Sets the states that are negative by a few tolerances to zero. Returns whether there are some, and none of them then falls. */
int sg_lift_states(Sg *m);

/* sigmo_choice.c */
typedef struct {
  SgMethodKind kind;
  int is_forced;
  int steps;            /* since the last restart */
  double mean_run;      /* the recent number of steps between restarts */
  int stiff_steps;      /* recent explicit steps at the edge of stability */
  int window, patience; /* the steps since stiffness was measured, and how many may pass */
  int bdf_steps;        /* in all, up to the number that matters */
  int has_irk_failed;
  double window_time;
  int easy_steps; /* those of them that reached their limit at once, with accuracy to spare */
} SgChoice;
/* Each of these may change the kind. The first is for the beginning of a step, and may evaluate the model. */
void sg_choose_method(Sg *m, SgChoice *choice, int is_restart, double span);
void sg_note_step(SgChoice *choice, double h, double stiffness, int is_easy);
/* For a step that fails again and again. Returns whether another method may do better. */
int sg_change_method(SgChoice *choice);

#endif
