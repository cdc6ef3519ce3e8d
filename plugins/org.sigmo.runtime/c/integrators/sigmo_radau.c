/*
 * Radau IIA with three stages: order 5, L-stable and stiffly accurate (Hairer and Wanner, Solving Ordinary Differential Equations II,
 * IV.8). In the eigenvectors of its matrix, the simplified Newton iteration needs one real and one complex system of the states' size.
 * The collocation polynomial is the dense output, and predicts the next step.
 */
#include <string.h>

#include "sigmo_method.h"

#define STAGES 3
#define MAX_CORRECTIONS 7
/* An iteration that converges more slowly gets a new Jacobian for the next step. */
#define SLOW_RATE 0.1

static const double NODES[STAGES] = {0.15505102572168219, 0.64494897427831781, 1};
/* The inverse of the method's matrix is T diag(GAMMA, ALPHA + i BETA) T^-1. */
static const double INVERSE[STAGES][STAGES] = {{3.2247448713915890, 1.1678400846904055, -0.25319726474218083},
                                               {-3.5678400846904055, 0.77525512860841095, 1.0531972647421808},
                                               {5.5319726474218083, -7.5319726474218083, 5}};
static const double GAMMA = 3.6378342527444957, ALPHA = 2.6810828736277521, BETA = 3.0504301992474106;
static const double T[STAGES][STAGES] = {
    {0.094438762488975, -0.141255295020954, -0.030029194105147}, {0.250213122965333, 0.204129352293800, 0.382942112757262}, {1, 1, 0}};
static const double T_INVERSE[STAGES][STAGES] = {{4.178718591551906, 0.327682820761062, 0.523376445499449},
                                                 {-4.178718591551906, -0.327682820761062, 0.476623554500551},
                                                 {-0.502872634945790, 2.571926949855606, -0.596039204828225}};
static const double ERROR[STAGES] = {-10.048809399827416, 1.3821427331607489, -1.0 / 3};

typedef struct {
  double h;        /* of the last step; 0 before the first */
  double factored; /* the h of the iteration matrices */
  double rate;     /* of convergence */
} Progress;

typedef struct {
  Progress *at;
  double *last[STAGES]; /* the last step's stages, less its start */
  double *z[STAGES], *w[STAGES], *y;
} Radau;

static void *create(Sg *m) {
  size_t n = (size_t)m->states->n;
  Radau *r = sg_allocate(m, 1, sizeof *r, 0);
  r->at = sg_allocate(m, 1, sizeof *r->at, 1);
  r->y = sg_allocate(m, n, sizeof(double), 0);
  for (int j = 0; j < STAGES; j++) {
    r->last[j] = sg_allocate(m, n, sizeof(double), 1);
    r->z[j] = sg_allocate(m, n, sizeof(double), 0);
    r->w[j] = sg_allocate(m, n, sizeof(double), 0);
  }
  return r;
}

static double start(Sg *m, void *self, double suggested, double span) {
  (void)m;
  ((Radau *)self)->at->h = 0;
  return suggested > 0 ? suggested : 1e-3 * span;
}

/* The last step's polynomial at a part of it, less its start. */
static void collocation(const Radau *r, int n, double part, double *z) {
  double basis[STAGES];
  for (int j = 0; j < STAGES; j++) {
    double a = NODES[(j + 1) % STAGES], b = NODES[(j + 2) % STAGES];
    basis[j] = part * (part - a) * (part - b) / (NODES[j] * (NODES[j] - a) * (NODES[j] - b));
  }
  for (int i = 0; i < n; i++) z[i] = basis[0] * r->last[0][i] + basis[1] * r->last[1][i] + basis[2] * r->last[2][i];
}

static void predict(Radau *r, int n, const SgAttempt *step) {
  int has_history = r->at->h > 0 && step->h < 20 * r->at->h && step->failures < 3;
  for (int j = 0; j < STAGES; j++) {
    if (has_history) collocation(r, n, 1 + NODES[j] * step->h / r->at->h, r->z[j]);
    for (int i = 0; i < n; i++) r->z[j][i] = has_history ? r->z[j][i] - r->last[STAGES - 1][i] : 0;
  }
}

static void transform(const double matrix[STAGES][STAGES], double *const *x, int n) {
  for (int i = 0; i < n; i++) {
    double a = x[0][i], b = x[1][i], c = x[2][i];
    for (int j = 0; j < STAGES; j++) x[j][i] = matrix[j][0] * a + matrix[j][1] * b + matrix[j][2] * c;
  }
}

static double largest_norm(const Sg *m, double *const *x) { return sg_max(sg_norm(m, x[0]), sg_max(sg_norm(m, x[1]), sg_norm(m, x[2]))); }

/* Leaves h f - INVERSE z in w. */
static void residuals(Sg *m, Radau *r, const SgAttempt *step) {
  const SgStates *s = m->states;
  for (int j = 0; j < STAGES; j++) {
    for (int i = 0; i < s->n; i++) r->y[i] = s->y[i] + r->z[j][i];
    sg_derivatives(m, j == STAGES - 1 ? step->time : s->time + NODES[j] * step->h, r->y, r->w[j]);
    for (int i = 0; i < s->n; i++) {
      r->w[j][i] = step->h * r->w[j][i] - (INVERSE[j][0] * r->z[0][i] + INVERSE[j][1] * r->z[1][i] + INVERSE[j][2] * r->z[2][i]);
    }
  }
}

/* Turns the residuals into the correction, and applies it. */
static void correct(Sg *m, Radau *r) {
  int n = m->states->n;
  double square = ALPHA * ALPHA + BETA * BETA;
  transform(T_INVERSE, r->w, n);
  for (int i = 0; i < n; i++) {
    double real = r->w[1][i], imaginary = r->w[2][i];
    r->w[0][i] /= GAMMA;
    r->w[1][i] = (ALPHA * real + BETA * imaginary) / square;
    r->w[2][i] = (ALPHA * imaginary - BETA * real) / square;
  }
  sg_jacobian_solve(m, r->w[0]);
  sg_jacobian_solve_complex(m, r->w[1], r->w[2]);
  transform(T, r->w, n);
  for (int j = 0; j < STAGES; j++) {
    for (int i = 0; i < n; i++) r->z[j][i] += r->w[j][i];
  }
}

static void weigh(Sg *m, Radau *r) {
  for (int i = 0; i < m->states->n; i++) r->y[i] = m->states->y[i] + r->z[STAGES - 1][i];
  sg_weigh(m, r->y);
}

static int iterate(Sg *m, Radau *r, const SgAttempt *step) {
  double previous = 0, *previous_residuals = memset(m->states->work[0], 0, (size_t)m->states->n * sizeof(double));
  weigh(m, r);
  for (int iteration = 0; iteration < MAX_CORRECTIONS; iteration++) {
    residuals(m, r, step);
    /* The first correction takes out so much that a part which stays may hide behind it, above all without a prediction. */
    int fall = sg_residuals_fall(m, r->w[STAGES - 1], previous_residuals, 0.1, iteration > 1 ? 0.5 : r->at->h > 0 ? 1e-3 : 0);
    correct(m, r);
    if (iteration == 0) weigh(m, r);
    double size = largest_norm(m, r->w), rate = iteration == 0 ? 0.9 : size / previous;
    int is_small = size < 1e-4 || (rate < 1 && size * rate / (1 - rate) < 0.01);
    r->at->rate = iteration == 0 || size < 1e-4 ? 0 : rate;
    if (is_small && (fall || (step->is_fresh && iteration > 1))) return 1;
    if (is_small && iteration > 1) return 0;
    if (!is_small && (!(rate < 1) || (iteration > 1 && size * pow(rate, MAX_CORRECTIONS - iteration) > 0.01))) return 0;
    previous = size;
  }
  return 0;
}

static void attempt(Sg *m, void *self, SgAttempt *step) {
  SgStates *s = m->states;
  Radau *r = self;
  double square = ALPHA * ALPHA + BETA * BETA;
  if (step->wants_jacobian || (step->failures == 0 && r->at->rate > SLOW_RATE)) {
    step->is_fresh = 1;
    sg_jacobian_update(m, s->time, s->y, step->h / GAMMA);
  }
  if (step->is_fresh || !(fabs(step->h - r->at->factored) < 0.02 * step->h)) r->at->factored = step->h;
  double h = r->at->factored;
  if (!sg_jacobian_factor(m, h / GAMMA) || !sg_jacobian_factor_complex(m, h * ALPHA / square, -h * BETA / square)) return;
  predict(r, s->n, step);
  step->converged = iterate(m, r, step);
  for (int i = 0; i < s->n; i++) {
    double sum = ERROR[0] * r->z[0][i] + ERROR[1] * r->z[1][i] + ERROR[2] * r->z[2][i];
    s->error[i] = step->converged ? (step->h * s->f[i] + sum) / GAMMA : r->w[STAGES - 1][i];
  }
  if (!step->converged) return;
  sg_jacobian_solve(m, s->error);
  step->error = sg_norm(m, s->error);
  /* A stiff state that starts off its slow course shows as an error at any step. One more evaluation takes that out. */
  if (step->error > 1 && step->failures > 0 && r->at->h > 0) {
    for (int i = 0; i < s->n; i++) r->y[i] = s->y[i] + s->error[i];
    sg_derivatives(m, s->time, r->y, s->error);
    for (int i = 0; i < s->n; i++) {
      s->error[i] = (step->h * s->error[i] + ERROR[0] * r->z[0][i] + ERROR[1] * r->z[1][i] + ERROR[2] * r->z[2][i]) / GAMMA;
    }
    sg_jacobian_solve(m, s->error);
    step->error = sg_norm(m, s->error);
  }
}

static double reject(void *self, const SgAttempt *step) {
  return ((Radau *)self)->at->h == 0 ? 0.1 : fmax(0.1, 0.8 * pow(step->error, -0.25));
}

static double accept(Sg *m, void *self, const SgAttempt *step) {
  Radau *r = self;
  for (int j = 0; j < STAGES; j++) memcpy(r->last[j], r->z[j], (size_t)m->states->n * sizeof(double));
  r->at->h = step->h;
  double growth = fmin(step->failures > 0 ? 1 : 8, 0.85 * pow(step->error + 1e-10, -0.25));
  /* An equal step keeps the factors. */
  return growth > 0.95 && growth < 1.2 ? 1 : growth;
}

static void interpolate(const Sg *m, const void *self, double part, double *y) {
  collocation(self, m->states->n, part, y);
  for (int i = 0; i < m->states->n; i++) y[i] += m->states->y[i];
}

const SgMethod sg_radau = {1, create, start, attempt, reject, accept, interpolate};
