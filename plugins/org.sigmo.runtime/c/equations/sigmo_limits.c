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
static double scale(const Sg *m, int slot) {
  double size = fmax(m->peak[slot], m->resolution[slot]);
  for (int i = 0; size < SG_RESOLVED * m->nominal[slot] && i < m->model->state_pattern.n; i++) {
    size = fmax(size, fmin(m->peak[m->model->states[i]], SG_RESOLVED * m->nominal[slot]));
  }
  return m->model->state_pattern.n > 0 && size > 0 ? size : fmax(size, SG_RESOLVED * m->nominal[slot]);
}

void sg_check_limits(Sg *m) {
  const SgModel *model = m->model;
  int first_warning = model->warning_count + model->loop_count;
  double margin = MARGIN * m->status->tolerance;
  for (int i = 0; i < model->limit_count; i++) {
    const SgLimit *limit = &model->limits[i];
    double value = limit->sign * m->v[limit->slot], excess = limit->is_max ? value - m->limits[i] : m->limits[i] - value;
    double peak = m->peak[limit->slot] = sg_larger(fabs(value), m->peak[limit->slot]);
    if (!(excess > margin * peak) || m->warned[first_warning + i] || excess <= margin * scale(m, limit->slot)) continue;
    char text[512];
    snprintf(text, sizeof text, "%s = %.8g is %s %.8g", limit->name, value, limit->is_max ? "above its max" : "below its min",
             m->limits[i]);
    sg_warning(m, first_warning + i, limit->where, text);
  }
}
