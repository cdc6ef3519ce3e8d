/* Gaussian elimination with the scales, pivots and order of operations of the sparse LU, so that both give the same results. */
#include "sigmo_dense.h"

#include "sigmo_vectors.h"

static int load(SgDense *lu, const SgPattern *a, const double *values) {
  int n = a->n;
  double zero = 0;
  for (int i = 0; i < n; i++) {
    lu->rows[i] = i;
    lu->scale[i] = 0;
    for (int k = 0; k < SG_LARGEST_DENSE; k++) lu->entries[i][k] = 0;
  }
  for (int e = 0; e < a->start[n]; e++) {
    zero += 0 * values[e];
    lu->scale[a->row[e]] = sg_larger(fabs(values[e]), lu->scale[a->row[e]]);
  }
  for (int i = 0; i < n; i++) lu->scale[i] = sg_row_scale(lu->scale[i]);
  for (int k = 0; k < n; k++) {
    for (int e = a->start[a->order[k]]; e < a->start[a->order[k] + 1]; e++) lu->entries[a->row[e]][k] = values[e] * lu->scale[a->row[e]];
  }
  return zero == 0;
}

/* The place of the pivot of step k, or -1. */
static int find_pivot(const SgDense *lu, int n, int k, int column) {
  int best = -1, diagonal = -1;
  double largest = 0;
  for (int i = k; i < n; i++) {
    double size = fabs(lu->entries[i][k]);
    if (size > largest || (best >= 0 && size == largest && lu->rows[i] < lu->rows[best])) {
      largest = size;
      best = i;
    }
    if (lu->rows[i] == column) diagonal = i;
  }
  return best >= 0 && diagonal >= 0 && fabs(lu->entries[diagonal][k]) >= SG_DIAGONAL_PREFERENCE * largest ? diagonal : best;
}

static void exchange(SgDense *lu, int n, int k, int other) {
  int row = lu->rows[k];
  lu->rows[k] = lu->rows[other];
  lu->rows[other] = row;
  for (int j = 0; j < n; j++) {
    double kept = lu->entries[k][j];
    lu->entries[k][j] = lu->entries[other][j];
    lu->entries[other][j] = kept;
  }
}

int sg_dense_factor(SgDense *lu, const SgPattern *a, const double *values) {
  int n = a->n;
  if (!load(lu, a, values)) return 0;
  for (int k = 0; k < n; k++) {
    int best = find_pivot(lu, n, k, a->order[k]);
    if (best < 0) return 0;
    if (best != k) exchange(lu, n, k, best);
    for (int i = k + 1; i < n; i++) {
      double factor = lu->entries[i][k] /= lu->entries[k][k];
      for (int j = k + 1; j < n; j++) lu->entries[i][j] -= factor * lu->entries[k][j];
    }
  }
  return 1;
}

void sg_dense_solve(const SgDense *lu, const SgPattern *a, double *b) {
  int n = a->n;
  double y[SG_LARGEST_DENSE];
  for (int i = 0; i < n; i++) {
    double sum = b[lu->rows[i]] * lu->scale[lu->rows[i]];
    for (int k = 0; k < i; k++) sum -= lu->entries[i][k] * y[k];
    y[i] = sum;
  }
  for (int i = n - 1; i >= 0; i--) {
    double sum = y[i];
    for (int k = n - 1; k > i; k--) sum -= lu->entries[i][k] * y[k];
    b[a->order[i]] = y[i] = sum / lu->entries[i][i] + 0.0;
  }
}
