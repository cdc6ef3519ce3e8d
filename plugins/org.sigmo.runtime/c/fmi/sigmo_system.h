/* What the two forms of the C interface share. */
#ifndef SIGMO_SYSTEM_H
#define SIGMO_SYSTEM_H

#include "sigmo.h"
#include "sigmo_fmu.h"

struct Sigmo {
  SgFmu *fmu;
  double *work;    /* twice the length of y */
  char error[4400];
};

/* The slots of y, states first. Each form defines it. */
const int *sg_unknowns(void);
/* Moves to a point; returns a status of sigmo.h. */
int sg_load(Sigmo *s, const char *function, double t, const double *y);

#endif
