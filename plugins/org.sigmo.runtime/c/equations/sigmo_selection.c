/* Dynamic state selection: pivots on the constraints' Jacobian; the candidates without a pivot are the states. */
#include <string.h>

#include "sigmo_equations.h"

/* A state is given up only for a pivot that is this much larger. */
#define HYSTERESIS 2.0
#define VANISHING 0.1
/* An entry this much smaller than a pivot has been is taken for rounding, as across the plane of a planar mechanism. */
#define NOISE 1e-10

/* Eliminates a pivot's column from the other rows, and clears its row. */
static void eliminate(const SgSelector *s, double *a, int row, int column) {
  double *pivot = a + (size_t)row * (size_t)s->columns;
  for (int i = 0; i < s->rows; i++) {
    double *other = a + (size_t)i * (size_t)s->columns, factor = other[column] / pivot[column];
    if (i != row && factor != 0) {
      for (int j = 0; j < s->columns; j++) other[j] -= factor * pivot[j];
      other[column] = 0;
    }
  }
  memset(pivot, 0, (size_t)s->columns * sizeof *pivot);
}

/* The largest that a candidate's term in a row has become, which no unit affects. */
static double term(const Sg *m, const SgSelector *s, const double *row, int column) {
  int k = column - (s->columns - s->candidate_count);
  return fabs(row[column]) / s->units[k] * m->peak[s->candidates[k]];
}

/*
 * In other units a pivot is larger than the rest until it has all but vanished. So one that has fallen to a part of its own peak,
 * and whose term is that part of another candidate's in its row, gives way to the other.
 */
static int unless_vanishing(Sg *m, const SgSelector *s, const double *row, const double *weight, int column) {
  int first = s->columns - s->candidate_count, slot = s->candidates[column - first], best = column;
  double part = weight[column] < m->nominal[slot] ? HYSTERESIS * VANISHING : VANISHING, largest = term(m, s, row, column) / part;
  m->pivot_peaks[slot] = fmax(m->pivot_peaks[slot], fabs(row[column]));
  for (int k = first; k < s->columns && fabs(row[column]) < part * m->pivot_peaks[slot]; k++) {
    int is_noise = fabs(row[k]) * weight[k] <= NOISE * m->pivot_peaks[slot] * weight[column];
    if (!is_noise && term(m, s, row, k) > largest) {
      largest = term(m, s, row, k);
      best = k;
    }
  }
  return best;
}

/* Leaves a nonzero weight on exactly the columns that have no pivot. */
static void pivot_on(Sg *m, const SgSelector *s, double *a, double *weight) {
  int first = s->columns - s->candidate_count;
  for (int step = 0; step < s->rows; step++) {
    int row = -1, column = -1;
    double largest = 0;
    for (int i = 0; i < s->rows; i++) {
      for (int j = step < first ? step : first; j < (step < first ? step + 1 : s->columns); j++) {
        double size = fabs(a[(size_t)i * (size_t)s->columns + (size_t)j]) * weight[j];
        if (size > largest) {
          largest = size;
          row = i;
          column = j;
        }
      }
    }
    if (row < 0) sg_fail(m, s->where, "at time %g the constraints are singular: no choice of states holds", m->v[SG_TIME]);
    if (step >= first) column = unless_vanishing(m, s, a + (size_t)row * (size_t)s->columns, weight, column);
    eliminate(s, a, row, column);
    weight[column] = 0;
  }
}

static void take_over(Sg *m, int state, int candidate) {
  m->v[state] = m->v[candidate];
  m->nominal[state] = m->nominal[candidate];
  m->peak[state] = m->peak[candidate];
  m->resolution[state] = m->resolution[candidate];
}

static int reselect(Sg *m, const SgSelector *s, int apply) {
  int first = s->columns - s->candidate_count, count = s->columns - s->rows, changed = 0;
  double *weight = m->scratch, *a = weight + s->columns;
  memset(a, 0, (size_t)s->rows * (size_t)s->columns * sizeof *a);
  sg_run(m, s->matrix, a);
  for (int j = 0; j < first; j++) weight[j] = 1;
  for (int j = 0; j < s->candidate_count; j++) {
    int slot = s->candidates[j];
    weight[first + j] = m->nominal[slot];
    m->peak[slot] = fmax(m->peak[slot], fabs(m->v[slot]));
  }
  for (int k = 0; k < count; k++) {
    /* Before the first choice, the candidates that the model prefers count as the states. */
    int choice = m->v[s->choices[k]] > 0 ? (int)m->v[s->choices[k]] : s->candidate_count - k;
    weight[first + choice - 1] /= HYSTERESIS;
    m->resolution[s->candidates[choice - 1]] = fmax(m->resolution[s->candidates[choice - 1]], m->resolution[s->states[k]]);
  }
  pivot_on(m, s, a, weight);
  for (int j = 0, k = 0; j < s->candidate_count; j++) {
    if (weight[first + j] != 0) {
      changed |= m->v[s->choices[k]] != j + 1;
      if (apply) {
        m->v[s->choices[k]] = j + 1;
        take_over(m, s->states[k], s->candidates[j]);
      }
      k++;
    }
  }
  return changed;
}

int sg_reselect(Sg *m, int apply) {
  int changed = 0;
  for (int i = 0; i < m->model->selector_count; i++) changed |= reselect(m, &m->model->selectors[i], apply);
  return changed;
}
