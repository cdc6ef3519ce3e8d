/* Judges the stretch between two samples by the parabola through the last three, and by how well the three before foretold it. */
#include "sigmo_signal.h"

#include <float.h>

#include "sigmo_vectors.h"

/* A sample this much nearer to the last than that is to the one before takes its place, since it tells nothing new. */
#define SLIVER 0.01
/* But not for ever, or the old samples would keep the stride that short. */
#define MOST_SLIVERS 4
/* A stretch that ends outside the range has one crossing if the error is this part of its rise. */
#define MONOTONE 0.3
/* One that ends this part of its rise before the bound, as where another signal crosses too, has none if its slope is as certain. */
#define AT_BOUND 1e-9

void sg_add_sample(SgSamples *samples, double time, SgSignal *signals, const double *values, int count) {
  double *times = samples->times;
  int shifts = samples->count < 2 || time - times[0] > SLIVER * (times[0] - times[1]) || samples->slivers >= MOST_SLIVERS;
  samples->slivers = shifts ? 0 : samples->slivers + 1;
  if (shifts) {
    times[2] = times[1];
    times[1] = times[0];
    samples->count += samples->count < 3;
  }
  times[0] = time;
  for (int i = 0; i < count; i++) {
    SgSignal *signal = &signals[i];
    if (shifts) {
      signal->past[2] = signal->past[1];
      signal->past[1] = signal->past[0];
    }
    signal->past[0] = values[i];
    if (fabs(values[i]) > signal->peak && isfinite(values[i])) signal->peak = fabs(values[i]);
  }
}

/* The distance from a bound is start + rise x + bend x (x - 1) for x from 0 to 1, give or take error x^2. */
static inline double excess_at(double x, double start, double rise, double bend, double error, double noise) {
  double distance = start + rise * x + bend * x * (x - 1) + noise;
  return distance > 0 ? error * x * x / distance : 4;
}

static inline double excess_towards(double start, double rise, double bend, double error, double noise) {
  if (start + rise <= 0) return error / (MONOTONE * (fabs(rise) + fabs(bend)) + noise);
  double least_fall = -rise - fabs(bend);
  if (start + rise <= AT_BOUND * least_fall && error < MONOTONE * least_fall) return error / (MONOTONE * least_fall);
  double largest = sg_larger(excess_at(0.5, start, rise, bend, error, noise), excess_at(1, start, rise, bend, error, noise));
  double lowest = bend > 0 && fabs(rise) < bend ? 0.5 - rise / (2 * bend) : 1;
  return lowest > 0.01 && lowest < 1 ? sg_larger(excess_at(lowest, start, rise, bend, error, noise), largest) : largest;
}

double sg_signal_excess(const SgSamples *samples, const SgSignal *signal, double time, double value, double lower, double upper,
                        double *error) {
  const double *t = samples->times, *past = signal->past;
  *error = 0;
  if (samples->count < 2 || !isfinite(value + past[0] + past[1])) return 0;
  double width = time - t[0], rise = value - past[0], slope = (past[0] - past[1]) / (t[0] - t[1]);
  double curvature = (rise / width - slope) / (time - t[1]), bend = curvature * width * width;
  double before = samples->count > 2 && isfinite(past[2]) ? (slope - (past[1] - past[2]) / (t[1] - t[2])) / (t[0] - t[2]) : curvature / 2;
  double noise = signal->noise + 16 * DBL_EPSILON * signal->peak + 1e-200, excess = 0;
  *error = fabs(curvature - before) * width * (time - t[1]);
  if (isfinite(lower)) excess = excess_towards(past[0] - lower, rise, bend, *error, noise);
  if (isfinite(upper)) excess = sg_larger(excess_towards(upper - past[0], -rise, -bend, *error, noise), excess);
  return excess;
}
