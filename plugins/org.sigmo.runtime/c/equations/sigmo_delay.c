/*
 * delay(): a history of each delayed expression, interpolated by polynomials. Two points at one time end a smooth part, and no
 * polynomial reaches across them. Where their values differ a new piece begins, whose arrival is an event. A time after the last
 * point is interpolated towards the expression's present value, so a delay may be shorter than a step, or zero.
 */
#include <float.h>
#include <string.h>

#include "sigmo_equations.h"

#define STENCIL 6
/* The error of interpolation, as a part of that of extrapolation by one more point. */
#define INTERPOLATION_ERROR 0.1
/* A derivative of the history needs this many times the accuracy. */
#define PER_DERIVATIVE 300
/* The points of a history that one step may pass. */
#define POINTS_PER_STEP 16

/* The last point that is not after a time within a piece; the first if there is none. */
static int locate(const SgList *history, double piece, double time) {
  const SgPastValue *points = history->items;
  int low = 0, high = history->count - 1;
  while (low < high) {
    int middle = low + (high - low + 1) / 2;
    if (isnan(piece) || points[middle].piece == piece ? points[middle].time <= time : points[middle].piece < piece) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

/* The piece that has arrived by now. */
static double piece_due(const Sg *m, const SgList *history, double by) {
  double now = m->v[SG_TIME];
  return ((const SgPastValue *)history->items)[locate(history, NAN, now + 8 * DBL_EPSILON * fabs(now) - by)].piece;
}

/* A derivative of the polynomial through some points, by Newton's form. */
static double polynomial(const SgPastValue *points, int count, double time, int order) {
  double c[STENCIL + 1], derivatives[STENCIL + 1] = {0};
  if (order >= count) return 0;
  for (int i = 0; i < count; i++) c[i] = points[i].value;
  for (int k = 1; k < count; k++) {
    for (int i = count - 1; i >= k; i--) c[i] = (c[i] - c[i - 1]) / (points[i].time - points[i - k].time);
  }
  for (int i = count - 1; i >= 0; i--) {
    for (int k = order; k >= 0; k--) derivatives[k] = derivatives[k] * (time - points[i].time) + (k > 0 ? k * derivatives[k - 1] : c[i]);
  }
  return derivatives[order];
}

/* Widens a range of points, within their smooth part, until it has so many. Returns the first. */
static int widen(const SgList *history, int first, int *count, int wanted) {
  const SgPastValue *points = history->items;
  for (int before = -1; *count < wanted && *count != before;) {
    before = *count;
    if (first + *count < history->count && points[first + *count].time > points[first + *count - 1].time) ++*count;
    if (*count < wanted && first > 0 && points[first - 1].time < points[first].time) {
      first--;
      ++*count;
    }
  }
  return first;
}

static double towards_present(Sg *m, int delay, double time) {
  const SgList *history = &m->histories[delay];
  SgPastValue points[STENCIL];
  int count = 1, first = widen(history, history->count - 1, &count, STENCIL - 1), order = m->model->delays[delay].order;
  double now = m->v[SG_TIME];
  m->reads_present = 1;
  if (time >= now && order == 0) return m->delays[delay].present;
  memcpy(points, (const SgPastValue *)history->items + first, (size_t)count * sizeof *points);
  if (now > points[count - 1].time) points[count++] = (SgPastValue){now, m->delays[delay].present, 0};
  return polynomial(points, count, time, order);
}

double sg_delayed(Sg *m, int delay, double by) {
  const SgList *history = &m->histories[delay];
  const SgPastValue *points = history->items;
  SgDelayState *state = &m->delays[delay];
  int order = m->model->delays[delay].order, count = 1;
  double time = m->v[SG_TIME] - by;
  if (history->count == 0) return 0;
  if (m->v[SG_AT_EVENT]) state->piece = piece_due(m, history, by);
  int at = locate(history, state->piece, time);
  /* The piece is held until its event, so the time may lie before or after it. */
  if (points[at].piece < state->piece) at++;
  if (at == history->count - 1 && time >= points[at].time && (time > points[at].time || by <= 0)) return towards_present(m, delay, time);
  if (order > 0 && time < points[0].time) return 0;
  int first = widen(history, at, &count, STENCIL);
  return polynomial(points + first, count, fmax(points[first].time, fmin(time, points[first + count - 1].time)), order);
}

/* Leaves the value, delay and longest delay of each in the scratch memory. */
static const double *inputs(Sg *m) {
  sg_run(m, m->model->delay_inputs, m->scratch);
  return m->scratch;
}

static double permitted_error(const Sg *m, int delay, double value) {
  double tolerance = fmax(1e-13, m->status->tolerance / pow(PER_DERIVATIVE, m->model->delays[delay].order));
  return 0.5 * tolerance * (fabs(value) + fmin(1, m->delays[delay].peak)) + 1e-14 * m->delays[delay].peak + m->delays[delay].noise + DBL_MIN;
}

double sg_take_present(Sg *m) {
  const double *input = inputs(m);
  double largest = 0;
  for (int i = 0; i < m->model->delay_count; i++) {
    largest = fmax(largest, fabs(input[3 * i] - m->delays[i].present) / permitted_error(m, i, input[3 * i]));
    if (isfinite(input[3 * i])) m->delays[i].present = input[3 * i];
  }
  return largest;
}

double sg_delay_error(Sg *m, int is_noise) {
  const double *input = inputs(m);
  double largest = 0;
  for (int i = 0; i < m->model->delay_count; i++) {
    const SgList *history = &m->histories[i];
    int count = 1, first = widen(history, history->count - 1, &count, STENCIL);
    if (count == 1) continue;
    double error = INTERPOLATION_ERROR * fabs(input[3 * i] - polynomial((const SgPastValue *)history->items + first, count, m->v[SG_TIME], 0));
    double ratio = error / permitted_error(m, i, input[3 * i]);
    if (is_noise && ratio > 1) m->delays[i].noise = 4 * error;
    largest = fmax(largest, pow(ratio, 3.0 / count));
  }
  return largest;
}

static void forget_before(SgList *history, double time) {
  int stale = locate(history, NAN, time) - STENCIL;
  if (2 * stale <= history->count) return;
  history->count -= stale;
  memmove(history->items, (SgPastValue *)history->items + stale, (size_t)history->count * sizeof(SgPastValue));
}

static void record(Sg *m, int delay, double value) {
  SgList *history = &m->histories[delay];
  SgPastValue *points = sg_reserve(m, history, history->count + 1, sizeof *points), point = {m->v[SG_TIME], value, 0};
  /* An importer may go back within a step. */
  while (history->count > 1 && points[history->count - 1].time > point.time) history->count--;
  if (history->count > 0) {
    const SgPastValue *last = &points[history->count - 1];
    int jumps = last->time == point.time && fabs(value - last->value) > 0.01 * permitted_error(m, delay, value);
    point.piece = last->piece + jumps;
    if (jumps && m->model->delays[delay].order > 0 && fabs(value - last->value) > 1e-6 * m->delays[delay].peak) {
      sg_warning(m, m->model->warning_count + m->model->loop_count + m->model->limit_count + delay, m->model->delays[delay].where,
                 "this delay is differentiated, but its argument jumps: the results leave out the impulse");
    }
  }
  points[history->count++] = point;
  m->delays[delay].present = value;
  m->delays[delay].peak = fmax(m->delays[delay].peak, fabs(value));
}

void sg_record_delays(Sg *m) {
  const double *input = inputs(m);
  double now = m->v[SG_TIME];
  for (int i = 0; i < m->model->delay_count; i++) {
    double by = input[3 * i + 1], longest = input[3 * i + 2], margin = 1e-9 * longest;
    if (!(by >= -margin && by <= longest + margin)) {
      sg_fail(m, m->model->delays[i].where, "at time %g a delay of %g is not between 0 and its limit %g", now, by, longest);
    }
    if (m->histories[i].count > 0) forget_before(&m->histories[i], now - longest - margin);
    record(m, i, input[3 * i]);
  }
}

void sg_break_delays(Sg *m) {
  for (int i = 0; i < m->model->delay_count; i++) {
    SgList *history = &m->histories[i];
    SgPastValue *points = sg_reserve(m, history, history->count + 2, sizeof *points), last = points[history->count - 1];
    /* The last value stands until now, in a part of its own. */
    points[history->count++] = last;
    points[history->count++] = (SgPastValue){m->v[SG_TIME], last.value, last.piece};
  }
}

void sg_hold_delays(Sg *m) {
  const double *input = inputs(m);
  for (int i = 0; i < m->model->delay_count; i++) m->delays[i].piece = piece_due(m, &m->histories[i], input[3 * i + 1]);
}

double sg_next_delayed_jump(Sg *m) {
  const double *input = inputs(m);
  double next = INFINITY;
  for (int i = 0; i < m->model->delay_count; i++) {
    const SgList *history = &m->histories[i];
    int end = locate(history, m->delays[i].piece, INFINITY);
    if (m->model->delays[i].is_held && end < history->count - 1) {
      next = fmin(next, ((const SgPastValue *)history->items)[end].time + input[3 * i + 1]);
    }
  }
  return next;
}

int sg_has_delayed_jump(Sg *m) {
  const double *input = inputs(m);
  for (int i = 0; i < m->model->delay_count; i++) {
    int is_scheduled = m->model->delays[i].is_held && sg_reached(m->v[SG_TIME], m->status->next_instant);
    if (!is_scheduled && piece_due(m, &m->histories[i], input[3 * i + 1]) != m->delays[i].piece) return 1;
  }
  return 0;
}

double sg_delay_step(Sg *m, double stride) {
  const double *input = inputs(m);
  double step = INFINITY;
  for (int i = 0; i < m->model->delay_count; i++) {
    const SgList *history = &m->histories[i];
    double by = input[3 * i + 1], time = m->v[SG_TIME] - by;
    int ahead = locate(history, NAN, time) + POINTS_PER_STEP;
    step = fmin(step, fmax(stride, by));
    if (ahead < history->count) step = fmin(step, ((const SgPastValue *)history->items)[ahead].time - time);
  }
  return fmax(step, 1e3 * DBL_EPSILON * fabs(m->v[SG_TIME]));
}
