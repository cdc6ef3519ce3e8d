/*
 * Repairs a mode whose system Jacobian is singular though it has a transversal, as where open switches cut a piece off a circuit, and
 * the sum of its nodes is a constraint. This is the LC conversion (Tan, Nedialkov and Pryce 2017), for equations that are differentiated
 * equally often, and factors that change at events only.
 */
#include <string.h>

#include "sigmo_part.h"

#define CANCELLED 1e-11
#define LARGEST_BLOCK 1000

int sg_undo_combinations(SgPartState *p) {
  int had_any = 0;
  for (int row = 0; row < p->part->n; row++) {
    had_any |= p->mode.spans[row].end_term > 0;
    p->mode.spans[row] = (SgSpan){p->part->rows[row].first_entry, p->part->rows[row + 1].first_entry, 0, 0};
  }
  return had_any;
}

static double difference(double a, double b) { return fabs(a - b) <= CANCELLED * fabs(a) ? 0 : a - b; }

/* Each row is its slopes in the block, then its factors. One with a slope that varies is all zero. */
static double *matrix_of(Sg *m, SgPartState *p, const SgPlanBlock *block) {
  const SgPattern *pattern = &block->loop.pattern;
  size_t n = (size_t)pattern->n;
  double *a = sg_dense_matrix(m, p, pattern->n, 2 * pattern->n);
  for (size_t i = 0; i < n; i++) {
    sg_take_slopes(m, p, p->top.rows[block->first + (int)i]);
    a[2 * n * i + n + i] = 1;
  }
  for (size_t j = 0; j < n; j++) {
    for (int e = pattern->start[j]; e < pattern->start[j + 1]; e++) a[2 * n * (size_t)pattern->row[e] + j] = p->slopes[block->sources[e]];
  }
  for (int e = 0; e < pattern->start[n]; e++) {
    if (p->mode.entries[block->sources[e]].kind != SG_STEADY_SLOPE) memset(a + 2 * n * (size_t)pattern->row[e], 0, 2 * n * sizeof *a);
  }
  return a;
}

/* Returns the factors of rows with one offset that add up to nothing, and the last of those rows; or null. */
static const double *dependence(Sg *m, SgPartState *p, const SgPlanBlock *block, int *last) {
  int n = block->loop.pattern.n;
  const int *rows = p->top.rows + block->first;
  double *a = matrix_of(m, p, block);
  for (int i = 0; i < n; i++) {
    const double *row = a + (size_t)(2 * n * i);
    int pivot = 0;
    for (int j = 1; j < n; j++) pivot = fabs(row[j]) > fabs(row[pivot]) ? j : pivot;
    *last = rows[i];
    if (row[pivot] == 0 && row[n + i] != 0) return row + n;
    for (int k = i + 1; k < n && row[pivot] != 0; k++) {
      double *other = a + (size_t)(2 * n * k), factor = p->mode.c[rows[k]] == p->mode.c[rows[i]] ? other[pivot] / row[pivot] : 0;
      for (int j = 0; factor != 0 && j < 2 * n; j++) other[j] = difference(other[j], factor * row[j]);
    }
  }
  return NULL;
}

/* Both return whether there was room. */
static int add_term(SgMode *mode, SgSpan *span, int row, double factor) {
  int term = span->first_term;
  while (term < span->end_term && mode->terms[term].row != row) term++;
  if (term == mode->most_terms) return 0;
  if (term == span->end_term) mode->terms[span->end_term++] = (SgTerm){row, 0};
  mode->terms[term].factor = difference(mode->terms[term].factor, -factor);
  return 1;
}

static int add_entry(SgPartState *p, SgSpan *span, int own, double factor) {
  SgEntry *entries = p->mode.entries;
  int entry = span->first;
  while (entry < span->end && (entries[entry].column != entries[own].column || entries[entry].order != entries[own].order)) entry++;
  if (entry == p->mode.most_entries) return 0;
  if (entry == span->end) {
    entries[span->end++] = entries[own];
    p->slopes[entry] = 0;
  }
  if (entries[own].kind > entries[entry].kind) entries[entry].kind = entries[own].kind;
  p->slopes[entry] = difference(p->slopes[entry], -factor * p->slopes[own]);
  p->mode.present[entry] = entries[entry].kind != SG_STEADY_SLOPE || p->slopes[entry] != 0;
  return 1;
}

static int add_row(SgPartState *p, SgSpan *span, int row, double factor) {
  const SgSpan *own = &p->mode.spans[row];
  int fits = own->end_term > 0 || add_term(&p->mode, span, row, factor);
  for (int term = own->first_term; fits && term < own->end_term; term++) {
    fits = add_term(&p->mode, span, p->mode.terms[term].row, factor * p->mode.terms[term].factor);
  }
  for (int entry = own->first; fits && entry < own->end; entry++) fits = !p->mode.present[entry] || add_entry(p, span, entry, factor);
  return fits;
}

static void drop_absent(SgMode *mode, SgSpan *span) {
  int end = span->first;
  for (int entry = span->first; entry < span->end; entry++) {
    if (!mode->present[entry]) continue;
    mode->entries[end] = mode->entries[entry];
    mode->present[end++] = 1;
  }
  span->end = end;
}

int sg_combine_rows(Sg *m, SgPartState *p, const SgPlanBlock *block) {
  int replaced = 0, n = block->loop.pattern.n;
  const double *factors = n <= LARGEST_BLOCK ? dependence(m, p, block, &replaced) : NULL;
  if (!factors) return 0;
  SgSpan span = {sg_entry_count(p->part), 0, 0, 0};
  for (const SgSpan *other = p->mode.spans; other < p->mode.spans + p->part->n; other++) {
    span.first = other->end > span.first ? other->end : span.first;
    span.first_term = other->end_term > span.first_term ? other->end_term : span.first_term;
  }
  span.end = span.first;
  span.end_term = span.first_term;
  for (int i = 0; i < n; i++) {
    if (factors[i] != 0 && !add_row(p, &span, p->top.rows[block->first + i], factors[i])) return 0;
  }
  drop_absent(&p->mode, &span);
  p->mode.spans[replaced] = span;
  return 1;
}
