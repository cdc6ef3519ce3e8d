/*
 * Events without end. A condition chatters if it is undone at once, again and again, as when the solution slides along it. Events
 * pile up (Zeno behaviour) if their cycles shrink towards nothing. A model may come to rest there; but the events also cease once
 * rounding hides them, and a ball would then fall through its floor.
 */
#include <float.h>
#include <string.h>

#include "sigmo_engine.h"

#define MAX_REBOUNDS 200
/* As parts of a step and of the time, and of the condition's size: a cycle within these is a rebound. */
#define REBOUND_TIME 1e-9
#define REBOUND_SIZE 2e-12
/* Events have piled up after so many crossings, when their period and their excursions have shrunk by these factors. */
#define PILE_CROSSINGS 4
#define PILE_PERIOD 1e-2
#define PILE_SIZE 1e-6
/* A pile that goes on for so many more has no end in sight. */
#define ENDLESS_CROSSINGS 20000

static void fail_piled_up(Sg *m, int condition, const char *outcome) {
  const SgCondition *c = &m->model->conditions[condition];
  sg_fail(m, c->where, "the events of the condition %s pile up at time %g%s; give the model a mode for what follows, such as rest", c->text,
          m->crossings[condition].times[0], outcome);
}

/* A condition in a loop with the equations that it switches, as a diode's is, has a mode on either side. */
static int is_in_loop(const SgModel *model, int condition) {
  for (const SgMixed *mixed = model->mixed; mixed < model->mixed + model->mixed_count; mixed++) {
    for (int i = 0; i < mixed->count; i++) {
      if (mixed->slots[i] == model->conditions[condition].slot) return 1;
    }
  }
  return 0;
}

void sg_note_excursions(Sg *m, const double *measures) {
  for (int i = 0; i < m->model->condition_count; i++) {
    SgCrossings *c = &m->crossings[i];
    double distance = m->model->conditions[i].kind == SG_FLOOR ? sg_min(measures[i], 1 - measures[i]) : fabs(measures[i]);
    if (distance > c->excursions[0]) c->excursions[0] = distance;
    if (c->has_piled_up && c->shallow_side == 1 + m->v[m->model->conditions[i].slot] && c->excursions[0] > 1e-4 * c->size) {
      if (!is_in_loop(m->model, i)) fail_piled_up(m, i, ", and the solution then passes through it");
      c->shrinking = c->shallow_side = c->has_piled_up = 0;
    }
  }
}

static void note_cycle(Sg *m, int condition) {
  SgCrossings *c = &m->crossings[condition];
  double now = m->v[SG_TIME], period = now - c->times[1], before = c->times[1] - c->times[3],
         held = m->v[m->model->conditions[condition].slot];
  if (!(period < before && period > 1e-4 * before)) {
    if (!c->has_piled_up || period > 1e3 * before) c->shrinking = c->shallow_side = c->has_piled_up = 0;
    return;
  }
  double reach = fmax(c->excursions[0], c->excursions[1]);
  if (c->shrinking++ == 0) {
    c->first_period = before;
    c->first_reach = reach;
  }
  if (c->shrinking <= 2 && now - c->times[0] < 1e-4 * period) c->shallow_side = 1 + (int)held;
  /* The cycles of noise around a crossing may shrink by chance, but it keeps its size. */
  c->has_piled_up |= c->shrinking >= PILE_CROSSINGS && period < PILE_PERIOD * c->first_period && reach < PILE_PERIOD * c->first_reach &&
                     reach < PILE_SIZE * c->size;
  if (c->has_piled_up && c->shrinking > ENDLESS_CROSSINGS && c->shallow_side == 0) fail_piled_up(m, condition, "");
}

/* Returns whether the crossing is a rebound. */
static int note_crossing(Sg *m, int condition, double step) {
  SgCrossings *c = &m->crossings[condition];
  double now = m->v[SG_TIME], soon = REBOUND_TIME * step + 1e3 * DBL_EPSILON * fabs(now);
  int is_floor = m->model->conditions[condition].kind == SG_FLOOR;
  int is_rebound =
      now - c->times[0] <= soon || fmax(c->excursions[0], c->excursions[1]) <=
                                       REBOUND_SIZE * (is_floor ? 1 : fmin(1, c->size)) + 4 * m->status->slack * fmax(1, c->size);
  if (!is_floor) note_cycle(m, condition);
  memmove(c->times + 1, c->times, sizeof c->times - sizeof *c->times);
  c->times[0] = now;
  c->excursions[1] = c->excursions[0];
  c->excursions[0] = 0;
  return is_rebound;
}

void sg_note_crossings(Sg *m, double step) {
  int rebounding = -1;
  if (sg_first_crossed(m) < 0) return;
  for (int i = 0; i < m->model->condition_count; i++) {
    if (sg_has_crossed(m, i, m->indicators[i]) && note_crossing(m, i, step) && rebounding < 0) rebounding = i;
  }
  m->status->rebounds = rebounding >= 0 ? m->status->rebounds + 1 : 0;
  if (m->status->rebounds > MAX_REBOUNDS) {
    const SgCondition *c = &m->model->conditions[rebounding];
    if (m->crossings[rebounding].has_piled_up) fail_piled_up(m, rebounding, "");
    sg_fail(m, c->where, "chattering at time %g: the condition %s changes without end; give it hysteresis, or smooth the switch",
            m->v[SG_TIME], c->text);
  }
}

void sg_forget_piles(Sg *m) {
  for (int i = 0; i < m->model->condition_count; i++) {
    SgCrossings *c = &m->crossings[i];
    int is_at_rest =
        c->has_piled_up && c->excursions[0] < PILE_SIZE * c->size && m->v[SG_TIME] - c->times[0] > PILE_PERIOD * c->first_period;
    if (is_at_rest) c->shrinking = c->shallow_side = c->has_piled_up = 0;
  }
}
