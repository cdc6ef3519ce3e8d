/*
 * The Σ-method for one mode. The offsets are the dual of an assignment problem: a row that finds no augmenting path among the leading
 * entries raises all that it has reached by one. That ends with the smallest offsets if there is any transversal (Pryce 2001).
 */
#include "sigmo_part.h"

static void take_written_orders(SgPartState *p) {
  const SgPart *part = p->part;
  for (int i = 0; i < part->n; i++) p->mode.c[i] = p->mode.written[i] = 0;
  for (int row = 0; row < part->n; row++) {
    for (int entry = p->mode.spans[row].first; entry < p->mode.spans[row].end; entry++) {
      const SgEntry *e = &p->mode.entries[entry];
      if (p->mode.present[entry] && e->order > p->mode.written[e->column]) p->mode.written[e->column] = (char)e->order;
    }
  }
  for (int j = 0; j < part->n; j++) {
    int least = part->columns[j].least_order;
    p->mode.d[j] = least > p->mode.written[j] ? (char)least : p->mode.written[j];
  }
}

static int has_derivative(const SgPartState *p, int row, int order) {
  const SgRow *rows = p->part->rows;
  int has = rows[row].first_residual + order < rows[row + 1].first_residual;
  for (const SgTerm *term = p->mode.terms + p->mode.spans[row].first_term; term < p->mode.terms + p->mode.spans[row].end_term; term++) {
    has &= rows[term->row].first_residual + order < rows[term->row + 1].first_residual;
  }
  return has;
}

/* Returns a row that has no further derivative, or -1. */
static int raise_visited(SgPartState *p) {
  const SgGraph *g = &p->graph;
  for (int k = 0; k < g->visited_count; k++) {
    int row = g->visited[k];
    if (!has_derivative(p, row, p->mode.c[row] + 1)) return row;
    p->mode.c[row]++;
    if (g->column_of[row] >= 0) p->mode.d[g->column_of[row]]++;
  }
  return -1;
}

int sg_find_offsets(Sg *m, SgPartState *p) {
  sg_graph_of_stage(p, -1);
  int deficiency = sg_match(p);
  if (deficiency > 0) {
    sg_explain_structure(m, p);
    return deficiency;
  }
  take_written_orders(p);
  sg_graph_of_stage(p, 0);
  for (int row = 0; row < p->part->n; row++) {
    while (!sg_augment(p, row)) {
      int spent = raise_visited(p);
      if (spent >= 0) {
        sg_explain_row(m, p, spent, "must be differentiated more often than its derivatives are known");
        return 1;
      }
    }
  }
  return 0;
}
