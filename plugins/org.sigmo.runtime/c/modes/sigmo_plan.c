/* Orders the stages of a mode into blocks, and solves them. */
#include <string.h>

#include "sigmo_part.h"

/* A matrix is singular if changes of this size, to each entry, change a solution by a tenth. */
#define DISTURBANCE 1e-13

void sg_plan_set_up(Sg *m, const SgPartState *p, SgPlan *plan) {
  size_t rows = (size_t)sg_residual_count(p->part), entries = 0;
  for (const SgRow *row = p->part->rows; row < p->part->rows + p->part->n; row++) {
    size_t in_all_stages = (size_t)p->mode.most_entries * (size_t)(row[1].first_residual - row->first_residual);
    entries = in_all_stages > entries ? in_all_stages : entries;
  }
  plan->blocks = sg_allocate(m, rows, sizeof *plan->blocks, 0);
  plan->solvers = sg_allocate(m, rows, sizeof *plan->solvers, 0);
  plan->rows = sg_allocate(m, 5 * rows + 2 * entries, sizeof(int), 0);
  plan->slots = plan->rows + rows;
  plan->ints = plan->slots + rows;
}

static void residuals(Sg *m, double *v, double *out, int number) {
  const SgPartState *p = m->modes->solving;
  const SgPlanBlock *block = &p->solving->blocks[number];
  (void)v;
  for (int i = 0; i < block->loop.pattern.n; i++) {
    int row = p->solving->rows[block->first + i];
    out[i] = sg_take_residual(m, p, row, p->mode.c[row] - block->stage) - p->forced[sg_residual(p, row, block->stage)];
  }
}

static void jacobian(Sg *m, double *v, double *out, int number) {
  SgPartState *p = m->modes->solving;
  const SgPlanBlock *block = &p->solving->blocks[number];
  const SgPattern *a = &block->loop.pattern;
  (void)v;
  for (int i = 0; i < a->n; i++) sg_take_slopes(m, p, p->solving->rows[block->first + i]);
  for (int e = 0; e < a->start[a->n]; e++) out[e] = p->slopes[block->sources[e]];
}

static int *take_ints(SgPlan *plan, int count) {
  plan->int_count += count;
  return memset(plan->ints + plan->int_count - count, 0, (size_t)count * sizeof(int));
}

/* The place, within the block that begins at "first" in the graph's order, of the unknown that an entry has; or -1. */
static int place_of(const SgPartState *p, int row, int entry, int first) {
  int giver = sg_is_leading(p, row, entry) ? p->graph.row_of[p->mode.entries[entry].column] : -1;
  return giver >= 0 && p->graph.low[giver] >= first ? p->graph.low[giver] - first : -1;
}

static int is_linear(const SgPartState *p, const SgPlanBlock *block, int row, int entry) {
  SgEntryKind kind = p->mode.entries[entry].kind;
  return p->mode.c[row] > block->stage || kind <= SG_KNOWN_SLOPE || (kind == SG_LINEAR_ENTRY && block->loop.pattern.n == 1);
}

static void fill_pattern(const SgPartState *p, SgPlan *plan, SgPlanBlock *block, int first) {
  int n = block->loop.pattern.n, *start = take_ints(plan, n + 1), *next = take_ints(plan, n);
  const int *members = plan->rows + block->first;
  for (int i = 0; i < n; i++) {
    for (int entry = p->mode.spans[members[i]].first; entry < p->mode.spans[members[i]].end; entry++) {
      int place = place_of(p, members[i], entry, first);
      if (place >= 0) start[place + 1]++;
    }
  }
  for (int j = 0; j < n; j++) start[j + 1] += next[j] = start[j];
  int *row = take_ints(plan, start[n]), *sources = take_ints(plan, start[n]);
  for (int i = 0; i < n; i++) {
    for (int entry = p->mode.spans[members[i]].first; entry < p->mode.spans[members[i]].end; entry++) {
      int place = place_of(p, members[i], entry, first);
      if (place < 0) continue;
      row[next[place]] = i;
      sources[next[place]++] = entry;
      block->loop.linear &= is_linear(p, block, members[i], entry);
    }
  }
  /* The search has left neighbours together, so its order serves for the elimination. */
  for (int j = 0; j < n; j++) next[j] = j;
  block->loop.pattern = (SgPattern){n, start, row, next};
  block->sources = sources;
}

static void add_block(const SgPartState *p, SgPlan *plan, int stage, int first, int end) {
  const SgGraph *g = &p->graph;
  int number = plan->block_count++;
  SgPlanBlock *block = &plan->blocks[number];
  *block = (SgPlanBlock){.first = plan->row_count, .stage = stage};
  block->loop = (SgLoop){.pattern = {.n = end - first},
                         .unknowns = plan->slots + plan->row_count,
                         .linear = 1,
                         .residuals = {residuals, number},
                         .jacobian = {jacobian, number},
                         .where = p->part->rows[g->order[first]].quote.where};
  for (int k = first; k < end; k++) {
    plan->rows[plan->row_count] = g->order[k];
    plan->slots[plan->row_count++] = p->part->leaves[sg_stage_leaf(p, g->column_of[g->order[k]], stage)].slot;
  }
  fill_pattern(p, plan, block, first);
}

static void add_stage(SgPartState *p, SgPlan *plan, int stage, int holds) {
  const SgPart *part = p->part;
  SgGraph *g = &p->graph;
  sg_graph_of_stage(p, stage);
  for (int i = 0; i < part->n && stage > 0; i++) {
    int role = g->has_column[i] ? p->mode.role[sg_stage_leaf(p, i, stage)] : SG_CARRIED;
    g->has_column[i] = role == SG_SOLVED || (role == SG_HELD && !holds);
    g->has_row[i] = g->has_row[i] && !(holds && p->mode.is_open[sg_residual(p, i, stage)]);
    for (int entry = p->mode.spans[i].first; g->has_row[i] && entry < p->mode.spans[i].end; entry++) {
      const SgEntry *e = &p->mode.entries[entry];
      plan->reads_ahead |= e->kind == SG_READ_ONLY && p->mode.d[e->column] - e->order < stage;
    }
  }
  sg_match(p);
  int count = sg_find_blocks(p);
  for (int k = 0; count > 0 && k < g->block_end[count - 1]; k++) g->low[g->order[k]] = k;
  for (int k = 0; k < count; k++) add_block(p, plan, stage, k > 0 ? g->block_end[k - 1] : 0, g->block_end[k]);
}

void sg_make_plan(Sg *m, SgPartState *p, SgPlan *plan, int highest, int lowest, int holds) {
  plan->block_count = plan->row_count = plan->int_count = plan->reads_ahead = 0;
  for (int stage = highest; stage >= lowest; stage--) add_stage(p, plan, stage, holds);
  SgNewton **solver = plan->solvers;
  for (SgPlanBlock *block = plan->blocks; block < plan->blocks + plan->block_count; block++) {
    if (block->loop.pattern.n == 1 && block->loop.linear) continue;
    *solver = block->solver = sg_newton_for(m, *solver, &block->loop);
    solver++;
  }
}

static int has_known_slopes(const SgPartState *p, const SgPlanBlock *block) {
  for (int e = 0; e < block->loop.pattern.start[block->loop.pattern.n]; e++) {
    if (p->mode.entries[block->sources[e]].kind > SG_KNOWN_SLOPE) return 0;
  }
  return 1;
}

static int solve_disturbed(Sg *m, SgNewton *s, double disturbance, double *x) {
  const SgPattern *a = &s->loop->pattern;
  for (int i = 0; i < a->n; i++) x[i] = 0;
  for (int e = 0; e < a->start[a->n]; e++) {
    s->factored[e] = s->values[e] * (1 + disturbance * sg_scatter((unsigned)e));
    x[a->row[e]] += s->values[e] * sg_scatter((unsigned)(a->start[a->n] + e));
  }
  if (sg_lu_factor(m, s->lu, s->factored) != 0) return 0;
  sg_lu_solve(s->lu, x);
  return 1;
}

/* Rounding may hide that a pivot is zero, but no choice of units changes what this test sees. */
static int is_singular(Sg *m, SgNewton *s) {
  double size = 0, change = 0;
  sg_run(m, s->loop->jacobian, s->values);
  s->deficiency = -1;
  if (!solve_disturbed(m, s, 0, s->step) || !solve_disturbed(m, s, DISTURBANCE, s->trial)) return 1;
  for (int i = 0; i < s->loop->pattern.n; i++) {
    size = fmax(size, fabs(s->step[i]));
    change = fmax(change, fabs(s->step[i] - s->trial[i]));
  }
  return change > 0.1 * size;
}

int sg_is_singular(Sg *m, SgPartState *p, const SgPlanBlock *block) {
  m->modes->solving = p;
  p->solving = &p->top;
  return !block->solver ? 0 : has_known_slopes(p, block) ? is_singular(m, block->solver) : -1;
}

/* Returns 1 if the equation holds then, and -1 if it has lost its unknown. */
static int isolate(Sg *m, const SgPlanBlock *block) {
  double *x = &m->v[block->loop.unknowns[0]], kept = *x, residual = 0, slope = 0;
  *x = 0;
  sg_run(m, block->loop.residuals, &residual);
  sg_run(m, block->loop.jacobian, &slope);
  double value = residual == 0 ? 0 : -residual / slope;
  *x = isfinite(value) ? value : kept;
  return isfinite(value) ? 1 : -(slope == 0);
}

void sg_follow_plan(Sg *m, SgPartState *p, const SgPlan *plan) {
  m->modes->solving = p;
  p->solving = plan;
  for (const SgPlanBlock *block = plan->blocks; block < plan->blocks + plan->block_count; block++) {
    SgNewton *s = block->solver;
    int outcome = !s ? isolate(m, block) : sg_solve_loop(m, s, p->part->warning) ? 1 : -(s->deficiency > 0);
    if (outcome != 1) {
      if (s) sg_set_unknowns(m, s->loop, s->first);
      sg_check_finite(m, p->part->leaves[0].slot);
      sg_explain_block(m, p, plan, block, outcome < 0);
      sg_fail(m, p->fault_where, "%s", p->fault);
    }
  }
}
