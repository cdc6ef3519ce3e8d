/* What the parts and the equations that may jump do at the start and the end of an event, and after a step. */
#include <stdio.h>
#include <string.h>

#include "sigmo_part.h"

#define MOST_NAMED 8

void sg_modes_set_up(Sg *m) {
  const SgModes *modes = (const SgModes *)m->model->hooks;
  SgModeState *s = m->modes = sg_allocate(m, 1, sizeof *s, 0);
  size_t equations = (size_t)modes->jump_count;
  s->modes = modes;
  s->parts = sg_allocate(m, (size_t)sg_part_count(m->model), sizeof *s->parts, 0);
  for (int k = 0; k < sg_part_count(m->model); k++) {
    sg_part_set_up(m, &s->parts[k], &modes->parts[k]);
    equations += (size_t)modes->parts[k].n;
  }
  s->reports = sg_allocate(m, equations, sizeof(int), 1);
  s->work = sg_allocate(m, sg_impulse_memory(m->model), sizeof(double), 0);
}

/* Which states need an initial condition depends on the mode, so only the run can tell. */
static void warn_of_defaults(Sg *m, const SgPartState *p) {
  char text[600] = "the initial conditions are incomplete; start values are used for ";
  int count = 0;
  for (int leaf = 0; leaf < sg_leaf_count(p->part) && count <= MOST_NAMED && *p->mode.has_mode; leaf++) {
    if (p->mode.role[leaf] != SG_CARRIED || p->part->leaves[leaf].is_fixed) continue;
    size_t used = strlen(text);
    snprintf(text + used, sizeof text - used, "%s%s", count > 0 ? ", " : "", count == MOST_NAMED ? "..." : p->part->leaves[leaf].name);
    count++;
  }
  if (count > 0) sg_warning(m, p->part->warning + 1, p->part->rows[0].quote.where, text);
}

void sg_modes_begin_event(Sg *m) {
  SgModeState *s = m->modes;
  for (int k = 0; k < sg_part_count(m->model); k++) {
    if (m->v[SG_INITIAL]) warn_of_defaults(m, &s->parts[k]);
    sg_load_carriers(m, &s->parts[k]);
  }
  s->is_projected = 0;
  sg_run(m, s->modes->keep, NULL);
}

static void leave_trial(Sg *m, void *unused) {
  (void)unused;
  sg_close_gaps(m);
  sg_evaluate(m);
}

int sg_modes_end_event(Sg *m) {
  SgModeState *s = m->modes;
  int jumps = 0, moved = 0;
  for (const SgPartState *p = s->parts; p < s->parts + sg_part_count(m->model); p++) {
    if (p->deficiency > 0) sg_fail(m, p->fault_where, "%s", p->fault);
    jumps |= p->has_gap;
  }
  for (int k = 0; k < s->modes->jump_count; k++) jumps |= sg_is_jumping(m, &s->modes->jumps[k]);
  if (!jumps && sg_part_count(m->model) == 0) return 0;
  m->v[SG_AT_EVENT] = 0;
  int has_left = sg_try(m, leave_trial, NULL);
  m->v[SG_AT_EVENT] = 1;
  if (!has_left) sg_fail_again(m);
  for (int k = 0; k < sg_part_count(m->model); k++) moved |= sg_load_carriers(m, &s->parts[k]);
  for (const SgJump *jump = s->modes->jumps; jump < s->modes->jumps + s->modes->jump_count; jump++) {
    for (int order = 0; order < jump->order; order++) m->v[jump->due[order]] = 0;
  }
  sg_run(m, s->modes->keep, NULL);
  m->status->states_changed |= jumps;
  /* Conditions see the projected values once; what moves after that is rounding. */
  int goes_on = jumps || (moved && !s->is_projected);
  s->is_projected = 1;
  return goes_on;
}

int sg_modes_accept(Sg *m) {
  int wants_event = 0;
  for (SgPartState *p = m->modes->parts; p < m->modes->parts + sg_part_count(m->model); p++) {
    for (int j = 0; j < p->part->n; j++) {
      for (int order = 0; order <= p->mode.d[j]; order++) {
        const SgLeaf *leaf = &p->part->leaves[sg_leaf(p, j, order)];
        m->peak[leaf->slot] = sg_leaf_size(m, leaf);
      }
    }
    wants_event |= sg_has_varying_constraints(p) && sg_choose_roles(m, p, 0) != 0;
  }
  return wants_event;
}

void sg_modes_guesses(Sg *m, int restore) {
  for (const SgPartState *p = m->modes->parts; p < m->modes->parts + sg_part_count(m->model); p++) {
    for (int leaf = 0; leaf < sg_leaf_count(p->part); leaf++) {
      double *value = &m->v[p->part->leaves[leaf].slot];
      *(restore ? value : &p->guesses[leaf]) = restore ? p->guesses[leaf] : *value;
    }
  }
}
