/*
 * Directional derivatives: the symbolic partial derivatives of the equations are evaluated once for
 * a point, and each direction is then one sweep through the blocks. Where they do not reach, central
 * differences take their place.
 */
#include <string.h>

#include "sigmo_fmu.h"

#define RELATIVE_STEP 6e-6

struct SgPartials {
  double *entries;
  double *inner;  /* for a loop's own Jacobian */
  SgLu **factors; /* by loop */
  int *is_regular;
  double *tangent; /* by slot */
  double *sums;
  double *kept; /* the model's memory during differences */
};

typedef struct {
  SgFmu *c;
  const uint32_t *unknowns, *knowns;
  size_t unknown_count, known_count;
  const double *seed;
  double *out;
} Request;

static SgPartials *partials_of(SgFmu *c) {
  const SgLinearization *l = &sg_model.linearization;
  Sg *m = c->m;
  if (!c->partials) {
    SgPartials *p = sg_allocate(m, 1, sizeof *p, 0);
    size_t slots = (size_t)c->model.slot_count;
    p->entries = sg_allocate(m, (size_t)l->entry_count, sizeof(double), 0);
    p->factors = sg_allocate(m, (size_t)c->model.loop_count, sizeof(SgLu *), 0);
    p->is_regular = sg_allocate(m, (size_t)c->model.loop_count, sizeof(int), 0);
    p->tangent = sg_allocate(m, 3 * slots, sizeof(double), 0);
    p->sums = p->tangent + slots;
    p->kept = p->sums + slots;
    for (int block = 0; block < l->block_count; block++) {
      int loop = l->loop[block];
      if (loop >= 0) p->factors[loop] = sg_lu_new(m, &c->model.loops[loop].pattern);
    }
    p->inner = sg_allocate(m, sg_most_loop_entries(&c->model), sizeof(double), 0);
    c->partials = p;
  }
  return c->partials;
}

static void linearize(SgFmu *c, SgPartials *p) {
  sg_run(c->m, sg_model.linearization.entries, p->entries);
  for (int loop = 0; loop < c->model.loop_count; loop++) {
    SgCode jacobian = c->model.loops[loop].jacobian;
    if (p->factors[loop] && jacobian.run) {
      sg_run(c->m, jacobian, p->inner);
      p->is_regular[loop] = sg_lu_factor(c->m, p->factors[loop], p->inner) == 0;
    }
  }
  c->has_partials = 1;
}

static void sweep(SgPartials *p) {
  const SgLinearization *l = &sg_model.linearization;
  const double *entry = p->entries;
  const int *target = l->targets, *row = l->rows, *slot = l->slots;
  for (int block = 0; block < l->block_count; block++) {
    int loop = l->loop[block], size = loop < 0 ? 1 : sg_model.loops[loop].pattern.n, moves = 0;
    memset(p->sums, 0, (size_t)size * sizeof(double));
    for (int i = 0; i < l->outer[block]; i++, entry++, row++, slot++) {
      /* A partial derivative that is not finite matters only along its own direction. */
      if (p->tangent[*slot] != 0) {
        p->sums[*row] += *entry * p->tangent[*slot];
        moves = 1;
      }
    }
    if (loop >= 0 && moves && p->is_regular[loop]) sg_lu_solve(p->factors[loop], p->sums);
    for (int i = 0; i < size && moves; i++) p->tangent[target[i]] = loop < 0 ? p->sums[i] : p->is_regular[loop] ? -p->sums[i] : NAN;
    target += size;
  }
}

/* Returns whether all results are finite. */
static int exactly(const Request *r, SgPartials *p) {
  int finite = 1;
  if (!r->c->has_partials) linearize(r->c, p);
  memset(p->tangent, 0, (size_t)r->c->model.slot_count * sizeof(double));
  for (size_t i = 0; i < r->known_count; i++) p->tangent[sg_variables[r->knowns[i]].slot] += r->seed[i];
  sweep(p);
  for (size_t i = 0; i < r->unknown_count; i++) {
    const SgVariable *unknown = &sg_variables[r->unknowns[i]];
    r->out[i] = unknown->flags & SG_NEGATED ? 0 - p->tangent[unknown->slot] : p->tangent[unknown->slot];
    finite &= isfinite(r->out[i]) != 0;
  }
  return finite;
}

/* In initialization mode the knowns are start values, and the initial equations hold; unless a state is asked for that has none. */
static int concerns_start(const Request *r) {
  int concerns = r->c->at->mode == SG_INITIALIZING;
  for (size_t i = 0; i < r->known_count; i++) concerns &= sg_variables[r->knowns[i]].start_slot >= 0;
  return concerns;
}

static void add_displaced(const Request *r, double h) {
  SgFmu *c = r->c;
  Sg *m = c->m;
  int at_start = concerns_start(r), tuned = 0;
  memcpy(m->v, c->partials->kept, (size_t)c->model.slot_count * sizeof(double));
  for (size_t i = 0; i < r->known_count; i++) {
    const SgVariable *known = &sg_variables[r->knowns[i]];
    m->v[at_start ? known->start_slot : known->slot] += h * r->seed[i];
    tuned |= known->flags & SG_TUNABLE;
  }
  if (at_start) {
    sg_fmu_invalidate(c);
    sg_fmu_compute(c, SG_EVERYTHING);
  } else {
    m->v[SG_AT_EVENT] = 0;
    if (tuned) sg_fmu_retune(c);
    sg_evaluate(m);
  }
  sg_indicators(m, m->indicators);
  for (size_t i = 0; i < r->unknown_count; i++) r->out[i] += sg_fmu_value(c, r->unknowns[i]) / (2 * h);
}

static void by_differences(Sg *m, void *argument) {
  const Request *r = argument;
  double h = INFINITY;
  for (size_t i = 0; i < r->known_count; i++) {
    int slot = sg_variables[r->knowns[i]].slot;
    /* A parameter has no nominal value, and may well be tiny. */
    double size = fabs(m->v[slot]) + (sg_variables[r->knowns[i]].flags & SG_CONTINUOUS || m->v[slot] == 0 ? m->nominal[slot] : 0);
    if (r->seed[i] != 0) h = fmin(h, RELATIVE_STEP * size / fabs(r->seed[i]));
  }
  for (size_t i = 0; i < r->unknown_count; i++) r->out[i] = 0;
  if (isfinite(h)) {
    add_displaced(r, h);
    add_displaced(r, -h);
  }
  for (size_t i = 0; i < r->unknown_count; i++) {
    if (!isfinite(r->out[i])) sg_fail(m, r->c->function, "%s has no finite derivative here", sg_variables[r->unknowns[i]].name);
  }
}

static void differentiate(Sg *m, void *argument) {
  const Request *r = argument;
  SgFmu *c = r->c;
  SgPartials *p = partials_of(c);
  size_t size = (size_t)c->model.slot_count * sizeof(double);
  int covered = !concerns_start(r) && !sg_fmu_is_dae(c);
  sg_fmu_compute(c, SG_EVERYTHING);
  for (size_t i = 0; i < r->known_count; i++) covered &= (sg_variables[r->knowns[i]].flags & (SG_STATE | SG_INPUT)) != 0;
  for (size_t i = 0; i < r->unknown_count; i++) covered &= (sg_variables[r->unknowns[i]].flags & SG_LINEARIZED) != 0;
  if (covered && exactly(r, p)) return;
  double epoch = m->status->epoch;
  memcpy(p->kept, m->v, size);
  int done = sg_try(m, by_differences, argument);
  memcpy(m->v, p->kept, size);
  if (concerns_start(r)) {
    sg_fmu_invalidate(c);
  } else {
    m->status->epoch = epoch;
  }
  if (!done) sg_fail_again(m);
}

int sg_fmu_derivative(SgFmu *c, const uint32_t unknowns[], size_t unknown_count, const uint32_t knowns[], size_t known_count,
                      const double seed[], double out[]) {
  Request request = {c, unknowns, knowns, unknown_count, known_count, seed, out};
  if (sg_fmu_check(c, 1 << SG_REAL, unknowns, unknown_count, out) != SG_OK) return SG_FAILED;
  if (sg_fmu_check(c, 1 << SG_REAL, knowns, known_count, seed) != SG_OK) return SG_FAILED;
  int at_start = concerns_start(&request);
  for (size_t i = 0; i < known_count; i++) {
    const SgVariable *known = &sg_variables[knowns[i]];
    if (!at_start && !(known->flags & (SG_STATE | SG_INPUT | SG_TUNABLE | (sg_fmu_is_dae(c) ? SG_ALGEBRAIC : 0))) && known->slot != SG_TIME) {
      return sg_fmu_refuse(c, "%s is not a state, an input or a tunable parameter", known->name);
    }
    if (known->flags & SG_INDICATOR || !isfinite(seed[i])) return sg_fmu_refuse(c, "%s cannot have the seed %g", known->name, seed[i]);
  }
  return sg_fmu_attempt(c, differentiate, &request, SG_FAILED);
}
