/* Newton's method on one loop. */
#ifndef SIGMO_NEWTON_H
#define SIGMO_NEWTON_H

#include "sigmo_equations.h"

/* The factors of a matrix that a loop had in another mode. */
typedef struct {
  SgLu *lu;
  double *factored;
  int deficiency;
} SgFactors;

#define SG_KEPT_MODES 7

struct SgNewton {
  const SgLoop *loop;
  int most_unknowns, most_entries;
  SgLu *lu;
  SgNewton *reduced;  /* for the loop's reduced form, if it has one */
  int deficiency;     /* of the factors; -1 without any */
  SgFactors *earlier; /* null, or those of the last modes, the latest first */
  double held_in;     /* the epoch in which a held matrix was found to be that of the factors; 0 without one */
  int torn, is_reduced;
  int is_settled; /* a reduced form's solution is where the residuals were evaluated, and their correction is rounding */
  int has_limits; /* some unknown has a min or a max */
  int is_bounded; /* no iterate may pass them */
  double *values, *factored;
  double *offset; /* is taken from the residuals */
  double *f, *step, *trial, *base, *first, *last_good, *kept, *outside;
};

static inline void sg_get_unknowns(const Sg *m, const SgLoop *loop, double *x) {
  for (int i = 0; i < loop->pattern.n; i++) x[i] = m->v[loop->unknowns[i]];
}

static inline void sg_set_unknowns(Sg *m, const SgLoop *loop, const double *x) {
  for (int i = 0; i < loop->pattern.n; i++) m->v[loop->unknowns[i]] = x[i];
}

/* sigmo_loops.c */
/* A solver for a loop: the given one if that has room, or a new one. */
SgNewton *sg_newton_for(Sg *m, SgNewton *old, const SgLoop *loop);
/* Returns whether it has found a solution; "first" keeps the values that it started from. It may give a warning with that number. */
int sg_solve_loop(Sg *m, SgNewton *s, int warning);

/* sigmo_newton.c */
/* Each of these starts from the unknowns' present values, and returns whether it has left a solution there. */
int sg_newton_linear(Sg *m, SgNewton *s);
int sg_newton_damped(Sg *m, SgNewton *s);
/* Follows f(x) = (1 - p) f(x0) from p = 0 to 1. */
int sg_newton_continuation(Sg *m, SgNewton *s);
/* Begins with full steps. They get past a fold, where damped ones stall. */
int sg_newton_leap(Sg *m, SgNewton *s);

/* sigmo_reduced.c: returns whether the reduced form has given a solution that holds. Otherwise the whole loop must. */
int sg_newton_reduced(Sg *m, SgNewton *whole);

/* sigmo_loop_report.c: after a failure, the lines that name the start values in "first" and the worst residuals that were reached. */
void sg_describe_loop(Sg *m, SgNewton *s, char *text, size_t size);

#endif
