/* The step control that all methods share: attempts, rejections, and what to do when no step is small enough. */
#include "sigmo_integrator.h"

#include <float.h>

#include "sigmo_method.h"

#define MAX_FAILURES 80
/* After so many failures in one step, BDF takes over from a one-step method. */
#define FAILURES_OF_A_METHOD 16
/* Below this relative step size, a loop without a solution nearby has really lost it, and a branch that fails has really ended. */
#define NEGLIGIBLE_STEP 1e-9
/* The estimates of the one-step methods miss about this much of the error where a derivative jumps. */
#define ERROR_OF_A_JUMP 50
/* Sliding is looked for after so many steps. */
#define SLIDING_PERIOD 500
/* So many steps in a row that are this small a part of the time have collapsed. */
#define CRAWLING_STEPS 200000
#define CRAWLING_STEP 1e-11
/* So have steps of this part of the way to the limit, if about so many in a row are cut by equations that cannot be solved. */
#define HAMPERED_STEP 1e-5
#define HAMPERED_STEPS 5000

static const SgMethod *const METHODS[] = {&sg_bdf, &sg_radau, &sg_dormand_prince};

typedef struct {
  SgChoice choice;
  SgMethodKind started; /* the method that has the history; SG_AUTO without one */
  double wanted;        /* the next step */
  double suggested;     /* the step after the first one since the last restart */
  double steps, next_noise;
  int is_first_step, sliding, crawling, hampered;
} Progress;

struct SgIntegrator {
  Progress *at;
  void *methods[SG_AUTO];
  double end;    /* of the last step */
  int is_at_end; /* the last attempt has left the model evaluated there */
  SgAttempt attempt;
};

SgIntegrator *sg_integrator_new(Sg *m) {
  SgIntegrator *s = sg_allocate(m, 1, sizeof *s, 0);
  m->states = sg_states_new(m);
  m->states->jacobian = sg_jacobian_new(m);
  s->at = sg_allocate(m, 1, sizeof *s->at, 1);
  s->at->started = SG_AUTO;
  for (int kind = 0; kind < SG_AUTO; kind++) s->methods[kind] = METHODS[kind]->create(m);
  return s;
}

void sg_force_method(Sg *m, SgMethodKind kind) {
  SgChoice *choice = &m->integrator->at->choice;
  choice->is_forced = kind != SG_AUTO;
  if (choice->is_forced) choice->kind = kind;
}

void sg_restart(Sg *m) { m->integrator->at->started = SG_AUTO; }

static void start_method(Sg *m, double span) {
  Progress *at = m->integrator->at;
  double suggested = at->started == SG_AUTO ? at->suggested : at->wanted;
  at->is_first_step = at->started == SG_AUTO;
  at->started = at->choice.kind;
  at->wanted = METHODS[at->started]->start(m, m->integrator->methods[at->started], suggested, span);
  at->wanted = fmax(at->wanted, 1e3 * DBL_EPSILON * fabs(m->states->time));
}

static void run_attempt(Sg *m, void *unused) {
  SgIntegrator *s = m->integrator;
  (void)unused;
  METHODS[s->at->started]->attempt(m, s->methods[s->at->started], &s->attempt);
  if (s->at->started != SG_BDF && s->attempt.converged && sg_has_switched(m)) s->attempt.error *= ERROR_OF_A_JUMP;
}

static void fail_sliding(Sg *m, int which) {
  sg_fail(m, m->model->switches[which].where,
          "chattering at time %g: %s causes no events, but switches without end; give it hysteresis, or smooth the switch", m->states->time,
          m->model->switches[which].text);
}

static void fail_collapsed(Sg *m, double h) {
  const SgChoice *choice = &m->integrator->at->choice;
  const SgSource *source = sg_source(m, m->model->derivatives[sg_worst_state(m)]);
  int which = -1;
  /* Over a step that has collapsed, the jump of the derivatives may be too small to see. */
  double reach = fmax(h, 1e3 * DBL_EPSILON * fabs(m->states->time));
  for (int attempt = 0; attempt < 4 && which < 0; attempt++, reach *= 100) which = sg_find_sliding(m, reach);
  sg_set_states(m, m->states->time, m->states->y);
  if (which >= 0) fail_sliding(m, which);
  sg_fail(m, source->where, "at time %g the integrator's step has become too small, above all for %s; the solution may be singular here%s",
          m->states->time, source->name, choice->is_forced && choice->kind != SG_BDF ? ", or need the method bdf" : "");
}

/* A run may slide for a while, and the smaller the model, the longer. */
static void watch_progress(Sg *m, double remaining) {
  Progress *at = m->integrator->at;
  at->crawling = at->wanted < CRAWLING_STEP * fabs(m->states->time) ? at->crawling + 1 : 0;
  at->hampered -= at->hampered > 0;
  if (at->started == SG_IRK && at->hampered > HAMPERED_STEPS / 10 && sg_change_method(&at->choice)) at->hampered = 0;
  if (at->crawling > CRAWLING_STEPS || (at->hampered > 4 * HAMPERED_STEPS && at->wanted < HAMPERED_STEP * remaining))
    fail_collapsed(m, at->wanted);
  if (m->model->switch_count == 0 || at->steps == 0 || fmod(at->steps, SLIDING_PERIOD) != 0) return;
  int which = sg_find_sliding(m, at->wanted);
  at->sliding = which >= 0 ? at->sliding + 4 : at->sliding - (at->sliding > 0);
  if (which >= 0 && at->sliding > 40 + 2e5 / (100 + m->model->slot_count)) fail_sliding(m, which);
}

/* Noise is measured when a step is held back, and ever more seldom. */
static void measure_noise(Sg *m, double h) {
  Progress *at = m->integrator->at;
  if (at->steps < at->next_noise) return;
  at->next_noise = at->steps + fmin(200, 8 + 0.1 * at->steps);
  sg_measure_noise(m, h, METHODS[at->started]->is_implicit);
}

static void contradiction(Sg *m, void *found) { *(int *)found = sg_is_contradicted(m); }

/* Whether the point that could not be evaluated is next to the step's start, and just beyond a condition. */
static int is_barred(Sg *m) {
  SgStates *s = m->states;
  int found = 0;
  for (int i = 0; i < s->n; i++) s->work[0][i] = m->v[m->model->states[i]];
  sg_weigh(m, s->work[0]);
  for (int i = 0; i < s->n; i++) s->work[0][i] -= s->y[i];
  if (!(sg_norm(m, s->work[0]) <= 1)) return 0;
  return sg_probe(m, contradiction, &found) && found;
}

static double accept(Sg *m, double limit, int is_relaxed) {
  SgIntegrator *s = m->integrator;
  Progress *at = s->at;
  const SgAttempt *step = &s->attempt;
  const SgMethod *method = METHODS[at->started];
  SgCounts *counts = &m->status->counts;
  double growth = method->accept(m, s->methods[at->started], step);
  /* A step that the limit has cut short says little about the next. */
  at->wanted = growth >= 2 && step->failures == 0 && at->started != SG_BDF ? fmax(at->wanted, growth * step->h) : growth * step->h;
  if (at->is_first_step && at->started != SG_BDF) at->suggested = at->wanted;
  at->is_first_step = 0;
  at->steps++;
  ++*(at->started == SG_BDF ? &counts->bdf_steps : at->started == SG_IRK ? &counts->irk_steps : &counts->erk_steps);
  sg_note_step(&at->choice, step->h, step->stiffness, step->time == limit && step->error < (method->is_implicit ? 0.1 : 1e-3));
  if (is_relaxed) {
    method->interpolate(m, s->methods[at->started], 1, m->states->work[0]);
    sg_settle_for(m, m->states->work[0]);
  }
  s->is_at_end = !method->is_implicit;
  return s->end = step->time;
}

/* The step to try after a rejection. */
static double shortened(Sg *m, int evaluated) {
  SgIntegrator *s = m->integrator;
  SgAttempt *step = &s->attempt;
  const SgMethod *method = METHODS[s->at->started];
  int diverged = method->is_implicit && evaluated && !step->converged;
  if ((!evaluated || (diverged && step->is_fresh)) && s->at->hampered < 8 * HAMPERED_STEPS) s->at->hampered += 8;
  step->wants_jacobian = method->is_implicit && (!sg_has_jacobian(m) || (diverged && (!step->is_fresh || step->failures % 3 == 2)));
  if (!step->converged) return step->h * (diverged && !step->is_fresh ? 1 : 0.3);
  return step->h * fmin(step->failures >= 3 ? 0.2 : 1, method->reject(s->methods[s->at->started], step));
}

double sg_step(Sg *m, double limit, double longest) {
  SgIntegrator *s = m->integrator;
  Progress *at = s->at;
  SgAttempt *step = &s->attempt;
  double now = m->v[SG_TIME], remaining = limit - now, negligible = NEGLIGIBLE_STEP * (fabs(now) + remaining);
  double shortest = NEGLIGIBLE_STEP * remaining + 1e-12 * fabs(now);
  sg_begin_step(m, at->steps == 0);
  sg_note_switches(m);
  watch_progress(m, remaining);
  sg_choose_method(m, &at->choice, at->started == SG_AUTO, remaining);
  if (at->started != at->choice.kind) start_method(m, remaining);
  /* A power of two, since BDF grows only from equal steps. */
  if (at->wanted > longest) at->wanted = ldexp(1, ilogb(longest));
  if (at->wanted < 0.5 * remaining && at->steps > 0) measure_noise(m, at->wanted);
  sg_restore_guesses(m);
  *step = (SgAttempt){.wants_jacobian = METHODS[at->started]->is_implicit && !sg_has_jacobian(m)};
  int evaluated = 1, is_relaxed = 0;
  for (; step->failures < MAX_FAILURES && at->wanted > 4 * DBL_EPSILON * fabs(now); step->failures++) {
    /* Equal steps up to the limit leave no sliver at the end. */
    double steps = ceil(remaining / at->wanted - 1e-6);
    step->time = steps <= 1 ? limit : now + (steps > 1e6 ? at->wanted : remaining / steps);
    step->h = step->time - now;
    step->converged = 0;
    step->error = INFINITY;
    if (!is_relaxed && step->h < shortest && (step->failures > 0 || at->is_first_step)) {
      sg_relax_weights(m);
      is_relaxed = 1;
    }
    m->searches_far = step->h < negligible;
    evaluated = sg_try(m, run_attempt, NULL);
    m->searches_far = 1;
    if (step->error <= 1) return accept(m, limit, is_relaxed);
    m->status->counts.rejected_steps++;
    if (!evaluated && step->h < negligible && is_barred(m)) {
      m->status->is_literal = 1;
      return NAN;
    }
    step->converged &= evaluated && !isnan(step->error);
    if (evaluated && step->failures == 0 && sg_is_small_state(m, sg_worst_state(m)) && at->steps > 0)
      sg_measure_noise(m, step->h, METHODS[at->started]->is_implicit);
    sg_restore_guesses(m);
    at->wanted = shortened(m, evaluated);
    int is_stuck = step->failures == FAILURES_OF_A_METHOD || at->wanted <= 1e2 * DBL_EPSILON * fabs(now);
    if (is_stuck && sg_change_method(&at->choice)) {
      start_method(m, remaining);
      *step = (SgAttempt){.wants_jacobian = 1};
    } else if (at->wanted <= 1e2 * DBL_EPSILON * fabs(now) && step->converged && sg_excuse_small_states(m)) {
      at->wanted = step->h;
    }
  }
  sg_set_states(m, now, m->states->y);
  if (!evaluated) sg_fail_again(m);
  fail_collapsed(m, step->h);
  return now;
}

void sg_evaluate_within_step(Sg *m, double time) {
  SgIntegrator *s = m->integrator;
  SgStates *states = m->states;
  int is_end = time == s->end;
  if (is_end && s->is_at_end) return;
  s->is_at_end = 0;
  METHODS[s->at->started]->interpolate(m, s->methods[s->at->started], is_end ? 1 : (time - states->time) / (s->end - states->time),
                                       states->work[0]);
  sg_set_states(m, time, states->work[0]);
  sg_evaluate_dynamics(m);
}
