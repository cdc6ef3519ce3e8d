/*
 * The explicit Runge-Kutta pair of orders 5 and 4 by Dormand and Prince (1980), with the dense output of order 4 and the test for
 * stiffness that Hairer, Nørsett and Wanner give for it (Solving Ordinary Differential Equations I, II.6, and II, IV.2).
 */
#include <string.h>

#include "sigmo_method.h"

#define STAGES 7
/* The errors of a model that is not stiff do not fade, but add up over its steps. */
#define STRICTNESS 10

static const double NODES[STAGES] = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
static const double COUPLING[STAGES][STAGES - 1] = {{0},
                                                    {0.2},
                                                    {3.0 / 40, 9.0 / 40},
                                                    {44.0 / 45, -56.0 / 15, 32.0 / 9},
                                                    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
                                                    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
                                                    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}};
static const double ERROR[STAGES] = {71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};
static const double DENSE[STAGES] = {-12715105075.0 / 11282082432,  0,
                                     87487479700.0 / 32700410799,   -10690763975.0 / 1880347072,
                                     701980252875.0 / 199316789632, -1453857185.0 / 822651844,
                                     69997945.0 / 29380423};

typedef struct {
  double *k[STAGES], *end, *before_end;
  double h;
} Pair;

static void *create(Sg *m) {
  size_t n = (size_t)m->states->n;
  Pair *p = sg_allocate(m, 1, sizeof *p, 0);
  p->end = sg_allocate(m, (STAGES + 1) * n, sizeof(double), 0);
  p->before_end = p->end + n;
  p->k[0] = m->states->f;
  for (size_t j = 1; j < STAGES; j++) p->k[j] = p->before_end + j * n;
  return p;
}

static double start(Sg *m, void *self, double suggested, double span) {
  (void)m, (void)self;
  return suggested > 0 ? suggested : 1e-3 * span;
}

/*
 * h times a sum of the stages before the given one, by differences from the first: for a constant derivative those are exactly zero.
 * Where that number is a literal, the compiler leaves only its terms.
 */
static inline double combined(double *const *k, const double *w, int stage, int i) {
  double first = k[0][i], sum = 0;
  if (stage > 1 && stage < 6) sum = w[1] * (k[1][i] - first);
  if (stage > 2) sum += w[2] * (k[2][i] - first);
  if (stage > 3) sum += w[3] * (k[3][i] - first);
  if (stage > 4) sum += w[4] * (k[4][i] - first);
  if (stage > 5) sum += w[5] * (k[5][i] - first);
  if (stage > 6) sum += w[6] * (k[6][i] - first);
  return sum;
}

/* The second stage has no weight in a sum of all. */
static void combine(const Pair *p, int n, const double *weights, double *restrict sum) {
  double w[STAGES];
  for (int j = 0; j < STAGES; j++) w[j] = p->h * weights[j];
  for (int i = 0; i < n; i++) sum[i] = combined(p->k, w, STAGES, i);
}

static inline void stage_states(const SgStates *s, const Pair *p, int stage, double *restrict y) {
  double w[STAGES] = {0}, ahead = NODES[stage] * p->h;
  for (int j = 0; j < stage; j++) w[j] = p->h * COUPLING[stage][j];
  for (int i = 0, n = s->n; i < n; i++) y[i] = s->y[i] + (combined(p->k, w, stage, i) + ahead * p->k[0][i]);
}

static void attempt(Sg *m, void *self, SgAttempt *step) {
  SgStates *s = m->states;
  Pair *p = self;
  p->h = step->h;
  for (int j = 1; j < STAGES; j++) {
    double *y = j == 6 ? p->end : p->before_end;
    if (j == 1) stage_states(s, p, 1, y);
    if (j == 2) stage_states(s, p, 2, y);
    if (j == 3) stage_states(s, p, 3, y);
    if (j == 4) stage_states(s, p, 4, y);
    if (j == 5) stage_states(s, p, 5, y);
    if (j == 6) stage_states(s, p, 6, y);
    sg_derivatives(m, NODES[j] == 1 ? step->time : s->time + NODES[j] * step->h, y, p->k[j]);
  }
  combine(p, s->n, ERROR, s->error);
  sg_weigh(m, p->end);
  step->converged = 1;
  step->error = STRICTNESS * sg_norm(m, s->error);
  double rise = 0, run = 0;
  for (int i = 0; i < s->n; i++) {
    rise = sg_larger(rise, fabs(p->k[STAGES - 1][i] - p->k[STAGES - 2][i]) * s->weight[i]);
    run = sg_larger(run, fabs(p->end[i] - p->before_end[i]) * s->weight[i]);
  }
  step->stiffness = run > 0 ? step->h * rise / run : 0;
}

static double reject(void *self, const SgAttempt *step) {
  (void)self;
  return fmax(0.1, 0.8 * pow(step->error, -0.2));
}

static double accept(Sg *m, void *self, const SgAttempt *step) {
  (void)m, (void)self;
  return fmin(step->failures > 0 ? 1 : 10, 0.8 * pow(step->error + 1e-10, -0.2));
}

static void interpolate(const Sg *m, const void *self, double part, double *y) {
  const SgStates *s = m->states;
  const Pair *p = self;
  if (part == 1) {
    memcpy(y, p->end, (size_t)s->n * sizeof *y);
    return;
  }
  combine(p, s->n, DENSE, y);
  for (int i = 0; i < s->n; i++) {
    double change = p->end[i] - s->y[i], first = p->h * s->f[i] - change, second = change - p->h * p->k[STAGES - 1][i] - first;
    y[i] = s->y[i] + part * (change + (1 - part) * (first + part * (second + (1 - part) * y[i])));
  }
}

const SgMethod sg_dormand_prince = {0, create, start, attempt, reject, accept, interpolate};
