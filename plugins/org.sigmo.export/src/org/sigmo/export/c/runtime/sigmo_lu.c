/*
 * Sparse LU with row scaling and threshold pivoting: left-looking, each column by a sparse
 * triangular solve (Gilbert and Peierls 1988). The factors depend on the values alone.
 */
#include <string.h>

#include "sigmo_engine.h"

#define DIAGONAL_PREFERENCE 0.1

typedef struct {
  int index;
  double value;
} Entry;

struct SgLu {
  const SgPattern *pattern;
  Entry *entries; /* column k: U by step from start[k], then L by row from lower[k] */
  int capacity;
  int *start, *lower;
  int *pivot_row, *step_of_row;
  double *pivot, *scale, *x;
  int *reach, *stack, *next, *seen;
};

SgLu *sg_lu_new(Sg *m, const SgPattern *pattern) {
  size_t n = (size_t)pattern->n;
  SgLu *lu = sg_allocate(m, 1, sizeof *lu, 0);
  int *ints = sg_allocate(m, 8 * n + 1, sizeof(int), 0);
  lu->pattern = pattern;
  lu->lower = ints;
  lu->pivot_row = ints + n;
  lu->step_of_row = ints + 2 * n;
  lu->reach = ints + 3 * n;
  lu->stack = ints + 4 * n;
  lu->next = ints + 5 * n;
  lu->seen = ints + 6 * n;
  lu->start = ints + 7 * n;
  lu->pivot = sg_allocate(m, 3 * n, sizeof(double), 0);
  lu->scale = lu->pivot + n;
  lu->x = lu->pivot + 2 * n;
  return lu;
}

/* Lists the rows that the column of step k reaches through L, each after those it feeds. */
static int find_reach(SgLu *lu, int k) {
  const SgPattern *a = lu->pattern;
  int count = 0, column = a->order[k];
  for (int e = a->start[column]; e < a->start[column + 1]; e++) {
    int top = lu->seen[a->row[e]] == k ? -1 : 0;
    lu->stack[0] = a->row[e];
    while (top >= 0) {
      int row = lu->stack[top], step = lu->step_of_row[row];
      if (lu->seen[row] != k) {
        lu->seen[row] = k;
        lu->next[top] = step < 0 ? 0 : lu->lower[step];
      }
      if (step < 0 || lu->next[top] == lu->start[step + 1]) {
        lu->reach[count++] = row;
        top--;
      } else {
        int below = lu->entries[lu->next[top]++].index;
        if (lu->seen[below] != k) lu->stack[++top] = below;
      }
    }
  }
  return count;
}

static void make_room(Sg *m, SgLu *lu, int used, int more) {
  if (used + more > lu->capacity) {
    int capacity = 2 * (used + more) + lu->pattern->start[lu->pattern->n];
    Entry *larger = sg_allocate(m, (size_t)capacity, sizeof *larger, 0);
    if (used > 0) memcpy(larger, lu->entries, (size_t)used * sizeof *larger);
    lu->entries = larger;
    lu->capacity = capacity;
  }
}

static int factor_column(Sg *m, SgLu *lu, const double *values, int k) {
  const SgPattern *a = lu->pattern;
  double *x = lu->x, largest = 0;
  int column = a->order[k], count = find_reach(lu, k), used = lu->start[k], best = -1;
  make_room(m, lu, used, count);
  for (int i = 0; i < count; i++) x[lu->reach[i]] = 0;
  for (int e = a->start[column]; e < a->start[column + 1]; e++) x[a->row[e]] = values[e] * lu->scale[a->row[e]];
  for (int i = count - 1; i >= 0; i--) {
    int row = lu->reach[i], step = lu->step_of_row[row];
    if (step < 0) {
      if (fabs(x[row]) > largest) largest = fabs(x[best = row]);
    } else if (x[row] != 0) {
      lu->entries[used].index = step;
      lu->entries[used++].value = x[row];
      for (int e = lu->lower[step]; e < lu->start[step + 1]; e++) x[lu->entries[e].index] -= lu->entries[e].value * x[row];
    }
  }
  if (best >= 0 && lu->seen[column] == k && lu->step_of_row[column] < 0 && fabs(x[column]) >= DIAGONAL_PREFERENCE * largest) {
    best = column;
  }
  lu->lower[k] = used;
  lu->pivot_row[k] = best;
  if (best >= 0) {
    lu->step_of_row[best] = k;
    lu->pivot[k] = x[best];
    for (int i = 0; i < count; i++) {
      int row = lu->reach[i];
      if (lu->step_of_row[row] < 0 && x[row] != 0) {
        lu->entries[used].index = row;
        lu->entries[used++].value = x[row] / x[best];
      }
    }
  }
  lu->start[k + 1] = used;
  return best >= 0;
}

int sg_lu_factor(Sg *m, SgLu *lu, const double *values) {
  const SgPattern *a = lu->pattern;
  int deficiency = 0;
  for (int i = 0; i < a->n; i++) {
    lu->scale[i] = 0;
    lu->step_of_row[i] = lu->seen[i] = -1;
  }
  for (int e = 0; e < a->start[a->n]; e++) {
    if (!isfinite(values[e])) return -1;
    if (fabs(values[e]) > lu->scale[a->row[e]]) lu->scale[a->row[e]] = fabs(values[e]);
  }
  for (int i = 0; i < a->n; i++) lu->scale[i] = lu->scale[i] > 1e-300 ? 1 / lu->scale[i] : 1;
  for (int k = 0; k < a->n; k++) deficiency += !factor_column(m, lu, values, k);
  return deficiency;
}

void sg_lu_solve(const SgLu *lu, double *b) {
  int n = lu->pattern->n;
  double *y = lu->x;
  for (int i = 0; i < n; i++) b[i] *= lu->scale[i];
  for (int k = 0; k < n; k++) {
    y[k] = lu->pivot_row[k] < 0 ? 0 : b[lu->pivot_row[k]];
    for (int e = lu->lower[k]; e < lu->start[k + 1]; e++) b[lu->entries[e].index] -= lu->entries[e].value * y[k];
  }
  for (int k = n - 1; k >= 0; k--) {
    double value = lu->pivot_row[k] < 0 ? 0 : y[k] / lu->pivot[k];
    b[lu->pattern->order[k]] = value;
    for (int e = lu->start[k]; e < lu->lower[k]; e++) y[lu->entries[e].index] -= lu->entries[e].value * value;
  }
}
