/* Says why a mode has no solution, in terms of its conditions, equations and unknowns. */
#include <stdio.h>
#include <string.h>

#include "sigmo_part.h"

#define MOST_LISTED 6

static void say(SgPartState *p, const char *text) {
  size_t used = strlen(p->fault);
  snprintf(p->fault + used, sizeof p->fault - used, "%s", text);
}

/* Adds the item with a number, from 0, to a list. Returns whether it is shown. */
static int list(SgPartState *p, int number, const char *separator, const char *item) {
  if (number > MOST_LISTED) return 0;
  say(p, number > 0 ? separator : "");
  say(p, number == MOST_LISTED ? "..." : item);
  return number < MOST_LISTED;
}

static int has_condition(const SgPartState *p, const char *rows, int condition) {
  const SgPart *part = p->part;
  for (int row = 0; row < part->n; row++) {
    for (int k = part->rows[row].first_condition; (!rows || rows[row]) && k < part->rows[row + 1].first_condition; k++) {
      if (part->row_conditions[k] == condition) return 1;
    }
  }
  return 0;
}

/* Begins the message with the conditions of some rows, or with all if those have none. */
static void begin(Sg *m, SgPartState *p, const char *rows, const char *fault) {
  const SgPart *part = p->part;
  int count = 0;
  snprintf(p->fault, sizeof p->fault, "at time %g %s", m->v[SG_TIME], fault);
  sg_run(m, part->condition_values, p->values);
  for (int pass = 0; pass < 2 && count == 0; pass++) {
    for (int k = 0; k < part->condition_count && count <= MOST_LISTED; k++) {
      if (!has_condition(p, pass == 0 ? rows : NULL, k)) continue;
      say(p, count == 0 ? " while " : "");
      if (list(p, count++, " and ", part->conditions[k])) say(p, p->values[k] != 0 ? " is true" : " is false");
    }
  }
  say(p, ": ");
}

/* Names the marked rows; the message belongs to the first with a condition. Returns their number. */
static int say_rows(SgPartState *p, const char *marked) {
  const SgRow *rows = p->part->rows;
  int count = 0, chosen = -1;
  for (int row = 0; row < p->part->n; row++) count += marked[row] != 0;
  say(p, count == 1 ? "the equation " : "the equations ");
  for (int switched = 1, listed = 0; switched >= 0; switched--) {
    for (int row = 0; row < p->part->n; row++) {
      if (!marked[row] || (rows[row].first_condition < rows[row + 1].first_condition) != switched) continue;
      chosen = chosen < 0 ? row : chosen;
      list(p, listed++, "; ", rows[row].quote.text);
    }
  }
  p->fault_where = chosen < 0 ? "" : rows[chosen].quote.where;
  return count;
}

/* Marks the columns that some maximum matching leaves free. */
static void mark_undetermined(const SgPartState *p, char *columns) {
  const SgPart *part = p->part;
  for (int j = 0; j < part->n; j++) columns[j] = p->graph.row_of[j] < 0;
  for (int grows = 1; grows;) {
    grows = 0;
    for (int row = 0; row < part->n; row++) {
      int own = p->graph.column_of[row];
      for (int entry = p->mode.spans[row].first; own >= 0 && !columns[own] && entry < p->mode.spans[row].end; entry++) {
        if (p->mode.present[entry] && p->mode.entries[entry].kind != SG_READ_ONLY && columns[p->mode.entries[entry].column]) {
          grows = columns[own] = 1;
        }
      }
    }
  }
}

void sg_explain_structure(Sg *m, SgPartState *p) {
  const SgPart *part = p->part;
  SgGraph *g = &p->graph;
  char *rows = g->has_row, *columns = g->has_column;
  memset(rows, 0, (size_t)part->n);
  for (int row = 0; row < part->n; row++) {
    if (g->column_of[row] >= 0 || sg_augment(p, row)) continue;
    for (int k = 0; k < g->visited_count; k++) rows[g->visited[k]] = 1;
  }
  for (int row = 0; row < part->n; row++) {
    for (int term = p->mode.spans[row].first_term; rows[row] == 1 && term < p->mode.spans[row].end_term; term++) {
      rows[p->mode.terms[term].row] += rows[p->mode.terms[term].row] ? 0 : 2;
    }
  }
  mark_undetermined(p, columns);
  begin(m, p, rows, "the model is singular");
  say(p, say_rows(p, rows) == 1 ? " has no unknown left, and nothing determines " : " have too few unknowns, and nothing determines ");
  for (int j = 0, listed = 0; j < part->n; j++) {
    if (columns[j]) list(p, listed++, ", ", part->leaves[sg_leaf(p, j, 0)].name);
  }
}

void sg_explain_block(Sg *m, SgPartState *p, const SgPlan *plan, const SgPlanBlock *block, int is_singular) {
  const SgPart *part = p->part;
  char *rows = p->graph.has_row;
  memset(rows, 0, (size_t)part->n);
  for (int i = 0; i < block->loop.pattern.n; i++) rows[plan->rows[block->first + i]] = 1;
  begin(m, p, rows, is_singular ? "the model is singular" : "no solution is found");
  say(p, say_rows(p, rows) == 1 ? " does not determine " : " do not determine ");
  for (int i = 0; i < block->loop.pattern.n && i <= MOST_LISTED; i++) {
    const SgLeaf *leaf = part->leaves;
    while (leaf->slot != block->loop.unknowns[i]) leaf++;
    list(p, i, ", ", leaf->name);
  }
}

void sg_explain_row(Sg *m, SgPartState *p, int row, const char *fault) {
  char *rows = p->graph.has_row;
  memset(rows, 0, (size_t)p->part->n);
  rows[row] = 1;
  begin(m, p, rows, "the model cannot be solved");
  say_rows(p, rows);
  say(p, " ");
  say(p, fault);
}
