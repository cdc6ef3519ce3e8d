/*
 * The integrator's matrix I - c J, in one of two forms. By the states alone, J is found by differences
 * over groups of columns that share no row (Curtis, Powell and Reid 1974). Where that J would be dense,
 * the joint form has a row and column for each variable between states and derivatives too. It is as
 * sparse as the equations, is symbolic, and has I - c J as its Schur complement. Where the chain rule gives that
 * with no more entries, the variables between are left out.
 */
#include <limits.h>
#include <string.h>

#include "sigmo_method.h"

/* A Jacobian by the states with more entries is no part of a saved state. */
#define LARGEST_SAVED 1e7

typedef struct {
  SgPattern pattern;
  SgLu *lu; /* null until it is set up */
  int has_factors;
  double *matrix;
  double *values, real, imaginary; /* what the factors are made of */
} System;

typedef struct {
  System real;
  System doubled;   /* for a complex c: each entry is a block of two rows and columns, the real part first */
  double *values;   /* in the rows of states those of J; in the others those of the matrix */
  char *is_between; /* by row: it is not that of a state */
  double *padded;
} Form;

/* Part of the state. */
typedef struct {
  int is_known, uses_joint;
  double taken_at; /* the count of implicit steps */
} Progress;

struct SgJacobian {
  int n;
  Progress *at;
  Form by_states, joint;

  int color_count, *color_start, *by_color;
  double *y, *f, *shifted;

  int *column_of; /* by slot: its place in the joint form plus one */
  int *start, *rows, *next;
  double *outer, *inner;
  SgChain *chain; /* null unless the joint form has the states alone */
};

static void set_up_system(Sg *m, System *system) {
  size_t entries = (size_t)system->pattern.start[system->pattern.n];
  system->matrix = sg_allocate(m, entries, sizeof(double), 0);
  system->values = sg_allocate(m, entries, sizeof(double), 0);
  system->lu = sg_lu_new(m, &system->pattern);
}

static void set_up(Sg *m, Form *form, int is_state) {
  const SgPattern *a = &form->real.pattern;
  form->values = sg_allocate(m, (size_t)a->start[a->n], sizeof(double), is_state);
  form->is_between = sg_allocate(m, (size_t)a->n, 1, 0);
  form->padded = sg_allocate(m, 2 * (size_t)a->n, sizeof(double), 0);
  set_up_system(m, &form->real);
}

static void set_up_complex(Sg *m, Form *form) {
  const SgPattern *a = &form->real.pattern;
  int n = 2 * a->n, entry = 0, *start = sg_allocate(m, 2 * (size_t)n + 1 + 4 * (size_t)a->start[a->n], sizeof(int), 0);
  int *order = start + n + 1, *rows = order + n;
  for (int j = 0; j < n; j++) {
    for (int e = 2 * a->start[j / 2]; e < 2 * a->start[j / 2 + 1]; e++) rows[entry++] = 2 * a->row[e / 2] + e % 2;
    start[j + 1] = entry;
    order[j] = 2 * a->order[j / 2] + j % 2;
  }
  form->doubled.pattern = (SgPattern){n, start, rows, order};
  set_up_system(m, &form->doubled);
}

/* By the states */

/* Greedy coloring, one color at a time. A column that waits many rounds only meets dense rows. */
static void color_columns(Sg *m, SgJacobian *s) {
  const SgPattern *a = &s->by_states.real.pattern;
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
  s->by_states.real.pattern = (SgPattern){n, start, rows, order};
  s->y = sg_allocate(m, 2 * (size_t)n, sizeof(double), 0);
  s->shifted = s->y + n;
  color_columns(m, s);
  set_up(m, &s->by_states, is_state);
}

/* A part of the state's size, but clear of the noise that has been found in it. */
static double increment(const Sg *m, int state, double y) {
  int slot = m->model->states[state];
  double size = fabs(y) + m->states->typical[state], usual = SG_RESOLVED * m->nominal[slot];
  return size > 0 ? fmax(3e-8 * size, fmin(3e-8 * usual, 1e-3 * m->resolution[slot])) : 3e-8 * usual;
}

static void differences(Sg *m, SgJacobian *s, double time, const double *y) {
  if (!s->by_states.real.lu) set_up_by_states(m, s, 0);
  const SgPattern *a = &s->by_states.real.pattern;
  memcpy(s->y, y, (size_t)s->n * sizeof(double));
  for (int color = 0; color < s->color_count; color++) {
    const int *first = s->by_color + s->color_start[color], *last = s->by_color + s->color_start[color + 1];
    for (const int *j = first; j < last; j++) s->y[*j] += copysign(fmax(increment(m, *j, y[*j]), 1e-280), s->f[*j]);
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

static void put_slopes(const Sg *m, SgJacobian *s) {
  const int *states = m->model->states;
  sg_apply_chain_rule(m, s->chain, s->outer);
  for (int i = 0; i < s->n; i++) {
    int count, has_diagonal = 0;
    const SgSlope *slopes = sg_slopes(s->chain, m->model->derivatives[i], &count);
    for (int k = 0; k < count; k++) {
      put(s, states[i], states[slopes[k].state], slopes[k].value);
      has_diagonal |= slopes[k].state == i;
    }
    if (!has_diagonal) put(s, states[i], states[i], 0);
  }
}

static void put_equations(Sg *m, SgJacobian *s, int evaluates) {
  const SgModel *model = m->model;
  const SgLinearization *l = &model->linearization;
  const int *target = l->targets;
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

static void assemble(Sg *m, SgJacobian *s, int evaluates) {
  memcpy(s->next, s->start, (size_t)m->model->joint_count * sizeof(int));
  if (evaluates) sg_run(m, m->model->linearization.entries, s->outer);
  if (s->chain) put_slopes(m, s);
  if (!s->chain) put_equations(m, s, evaluates);
}

/* Given the count of each column's entries in "next", leaves out the variables between if that saves some. Returns the form's size. */
static int condense(Sg *m, SgJacobian *s) {
  const SgModel *model = m->model;
  int entries = 0, size = 0;
  for (int j = 0; j < model->joint_count; j++) entries += s->next[j];
  if (entries_by_states(model) > entries || entries > INT_MAX / 4) return model->joint_count;
  SgChain *chain = sg_chain_new(m, 2 * entries);
  if (!sg_apply_chain_rule(m, chain, s->outer)) return model->joint_count;
  s->chain = chain;
  for (int j = 0; j < model->joint_count; j++) {
    int slot = model->joint[j], is_state = slot >= model->states[0] && slot < model->states[0] + s->n;
    s->column_of[slot] = is_state ? ++size : 0;
  }
  assemble(m, s, 0);
  return size;
}

static void set_up_joint(Sg *m, SgJacobian *s) {
  const SgModel *model = m->model;
  int n = model->joint_count, *order = sg_allocate(m, 3 * (size_t)n + 1, sizeof(int), 0);
  s->next = order + n;
  s->start = s->next + n;
  s->column_of = sg_allocate(m, (size_t)model->slot_count, sizeof(int), 0);
  s->outer = sg_allocate(m, (size_t)model->linearization.entry_count, sizeof(double), 0);
  s->inner = sg_allocate(m, sg_most_loop_entries(model), sizeof(double), 0);
  for (int j = 0; j < n; j++) s->column_of[model->joint[order[j] = j]] = j + 1;
  assemble(m, s, 0);
  n = condense(m, s);
  for (int j = 0; j < n; j++) s->start[j + 1] = s->start[j] + s->next[j];
  s->rows = sg_allocate(m, (size_t)s->start[n], sizeof(int), 0);
  s->joint.real.pattern = (SgPattern){n, s->start, s->rows, order};
  set_up(m, &s->joint, 1);
  assemble(m, s, 0);
  memset(s->joint.is_between, 1, (size_t)n);
  for (int i = 0; i < s->n; i++) s->joint.is_between[s->column_of[model->states[i]] - 1] = 0;
}

/* Both */

SgJacobian *sg_jacobian_new(Sg *m) {
  SgJacobian *s = sg_allocate(m, 1, sizeof *s, 0);
  s->n = m->model->state_pattern.n;
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->f = sg_allocate(m, (size_t)s->n, sizeof(double), 0);
  if (m->model->joint_count > 0) {
    set_up_joint(m, s);
  } else if (entries_by_states(m->model) <= LARGEST_SAVED) {
    set_up_by_states(m, s, 1);
  }
  return s;
}

int sg_has_jacobian(const Sg *m) { return m->states->jacobian->at->is_known; }

static double implicit_steps(const Sg *m) { return m->status->counts.bdf_steps + m->status->counts.irk_steps; }

void sg_jacobian_update(Sg *m, double time, const double *y, double c) {
  SgJacobian *s = m->states->jacobian;
  s->at->is_known = 0;
  m->status->counts.jacobians++;
  sg_derivatives(m, time, y, s->f);
  s->at->uses_joint = s->joint.real.lu != NULL;
  if (s->at->uses_joint) assemble(m, s, 1);
  /* Differences get over an infinite slope, and over a singular loop. */
  s->at->uses_joint = s->at->uses_joint && sg_jacobian_factor(m, c);
  if (!s->at->uses_joint) differences(m, s, time, y);
  s->at->is_known = 1;
  s->at->taken_at = implicit_steps(m);
}

void sg_doubt_jacobian(Sg *m) {
  SgJacobian *s = m->states->jacobian;
  /* It costs at most an evaluation for each state, and a step costs several. */
  if (implicit_steps(m) - s->at->taken_at > s->n) s->at->is_known = 0;
}

static Form *form_of(const Sg *m) {
  SgJacobian *s = m->states->jacobian;
  return s->at->uses_joint ? &s->joint : &s->by_states;
}

/* Whether the factors can stay; if not, notes what the new ones are for. The comparison also holds after a state was restored. */
static int stay(const Form *form, System *system, double real, double imaginary) {
  size_t size = (size_t)form->real.pattern.start[form->real.pattern.n] * sizeof(double);
  if (system->has_factors && system->real == real && system->imaginary == imaginary && memcmp(system->values, form->values, size) == 0) {
    sg_lu_expect_reuse(system->lu);
    return 1;
  }
  memcpy(system->values, form->values, size);
  system->real = real;
  system->imaginary = imaginary;
  return system->has_factors = 0;
}

static int factor(Sg *m, System *system) { return system->has_factors = sg_lu_factor(m, system->lu, system->matrix) == 0; }

static double real_entry(const Form *form, int column, int e, double c) {
  int row = form->real.pattern.row[e];
  return form->is_between[row] ? form->values[e] : (row == column) - c * form->values[e];
}

int sg_jacobian_factor(Sg *m, double c) {
  Form *form = form_of(m);
  const SgPattern *a = &form->real.pattern;
  if (!form->real.lu) return 0;
  if (stay(form, &form->real, c, 0)) return 1;
  for (int j = 0; j < a->n; j++) {
    for (int e = a->start[j]; e < a->start[j + 1]; e++) form->real.matrix[e] = real_entry(form, j, e, c);
  }
  return factor(m, &form->real);
}

int sg_jacobian_factor_complex(Sg *m, double real, double imaginary) {
  Form *form = form_of(m);
  const SgPattern *a = &form->real.pattern;
  if (!form->real.lu) return 0;
  if (!form->doubled.lu) set_up_complex(m, form);
  if (stay(form, &form->doubled, real, imaginary)) return 1;
  for (int j = 0; j < a->n; j++) {
    double *left = form->doubled.matrix + form->doubled.pattern.start[2 * j],
           *right = form->doubled.matrix + form->doubled.pattern.start[2 * j + 1];
    for (int e = a->start[j]; e < a->start[j + 1]; e++, left += 2, right += 2) {
      left[0] = right[1] = real_entry(form, j, e, real);
      right[0] = form->is_between[a->row[e]] ? 0 : imaginary * form->values[e];
      left[1] = -right[0];
    }
  }
  return factor(m, &form->doubled);
}

/* Solves for a vector of the states that has one or two parts. */
static inline void solve(const Sg *m, const System *system, double *const *parts, int count) {
  const SgJacobian *s = m->states->jacobian;
  const int is_joint = s->at->uses_joint, *column_of = is_joint ? s->column_of + m->model->states[0] : NULL;
  double *padded = form_of(m)->padded;
  if (!is_joint && count == 1) {
    sg_lu_solve(system->lu, parts[0]);
    return;
  }
  if (system->pattern.n > count * s->n) memset(padded, 0, (size_t)system->pattern.n * sizeof(double));
  for (int k = 0; k < count; k++) {
    for (int i = 0; i < s->n; i++) padded[count * (is_joint ? column_of[i] - 1 : i) + k] = parts[k][i];
  }
  sg_lu_solve(system->lu, padded);
  for (int k = 0; k < count; k++) {
    for (int i = 0; i < s->n; i++) parts[k][i] = padded[count * (is_joint ? column_of[i] - 1 : i) + k];
  }
}

void sg_jacobian_solve(const Sg *m, double *b) { solve(m, &form_of(m)->real, &b, 1); }

void sg_jacobian_solve_complex(const Sg *m, double *real, double *imaginary) {
  double *const parts[] = {real, imaginary};
  solve(m, &form_of(m)->doubled, parts, 2);
}
