/*
 * Finds the events within a step. The conditions are sampled on the integrator's interpolant, at a stride of their own: each sample is
 * compared with the extrapolation of those before, and counts only if the difference leaves no room for a crossing in between.
 * Samples also fall on the extrema of the functions within conditions, and follow periodic ones. The relations of assertions are
 * followed likewise, but cause no events. The samples are the points of the delays' histories too, whose accuracy limits the stride.
 */
#include <float.h>
#include <string.h>

#include "sigmo_engine.h"
#include "sigmo_signal.h"

/* The first sample after a restart is this part of the stride, which tells the direction of a condition that has just switched. */
#define FIRST_STRIDE 1e-5
#define SECOND_STRIDE 0.125
/* As a part of the step. What is not resolved at this stride is a jump, or noise if it happens again within a few samples. */
#define SHORTEST_STRIDE 1e-9
#define FEW_SAMPLES 8
/* The largest change of a phase between two samples. */
#define PHASE_STEP 1.5
/* In one step; a phase may grow without bound. */
#define MOST_PHASE_SAMPLES 1e6
/* An assertion's relation changes only by this part of its size, so that an event at the same threshold comes first. */
#define ASSERTED_BAND 1e-10

/* Part of the state. */
typedef struct {
  SgSamples samples;
  double stride, last_restart;
  int since_jump; /* samples */
} Progress;

struct SgScan {
  Progress *at;
  int count; /* of the signals: the conditions, then the watches */
  SgSignal *signals;
  double *values, *left, *right;
  int has_states, has_outputs;
  double end; /* of the step */
  double finest_phase;
};

SgScan *sg_scan_new(Sg *m) {
  SgScan *s = sg_allocate(m, 1, sizeof *s, 0);
  s->count = m->model->condition_count + m->model->watch_count;
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->signals = sg_allocate(m, (size_t)s->count, sizeof *s->signals, 1);
  s->values = sg_allocate(m, 3 * (size_t)s->count, sizeof(double), 0);
  s->left = s->values + s->count;
  s->right = s->left + s->count;
  return s;
}

static int is_watch(const Sg *m, int i, SgWatchKind kind) {
  return i >= m->model->condition_count && m->model->watches[i - m->model->condition_count] == (int)kind;
}

/* Gives the range in which a signal's value changes nothing. */
static void range(const Sg *m, int i, double *lower, double *upper) {
  const SgSignal *signal = &m->scan->signals[i];
  double band = ASSERTED_BAND * signal->peak + signal->noise + DBL_MIN;
  *lower = signal->side > 0 ? -band : -INFINITY;
  *upper = signal->side < 0 ? band : INFINITY;
  if (i < m->model->condition_count) sg_condition_range(m, i, lower, upper);
}

/* The first of the signals from..to that has left its range, or -1. */
static int first_outside(const Sg *m, const double *values, int from, int to) {
  for (int i = from; i < to; i++) {
    double lower, upper;
    range(m, i, &lower, &upper);
    if ((values[i] <= lower && lower > -INFINITY) || (values[i] >= upper && upper < INFINITY)) return i;
  }
  return -1;
}

static int is_event(Sg *m) {
  return first_outside(m, m->scan->values, 0, m->model->condition_count) >= 0 ||
         (m->model->delay_count > 0 && m->scan->has_outputs && sg_has_delayed_jump(m));
}

static void read_watches(Sg *m) {
  SgScan *s = m->scan;
  for (int i = m->model->condition_count; i < s->count; i++) s->values[i] = NAN;
  if (s->has_outputs) sg_run(m, m->model->watch_values, s->values + m->model->condition_count);
}

static void add_outputs(Sg *m) {
  if (m->scan->has_outputs) return;
  sg_evaluate_outputs(m);
  m->scan->has_outputs = 1;
  read_watches(m);
}

/* Beyond a crossing the held values are out of date, and no more is evaluated than must be. */
static void sample(Sg *m, void *argument) {
  SgScan *s = m->scan;
  double time = *(const double *)argument;
  m->v[SG_TIME] = time;
  if (s->has_states) {
    if (time != s->end) sg_restore_guesses(m);
    sg_evaluate_within_step(m, time);
  } else {
    sg_restore_guesses(m);
    sg_evaluate_dynamics(m);
  }
  s->has_outputs = 0;
  sg_measure_conditions(m, s->values);
  read_watches(m);
  if (m->model->watch_count + m->model->delay_count > 0 && !is_event(m)) add_outputs(m);
}

static int has_changed(Sg *m) { return is_event(m) || first_outside(m, m->scan->values, m->model->condition_count, m->scan->count) >= 0; }

/* The part of a bracket at which the first signal leaves its range, by secants. */
static double secant(const Sg *m) {
  const SgScan *s = m->scan;
  double part = INFINITY;
  for (int i = first_outside(m, s->right, 0, s->count); i >= 0; i = first_outside(m, s->right, i + 1, s->count)) {
    double lower, upper;
    range(m, i, &lower, &upper);
    part = fmin(part, ((s->right[i] <= lower ? lower : upper) - s->left[i]) / (s->right[i] - s->left[i]));
  }
  return isfinite(part) ? part : 0.5;
}

/* Moves to just after the first change between the last sample and the present point: secants, and bisection where they gain little. */
static double locate(Sg *m, double left, double right) {
  SgScan *s = m->scan;
  size_t size = (size_t)s->count * sizeof(double);
  double precision = 2 * DBL_EPSILON * (fabs(right) + (right - left)), before = INFINITY;
  for (int i = 0; i < s->count; i++) s->left[i] = s->signals[i].past[0];
  memcpy(s->right, s->values, size);
  for (int round = 0; right - left > 2 * precision; round++) {
    double width = right - left, part = secant(m);
    if (round % 2 == 0) {
      if (width > 0.25 * before) part = 0.5;
      before = width;
    }
    double time = fmax(left + precision, fmin(right - precision, left + part * width));
    sample(m, &time);
    int changed = has_changed(m);
    *(changed ? &right : &left) = time;
    memcpy(changed ? s->right : s->left, s->values, size);
  }
  if (m->v[SG_TIME] != right) sample(m, &right);
  return right;
}

/* By how much the present point is too far from the last sample; it passes up to 1. With "is_noise", no more will be asked. */
static double excess(Sg *m, int is_noise) {
  SgScan *s = m->scan;
  double largest = s->has_outputs && m->model->delay_count > 0 ? sg_delay_error(m, is_noise) : 0;
  for (int i = 0; i < s->count; i++) {
    SgSignal *signal = &s->signals[i];
    double lower, upper, error = fabs(s->values[i] - signal->past[0]), ratio = 0;
    if (is_watch(m, i, SG_PHASE)) {
      ratio = m->v[SG_TIME] - s->at->samples.times[0] > s->finest_phase ? pow(error / PHASE_STEP, 3) : 0;
    } else if (!is_watch(m, i, SG_TURN)) {
      range(m, i, &lower, &upper);
      ratio = sg_signal_excess(&s->at->samples, signal, m->v[SG_TIME], s->values[i], lower, upper, &error);
    }
    if (is_noise && ratio > 1) signal->noise = 4 * error;
    if (ratio > largest) largest = ratio;
  }
  return largest;
}

/* The part of the way from the last sample at which a turn lies; 1 if none does, or only next to the ends. */
static double first_turn(const Sg *m) {
  const SgScan *s = m->scan;
  double part = 1;
  for (int i = m->model->condition_count; i < s->count; i++) {
    double before = s->signals[i].past[0], zero = before / (before - s->values[i]);
    int is_clear = fabs(before - s->values[i]) > 1e-9 * s->signals[i].peak;
    if (is_watch(m, i, SG_TURN) && is_clear && zero > 1e-9 && zero < 1 - 1e-9) part = fmin(part, zero);
  }
  return part;
}

static void remember(Sg *m) {
  SgScan *s = m->scan;
  sg_add_sample(&s->at->samples, m->v[SG_TIME], s->signals, s->values, s->count);
  for (int i = m->model->condition_count; i < s->count; i++) {
    SgSignal *signal = &s->signals[i];
    if (!is_watch(m, i, SG_ASSERTED)) continue;
    int has_crossed = first_outside(m, s->values, i, i + 1) >= 0;
    /* One that crosses in every sample is noise. */
    signal->flips = has_crossed ? signal->flips + 2 : signal->flips - (signal->flips > 0);
    if (signal->flips > 2 * FEW_SAMPLES) signal->noise = fmax(4 * signal->noise, 4 * fabs(signal->past[1]));
    if (isnan(s->values[i])) signal->side = 0;
    if (has_crossed || (signal->side == 0 && !isnan(s->values[i]))) signal->side = s->values[i] < 0 ? -1 : 1;
  }
  sg_note_excursions(m, s->values);
}

void sg_restart_scan(Sg *m) {
  SgScan *s = m->scan;
  double since = m->v[SG_TIME] - s->at->last_restart;
  if (since > 0) s->at->stride = fmin(s->at->stride, fmax(4 * since, 1e-3 * s->at->stride));
  s->at->last_restart = m->v[SG_TIME];
  s->at->samples.count = 0;
  s->has_outputs = 1;
  sg_measure_conditions(m, s->values);
  read_watches(m);
  for (int i = 0; i < s->count; i++) s->signals[i].side = 0;
  remember(m);
}

double sg_scan_stride(Sg *m, double step) {
  Progress *at = m->scan->at;
  if (at->stride == 0) at->stride = 1e-3 * step;
  if (at->samples.count >= 3) return at->stride;
  return fmin(at->stride, step) * (at->samples.count == 1 ? FIRST_STRIDE : SECOND_STRIDE);
}

/* Finds the next sample that counts, and leaves the model there. Returns whether it lies just after a jump. */
static int next_sample(Sg *m, double last, double step) {
  SgScan *s = m->scan;
  Progress *at = s->at;
  double shortest = SHORTEST_STRIDE * fmin(step, at->stride) + 64 * DBL_EPSILON * fabs(last) + 1e-18 * step;
  double width = fmax(shortest, sg_scan_stride(m, step)), remaining = s->end - last;
  double time = remaining <= 1.3 * width ? s->end : last + fmin(width, remaining / 2), ratio;
  for (int is_cut = 0, turns = 0;;) {
    /* The interpolant may stray where the model cannot be evaluated. */
    if (time == s->end) sample(m, &time);
    if (time != s->end && !(s->has_states ? sg_probe : sg_try)(m, sample, &time)) {
      time = s->end;
      sample(m, &time);
      if (has_changed(m)) locate(m, last, time);
      return 0;
    }
    int is_shortest = time - last <= 1.5 * shortest;
    if (((ratio = excess(m, 0)) <= 1 || is_shortest) && has_changed(m)) {
      time = locate(m, last, time);
      add_outputs(m);
      is_shortest = time - last <= 1.5 * shortest;
      ratio = is_event(m) && m->model->watch_count + m->model->delay_count == 0 ? ratio : excess(m, 0);
      is_cut = is_cut ? is_cut : -1;
    }
    double turn = turns < 20 && !is_shortest ? first_turn(m) : 1, factor = 0.8 / cbrt(ratio + 1e-9);
    if (ratio > 1 && is_shortest) {
      int is_noise = at->since_jump < FEW_SAMPLES;
      if (is_noise) excess(m, 1);
      return !is_noise;
    }
    if (ratio <= 1 && turn == 1) {
      double allowed = (time - last) * fmin(m->model->delay_count > 0 ? 3 : 4, factor);
      if (at->samples.count > 1 && is_cut >= 0)
        at->stride = is_cut == 0 && factor > 1.5 ? fmax(allowed, at->samples.count > 2 ? at->stride : 0) : allowed;
      return 0;
    }
    is_cut = ratio > 1 ? 1 : -1;
    turns += ratio <= 1;
    time = last + fmax(shortest, (time - last) * (ratio > 1 ? fmax(0.1, factor) : turn));
  }
}

int sg_scan(Sg *m, double left, double right, int has_states) {
  SgScan *s = m->scan;
  s->has_states = has_states;
  s->end = right;
  s->finest_phase = (right - left) / MOST_PHASE_SAMPLES;
  if (s->count + m->model->delay_count == 0) {
    sample(m, &right);
    add_outputs(m);
    return 0;
  }
  for (double last = left;; last = m->v[SG_TIME]) {
    int jumps = next_sample(m, last, right - left);
    add_outputs(m);
    if (is_event(m)) return 1;
    s->at->since_jump = jumps ? 0 : s->at->since_jump + (s->at->since_jump < FEW_SAMPLES);
    if (jumps) {
      s->at->samples.count = 0;
      sg_break_delays(m);
    }
    remember(m);
    if (m->v[SG_TIME] == right) return 0;
    sg_keep_guesses(m);
    sg_run(m, m->model->assertions, NULL);
    sg_record_delays(m);
  }
}
