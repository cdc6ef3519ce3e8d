/*
 * Chooses the method. Where accuracy limits the step and not stability, the explicit pair is the cheapest. A stiff model gets BDF,
 * whose steps cost least, unless events come so often that it would spend its time at low orders; then it gets Radau IIA. A large model
 * whose steps are all set by the output interval gets BDF too, which needs half the evaluations.
 */
#include "sigmo_integrator.h"
#include "sigmo_method.h"

/* Steps between restarts: below the first number BDF is left, and from the second on it is taken up again. */
#define FEW_STEPS 60
#define MANY_STEPS 150
/* Products of the step and the largest eigenvalue. The pair is stable to about 3. */
#define NOT_STIFF 0.7
#define STIFF 2.0
/* At the start the product is taken with the first interval, which is all that is known. */
#define NOT_STIFF_AT_START 10
#define STIFF_STEPS 6
#define LARGE_MODEL 400
/* After so many steps the damping of BDF begins to show, and a small model can afford better. */
#define LONG_RUN 1000
#define FIRST_PATIENCE 40
#define LAST_PATIENCE 100000

static SgMethodKind implicit_kind(const Sg *m, const SgChoice *c) {
  int is_long = c->bdf_steps >= LONG_RUN && m->model->slot_count <= LARGE_MODEL && !c->has_irk_failed;
  return c->mean_run < FEW_STEPS || is_long ? SG_IRK : SG_BDF;
}

static void begin_window(SgChoice *c) {
  c->window = c->stiff_steps = c->easy_steps = 0;
  c->window_time = 0;
  c->patience = c->patience < LAST_PATIENCE ? 2 * c->patience : c->patience;
}

/* A step may end within a delay, whose history an explicit stage would spoil. */
static int is_stiff(Sg *m, double h, double bound) { return m->model->delay_count > 0 || !(h * sg_spectral_radius(m) < bound); }

void sg_choose_method(Sg *m, SgChoice *c, int is_restart, double span) {
  if (c->is_forced) return;
  if (c->patience == 0) {
    c->patience = FIRST_PATIENCE;
    c->mean_run = MANY_STEPS;
    c->kind = is_stiff(m, span, NOT_STIFF_AT_START) ? SG_BDF : SG_ERK;
    return;
  }
  if (is_restart) {
    c->mean_run += 0.3 * (fmin(c->steps, 2 * MANY_STEPS) - c->mean_run);
    c->steps = 0;
  }
  if (c->steps == MANY_STEPS) c->mean_run = MANY_STEPS;
  if (c->kind != SG_ERK && (is_restart || c->steps == MANY_STEPS || c->bdf_steps == LONG_RUN)) c->kind = implicit_kind(m, c);
  int is_easy = m->model->slot_count > LARGE_MODEL && c->steps >= FIRST_PATIENCE && c->easy_steps > 0.6 * c->window;
  if (is_easy && c->window >= c->patience && c->kind != SG_IRK) {
    c->kind = SG_BDF;
    begin_window(c);
  } else if (c->stiff_steps >= STIFF_STEPS || c->window >= c->patience) {
    int stiff = c->stiff_steps >= STIFF_STEPS || is_stiff(m, c->window_time / c->window, c->kind == SG_ERK ? STIFF : NOT_STIFF);
    c->kind = !stiff ? SG_ERK : c->kind == SG_ERK ? implicit_kind(m, c) : c->kind;
    begin_window(c);
  }
}

void sg_note_step(SgChoice *c, double h, double stiffness, int is_easy) {
  if (c->is_forced) return;
  c->steps += c->steps <= 2 * MANY_STEPS;
  c->bdf_steps += c->kind == SG_BDF && c->bdf_steps <= LONG_RUN;
  c->window++;
  c->window_time += h;
  c->easy_steps += is_easy;
  c->stiff_steps = stiffness > STIFF ? c->stiff_steps + 2 : c->stiff_steps - (c->stiff_steps > 0);
}

int sg_change_method(SgChoice *c) {
  if (c->is_forced || c->kind == SG_BDF) return 0;
  c->has_irk_failed |= c->kind == SG_IRK;
  c->kind = SG_BDF;
  c->mean_run = 2 * MANY_STEPS;
  begin_window(c);
  return 1;
}
