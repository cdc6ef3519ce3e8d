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
/* So is what keeps the stride below that part of the step for so many samples. */
#define CRAWLING_SAMPLES 1000
#define MOST_SECANTS 20
/* A signal is flat if it has changed by less than this part of itself. */
#define FLAT 0.01
/* A secant that leaves this part of the overshoot has done well, even if the bracket stays wide. */
#define GAIN 0.01
/* The edge of a stair is located to the smaller of these parts. */
#define STAIR_OF_TIME 1e-12
#define STAIR_OF_STRIDE 1e-3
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
  int since_jump, crawling; /* samples */
} Progress;

struct SgScan {
  Progress *at;
  int count; /* of the signals: the conditions, then the watches */
  SgSignal *signals;
  double *values, *left, *right;
  double *lower, *upper; /* the ranges in which the values change nothing */
  int has_states, has_outputs;
  double end;    /* of the step */
  double change; /* where a change has been located in it, or infinity */
  double finest_phase;
  int turn;         /* the signal whose zero the next sample aims at, or -1 */
  double turn_size; /* the larger of the values that the aim is taken from */
};

SgScan *sg_scan_new(Sg *m) {
  SgScan *s = sg_allocate(m, 1, sizeof *s, 0);
  s->count = m->model->condition_count + m->model->watch_count;
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->signals = sg_allocate(m, (size_t)s->count, sizeof *s->signals, 1);
  s->values = sg_allocate(m, 5 * (size_t)s->count, sizeof(double), 0);
  s->left = s->values + s->count;
  s->right = s->left + s->count;
  s->lower = s->right + s->count;
  s->upper = s->lower + s->count;
  return s;
}

static int is_watch(const Sg *m, int i, SgWatchKind kind) {
  return i >= m->model->condition_count && m->model->watches[i - m->model->condition_count] == (int)kind;
}

static void set_watch_range(SgScan *s, int i) {
  const SgSignal *signal = &s->signals[i];
  double band = ASSERTED_BAND * signal->peak + signal->noise + DBL_MIN;
  s->lower[i] = signal->side > 0 ? -band : -INFINITY;
  s->upper[i] = signal->side < 0 ? band : INFINITY;
}

static void set_ranges(Sg *m) {
  SgScan *s = m->scan;
  for (int i = 0; i < m->model->condition_count; i++) sg_condition_range(m, i, s->lower + i, s->upper + i);
  for (int i = m->model->condition_count; i < s->count; i++) set_watch_range(s, i);
}

/* The first of the signals from..to that has left its range, or -1. */
static int first_outside(const Sg *m, const double *values, int from, int to) {
  const double *lower = m->scan->lower, *upper = m->scan->upper;
  for (int i = from; i < to; i++) {
    if ((values[i] <= lower[i] && lower[i] > -INFINITY) || (values[i] >= upper[i] && upper[i] < INFINITY)) return i;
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

static double passed_bound(const SgScan *s, int i) { return s->right[i] <= s->lower[i] ? s->lower[i] : s->upper[i]; }

static double overshoot(const SgScan *s, int i) { return i < 0 ? 0 : fabs(s->right[i] - passed_bound(s, i)); }

/* The part of a bracket at which the first signal leaves its range, by secants. */
static double secant(const Sg *m) {
  const SgScan *s = m->scan;
  double part = INFINITY;
  for (int i = first_outside(m, s->right, 0, s->count); i >= 0; i = first_outside(m, s->right, i + 1, s->count)) {
    part = sg_smaller((passed_bound(s, i) - s->left[i]) / (s->right[i] - s->left[i]), part);
  }
  return isfinite(part) ? part : 0.5;
}

/* Whether all that changes within the bracket is conditions whose sides are equal but for rounding, at both its ends. */
static int is_within_noise(const Sg *m) {
  const SgScan *s = m->scan;
  int first = first_outside(m, s->right, 0, s->count);
  for (int i = first; i >= 0; i = first_outside(m, s->right, i + 1, s->count)) {
    double noise = i < m->model->condition_count ? sg_condition_noise(m, i) : 0;
    if (!(overshoot(s, i) <= 2 * noise && fabs(s->right[i] - s->left[i]) <= 8 * noise && isfinite(noise))) return 0;
  }
  return first >= 0;
}

/* Moves to just after the first change between the last sample and the present point: secants, and bisection where they gain little. */
static void locate(Sg *m, double left, double right) {
  SgScan *s = m->scan;
  size_t size = (size_t)s->count * sizeof(double);
  double precision = 2 * DBL_EPSILON * (fabs(right) + (right - left)), before = INFINITY, least = precision;
  double stair = fmin(STAIR_OF_TIME * fabs(right), STAIR_OF_STRIDE * (right - left));
  int gains = 0;
  for (int i = 0; i < s->count; i++) s->left[i] = s->signals[i].past[0];
  memcpy(s->right, s->values, size);
  for (int round = 0; right - left > 2 * precision && (least == precision || right - left > stair); round++) {
    double width = right - left, part = secant(m);
    if (round % 2 == 0) {
      if (width > 0.25 * before && !gains && (least == precision || part > 0.5)) part = 0.5;
      before = width;
    }
    double time = fmax(left + fmin(least, fmax(precision, width / 2)), fmin(right - precision, left + part * width));
    int leading = first_outside(m, s->right, 0, s->count);
    double beyond = overshoot(s, leading);
    sample(m, &time);
    int changed = has_changed(m);
    /* Where rounding has made stairs of the signal, secants creep, so the strides grow instead. */
    if (!changed && (least > precision || (leading >= 0 && s->values[leading] == s->left[leading]))) least = 4 * fmax(least, time - left);
    *(changed ? &right : &left) = time;
    memcpy(changed ? s->right : s->left, s->values, size);
    gains = changed && overshoot(s, first_outside(m, s->right, 0, s->count)) < GAIN * beyond;
    if (m->model->delay_count == 0 && is_within_noise(m)) break;
  }
  if (m->v[SG_TIME] != right) sample(m, &right);
}

/* By how much the present point is too far from the last sample; it passes up to 1. With "is_noise", no more will be asked. */
static double excess(Sg *m, int is_noise) {
  SgScan *s = m->scan;
  double largest = s->has_outputs && m->model->delay_count > 0 ? sg_delay_error(m, is_noise) : 0;
  for (int i = 0; i < s->count; i++) {
    SgSignal *signal = &s->signals[i];
    double error = fabs(s->values[i] - signal->past[0]), ratio = 0;
    if (is_watch(m, i, SG_PHASE)) {
      ratio = m->v[SG_TIME] - s->at->samples.times[0] > s->finest_phase ? pow(error / PHASE_STEP, 3) : 0;
    } else if (!is_watch(m, i, SG_TURN)) {
      ratio = sg_signal_excess(&s->at->samples, signal, m->v[SG_TIME], s->values[i], s->lower[i], s->upper[i], &error);
    }
    if (is_noise && ratio > 1) signal->noise = 4 * error;
    if (ratio > largest) largest = ratio;
  }
  return largest;
}

/* A secant that misses its zero by much, again and again, has been laid through noise. */
static void judge_secant(Sg *m) {
  SgScan *s = m->scan;
  SgSignal *signal = &s->signals[s->turn];
  signal->doubts = fabs(s->values[s->turn]) > 0.3 * s->turn_size ? signal->doubts + 2 : signal->doubts - (signal->doubts > 0);
  if (signal->doubts > FEW_SAMPLES) signal->noise = fmax(signal->noise, 30 * s->turn_size);
  s->turn = -1;
}

/* The part of the way from the last sample at which a turn lies; 1 if none does, or only next to the ends. */
static double first_turn(Sg *m) {
  SgScan *s = m->scan;
  double part = 1;
  for (int i = m->model->condition_count; i < s->count; i++) {
    double before = s->signals[i].past[0], zero = before / (before - s->values[i]);
    int is_clear = fabs(before - s->values[i]) > 1e-9 * s->signals[i].peak + s->signals[i].noise;
    if (!is_watch(m, i, SG_TURN) || !is_clear || !(zero > 1e-9 && zero < 1 - 1e-9)) continue;
    /* Along a flat stretch, as rounding makes them, secants would creep. */
    if (fabs(before - s->signals[i].past[1]) < FLAT * fabs(before)) zero = fmax(zero, 0.5);
    if (zero < part) {
      part = zero;
      s->turn = i;
      s->turn_size = fmax(fabs(before), fabs(s->values[i]));
    }
  }
  return part;
}

static void remember(Sg *m) {
  SgScan *s = m->scan;
  sg_add_sample(&s->at->samples, m->v[SG_TIME], s->signals, s->values, s->count);
  for (int i = m->model->condition_count; i < s->count; i++) {
    SgSignal *signal = &s->signals[i];
    if (!is_watch(m, i, SG_ASSERTED)) continue;
    set_watch_range(s, i);
    int has_crossed = first_outside(m, s->values, i, i + 1) >= 0;
    /* One that crosses in every sample is noise. */
    signal->doubts = has_crossed ? signal->doubts + 2 : signal->doubts - (signal->doubts > 0);
    if (signal->doubts > 2 * FEW_SAMPLES) signal->noise = fmax(4 * signal->noise, 4 * fabs(signal->past[1]));
    if (isnan(s->values[i])) signal->side = 0;
    if (has_crossed || (signal->side == 0 && !isnan(s->values[i]))) signal->side = s->values[i] < 0 ? -1 : 1;
    set_watch_range(s, i);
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

/* Samples at a time. Where the interpolant strays outside the model's domain, it goes to the step's end instead, and returns 0. */
static int try_sample(Sg *m, double time) {
  SgScan *s = m->scan;
  if (time != s->end && (s->has_states ? sg_probe : sg_try)(m, sample, &time)) return 1;
  sample(m, &s->end);
  return time == s->end;
}

/* Gives the excess of the present point. If it counts and something has changed before it, the point moves back to that. */
static double judge(Sg *m, double last, double shortest) {
  double ratio = excess(m, 0);
  if ((ratio > 1 && m->v[SG_TIME] - last > shortest) || !has_changed(m)) return ratio;
  if (m->v[SG_TIME] != m->scan->change) locate(m, last, m->v[SG_TIME]);
  m->scan->change = m->v[SG_TIME];
  add_outputs(m);
  /* Beyond the change, watches and delays had no values. */
  return m->model->watch_count + m->model->delay_count > 0 ? excess(m, 0) : ratio;
}

static double factor_for(double ratio) { return 0.8 / cbrt(ratio + 1e-9); }

/* A stretch that the step's end has cut short does not shorten the stride, unless it was hard too. */
static void adapt_stride(Sg *m, double width, double ratio, int was_refused) {
  Progress *at = m->scan->at;
  double factor = factor_for(ratio), allowed = width * fmin(m->model->delay_count > 0 ? 3 : 4, factor);
  if (at->samples.count < 2) return;
  at->stride = !was_refused && factor > 1.5 && at->samples.count > 2 ? fmax(allowed, at->stride) : allowed;
}

/* Finds the next sample that counts, and leaves the model there. Returns whether it lies just after a jump. */
static int next_sample(Sg *m, double last, double step) {
  SgScan *s = m->scan;
  double shortest = SHORTEST_STRIDE * fmin(step, s->at->stride) + 64 * DBL_EPSILON * fabs(last) + 1e-18 * step;
  double end = s->change > last ? sg_smaller(s->change, s->end) : s->end;
  double width = fmax(shortest, sg_scan_stride(m, step)), remaining = end - last;
  double time = remaining <= 1.3 * width ? end : last + fmin(width, remaining / 2);
  int was_refused = 0, turns = 0;
  for (s->turn = -1; try_sample(m, time);) {
    if (s->turn >= 0) judge_secant(m);
    double ratio = judge(m, last, 1.5 * shortest);
    width = m->v[SG_TIME] - last;
    int is_crawling = s->at->crawling >= CRAWLING_SAMPLES;
    if (ratio > 1 && (width <= 1.5 * shortest || is_crawling)) {
      if (s->at->since_jump >= FEW_SAMPLES && !is_crawling) return 1;
      excess(m, 1);
      return 0;
    }
    double part = ratio > 1 ? fmax(0.1, factor_for(ratio)) : turns < MOST_SECANTS && width > 1.5 * shortest ? first_turn(m) : 1;
    if (part == 1) {
      if (was_refused || (turns == 0 && m->v[SG_TIME] == time)) adapt_stride(m, width, ratio, was_refused);
      return 0;
    }
    was_refused |= ratio > 1;
    turns += ratio <= 1;
    time = last + fmax(shortest, part * width);
  }
  if (has_changed(m)) locate(m, last, s->end);
  return 0;
}

int sg_scan(Sg *m, double left, double right, int has_states) {
  SgScan *s = m->scan;
  s->has_states = has_states;
  s->end = right;
  s->change = INFINITY;
  s->finest_phase = (right - left) / MOST_PHASE_SAMPLES;
  if (s->count + m->model->delay_count == 0) {
    sample(m, &right);
    add_outputs(m);
    return 0;
  }
  set_ranges(m);
  for (double last = left;; last = m->v[SG_TIME]) {
    int jumps = next_sample(m, last, right - left);
    add_outputs(m);
    if (is_event(m)) return 1;
    s->at->since_jump = jumps ? 0 : s->at->since_jump + (s->at->since_jump < FEW_SAMPLES);
    s->at->crawling = s->at->stride > SHORTEST_STRIDE * (right - left) ? 0 : s->at->crawling + (s->at->crawling < CRAWLING_SAMPLES);
    if (jumps) {
      s->at->samples.count = 0;
      sg_break_delays(m);
    }
    remember(m);
    if (m->v[SG_TIME] == right) return 0;
    sg_keep_guesses(m);
    sg_check_assertions(m);
    sg_record_delays(m);
  }
}
