/* The attributes min and max. */
#include <stdio.h>

#include "sigmo_equations.h"

/* A limit may be passed by this many times the tolerance, as the solution's own error does. */
#define MARGIN 10

int sg_range(const Sg *m, int slot, double *lower, double *upper) {
  const SgLimit *limits = m->model->limits;
  int low = 0, high = m->model->limit_count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (limits[middle].slot < slot) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  *lower = -INFINITY;
  *upper = INFINITY;
  for (int i = low; i < m->model->limit_count && limits[i].slot == slot; i++) {
    if (limits[i].is_max == (limits[i].sign > 0)) {
      *upper = fmin(*upper, limits[i].sign * m->limits[i]);
    } else {
      *lower = fmax(*lower, limits[i].sign * m->limits[i]);
    }
  }
  return low < m->model->limit_count && limits[low].slot == slot;
}

int sg_is_inside(const Sg *m, const SgLoop *loop, const double *values) {
  for (int i = 0; i < loop->pattern.n; i++) {
    double lower, upper, x = values ? values[i] : m->v[loop->unknowns[i]], margin = 1e-7 * (fabs(x) + m->resolution[loop->unknowns[i]]);
    sg_range(m, loop->unknowns[i], &lower, &upper);
    if (x < lower - margin || x > upper + margin) return 0;
  }
  return 1;
}

/* The size that a variable's error is relative to. Of one that has always been near zero, only a state's is known. */
static double scale(const Sg *m, int slot, double largest_state) {
  double usual = SG_RESOLVED * m->nominal[slot];
  double size = sg_larger(sg_larger(m->peak[slot], m->resolution[slot]), sg_smaller(largest_state, usual));
  return m->model->state_pattern.n > 0 && size > 0 ? size : sg_larger(size, usual);
}

static double largest_state(const Sg *m) {
  double largest = 0;
  for (int i = 0; i < m->model->state_pattern.n; i++) largest = sg_larger(m->peak[m->model->states[i]], largest);
  return largest;
}

void sg_check_limits(Sg *m, int is_event) {
  const SgModel *model = m->model;
  int first_warning = model->warning_count + model->loop_count;
  double margin = MARGIN * m->status->tolerance, largest = -1;
  for (int i = 0; i < model->limit_count; i++) {
    const SgLimit *limit = &model->limits[i];
    if (!limit->varies && !is_event) continue;
    double value = limit->sign * m->v[limit->slot], excess = limit->is_max ? value - m->limits[i] : m->limits[i] - value;
    double peak = m->peak[limit->slot] = sg_larger(fabs(value), m->peak[limit->slot]);
    if (!(excess > margin * peak) || m->warned[first_warning + i]) continue;
    if (largest < 0) largest = largest_state(m);
    if (excess <= margin * scale(m, limit->slot, largest)) continue;
    char text[512];
    snprintf(text, sizeof text, "%s = %.8g is %s %.8g", limit->name, value, limit->is_max ? "above its max" : "below its min",
             m->limits[i]);
    sg_warning(m, first_warning + i, limit->where, text);
  }
}
