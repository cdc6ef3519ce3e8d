/* A value that is sampled to find where it leaves a range. */
#ifndef SIGMO_SIGNAL_H
#define SIGMO_SIGNAL_H

/* The times of the last samples, the latest first. */
typedef struct {
  double times[3];
  int count;
  int slivers; /* samples in a row that have replaced the last */
} SgSamples;

typedef struct {
  double past[3]; /* at those times; NaN where it had no value */
  double peak, noise;
  int side;   /* of an assertion's relation: its sign */
  int doubts; /* the recent signs that it is noise */
} SgSignal;

void sg_add_sample(SgSamples *samples, double time, SgSignal *signals, const double *values, int count);
/*
 * By how much a new sample is too far from the last to rule out that the signal has left its range unseen, or more than once. It
 * passes up to 1. Also gives the error of the extrapolation.
 */
double sg_signal_excess(const SgSamples *samples, const SgSignal *signal, double time, double value, double lower, double upper,
                        double *error);

#endif
