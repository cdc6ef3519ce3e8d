/*
 * A model for your own solver. "sigmo export --to c" gives the ODE y' = f(t, y); with "--form residual"
 * it gives the DAE F(t, y, y') = 0 of index 1, and sigmo_residual.h beside this file.
 *
 * Functions that return a status give 0 for success; 1 if the point cannot be evaluated, so that a
 * shorter step may help; and -1 otherwise. Instances share nothing, so each may have its own thread.
 */
#ifndef SIGMO_H
#define SIGMO_H

#ifdef __cplusplus
extern "C" {
#endif

#define SIGMO_INTERFACE_VERSION 1

typedef struct Sigmo Sigmo;

/* "resources" is the folder of that name in the export; it may be null if there is none. Null on failure. */
Sigmo *sigmo_new(const char *resources);
void sigmo_free(Sigmo *s);
/* The latest error. Warnings and what the model prints go to stderr. */
const char *sigmo_error(const Sigmo *s);

/* The length of y, and the name of y[i]. */
int sigmo_size(void);
const char *sigmo_name(int i);

/* Sets a parameter or start value before sigmo_initialize, or an input or tunable parameter later. After a jump, call sigmo_event. */
int sigmo_set(Sigmo *s, const char *name, double value);
/* Reads any variable but a String, at the point of the latest call that took one. */
int sigmo_get(Sigmo *s, const char *name, double *value);

/* Solves the initial equations at t, and gives consistent y and y'. */
int sigmo_initialize(Sigmo *s, double t, double *y, double *yp);

/* The explicit right-hand side. In the residual form it solves for the algebraic y, whose y' it sets to 0. */
int sigmo_rhs(Sigmo *s, double t, const double *y, double *yp);

/* Stop where one of these functions changes its sign, and at sigmo_next_event, which is infinity if there is none. */
int sigmo_root_count(void);
int sigmo_roots(Sigmo *s, double t, const double *y, double *g);
double sigmo_next_event(const Sigmo *s);

/* Call this after each accepted step. It checks assertions, feeds delays, and tells whether an event is due. */
int sigmo_complete_step(Sigmo *s, double t, const double *y, int *event);
/* Handles an event, and gives the y and y' to restart the solver with. */
int sigmo_event(Sigmo *s, double t, double *y, double *yp);
/* Whether the model has called terminate(). */
int sigmo_terminated(const Sigmo *s);

#ifdef __cplusplus
}
#endif

#endif
