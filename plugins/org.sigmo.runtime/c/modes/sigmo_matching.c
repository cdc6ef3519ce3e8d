/* Matchings by augmenting paths, and Tarjan's strong components, within a part's present mode. */
#include "sigmo_part.h"

void sg_graph_set_up(Sg *m, SgGraph *g, int n) {
  int **arrays[] = {&g->column_of, &g->row_of, &g->stack, &g->next, &g->seen, &g->visited, &g->low, &g->order, &g->block_end};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) *arrays[i] = sg_allocate(m, (size_t)n, sizeof(int), 0);
  g->has_row = sg_allocate(m, 2 * (size_t)n, 1, 0);
  g->has_column = g->has_row + n;
}

void sg_graph_of_stage(SgPartState *p, int stage) {
  SgGraph *g = &p->graph;
  g->stage = stage;
  g->visit = 0;
  for (int i = 0; i < p->part->n; i++) {
    g->has_row[i] = stage <= 0 || p->mode.c[i] >= stage;
    g->has_column[i] = stage <= 0 || p->mode.d[i] >= stage;
    g->column_of[i] = g->row_of[i] = -1;
    g->seen[i] = 0;
  }
}

/* The column that an entry lets its row be matched with, or -1. */
static int column_at(const SgPartState *p, int row, int entry) {
  const SgEntry *e = &p->mode.entries[entry];
  int counts = p->graph.stage < 0 ? p->mode.present[entry] && e->kind != SG_READ_ONLY : sg_is_solvable(p, row, entry);
  return counts && p->graph.has_column[e->column] ? e->column : -1;
}

static int free_column(const SgPartState *p, int row) {
  for (int entry = p->mode.spans[row].first; entry < p->mode.spans[row].end; entry++) {
    int column = column_at(p, row, entry);
    if (column >= 0 && p->graph.row_of[column] < 0) return column;
  }
  return -1;
}

static void flip_path(SgGraph *g, int top, int column) {
  for (; top >= 0; top--) {
    int row = g->stack[top], freed = g->column_of[row];
    g->column_of[row] = column;
    g->row_of[column] = row;
    column = freed;
  }
}

int sg_augment(SgPartState *p, int row) {
  SgGraph *g = &p->graph;
  g->visit++;
  g->visited_count = 0;
  g->stack[0] = row;
  for (int top = 0; top >= 0;) {
    int at = g->stack[top];
    if (g->seen[at] != g->visit) {
      int column = free_column(p, at);
      if (column >= 0) {
        flip_path(g, top, column);
        return 1;
      }
      g->seen[at] = g->visit;
      g->visited[g->visited_count++] = at;
      g->next[at] = p->mode.spans[at].first;
    }
    if (g->next[at] == p->mode.spans[at].end) {
      top--;
      continue;
    }
    int column = column_at(p, at, g->next[at]++);
    if (column >= 0 && g->seen[g->row_of[column]] != g->visit) g->stack[++top] = g->row_of[column];
  }
  return 0;
}

int sg_match(SgPartState *p) {
  int left = 0;
  for (int row = 0; row < p->part->n; row++) left += p->graph.has_row[row] && !sg_augment(p, row);
  return left;
}

/* The row that gives what an entry reads, or -1. */
static int giver(const SgPartState *p, int row, int entry) {
  return sg_is_leading(p, row, entry) ? p->graph.row_of[p->mode.entries[entry].column] : -1;
}

/* "seen" numbers the rows as they are reached, from 1, and "visited" holds those that await their component. */
int sg_find_blocks(SgPartState *p) {
  SgGraph *g = &p->graph;
  int n = p->part->n, reached = 0, waiting = 0, ordered = 0, count = 0;
  for (int row = 0; row < n; row++) g->seen[row] = 0;
  for (int root = 0; root < n; root++) {
    g->stack[0] = root;
    for (int top = g->column_of[root] >= 0 && !g->seen[root] ? 0 : -1; top >= 0;) {
      int at = g->stack[top];
      if (!g->seen[at]) {
        g->seen[at] = g->low[at] = ++reached;
        g->visited[waiting++] = at;
        g->next[at] = p->mode.spans[at].first;
      }
      if (g->next[at] < p->mode.spans[at].end) {
        int other = giver(p, at, g->next[at]);
        if (other >= 0 && !g->seen[other]) {
          g->stack[++top] = other;
          continue;
        }
        if (other >= 0 && g->low[other] < g->low[at]) g->low[at] = g->low[other];
        g->next[at]++;
        continue;
      }
      top--;
      if (g->low[at] != g->seen[at]) continue;
      for (int member = -1; member != at; g->low[member] = n + 1) member = g->order[ordered++] = g->visited[--waiting];
      g->block_end[count++] = ordered;
    }
  }
  return count;
}
