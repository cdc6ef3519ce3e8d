/* The LAPACK routines that models call most, with its interfaces, so that an FMU needs no other library. Matrices go by columns. */
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

#define AT(matrix, i, j) matrix[(size_t)(j) * (size_t)*ld##matrix + (size_t)(i)]

static void swap(double *x, double *y) {
  double kept = *x;
  *x = *y;
  *y = kept;
}

void dgetrf_(int *m, int *n, double *a, int *lda, int *pivots, int *info) {
  *info = 0;
  for (int k = 0; k < *m && k < *n; k++) {
    int best = k;
    for (int i = k + 1; i < *m; i++) {
      if (fabs(AT(a, i, k)) > fabs(AT(a, best, k))) best = i;
    }
    pivots[k] = best + 1;
    for (int j = 0; j < *n; j++) swap(&AT(a, k, j), &AT(a, best, j));
    if (AT(a, k, k) == 0 && *info == 0) *info = k + 1;
    for (int i = k + 1; i < *m && AT(a, k, k) != 0; i++) {
      AT(a, i, k) /= AT(a, k, k);
      for (int j = k + 1; j < *n; j++) AT(a, i, j) -= AT(a, i, k) * AT(a, k, j);
    }
  }
}

static void solve_upper(int n, const double *a, const int *lda, double *x) {
  for (int k = n - 1; k >= 0; k--) {
    x[k] /= AT(a, k, k);
    for (int i = 0; i < k; i++) x[i] -= AT(a, i, k) * x[k];
  }
}

void dgetrs_(const char *transposed, int *n, int *count, double *a, int *lda, int *pivots, double *b, int *ldb, int *info) {
  *info = *transposed == 'N' ? 0 : -1;
  for (int column = 0; column < *count && *info == 0; column++) {
    double *x = &AT(b, 0, column);
    for (int k = 0; k < *n; k++) swap(&x[k], &x[pivots[k] - 1]);
    for (int k = 0; k < *n; k++) {
      for (int i = k + 1; i < *n; i++) x[i] -= AT(a, i, k) * x[k];
    }
    solve_upper(*n, a, lda, x);
  }
}

void dgesv_(int *n, int *count, double *a, int *lda, int *pivots, double *b, int *ldb, int *info) {
  dgetrf_(n, n, a, lda, pivots, info);
  if (*info == 0) dgetrs_("N", n, count, a, lda, pivots, b, ldb, info);
}

void dgetri_(int *n, double *a, int *lda, int *pivots, double *work, int *work_size, int *info) {
  *info = *work_size < *n ? -6 : 0;
  for (int j = 0; j < *n && *info == 0; j++) *info = AT(a, j, j) == 0 ? j + 1 : 0;
  if (*info != 0) return;
  /* The inverse X of U, then of the whole from X L = inverse of U. */
  for (int j = 0; j < *n; j++) {
    AT(a, j, j) = 1 / AT(a, j, j);
    for (int i = 0; i < j; i++) {
      double sum = 0;
      for (int k = i; k < j; k++) sum += AT(a, i, k) * AT(a, k, j);
      AT(a, i, j) = -sum * AT(a, j, j);
    }
  }
  for (int j = *n - 1; j >= 0; j--) {
    for (int k = j + 1; k < *n; k++) {
      work[k] = AT(a, k, j);
      AT(a, k, j) = 0;
    }
    for (int k = j + 1; k < *n; k++) {
      for (int i = 0; i < *n; i++) AT(a, i, j) -= AT(a, i, k) * work[k];
    }
  }
  for (int j = *n - 1; j >= 0; j--) {
    for (int i = 0; i < *n; i++) swap(&AT(a, i, j), &AT(a, i, pivots[j] - 1));
  }
}

static double dot(const double *x, const double *y, int from, int to) {
  double sum = 0;
  for (int i = from; i < to; i++) sum += x[i] * y[i];
  return sum;
}

static void reflect(const double *direction, double *x, int from, int to) {
  double factor = 2 * dot(direction, x, from, to) / dot(direction, direction, from, to);
  for (int i = from; i < to; i++) x[i] -= factor * direction[i];
}

/* With R = (R1 R2) of this rank, the solutions are (x - Z y, y) for Z = R1^-1 R2. The shortest has (Z'Z + I) y = Z'x. */
static int shorten(int rank, int n, int count, double *a, int *lda, double *b, int *ldb) {
  int rest = n - rank, info = 0;
  double *gram = malloc((size_t)rest * (size_t)rest * sizeof *gram);
  int *pivots = malloc((size_t)rest * sizeof *pivots);
  for (int j = rank; j < n; j++) solve_upper(rank, a, lda, &AT(a, 0, j));
  for (int i = 0; gram && i < rest; i++) {
    for (int j = 0; j < rest; j++)
      gram[(size_t)j * (size_t)rest + (size_t)i] = dot(&AT(a, 0, rank + i), &AT(a, 0, rank + j), 0, rank) + (i == j);
    for (int j = 0; j < count; j++) AT(b, rank + i, j) = dot(&AT(a, 0, rank + i), &AT(b, 0, j), 0, rank);
  }
  if (gram && pivots) dgesv_(&rest, &count, gram, &rest, pivots, &AT(b, rank, 0), ldb, &info);
  for (int j = 0; j < count; j++) {
    for (int k = rank; k < n; k++) {
      for (int i = 0; i < rank; i++) AT(b, i, j) -= AT(a, i, k) * AT(b, k, j);
    }
  }
  info = gram && pivots ? info : 1;
  free(gram);
  free(pivots);
  return info;
}

/* The least-squares solution of least norm, by Householder's QR with column pivoting. The rank is judged by R's diagonal. */
void dgelsy_(int *m, int *n, int *count, double *a, int *lda, double *b, int *ldb, int *order, double *rcond, int *rank, double *work,
             int *work_size, int *info) {
  *info = *work_size < *n ? -12 : 0;
  if (*info < 0) return;
  for (int j = 0; j < *n; j++) order[j] = j + 1;
  for (*rank = 0; *rank < *n && *rank < *m; ++*rank) {
    int k = *rank, best = k;

    for (int j = k + 1; j < *n; j++) {
      if (dot(&AT(a, 0, j), &AT(a, 0, j), k, *m) > dot(&AT(a, 0, best), &AT(a, 0, best), k, *m)) best = j;
    }
    for (int i = 0; i < *m; i++) swap(&AT(a, i, k), &AT(a, i, best));
    int moved = order[best];
    order[best] = order[k];
    order[k] = moved;
    double *column = &AT(a, 0, k), diagonal = -copysign(sqrt(dot(column, column, k, *m)), column[k]);
    if (!(fabs(diagonal) > (k == 0 ? 0 : *rcond * fabs(AT(a, 0, 0))))) break;
    column[k] -= diagonal;
    for (int j = k + 1; j < *n; j++) reflect(column, &AT(a, 0, j), k, *m);
    for (int j = 0; j < *count; j++) reflect(column, &AT(b, 0, j), k, *m);
    column[k] = diagonal;
  }
  for (int j = 0; j < *count; j++) solve_upper(*rank, a, lda, &AT(b, 0, j));
  if (*rank < *n) *info = shorten(*rank, *n, *count, a, lda, b, ldb);
  for (int j = 0; j < *count; j++) {
    for (int i = 0; i < *n; i++) work[order[i] - 1] = AT(b, i, j);
    for (int i = 0; i < *n; i++) AT(b, i, j) = work[i];
  }
}
