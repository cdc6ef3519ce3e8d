/*
 * The integrator's matrix I - c J, in one of two forms. By the states alone, J is found by differences
 * over groups of columns that share no row (Curtis, Powell and Reid 1974). Where that J would be dense,
 * the joint form has a row and column for each variable between states and derivatives too. It is as
 * sparse as the equations, is symbolic, and has I - c J as its Schur complement.
 */
#include <limits.h>
#include <string.h>

#include "sigmo_instance.h"

/* A Jacobian by the states with more entries is no part of a saved state. */
#define LARGEST_SAVED 1e7

typedef struct {
  SgPattern pattern;
  SgLu *lu; /* null until the form is set up */
  int has_factors;
  double *values; /* in the rows of states those of J; in the others those of the matrix */
  double *matrix, *in_factors;
  char *is_between; /* by row: it is not that of a state */
} Form;

struct SgJacobian {
  int n;
  int *uses_joint; /* part of the state */
  Form by_states, joint;

  int color_count, *color_start, *by_color;
  double *y, *f, *shifted;

  int *column_of; /* by slot: its place in the joint form plus one */
  int *start, *rows, *next;
  double *outer, *inner, *padded;
};

static void set_up(Sg *m, Form *form, int is_state) {
  size_t entries = (size_t)form->pattern.start[form->pattern.n];
  form->values = sg_allocate(m, entries, sizeof(double), is_state);
  form->matrix = sg_allocate(m, entries, sizeof(double), 0);
  form->in_factors = sg_allocate(m, entries, sizeof(double), 0);
  form->is_between = sg_allocate(m, (size_t)form->pattern.n, 1, 0);
  form->lu = sg_lu_new(m, &form->pattern);
}

/* By the states */

/* Greedy coloring, one color at a time. A column that waits many rounds only meets dense rows. */
static void color_columns(Sg *m, SgJacobian *s) {
  const SgPattern *a = &s->by_states.pattern;
  int *taken = sg_allocate(m, (size_t)s->n, sizeof(int), 0), done = 0;
  s->color_start = sg_allocate(m, (size_t)s->n + 1, sizeof(int), 0);
  s->by_color = sg_allocate(m, (size_t)s->n, sizeof(int), 0);
  for (int j = 0; j < s->n; j++) s->by_color[j] = j;
  while (done < s->n) {
    int color = ++s->color_count;
    for (int k = done; k < s->n; k++) {
      int j = s->by_color[k], e = a->start[j];
      while (e < a->start[j + 1] && taken[a->row[e]] != color) e++;
      if (e == a->start[j + 1]) {
        for (e = a->start[j]; e < a->start[j + 1]; e++) taken[a->row[e]] = color;
        s->by_color[k] = s->by_color[done];
        s->by_color[done++] = j;
      }
    }
    s->color_start[color] = done;
  }
}

static double entries_by_states(const SgModel *model) {
  const SgPattern *a = &model->state_pattern;
  return a->start[a->n] + (double)model->full_row_count * a->n;
}

/* The model's pattern with its full rows. Their columns are eliminated last, so that they fill nothing. */
static void set_up_by_states(Sg *m, SgJacobian *s, int is_state) {
  const SgPattern *a = &m->model->state_pattern;
  int n = a->n, full = m->model->full_row_count, entry = 0, placed = 0;
  double entries = entries_by_states(m->model);
  if (entries > INT_MAX / 8) sg_fail(m, "", "%d of the %d derivatives depend on very many states: the Jacobian is too large", full, n);
  int *start = sg_allocate(m, (size_t)entries + 3 * (size_t)n + 1, sizeof(int), 0);
  int *order = start + n + 1, *is_full = order + n, *rows = is_full + n;
  for (int k = 0; k < full; k++) is_full[order[n - full + k] = m->model->full_rows[k]] = 1;
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < full; k++) rows[entry++] = m->model->full_rows[k];
    for (int e = a->start[j]; e < a->start[j + 1]; e++) rows[entry++] = a->row[e];
    start[j + 1] = entry;
    if (!is_full[a->order[j]]) order[placed++] = a->order[j];
  }
  s->by_states.pattern = (SgPattern){n, start, rows, order};
  s->y = sg_allocate(m, 2 * (size_t)n, sizeof(double), 0);
  s->shifted = s->y + n;
  color_columns(m, s);
  set_up(m, &s->by_states, is_state);
}

static void differences(Sg *m, SgJacobian *s, double time, const double *y, const double *typical) {
  if (!s->by_states.lu) set_up_by_states(m, s, 0);
  const SgPattern *a = &s->by_states.pattern;
  memcpy(s->y, y, (size_t)s->n * sizeof(double));
  for (int color = 0; color < s->color_count; color++) {
    const int *first = s->by_color + s->color_start[color], *last = s->by_color + s->color_start[color + 1];
    for (const int *j = first; j < last; j++) s->y[*j] += copysign(3e-8 * (fabs(y[*j]) + typical[*j]), s->f[*j]);
    sg_derivatives(m, time, s->y, s->shifted);
    for (const int *j = first; j < last; j++) {
      for (int e = a->start[*j]; e < a->start[*j + 1]; e++) {
        s->by_states.values[e] = (s->shifted[a->row[e]] - s->f[a->row[e]]) / (s->y[*j] - y[*j]);
      }
      s->y[*j] = y[*j];
    }
  }
}

/* The joint form */

/* Counts an entry, or once there is room for them, writes it. Rows and columns are given by their slots. */
static void put(SgJacobian *s, int row, int column, double value) {
  int i = s->column_of[row] - 1, j = s->column_of[column] - 1;
  if (i < 0 || j < 0) return;
  int e = s->next[j]++;
  if (s->rows) {
    s->rows[e] = i;
    s->joint.values[e] = value;
  }
}

static void put_loop(Sg *m, SgJacobian *s, const SgLoop *loop, int evaluates) {
  const SgPattern *a = &loop->pattern;
  if (!s->column_of[loop->unknowns[0]]) return;
  if (evaluates) sg_run(m, loop->jacobian, s->inner);
  for (int j = 0; j < a->n; j++) {
    for (int e = a->start[j]; e < a->start[j + 1]; e++) put(s, loop->unknowns[a->row[e]], loop->unknowns[j], s->inner[e]);
  }
}

static void assemble(Sg *m, SgJacobian *s, int evaluates) {
  const SgModel *model = m->model;
  const SgLinearization *l = &model->linearization;
  const int *target = l->targets;
  memcpy(s->next, s->start, (size_t)model->joint_count * sizeof(int));
  if (evaluates) sg_run(m, l->entries, s->outer);
  for (int i = 0; i < s->n; i++) {
    put(s, model->states[i], model->states[i], 0);
    put(s, model->states[i], model->derivatives[i], 1);
  }
  for (int block = 0, e = 0; block < l->block_count; block++) {
    const SgLoop *loop = l->loop[block] < 0 ? NULL : &model->loops[l->loop[block]];
    for (int end = e + l->outer[block]; e < end; e++) put(s, target[l->rows[e]], l->slots[e], s->outer[e]);
    if (loop) put_loop(m, s, loop, evaluates);
    if (!loop) put(s, *target, *target, -1);
    target += loop ? loop->pattern.n : 1;
  }
}

static void set_up_joint(Sg *m, SgJacobian *s) {
  const SgModel *model = m->model;
  int n = model->joint_count, *order = sg_allocate(m, 3 * (size_t)n + 1, sizeof(int), 0);
  s->next = order + n;
  s->start = s->next + n;
  s->column_of = sg_allocate(m, (size_t)model->slot_count, sizeof(int), 0);
  s->outer = sg_allocate(m, (size_t)model->linearization.entry_count, sizeof(double), 0);
  s->inner = sg_allocate(m, sg_most_loop_entries(model), sizeof(double), 0);
  s->padded = sg_allocate(m, (size_t)n, sizeof(double), 0);
  for (int j = 0; j < n; j++) s->column_of[model->joint[order[j] = j]] = j + 1;
  assemble(m, s, 0);
  for (int j = 0; j < n; j++) s->start[j + 1] = s->start[j] + s->next[j];
  s->rows = sg_allocate(m, (size_t)s->start[n], sizeof(int), 0);
  s->joint.pattern = (SgPattern){n, s->start, s->rows, order};
  set_up(m, &s->joint, 1);
  assemble(m, s, 0);
  memset(s->joint.is_between, 1, (size_t)n);
  for (int i = 0; i < s->n; i++) s->joint.is_between[s->column_of[model->states[i]] - 1] = 0;
}

/* Both */

SgJacobian *sg_jacobian_new(Sg *m) {
  SgJacobian *s = sg_allocate(m, 1, sizeof *s, 0);
  s->n = m->model->state_pattern.n;
  s->uses_joint = sg_allocate(m, 1, sizeof(int), 1);
  s->f = sg_allocate(m, (size_t)s->n, sizeof(double), 0);
  if (m->model->joint_count > 0) {
    set_up_joint(m, s);
  } else if (entries_by_states(m->model) <= LARGEST_SAVED) {
    set_up_by_states(m, s, 1);
  }
  return s;
}

void sg_jacobian_update(Sg *m, SgJacobian *s, double time, const double *y, const double *typical, double c) {
  sg_derivatives(m, time, y, s->f);
  if (s->joint.lu) {
    *s->uses_joint = 1;
    assemble(m, s, 1);
    /* Differences get over an infinite slope, and over a singular loop. */
    if (sg_jacobian_factor(m, s, c)) return;
    *s->uses_joint = 0;
  }
  differences(m, s, time, y, typical);
}

/* The comparison also finds factors from before a state was restored. */
int sg_jacobian_factor(Sg *m, SgJacobian *s, double c) {
  Form *form = *s->uses_joint ? &s->joint : &s->by_states;
  const SgPattern *a = &form->pattern;
  if (!form->lu) return 0;
  size_t size = (size_t)a->start[a->n] * sizeof(double);
  for (int j = 0; j < a->n; j++) {
    for (int e = a->start[j]; e < a->start[j + 1]; e++) {
      form->matrix[e] = form->is_between[a->row[e]] ? form->values[e] : (a->row[e] == j) - c * form->values[e];
    }
  }
  if (memcmp(form->matrix, form->in_factors, size) == 0 && form->has_factors) return 1;
  memcpy(form->in_factors, form->matrix, size);
  return form->has_factors = sg_lu_factor(m, form->lu, form->matrix) == 0;
}

void sg_jacobian_solve(const Sg *m, const SgJacobian *s, double *b) {
  const int *states = m->model->states;
  if (!*s->uses_joint) {
    sg_lu_solve(s->by_states.lu, b);
    return;
  }
  memset(s->padded, 0, (size_t)s->joint.pattern.n * sizeof(double));
  for (int i = 0; i < s->n; i++) s->padded[s->column_of[states[i]] - 1] = b[i];
  sg_lu_solve(s->joint.lu, s->padded);
  for (int i = 0; i < s->n; i++) b[i] = s->padded[s->column_of[states[i]] - 1];
}
