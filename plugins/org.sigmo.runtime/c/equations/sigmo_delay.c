/* delay(): a history of each delayed expression, interpolated by cubics that do not reach across a jump. */
#include <string.h>

#include "sigmo_instance.h"

typedef struct {
  double time, value;
} Point;

/* The last point at or before a time; the first if there is none. */
static int locate(const Point *points, int count, double time) {
  int low = 0, high = count - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (points[middle].time <= time) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

/* Points much closer than their neighbours mark an event, or would make the polynomial swing. */
static int is_smooth(const Point *pair, double span) { return pair[1].time - pair[0].time > 0.05 * span; }

double sg_delayed(Sg *m, int delay, double by) {
  const Point *points = m->histories[delay].items;
  int count = m->histories[delay].count;
  double time = m->v[SG_TIME] - by, value = 0;
  if (count == 0) return 0;
  int at = locate(points, count, time);
  if (time <= points[0].time || at == count - 1) return points[time <= points[0].time ? 0 : at].value;
  double span = points[at + 1].time - points[at].time;
  int first = at > 0 && is_smooth(points + at - 1, span) ? at - 1 : at;
  int last = at + 2 < count && is_smooth(points + at + 1, span) ? at + 2 : at + 1;
  for (int i = first; i <= last; i++) {
    double term = points[i].value - points[at].value;
    for (int j = first; j <= last; j++) {
      if (j != i) term *= (time - points[j].time) / (points[i].time - points[j].time);
    }
    value += term;
  }
  return points[at].value + value;
}

void sg_record_delays(Sg *m) {
  double now = m->v[SG_TIME];
  sg_run(m, m->model->delay_inputs, m->scratch);
  for (int i = 0; i < m->model->delay_count; i++) {
    SgList *history = &m->histories[i];
    double by = m->scratch[3 * i + 1], longest = m->scratch[3 * i + 2];
    if (!(by > 0 && by <= longest)) sg_fail(m, "", "at time %g a delay of %g is not between 0 and its limit %g", now, by, longest);
    Point *points = sg_reserve(m, history, history->count + 1, sizeof *points);
    int stale = history->count == 0 ? 0 : locate(points, history->count, now - longest) - 1;
    if (2 * stale > history->count) {
      history->count -= stale;
      memmove(points, points + stale, (size_t)history->count * sizeof *points);
    }
    points[history->count].time = now;
    points[history->count++].value = m->scratch[3 * i];
  }
}

double sg_delay_step(Sg *m) {
  double step = INFINITY;
  sg_run(m, m->model->delay_inputs, m->scratch);
  for (int i = 0; i < m->model->delay_count; i++) step = fmin(step, m->scratch[3 * i + 1]);
  return step;
}
