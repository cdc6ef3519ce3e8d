/*
 * The slopes of the derivatives by the states, from the symbolic partial derivatives: the chain rule on sparse rows, from each
 * assignment to the next. That pays where only a few rows are long, as under one sum of many states.
 */
#include "sigmo_method.h"

struct SgChain {
  SgSlope *slopes;
  int count, capacity;
  int *first, *end; /* by slot: its slopes */
  int *place;       /* by state: its last slope */
  char *is_joint;   /* by slot */
};

SgChain *sg_chain_new(Sg *m, int capacity) {
  const SgModel *model = m->model;
  SgChain *c = sg_allocate(m, 1, sizeof *c, 0);
  c->capacity = capacity;
  c->slopes = sg_allocate(m, (size_t)capacity, sizeof *c->slopes, 0);
  c->first = sg_allocate(m, 2 * (size_t)model->slot_count, sizeof(int), 0);
  c->end = c->first + model->slot_count;
  c->place = sg_allocate(m, (size_t)model->state_pattern.n, sizeof(int), 0);
  c->is_joint = sg_allocate(m, (size_t)model->slot_count, 1, 0);
  for (int j = 0; j < model->joint_count; j++) c->is_joint[model->joint[j]] = 1;
  return c;
}

/* Adds a multiple of a slot's slopes to the row that begins at "row". Returns whether there is room. */
static int add(SgChain *c, int row, double factor, int slot) {
  for (const SgSlope *slope = c->slopes + c->first[slot]; slope < c->slopes + c->end[slot]; slope++) {
    int *place = &c->place[slope->state];
    if (*place < row) {
      if (c->count == c->capacity) return 0;
      c->slopes[ *place = c->count++] = (SgSlope){slope->state, 0};
    }
    c->slopes[*place].value += factor * slope->value;
  }
  return 1;
}

int sg_apply_chain_rule(const Sg *m, SgChain *c, const double *partials) {
  const SgModel *model = m->model;
  const SgLinearization *l = &model->linearization;
  const int *target = l->targets;
  for (c->count = 0; c->count < model->state_pattern.n; c->count++) {
    c->slopes[c->count] = (SgSlope){c->count, 1};
    c->place[c->count] = c->first[model->states[c->count]] = c->count;
    c->end[model->states[c->count]] = c->count + 1;
  }
  for (int block = 0, e = 0; block < l->block_count && c->is_joint[*target]; block++, target++) {
    int row = c->count;
    if (l->loop[block] >= 0) return 0;
    for (int end = e + l->outer[block]; e < end; e++) {
      if (!add(c, row, partials[e], l->slots[e])) return 0;
    }
    c->first[*target] = row;
    c->end[*target] = c->count;
  }
  return 1;
}

const SgSlope *sg_slopes(const SgChain *c, int slot, int *count) {
  *count = c->end[slot] - c->first[slot];
  return c->slopes + c->first[slot];
}
