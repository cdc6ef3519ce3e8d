/* The model's equations at one point: loops, conditions, delays, and the checks of what they give. */
#ifndef SIGMO_EQUATIONS_H
#define SIGMO_EQUATIONS_H

#include "sigmo_lu.h"

/* A value is always resolved down to this part of its nominal value. Below, it is as far as rounding allows, if none is given. */
#define SG_RESOLVED 1e-3
/* No unknown is resolved below this. */
#define SG_SMALLEST 1e-60

/* sigmo_limits.c */
/* The range that min and max leave a slot. Returns whether it has either. */
int sg_range(const Sg *m, int slot, double *lower, double *upper);
/* Whether values of a loop's unknowns lie within theirs; with null, the present ones. */
int sg_is_inside(const Sg *m, const SgLoop *loop, const double *values);
/* Warns of each limit that is passed, once. */
void sg_check_limits(Sg *m, int is_event);

/* sigmo_loops.c */
/* The most entries that a loop's Jacobian has. */
size_t sg_most_loop_entries(const SgModel *model);
/* For a restored state, whose epoch may have had other matrices. */
void sg_doubt_factors(Sg *m);
/* A trial point may lead a loop to another of its solutions. These keep the one at the start of a step, and return to it. */
void sg_keep_guesses(Sg *m);
void sg_restore_guesses(Sg *m);
/* Likewise for the loops of initialization. */
void sg_keep_initial_guesses(Sg *m);
void sg_restore_initial_guesses(Sg *m);
/* Accepts the present solutions: notes their sizes, and warns of a loop that stays singular. */
void sg_accept_loops(Sg *m);

/* sigmo_conditions.c */
struct SgCrossings {
  double size; /* the largest difference of the sides so far */
  double gap;  /* that difference when it was last looked at */
  /* Of the last crossings, the latest first: when they were, and how far the gap went after each. */
  double times[4], excursions[2];
  double first_period; /* of the cycles in a row that each were shorter than the one before */
  double first_reach;  /* how far the gap went in that first one */
  int shrinking;       /* their number of crossings */
  int shallow_side;    /* 1 + the value that the condition had only for instants in them; 0 if there was none */
  int has_piled_up;
};
/* For a relation its indicator; for a floor its argument less its value; NaN in a branch that is not taken. */
void sg_measure_conditions(Sg *m, double *measures);
/* The part of a measure that is rounding noise. It must follow sg_measure_conditions at once. */
double sg_condition_noise(const Sg *m, int condition);
/* The measure lies between these while the held value is right. */
void sg_condition_range(const Sg *m, int condition, double *lower, double *upper);
/* A relation is true where its indicator is positive. That of a floor is positive while the value holds. */
void sg_indicators(Sg *m, double *z);
/* Whether an indicator contradicts the held value. */
int sg_has_crossed(const Sg *m, int condition, double z);
/* The first such condition, or -1. It leaves the indicators in the instance. */
int sg_first_crossed(Sg *m);
/* Whether one would be without hysteresis. */
int sg_is_contradicted(Sg *m);
/* Remembers the present differences of the sides. */
void sg_accept_conditions(Sg *m);

/* sigmo_selection.c */
/* Whether other states would be clearly better; if "apply", changes to them. */
int sg_reselect(Sg *m, int apply);

/* sigmo_delay.c */
struct SgDelayState {
  double present; /* the delayed expression's value at the present point, as far as it is known */
  double piece;   /* of the history that is being read: it changes at events only */
  double peak, noise;
};
/* Takes the delayed expressions' present values. Returns their largest change, in units of the permitted error. */
double sg_take_present(Sg *m);
/* By how much interpolation up to the present values would exceed the tolerance. With "is_noise", no more will be asked. */
double sg_delay_error(Sg *m, int is_noise);
/* Adds the present values to the histories. A second one for a time ends a smooth part. */
void sg_record_delays(Sg *m);
/* Ends the histories' smooth parts at their last points, since the expressions have jumped just now without an event. */
void sg_break_delays(Sg *m);
/* Moves on to the pieces that are due. */
void sg_hold_delays(Sg *m);
/* When a jump is next known to arrive. */
double sg_next_delayed_jump(Sg *m);
/* Whether one has arrived that was not scheduled, as through a delay time that varies. */
int sg_has_delayed_jump(Sg *m);
/* The longest step that keeps up with the histories, whose points are now "stride" apart. */
double sg_delay_step(Sg *m, double stride);

/* sigmo_evaluation.c */
void sg_compute_dynamics(Sg *m);
/* Fails if one is not finite. */
void sg_check_derivatives(Sg *m);
/* Does both. */
void sg_evaluate_dynamics(Sg *m);
void sg_evaluate_outputs(Sg *m);
void sg_evaluate(Sg *m);

/* sigmo_net.c */
SgNet *sg_net_new(Sg *m);
/* Fails if an equation does not hold as it is written. It checks only as often as its share of the time allows. */
void sg_check_equations(Sg *m, int is_event);

#endif
