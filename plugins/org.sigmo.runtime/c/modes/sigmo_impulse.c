/*
 * The jump of the states where a differentiated equation does not hold after an event. Its residual is led to zero along a polynomial,
 * in a time so short that only impulses move anything, and the model's own derivatives are integrated along that way. So whatever the
 * equations conserve is conserved. A faster transition along another way must give the same jump; otherwise there is no limit.
 */
#include <string.h>

#include "sigmo_part.h"

#define MOST_STEPS 256
#define MOST_REPORTS 5
/* The least duration, as a part of the time scale. */
#define SHORTEST 1e-11
/* How well two transitions must agree. */
#define AGREEMENT 1e-5

typedef struct {
  double duration;
  int is_detour;
} Transition;

/* An equation with gaps in itself or its derivatives below the order c. */
typedef struct {
  int c, number;
  const double *gaps;
  const SgQuote *quote;
  SgPartState *part; /* null for a jump */
  int row;
} Gap;

typedef void GapVisitor(Sg *m, const Gap *gap, void *argument);

static int depth_of(const Gap *gap) {
  for (int k = 0; k < gap->c; k++) {
    if (gap->gaps[k] != 0) return gap->c - k;
  }
  return 0;
}

int sg_is_jumping(const Sg *m, const SgJump *jump) {
  for (int order = 0; order < jump->order; order++) {
    if (m->v[jump->due[order]] != 0) return 1;
  }
  return 0;
}

static void each_gap(Sg *m, GapVisitor *visit, void *argument) {
  const SgModes *modes = m->modes->modes;
  int number = 0;
  for (SgPartState *p = m->modes->parts; p < m->modes->parts + sg_part_count(m->model); p++) {
    for (int row = 0; row < p->part->n; row++) {
      const SgRow *r = &p->part->rows[row];
      Gap gap = {p->mode.c[row], number++, p->gaps + r->first_residual, &r->quote, p, row};
      if (depth_of(&gap) > 0) visit(m, &gap, argument);
    }
  }
  for (int k = 0; k < modes->jump_count; k++) {
    const SgJump *jump = &modes->jumps[k];
    double gaps[SG_MOST_ORDERS] = {0};
    if (!sg_is_jumping(m, jump)) continue;
    sg_run(m, jump->gaps, gaps);
    for (int order = 0; order < jump->order; order++) gaps[order] = m->v[jump->due[order]] != 0 ? gaps[order] : 0;
    Gap gap = {jump->order, number + k, gaps, &jump->quote, NULL, k};
    visit(m, &gap, argument);
  }
}

static void set_forced(Sg *m, const Gap *gap, int order, double value) {
  if (gap->part) {
    gap->part->forced[gap->part->part->rows[gap->row].first_residual + order] = value;
  } else {
    m->v[m->modes->modes->jumps[gap->row].forced[order]] = value;
  }
}

/* The residual as a polynomial in the transition's progress: (1 - x)^c times one that gives it the gaps at 0. Returns its degree. */
static int way_of(const Gap *gap, const Transition *t, double *a) {
  double factor = 1;
  int c = gap->c;
  for (int k = 0; k <= 2 * c; k++) a[k] = 0;
  for (int k = 0; k < c; k++) {
    a[k] = gap->gaps[k] * factor;
    factor *= t->duration / (k + 1);
  }
  double bulge = t->is_detour ? 0.9 * sg_scatter((unsigned)gap->number) * a[c - 1] : 0;
  for (int round = 0; round < c; round++) {
    for (int k = 1; k < c; k++) a[k] += a[k - 1];
  }
  a[c] = bulge;
  for (int round = 0; round < c; round++) {
    for (int k = 2 * c; k > 0; k--) a[k] -= a[k - 1];
  }
  return 2 * c;
}

typedef struct {
  const Transition *transition;
  double progress;
} Moment;

static void force(Sg *m, const Gap *gap, void *argument) {
  const Moment *now = argument;
  double a[2 * SG_MOST_ORDERS + 1];
  int degree = way_of(gap, now->transition, a);
  for (int order = 0; order <= gap->c; order++, degree--) {
    double value = 0;
    for (int k = degree; k >= 0; k--) value = value * now->progress + a[k];
    set_forced(m, gap, order, value);
    for (int k = 0; k < degree; k++) a[k] = (k + 1) * a[k + 1] / now->transition->duration;
  }
}

static void release(Sg *m, const Gap *gap, void *unused) {
  (void)unused;
  for (int order = 0; order <= gap->c; order++) set_forced(m, gap, order, 0);
}

/* Vectors over the states. */
enum { START, DRIFT, SLOPE, SUM, COARSE, FIRST, SECOND, VECTORS };

static double *vector(const Sg *m, int which) { return m->modes->work + (size_t)which * (size_t)m->model->state_pattern.n; }

static void evaluate_at(Sg *m, const double *y, const double *slope, double by) {
  for (int i = 0; i < m->model->state_pattern.n; i++) m->v[m->model->states[i]] = y[i] + (slope ? by * slope[i] : 0);
  sg_evaluate_dynamics(m);
}

/* The classical Runge-Kutta method, which is exact where the model is linear. */
static void traverse(Sg *m, const Transition *t, int steps, double *y) {
  static const double AT[] = {0, 0.5, 0.5, 1}, WEIGHT[] = {1, 2, 2, 1};
  int n = m->model->state_pattern.n;
  double *slope = vector(m, SLOPE), *sum = vector(m, SUM), h = t->duration / steps;
  memcpy(y, vector(m, START), (size_t)n * sizeof *y);
  for (int step = 0; step < steps; step++) {
    memset(sum, 0, (size_t)n * sizeof *sum);
    for (int stage = 0; stage < 4; stage++) {
      Moment now = {t, (step + AT[stage]) / steps};
      each_gap(m, force, &now);
      evaluate_at(m, y, stage > 0 ? slope : NULL, AT[stage] * h);
      for (int i = 0; i < n; i++) sum[i] += WEIGHT[stage] * (slope[i] = m->v[m->model->derivatives[i]]);
    }
    for (int i = 0; i < n; i++) y[i] += h / 6 * sum[i];
  }
}

/* The first state in which two results differ by more than a part of its size, or than its ordinary motion explains; or -1. */
static int first_difference(const Sg *m, const double *a, const double *b, double part, double duration, int has_floor) {
  for (int i = 0; i < m->model->state_pattern.n; i++) {
    int slot = m->model->states[i];
    double size = fabs(vector(m, START)[i]) + fmin(fabs(a[i]), fabs(b[i])) + m->peak[slot] + has_floor * SG_RESOLVED * m->nominal[slot];
    if (!(fabs(a[i] - b[i]) <= part * size + 10 * duration * vector(m, DRIFT)[i])) return i;
  }
  return -1;
}

/* Returns a state that does not converge as the steps get shorter, or -1. */
static int integrate(Sg *m, const Transition *t, double part, double *y) {
  double *coarse = vector(m, COARSE);
  traverse(m, t, 1, y);
  for (int steps = 2;; steps *= 2) {
    memcpy(coarse, y, (size_t)m->model->state_pattern.n * sizeof *y);
    traverse(m, t, steps, y);
    if (first_difference(m, coarse, y, part, t->duration, 0) < 0) return -1;
    if (steps == MOST_STEPS) return first_difference(m, coarse, y, AGREEMENT, t->duration, 1);
  }
}

/* Evaluates the model without any gap, and notes how fast its states move then. */
static void note_drift(Sg *m, const double *y) {
  each_gap(m, release, NULL);
  evaluate_at(m, y, NULL, 0);
  for (int i = 0; i < m->model->state_pattern.n; i++) vector(m, DRIFT)[i] += fabs(m->v[m->model->derivatives[i]]);
}

typedef struct {
  int depth;
  const SgQuote *quote; /* of the deepest gap */
  int open;             /* a state whose jump has no limit, or -1 */
} Survey;

static void survey(Sg *m, const Gap *gap, void *argument) {
  Survey *s = argument;
  (void)m;
  if (depth_of(gap) > s->depth || !s->quote) *s = (Survey){depth_of(gap), gap->quote, -1};
}

/* A gap d derivatives deep makes values of the order 1 / duration^(d - 1) that must cancel, so the duration must be longer. */
static void jump(Sg *m, void *argument) {
  Survey *s = argument;
  double scale = 1, part = s->depth <= 1 ? SHORTEST : pow(1e-16, 1.0 / s->depth), *first = vector(m, FIRST), *second = vector(m, SECOND);
  for (int k = 0; k < sg_part_count(m->model); k++) scale = fmin(scale, sg_time_scale(m, &m->modes->parts[k]));
  Transition direct = {part * scale, 0}, detour = {direct.duration / 4, 1};
  double accuracy = fmax(10 * part, fmin(1e-8, 0.1 * m->status->tolerance));
  s->open = integrate(m, &direct, accuracy, first);
  note_drift(m, first);
  if (s->open < 0) s->open = integrate(m, &detour, fmax(accuracy, 0.1 * AGREEMENT), second);
  if (s->open < 0) s->open = first_difference(m, first, second, fmax(AGREEMENT, 100 * part), direct.duration, 1);
  note_drift(m, first);
}

/* A gap that the integrator's errors or rounding explain is closed in silence. */
static int is_marked(Sg *m, const Gap *gap) {
  for (int k = 0; k < gap->c && gap->part; k++) {
    double explained = 10 * m->status->tolerance * sg_term_size(m, gap->part, gap->row, gap->c - k, 0);
    if (fabs(gap->gaps[k]) > explained + 1e-12 * sg_term_size(m, gap->part, gap->row, gap->c - k, 1)) return 1;
  }
  return !gap->part;
}

static void report(Sg *m, const Gap *gap, void *unused) {
  int *count = &m->modes->reports[gap->number];
  (void)unused;
  if (*count == MOST_REPORTS || !is_marked(m, gap)) return;
  sg_note(m, gap->quote->where, "an impulse at time %.9g makes the equation %s hold%s", m->v[SG_TIME], gap->quote->text,
          ++*count == MOST_REPORTS ? "; its further impulses are not reported" : "");
}

static const char *name_of_state(const Sg *m, int state) {
  const SgModes *modes = m->modes->modes;
  for (const SgPart *part = modes->parts; part < modes->parts + sg_part_count(m->model); part++) {
    for (const SgLeaf *leaf = part->leaves; leaf < part->leaves + sg_leaf_count(part); leaf++) {
      if (leaf->carrier == m->model->states[state]) return leaf[1].name;
    }
  }
  return sg_source(m, m->model->derivatives[state])->name;
}

void sg_close_gaps(Sg *m) {
  Survey s = {0, NULL, -1};
  each_gap(m, survey, &s);
  if (!s.quote) return;
  for (int i = 0; i < m->model->state_pattern.n; i++) {
    vector(m, START)[i] = m->v[m->model->states[i]];
    vector(m, DRIFT)[i] = 0;
  }
  int is_solved = sg_probe(m, jump, &s);
  each_gap(m, release, NULL);
  if (!is_solved) {
    char cause[sizeof m->failure];
    memcpy(cause, m->failure, sizeof cause);
    sg_fail(m, s.quote->where, "the jump that the equation %s demands is not determined, since on its way %s", s.quote->text, cause);
  }
  if (s.open >= 0) {
    sg_fail(m, s.quote->where,
            "at time %g the equation %s demands a jump that is not determined: the integral of %s depends on how it is made", m->v[SG_TIME],
            s.quote->text, name_of_state(m, s.open));
  }
  each_gap(m, report, NULL);
}

size_t sg_impulse_memory(const SgModel *model) { return (size_t)VECTORS * (size_t)model->state_pattern.n; }
