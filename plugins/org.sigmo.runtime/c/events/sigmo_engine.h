/* The operations that the FMI shells and the runner are made of. */
#ifndef SIGMO_ENGINE_H
#define SIGMO_ENGINE_H

#include "sigmo_integrator.h"

/* sigmo_engine.c */
Sg *sg_new(const SgModel *model, SgLogger *logger, void *context); /* null without memory */
void sg_free(Sg *m);

/* sigmo_initial.c */
/* Computes the nominal values from the parameters. */
void sg_set_nominals(Sg *m);
/* Solves the initial equations; may be repeated with other parameters. */
void sg_initialize(Sg *m);

/* sigmo_assertions.c */
/* At the present, evaluated point. */
void sg_check_assertions(Sg *m);

/* sigmo_events.c */
/* Ends initialization. An event update must follow. */
void sg_start(Sg *m);
/* Iterates an event to its end. */
void sg_update(Sg *m);
/* The same at a point that sg_advance has left evaluated. */
void sg_update_evaluated(Sg *m);
/* Accepts the present, evaluated point. Returns whether an event must follow all the same, as to choose the states anew. */
int sg_complete_step(Sg *m);

/* sigmo_scan.c */
SgScan *sg_scan_new(Sg *m);
/* Begins anew at the present, evaluated point. */
void sg_restart_scan(Sg *m);
/* The distance to the next sample, within a step of some length. */
double sg_scan_stride(Sg *m, double step);
/* Goes through a step. Leaves the model evaluated at its end, or else just after the first event, and returns whether there is one. */
int sg_scan(Sg *m, double left, double right, int has_states);

/* sigmo_chatter.c */
/* Notes how far the conditions are from switching. Fails if the solution has passed through a point where events pile up. */
void sg_note_excursions(Sg *m, const double *measures);
/* Notes the conditions that have crossed, within a step of some length. Fails if their events have no end. */
void sg_note_crossings(Sg *m, double step);
/* For each event: forgets the piles that have ended in rest. */
void sg_forget_piles(Sg *m);

/* sigmo_advance.c */
/* Integrates up to a time, or to an event before or at it. Returns whether an event is due. The model is left evaluated. */
int sg_advance(Sg *m, double until);

#endif
