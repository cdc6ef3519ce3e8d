/*
 * Sparse LU with row scaling and threshold pivoting: left-looking, each column by a sparse
 * triangular solve (Gilbert and Peierls 1988). Where the factors have entries is kept from one matrix
 * to the next, for as long as the pivots stay the same. Their values never depend on earlier
 * matrices: the operations have a fixed order, and a kept entry that is not needed is zero.
 */
#include <string.h>

#include "sigmo_dense.h"
#include "sigmo_lu.h"

/* Up to this size the factors get all the room that they can ever need, so that a real-time step allocates nothing. */
#define LARGEST_IN_FULL 100
/* A list of operations is faster than loops over columns that are this short, while it stays in the processor's cache. */
#define SHORT_COLUMN 8
#define MOST_LISTED 100000

typedef struct {
  int index;
  double value;
} Entry;

/*
 * A row of L or U: y[step] loses its terms, and is divided by the pivot. A last term that takes the result of the line before is kept
 * apart, so that a chain of lines need not wait for the memory.
 */
typedef struct {
  int step, end; /* of the other terms */
  double chained, pivot;
} Line;

struct SgLu {
  const SgPattern *pattern;
  Entry *entries; /* column k: U by ascending step from start[k], the pivot at lower[k], then L by row */
  int capacity;
  int kept;       /* the leading steps whose entries are in place */
  char *was_used; /* by entry of the pattern: whether it has ever been other than zero */
  int *start, *lower;
  int *pivot_row, *step_of_row;
  double *scale, *x;
  int *reach, *stack, *next, *seen;
  Line *lines;    /* of a solution, without those that change nothing */
  Entry *terms;   /* theirs, by step; null for large factors */
  int line_count; /* -1 until they are listed */
  SgDense dense;
  int is_dense; /* the factors are those */
};

static void grow(Sg *m, SgLu *lu, int capacity, int used) {
  Entry *larger = sg_allocate(m, (size_t)capacity, sizeof *larger, 0);
  if (used > 0) memcpy(larger, lu->entries, (size_t)used * sizeof *larger);
  lu->terms = capacity <= MOST_LISTED ? sg_allocate(m, (size_t)capacity, sizeof(Entry), 0) : NULL;
  lu->entries = larger;
  lu->capacity = capacity;
}

SgLu *sg_lu_with_room(Sg *m, int columns, int entries) {
  size_t n = (size_t)columns;
  SgLu *lu = sg_allocate(m, 1, sizeof *lu, 0);
  int *ints = sg_allocate(m, 8 * n + 1, sizeof(int), 0);
  lu->lower = ints;
  lu->pivot_row = ints + n;
  lu->step_of_row = ints + 2 * n;
  lu->reach = ints + 3 * n;
  lu->stack = ints + 4 * n;
  lu->next = ints + 5 * n;
  lu->seen = ints + 6 * n;
  lu->start = ints + 7 * n;
  lu->scale = sg_allocate(m, 3 * n, sizeof(double), 0);
  lu->x = lu->scale + n;
  lu->lines = sg_allocate(m, n <= MOST_LISTED ? 2 * n : 0, sizeof(Line), 0);
  lu->was_used = sg_allocate(m, (size_t)entries, 1, 0);
  if (columns <= SG_SMALL_LU) grow(m, lu, columns * columns + 1, 0);
  return lu;
}

void sg_lu_use(SgLu *lu, const SgPattern *pattern) {
  lu->pattern = pattern;
  lu->kept = 0;
  lu->line_count = -1;
  memset(lu->was_used, 0, (size_t)pattern->start[pattern->n]);
}

SgLu *sg_lu_new(Sg *m, const SgPattern *pattern) {
  SgLu *lu = sg_lu_with_room(m, pattern->n, pattern->start[pattern->n]);
  sg_lu_use(lu, pattern);
  return lu;
}

/* Lists the rows that the column of step k reaches through L. */
static int find_reach(SgLu *lu, int k) {
  const SgPattern *a = lu->pattern;
  int count = 0, column = a->order[k];
  for (int e = a->start[column]; e < a->start[column + 1]; e++) {
    int top = !lu->was_used[e] || lu->seen[a->row[e]] == k ? -1 : 0;
    lu->stack[0] = a->row[e];
    while (top >= 0) {
      int row = lu->stack[top], step = lu->step_of_row[row];
      if (lu->seen[row] != k) {
        lu->seen[row] = k;
        lu->next[top] = step < 0 ? 0 : lu->lower[step] + 1;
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
  if (used + more >= lu->capacity) {
    int capacity = 2 * (used + more) + lu->pattern->start[lu->pattern->n] + 1, n = lu->pattern->n;
    if (n <= LARGEST_IN_FULL && capacity <= n * n) capacity = n * n + 1;
    grow(m, lu, capacity, used);
  }
}

/* Shell's sort. */
static void sort_by_index(Entry *entries, int count) {
  for (int gap = count / 3 + 1;; gap = gap / 3 + 1) {
    for (int i = gap; i < count; i++) {
      int index = entries[i].index, j = i;
      for (; j >= gap && entries[j - gap].index > index; j -= gap) entries[j].index = entries[j - gap].index;
      entries[j].index = index;
    }
    if (gap == 1) return;
  }
}

static void place_entries(Sg *m, SgLu *lu, int k) {
  int count = find_reach(lu, k), upper = lu->start[k], lower = upper + count;
  make_room(m, lu, upper, count);
  lu->start[k + 1] = lower;
  for (int i = 0; i < count; i++) {
    int row = lu->reach[i], step = lu->step_of_row[row];
    lu->entries[step < 0 ? --lower : upper++].index = step < 0 ? row : step;
  }
  lu->lower[k] = lower;
  sort_by_index(lu->entries + lu->start[k], lower - lu->start[k]);
}

/* Gives up the entries and pivots from step k on. */
static void forget_from(SgLu *lu, int k) {
  lu->kept = k;
  for (int i = 0; i < lu->pattern->n; i++) {
    lu->seen[i] = -1;
    if (lu->step_of_row[i] >= k) lu->step_of_row[i] = -1;
  }
}

/* Computes the column of step k, with its part below U left in x. Returns the pivot's entry, or -1. */
static int eliminate(SgLu *lu, const double *values, int k) {
  const SgPattern *a = lu->pattern;
  Entry *entries = lu->entries;
  double *x = lu->x, largest = 0;
  int column = a->order[k], best = -1, diagonal = -1;
  for (int e = a->start[column]; e < a->start[column + 1]; e++) x[a->row[e]] = values[e] * lu->scale[a->row[e]];
  for (int u = lu->start[k]; u < lu->lower[k]; u++) {
    int step = entries[u].index;
    double factor = entries[u].value = x[lu->pivot_row[step]];
    x[lu->pivot_row[step]] = 0;
    if (factor == 0) continue;
    for (const Entry *l = entries + lu->lower[step] + 1, *end = entries + lu->start[step + 1]; l < end; l++)
      x[l->index] -= l->value * factor;
  }
  for (int e = lu->lower[k]; e < lu->start[k + 1]; e++) {
    int row = entries[e].index;
    if (fabs(x[row]) > largest || (best >= 0 && fabs(x[row]) == largest && row < entries[best].index))
      largest = fabs(x[entries[best = e].index]);
    if (row == column) diagonal = e;
  }
  return best >= 0 && diagonal >= 0 && fabs(x[column]) >= SG_DIAGONAL_PREFERENCE * largest ? diagonal : best;
}

static void store_lower(SgLu *lu, int k, int best) {
  Entry *first = lu->entries + lu->lower[k];
  int row = lu->pivot_row[k] = best < 0 ? -1 : lu->entries[best].index;
  double pivot = row < 0 ? 1 : lu->x[row];
  if (row >= 0) {
    lu->step_of_row[row] = k;
    lu->entries[best].index = first->index;
    first->index = row;
  }
  for (Entry *l = first; l < lu->entries + lu->start[k + 1]; l++) {
    l->value = l == first ? pivot : lu->x[l->index] / pivot;
    lu->x[l->index] = 0;
  }
  if (row < 0) lu->start[k + 1] = lu->lower[k];
}

int sg_lu_factor(Sg *m, SgLu *lu, const double *values) {
  const SgPattern *a = lu->pattern;
  int deficiency = 0, regular = a->n;
  lu->line_count = -1;
  lu->is_dense = a->n <= SG_LARGEST_DENSE && 2 * a->start[a->n] >= a->n * a->n && sg_dense_factor(&lu->dense, a, values);
  if (lu->is_dense) return 0;
  for (int i = 0; i < a->n; i++) lu->scale[i] = lu->x[i] = 0;
  for (int e = 0; e < a->start[a->n]; e++) {
    if (!isfinite(values[e])) return -1;
    if (fabs(values[e]) > lu->scale[a->row[e]]) lu->scale[a->row[e]] = fabs(values[e]);
    if (values[e] != 0 && !lu->was_used[e]) {
      lu->was_used[e] = 1;
      lu->kept = 0;
    }
  }
  for (int i = 0; i < a->n; i++) lu->scale[i] = sg_row_scale(lu->scale[i]);
  if (lu->kept < a->n) forget_from(lu, lu->kept);
  for (int k = 0; k < a->n; k++) {
    if (k >= lu->kept) place_entries(m, lu, k);
    int best = eliminate(lu, values, k);
    if (k < lu->kept && best != lu->lower[k]) forget_from(lu, k);
    store_lower(lu, k, best);
    if (best < 0 && deficiency++ == 0) regular = k;
  }
  lu->kept = regular;
  return deficiency;
}

/* Counts a term of a line, or adds it. */
static inline void put_term(SgLu *lu, int line, int step, double value, int writes) {
  if (value == 0) return;
  if (writes) lu->terms[lu->lines[line].end] = (Entry){step, value};
  lu->lines[line].end++;
}

/* The lines of L come first, then those of U from the last step back. Each has its terms in the order of the columns' solution. */
static inline void put_terms(SgLu *lu, int writes) {
  const Entry *entries = lu->entries;
  int n = lu->pattern->n;
  for (int k = 0; k < n; k++) {
    for (int e = lu->lower[k] + 1; e < lu->start[k + 1]; e++) put_term(lu, lu->step_of_row[entries[e].index], k, entries[e].value, writes);
  }
  for (int k = n - 1; k >= 0; k--) {
    for (int e = lu->start[k]; e < lu->lower[k]; e++) put_term(lu, 2 * n - 1 - entries[e].index, k, entries[e].value, writes);
  }
}

static void compact_lines(SgLu *lu) {
  lu->line_count = 0;
  for (int i = 0, term = 0, kept = 0, previous = -1; i < 2 * lu->pattern->n; i++) {
    Line line = lu->lines[i];
    if (line.end == term && line.pivot == 1) continue;
    for (; term < line.end; term++) {
      if (term == line.end - 1 && lu->terms[term].index == previous) {
        line.chained = lu->terms[term].value;
      } else {
        lu->terms[kept++] = lu->terms[term];
      }
    }
    line.end = kept;
    previous = line.step;
    lu->lines[lu->line_count++] = line;
  }
}

void sg_lu_expect_reuse(SgLu *lu) {
  int n = lu->pattern->n;
  if (lu->line_count >= 0 || !lu->terms || lu->is_dense || lu->kept < n || lu->start[n] > SHORT_COLUMN * n) return;
  for (int k = 0; k < n; k++) {
    lu->lines[k] = (Line){k, 0, 0, 1};
    lu->lines[2 * n - 1 - k] = (Line){k, 0, 0, lu->entries[lu->lower[k]].value};
  }
  put_terms(lu, 0);
  for (int i = 0, start = 0; i < 2 * n; i++) {
    int count = lu->lines[i].end;
    lu->lines[i].end = start;
    start += count;
  }
  put_terms(lu, 1);
  compact_lines(lu);
}

static void solve_as_listed(const SgLu *lu, double *b) {
  const int n = lu->pattern->n, *order = lu->pattern->order;
  const Entry *term = lu->terms;
  double *y = lu->x, previous = 0;
  for (int i = 0; i < n; i++) y[lu->step_of_row[i]] = b[i] * lu->scale[i];
  for (const Line *line = lu->lines, *last = line + lu->line_count; line < last; line++) {
    double sum = y[line->step];
    for (const Entry *end = lu->terms + line->end; term < end; term++) sum -= term->value * y[term->index];
    if (line->chained != 0) sum -= line->chained * previous;
    y[line->step] = previous = line->pivot == 1 ? sum : line->pivot == -1 ? -sum : sum / line->pivot;
  }
  for (int k = 0; k < n; k++) b[order[k]] = y[k] + 0.0;
}

void sg_lu_solve(const SgLu *lu, double *b) {
  int n = lu->pattern->n;
  const Entry *entries = lu->entries;
  double *y = lu->x;
  if (lu->line_count >= 0) {
    solve_as_listed(lu, b);
    return;
  }
  if (lu->is_dense) {
    sg_dense_solve(&lu->dense, lu->pattern, b);
    return;
  }
  for (int i = 0; i < n; i++) b[i] *= lu->scale[i];
  for (int k = 0; k < n; k++) {
    double value = y[k] = lu->pivot_row[k] < 0 ? 0 : b[lu->pivot_row[k]];
    for (int e = lu->lower[k] + 1; e < lu->start[k + 1]; e++) b[entries[e].index] -= entries[e].value * value;
  }
  for (int k = n - 1; k >= 0; k--) {
    /* Adding zero gives every zero one sign. */
    double value = lu->pivot_row[k] < 0 ? 0 : y[k] / entries[lu->lower[k]].value + 0.0;
    b[lu->pattern->order[k]] = value;
    for (int e = lu->start[k]; e < lu->lower[k]; e++) y[entries[e].index] -= entries[e].value * value;
  }
}

const double *sg_lu_null_vector(const SgLu *lu, int step) {
  int n = lu->pattern->n, is_coupled = 0;
  const Entry *entries = lu->entries;
  double *y = lu->x, *z = lu->x + n;
  if (lu->is_dense || lu->pivot_row[step] >= 0) return NULL;
  for (int e = lu->start[step]; e < lu->lower[step]; e++) is_coupled |= entries[e].value != 0;
  if (!is_coupled) return NULL;
  for (int i = 0; i < n; i++) y[i] = z[i] = 0;
  for (int k = step; k >= 0; k--) {
    double value = z[lu->pattern->order[k]] = k == step ? 1 : lu->pivot_row[k] < 0 ? 0 : y[k] / entries[lu->lower[k]].value;
    for (int e = lu->start[k]; e < lu->lower[k]; e++) y[entries[e].index] -= entries[e].value * value;
  }
  return z;
}
