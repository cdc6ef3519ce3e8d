/*
 * Evaluates a part. Between events that follows the plans of its mode. At an event the mode is on trial: the states keep their values
 * even where its constraints do not hold, and what would close those gaps is impulsive, so that conditions see its sign.
 */
#include "sigmo_part.h"

#include <string.h>

/* The time in which a mode on trial closes its gaps, as a part of the time scale. */
#define TRIAL_DURATION 1e-8
#define SHORTEST_TIME_SCALE 1e-9

void sg_part_set_up(Sg *m, SgPartState *p, const SgPart *part) {
  size_t n = (size_t)part->n, entries = 4 * (size_t)sg_entry_count(part);
  size_t leaves = (size_t)sg_leaf_count(part), residuals = (size_t)sg_residual_count(part);
  SgMode *mode = &p->mode;
  p->part = part;
  mode->most_entries = (int)entries;
  mode->most_terms = 4 * part->n;
  mode->spans = sg_allocate(m, n, sizeof *mode->spans, 1);
  mode->terms = sg_allocate(m, 4 * n, sizeof *mode->terms, 1);
  mode->entries = sg_allocate(m, entries, sizeof *mode->entries, 1);
  memcpy(mode->entries, part->entries, (size_t)sg_entry_count(part) * sizeof *mode->entries);
  mode->size = 1 + entries + 3 * n + leaves + residuals;
  mode->has_mode = sg_allocate(m, mode->size, 1, 1);
  mode->present = mode->has_mode + 1;
  mode->c = mode->present + entries;
  mode->d = mode->c + n;
  mode->written = mode->d + n;
  mode->role = mode->written + n;
  mode->is_open = mode->role + leaves;
  p->planned = sg_allocate(m, mode->size, 1, 0);
  sg_plan_set_up(m, p, &p->top);
  sg_plan_set_up(m, p, &p->lower);
  sg_plan_set_up(m, p, &p->held);
  sg_graph_set_up(m, &p->graph, part->n);
  p->slopes = sg_allocate(m, entries, sizeof(double), 0);
  p->values = sg_allocate(m, entries + leaves + residuals + (size_t)part->condition_count, sizeof(double), 0);
  p->forced = sg_allocate(m, 3 * residuals + 2 * leaves, sizeof(double), 0);
  p->gaps = p->forced + residuals;
  p->state_terms = p->gaps + residuals;
  p->guesses = p->state_terms + residuals;
  p->before = p->guesses + leaves;
}

int sg_load_carriers(Sg *m, const SgPartState *p) {
  int changed = 0;
  for (const SgLeaf *leaf = p->part->leaves; leaf < p->part->leaves + sg_leaf_count(p->part); leaf++) {
    if (leaf->carrier < 0) continue;
    changed |= m->v[leaf->carrier] != m->v[leaf->slot];
    m->v[leaf->carrier] = m->v[leaf->slot];
    m->nominal[leaf->carrier] = m->nominal[leaf->slot];
    m->peak[leaf->carrier] = fmax(m->peak[leaf->carrier], m->peak[leaf->slot]);
    m->resolution[leaf->carrier] = fmax(m->resolution[leaf->carrier], m->resolution[leaf->slot]);
  }
  return changed;
}

double sg_time_scale(const Sg *m, const SgPartState *p) {
  double shortest = 1;
  for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) {
    const SgLeaf *one = &p->part->leaves[leaf];
    double size = sg_leaf_size(m, one);
    if (p->mode.role[leaf] != SG_SOLVED && size > 0) shortest = fmin(shortest, size / fabs(m->v[one[1].slot]));
  }
  return fmax(shortest, SHORTEST_TIME_SCALE);
}

/* A restored state may be in another mode than the plans. */
static void update_plans(Sg *m, SgPartState *p) {
  if (memcmp(p->planned, p->mode.has_mode, p->mode.size) == 0) return;
  int highest = 0;
  for (int row = 0; row < p->part->n; row++) highest = p->mode.c[row] > highest ? p->mode.c[row] : highest;
  *p->planned = 0;
  sg_make_plan(m, p, &p->top, 0, 0, 0);
  sg_make_plan(m, p, &p->lower, highest, 1, 0);
  sg_make_plan(m, p, &p->held, highest, 1, 1);
  memcpy(p->planned, p->mode.has_mode, p->mode.size);
}

static void read_carriers(Sg *m, const SgPartState *p, int all) {
  for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) {
    const SgLeaf *one = &p->part->leaves[leaf];
    if (one->carrier >= 0 && (all || p->mode.role[leaf] == SG_CARRIED)) m->v[one->slot] = m->v[one->carrier];
  }
}

static void write_rates(Sg *m, const SgPartState *p) {
  for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) {
    const SgLeaf *one = &p->part->leaves[leaf];
    if (one->carrier >= 0) m->v[one->rate] = p->mode.role[leaf] == SG_CARRIED ? m->v[one[1].slot] : 0;
  }
}

static void show_offsets(Sg *m, const SgPartState *p) {
  for (int row = 0; row < p->part->n; row++) {
    if (p->part->rows[row].offset >= 0) m->v[p->part->rows[row].offset] = p->mode.c[row];
  }
}

static void solve_stages(Sg *m, SgPartState *p, const SgPlan *lower) {
  for (int pass = 0; pass <= lower->reads_ahead; pass++) {
    sg_follow_plan(m, p, lower);
    sg_follow_plan(m, p, &p->top);
  }
}

/* Finds the offsets, and again after each round of repairs. Each round lowers their sum, so the rounds end. Returns the deficiency. */
static int analyse(Sg *m, SgPartState *p) {
  for (int round = 0, repairs = 1; repairs > 0 && round <= sg_leaf_count(p->part); round++) {
    int deficiency = sg_find_offsets(m, p);
    if (deficiency > 0) return deficiency;
    sg_make_plan(m, p, &p->top, 0, 0, 0);
    repairs = 0;
    for (const SgPlanBlock *block = p->top.blocks; block < p->top.blocks + p->top.block_count; block++) {
      int is_singular = sg_is_singular(m, p, block);
      if (is_singular != 0 && sg_combine_rows(m, p, block)) {
        repairs++;
      } else if (is_singular > 0 && deficiency++ == 0) {
        sg_explain_block(m, p, &p->top, block, 1);
      }
    }
    if (repairs == 0) return deficiency;
  }
  sg_explain_row(m, p, 0, "is among equations that depend on each other");
  return 1;
}

/* Analyses the mode that the conditions now give, if it is another or has factors that may have changed. Returns its deficiency. */
static int enter_mode(Sg *m, SgPartState *p) {
  int is_new = !*p->mode.has_mode;
  sg_run(m, p->part->presence, p->values);
  for (int entry = 0; entry < sg_entry_count(p->part); entry++) {
    is_new |= p->mode.present[entry] != (p->values[entry] != 0);
    p->mode.present[entry] = p->values[entry] != 0;
  }
  if (is_new) m->modes->is_projected = 0;
  if (sg_undo_combinations(p) || is_new) {
    *p->mode.has_mode = *p->planned = 0;
    int deficiency = analyse(m, p);
    if (deficiency > 0) return deficiency;
  }
  *p->mode.has_mode = sg_choose_roles(m, p, 1) >= 0;
  return !*p->mode.has_mode;
}

static void measure_gaps(Sg *m, SgPartState *p) {
  for (int row = 0; row < p->part->n; row++) {
    for (int stage = 1; stage <= p->mode.c[row]; stage++) {
      int residual = sg_residual(p, row, stage);
      double gap = p->mode.is_open[residual] ? sg_take_residual(m, p, row, p->mode.c[row] - stage) : 0;
      if (gap != 0 && fabs(gap) > SG_NO_GAP * sg_term_size(m, p, row, stage, 0)) {
        p->gaps[residual] = gap;
        p->has_gap = 1;
      }
    }
  }
}

/* Gives the highest derivatives the values that backward differences would, if the gaps closed at once. */
static void force_trial(Sg *m, SgPartState *p) {
  double duration = TRIAL_DURATION * sg_time_scale(m, p);
  for (int row = 0; row < p->part->n; row++) {
    double *top = &p->forced[sg_residual(p, row, 0)];
    for (int stage = p->mode.c[row]; stage > 0; stage--) *top = (*top - p->gaps[sg_residual(p, row, stage)]) / duration;
  }
  sg_follow_plan(m, p, &p->top);
}

static void try_mode(Sg *m, void *part) {
  SgPartState *p = part;
  read_carriers(m, p, 1);
  p->deficiency = enter_mode(m, p);
  if (p->deficiency > 0) return;
  update_plans(m, p);
  solve_stages(m, p, &p->held);
  measure_gaps(m, p);
  if (p->has_gap) force_trial(m, p);
}

/* A mode without a solution leaves the values as they were. That is an error only if the event ends in it. */
static void solve_at_event(Sg *m, SgPartState *p) {
  const SgLeaf *leaves = p->part->leaves;
  size_t size = (size_t)sg_residual_count(p->part) * sizeof(double);
  for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) p->before[leaf] = m->v[leaves[leaf].slot];
  memset(p->gaps, 0, size);
  p->has_gap = 0;
  if (!sg_try(m, try_mode, p)) {
    p->deficiency = 1;
    p->fault_where = m->failure_where;
    memcpy(p->fault, m->failure, sizeof p->fault - 1);
  }
  memset(p->forced, 0, size);
  m->deficiency += p->deficiency;
  show_offsets(m, p);
  if (p->deficiency == 0) return;
  for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) m->v[leaves[leaf].slot] = p->before[leaf];
  read_carriers(m, p, 1);
}

void sg_solve_part(Sg *m, int part) {
  SgPartState *p = &m->modes->parts[part];
  if (m->v[SG_AT_EVENT]) {
    solve_at_event(m, p);
  } else {
    if (!*p->mode.has_mode) sg_fail(m, p->fault_where, "%s", p->fault);
    update_plans(m, p);
    read_carriers(m, p, 0);
    solve_stages(m, p, &p->lower);
  }
  write_rates(m, p);
}
