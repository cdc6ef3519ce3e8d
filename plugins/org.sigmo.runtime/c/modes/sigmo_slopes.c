/* The residuals and the system Jacobian's entries of a mode's rows, and the sizes that follow from them. */
#include <string.h>

#include "sigmo_part.h"

double sg_leaf_size(const Sg *m, const SgLeaf *leaf) { return sg_max(fabs(m->v[leaf->slot]), m->peak[leaf->slot]); }

static double written_residual(Sg *m, const SgPart *part, int row, int order) {
  double value = 0;
  sg_run(m, part->residuals[part->rows[row].first_residual + order], &value);
  return value;
}

double sg_take_residual(Sg *m, const SgPartState *p, int row, int order) {
  const SgSpan *span = &p->mode.spans[row];
  if (span->first_term == span->end_term) return written_residual(m, p->part, row, order);
  double sum = 0;
  for (const SgTerm *term = p->mode.terms + span->first_term; term < p->mode.terms + span->end_term; term++) {
    sum += term->factor * written_residual(m, p->part, term->row, order);
  }
  return sum;
}

/* For a slope without a formula, or at a point where that has no value. */
static double quotient(Sg *m, const SgPartState *p, int row, const SgEntry *entry) {
  const SgLeaf *leaf = &p->part->leaves[sg_leaf(p, entry->column, entry->order)];
  double *x = &m->v[leaf->slot], kept = *x, size = sg_leaf_size(m, leaf), delta = 1e-8 * (size > 0 ? size : m->nominal[leaf->slot]);
  double here = sg_take_residual(m, p, row, 0);
  *x += delta;
  double there = sg_take_residual(m, p, row, 0);
  *x = kept;
  return (there - here) / delta;
}

static void combine_slopes(Sg *m, SgPartState *p, const SgSpan *span) {
  const SgEntry *entries = p->mode.entries;
  for (int entry = span->first; entry < span->end; entry++) p->slopes[entry] = 0;
  for (const SgTerm *term = p->mode.terms + span->first_term; term < p->mode.terms + span->end_term; term++) {
    const SgRow *r = &p->part->rows[term->row];
    sg_run(m, r->slopes, p->slopes + r->first_entry);
    for (int own = r->first_entry; own < r[1].first_entry; own++) {
      for (int entry = span->first; p->mode.present[own] && entry < span->end; entry++) {
        if (entries[entry].column == entries[own].column && entries[entry].order == entries[own].order) {
          p->slopes[entry] += term->factor * p->slopes[own];
        }
      }
    }
  }
}

void sg_take_slopes(Sg *m, SgPartState *p, int row) {
  const SgSpan *span = &p->mode.spans[row];
  if (span->first_term == span->end_term) {
    sg_run(m, p->part->rows[row].slopes, p->slopes + span->first);
  } else {
    combine_slopes(m, p, span);
  }
  for (int entry = span->first; entry < span->end; entry++) {
    if (!isfinite(p->slopes[entry]) && sg_is_solvable(p, row, entry)) p->slopes[entry] = quotient(m, p, row, &p->mode.entries[entry]);
  }
}

double sg_term_size(Sg *m, SgPartState *p, int row, int stage, int by_nominals) {
  double sum = by_nominals ? 0 : p->state_terms[sg_residual(p, row, stage)];
  sg_take_slopes(m, p, row);
  for (int entry = p->mode.spans[row].first; entry < p->mode.spans[row].end; entry++) {
    if (!sg_is_solvable(p, row, entry)) continue;
    const SgLeaf *leaf = &p->part->leaves[sg_stage_leaf(p, p->mode.entries[entry].column, stage)];
    sum += fabs(p->slopes[entry]) * (by_nominals ? m->nominal[leaf->slot] : sg_leaf_size(m, leaf));
  }
  return sum;
}

double *sg_dense_matrix(Sg *m, SgPartState *p, int rows, int columns) {
  size_t size = (size_t)rows * (size_t)columns;
  if (size >= p->dense_size) {
    p->dense = sg_allocate(m, 2 * size + 1, sizeof(double), 0);
    p->dense_size = 2 * size + 1;
  }
  return memset(p->dense, 0, size * sizeof(double));
}
