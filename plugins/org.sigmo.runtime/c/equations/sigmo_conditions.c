/*
 * Relations and floors that are held between events. A relation keeps its value while its sides differ by no more than rounding
 * noise, so that noise causes no events. Sides that have moved by more than that are compared literally.
 */
#include <float.h>

#include "sigmo_equations.h"

#define ROUNDING (16 * DBL_EPSILON)
/* A comparison with zero has no size of its own, so it takes this part of the largest that its other side has had. */
#define NOISE_AROUND_ZERO 1e-13
#define LARGEST_SIZE 1e3
#define TINY 1e-100

static inline double slack(const Sg *m, int condition) { return m->status->slack * sg_larger(1, m->crossings[condition].size) + TINY; }

static inline double band(const Sg *m, double a, double b, int condition) {
  double noise = a == 0 || b == 0 ? NOISE_AROUND_ZERO * sg_smaller(LARGEST_SIZE, m->crossings[condition].size)
                                  : ROUNDING * sg_larger(fabs(a), fabs(b));
  return noise + slack(m, condition);
}

static inline double indicator(const Sg *m, double a, double b, int condition) {
  const SgCondition *c = &m->model->conditions[condition];
  double width = band(m, a, b, condition);
  if (a == b && m->status->slack == 0) return c->kind == SG_LESS ? -width : width;
  return isinf(width) ? b - a : b - a + (m->v[c->slot] ? width : -width);
}

static double literal(const SgCondition *c, double a, double b) {
  return c->kind == SG_FLOOR ? floor(a) : c->kind == SG_LESS ? a < b : a <= b;
}

double sg_relation(Sg *m, double a, double b, int condition) {
  double *gap = &m->crossings[condition].gap;
  int has_moved = m->status->slack == 0 && (*gap == 0 || !(fabs(b - a - *gap) <= band(m, a, b, condition)));
  *gap = b - a;
  return has_moved || m->status->is_literal ? literal(&m->model->conditions[condition], a, b) : indicator(m, a, b, condition) > 0;
}

double sg_floor(Sg *m, double a, int condition) {
  double held = m->v[m->model->conditions[condition].slot];
  return !m->status->is_literal && a < held && a > held - slack(m, condition) ? held : floor(a);
}

/* Leaves a and b of each condition in the scratch memory. */
static const double *sides(Sg *m) {
  for (int i = 0; i < 2 * m->model->condition_count; i++) m->scratch[i] = NAN;
  sg_run(m, m->model->condition_sides, m->scratch);
  return m->scratch;
}

void sg_measure_conditions(Sg *m, double *measures) {
  const double *side = sides(m);
  for (int i = 0; i < m->model->condition_count; i++) {
    const SgCondition *c = &m->model->conditions[i];
    measures[i] = c->kind == SG_FLOOR ? side[2 * i] - m->v[c->slot] : indicator(m, side[2 * i], side[2 * i + 1], i);
  }
}

double sg_condition_noise(const Sg *m, int condition) {
  const double *side = m->scratch + 2 * condition;
  return m->model->conditions[condition].kind == SG_FLOOR ? 0 : band(m, side[0], side[1], condition);
}

void sg_condition_range(const Sg *m, int condition, double *lower, double *upper) {
  const SgCondition *c = &m->model->conditions[condition];
  double held = m->v[c->slot];
  *lower = c->kind == SG_FLOOR ? -fmin(0.25, 2 * DBL_EPSILON * fabs(held)) - slack(m, condition) : held ? 0 : -INFINITY;
  *upper = c->kind == SG_FLOOR ? 1 : held ? INFINITY : 0;
}

void sg_indicators(Sg *m, double *z) {
  sg_measure_conditions(m, z);
  for (int i = 0; i < m->model->condition_count; i++) {
    double lower, upper;
    sg_condition_range(m, i, &lower, &upper);
    if (isnan(z[i])) {
      z[i] = upper > 0 ? 1 : -1;
    } else if (m->model->conditions[i].kind == SG_FLOOR) {
      z[i] = z[i] == upper ? -TINY : fmin(z[i] - lower, upper - z[i]);
    }
  }
}

int sg_has_crossed(const Sg *m, int condition, double z) {
  const SgCondition *c = &m->model->conditions[condition];
  return c->kind == SG_FLOOR || m->v[c->slot] ? z <= 0 : z >= 0;
}

int sg_first_crossed(Sg *m) {
  sg_indicators(m, m->indicators);
  for (int i = 0; i < m->model->condition_count; i++) {
    if (sg_has_crossed(m, i, m->indicators[i])) return i;
  }
  return -1;
}

int sg_is_contradicted(Sg *m) {
  const double *side = sides(m);
  for (int i = 0; i < m->model->condition_count; i++) {
    const SgCondition *c = &m->model->conditions[i];
    if (!isnan(side[2 * i] - side[2 * i + 1]) && literal(c, side[2 * i], side[2 * i + 1]) != m->v[c->slot]) return 1;
  }
  return 0;
}

void sg_accept_conditions(Sg *m) {
  const double *side = sides(m);
  for (int i = 0; i < m->model->condition_count; i++) {
    SgCrossings *c = &m->crossings[i];
    c->gap = side[2 * i + 1] - side[2 * i];
    if (fabs(c->gap) > c->size && isfinite(c->gap)) c->size = fabs(c->gap);
  }
}
