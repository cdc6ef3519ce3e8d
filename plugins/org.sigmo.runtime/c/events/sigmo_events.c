/* Initialization, event iteration and the effects of a model (chapter 8 and appendix B of the Modelica specification). */
#include <float.h>
#include <stdio.h>
#include <string.h>

#include "sigmo_instance.h"

#define MAX_EVENT_ITERATIONS 200
#define MAX_MIXED_ITERATIONS 400
#define HYSTERESIS 1e-13
#define LARGEST_SIZE 1e3

typedef struct {
  int slot;
  double value;
} Reinit;

/* Effects */

void sg_error(Sg *m, const char *where, const char *message) { sg_fail(m, where, "at time %g: %s", m->v[SG_TIME], message); }

static void report(Sg *m, SgLevel level, const char *where, const char *message) {
  char text[sizeof m->failure];
  snprintf(text, sizeof text, "at time %g: %s", m->v[SG_TIME], message);
  m->logger(m->logger_context, level, where, text);
}

void sg_warning(Sg *m, int warning, const char *where, const char *message) {
  if (!m->warned[warning]) report(m, SG_WARNING, where, message);
  m->warned[warning] = 1;
}

void sg_terminate(Sg *m, const char *where, const char *message) {
  if (!m->status->terminated) report(m, SG_NOTE, where, message);
  m->status->terminated = 1;
}

void sg_reinit(Sg *m, int slot, double value) {
  Reinit *all = sg_reserve(m, &m->reinits, m->reinits.count + 1, sizeof *all);
  all[m->reinits.count].slot = slot;
  all[m->reinits.count++].value = value;
}

int sg_is_due(Sg *m, double *stamp) {
  int due = *stamp != m->status->epoch;
  *stamp = m->status->epoch;
  return due;
}

/* Runs the effects of when-clauses; returns whether a state was set. */
static int run_event_effects(Sg *m) {
  m->reinits.count = 0;
  sg_run(m, m->model->event_effects, NULL);
  for (int i = 0; i < m->reinits.count; i++) {
    Reinit *reinit = (Reinit *)m->reinits.items + i;
    m->v[reinit->slot] = reinit->value;
  }
  return m->reinits.count > 0;
}

/* Conditions */

/*
 * A comparison with zero has no size of its own, so it takes the largest that its other side has had.
 * Without that, the rounding noise in the speed of a stuck brake would be a stream of events.
 */
static void note_sizes(Sg *m) {
  sg_run(m, m->model->condition_sides, m->scratch);
  for (int i = 0; i < m->model->condition_count; i++) {
    double *size = &m->nominal[m->model->conditions[i].slot];
    *size = fmin(LARGEST_SIZE, fmax(*size, fabs(m->scratch[2 * i] - m->scratch[2 * i + 1])));
  }
}

static double indicator(const Sg *m, double a, double b, int strict, int slot) {
  double size = a == 0 || b == 0 ? m->nominal[slot] : fmax(fabs(a), fabs(b)), held = m->v[slot];
  double band = HYSTERESIS * size + m->status->slack + 1e-100;
  if (a == b && m->status->slack == 0) return strict ? -band : band;
  return b - a + (held ? band : -band);
}

double sg_relation(Sg *m, double a, double b, int strict, int slot) { return indicator(m, a, b, strict, slot) > 0; }

double sg_floor(double a) { return floor(a + HYSTERESIS * fabs(a)); }

int sg_reached(double time, double instant) { return time + 8 * DBL_EPSILON * fabs(time) >= instant; }

void sg_indicators(Sg *m, double *z) {
  const SgModel *model = m->model;
  sg_run(m, model->condition_sides, m->scratch);
  for (int i = 0; i < model->condition_count; i++) {
    double a = m->scratch[2 * i], held = m->v[model->conditions[i].slot];
    if (model->conditions[i].kind == SG_FLOOR) {
      a += HYSTERESIS * fabs(a);
      z[i] = a == held ? 1e-100 : a == held + 1 ? -1e-100 : fmin(a - held, held + 1 - a);
    } else {
      z[i] = indicator(m, a, m->scratch[2 * i + 1], model->conditions[i].kind == SG_LESS, model->conditions[i].slot);
    }
  }
}

int sg_has_crossed(const Sg *m, int condition, double z) {
  const SgCondition *c = &m->model->conditions[condition];
  return c->kind == SG_FLOOR || m->v[c->slot] ? z <= 0 : z > 0;
}

/* Evaluation */

const SgSource *sg_source(const Sg *m, int slot) {
  static const SgSource unknown = {-1, "", "a state"};
  for (int i = 0; i < m->model->source_count; i++) {
    if (m->model->sources[i].slot == slot) return &m->model->sources[i];
  }
  return &unknown;
}

void sg_check_finite(Sg *m, int before_slot) {
  const SgModel *model = m->model;
  for (int i = 0; i < model->source_count && model->sources[i].slot != before_slot; i++) {
    if (!isfinite(m->v[model->sources[i].slot])) {
      sg_fail(m, model->sources[i].where, "at time %g this equation gives %s no finite value: a division by zero, or an argument outside a function's domain",
              m->v[SG_TIME], model->sources[i].name);
    }
  }
}

void sg_evaluate_dynamics(Sg *m) {
  sg_run(m, m->model->dynamics, NULL);
  for (int i = 0; i < m->model->state_pattern.n; i++) {
    if (!isfinite(m->v[m->model->derivatives[i]])) {
      sg_check_finite(m, -1);
      sg_fail(m, "", "at time %g a derivative is not finite", m->v[SG_TIME]);
    }
  }
}

void sg_evaluate(Sg *m) {
  sg_evaluate_dynamics(m);
  sg_run(m, m->model->outputs, NULL);
}

static void run_continuous(Sg *m, void *mixed) { sg_run(m, ((const SgMixed *)mixed)->continuous, NULL); }

void sg_settle(Sg *m, int index) {
  const SgMixed *mixed = &m->model->mixed[index];
  if (!m->v[SG_AT_EVENT]) {
    sg_run(m, mixed->continuous, NULL);
    return;
  }
  double *before = m->settling;
  unsigned noise = 1;
  /* There are no earlier values to hold, so the start values give the first ones. */
  if (m->v[SG_INITIAL]) sg_run(m, mixed->discrete, NULL);
  for (int iteration = 0; iteration < MAX_MIXED_ITERATIONS; iteration++) {
    int solved = sg_try(m, run_continuous, (void *)mixed), changes = 0;
    for (int i = 0; i < mixed->count; i++) before[i] = m->v[mixed->slots[i]];
    sg_run(m, mixed->discrete, NULL);
    for (int i = 0; i < mixed->count; i++) changes += before[i] != m->v[mixed->slots[i]];
    if (changes == 0) {
      if (!solved) sg_fail_again(m);
      return;
    }
    /* Changing all conditions at once can go round in circles; then take some of the changes only. */
    for (int i = 0; iteration >= 20 && iteration % 2 == 0 && i < mixed->count; i++) {
      noise = noise * 1664525u + 1013904223u;
      if (noise >> 31) m->v[mixed->slots[i]] = before[i];
      /* With positive feedback the solution is not where the changes point. */
      if (iteration >= 40 && (noise >> 16) % (unsigned)mixed->count == 0) m->v[mixed->slots[i]] = !before[i];
    }
    if (iteration % 100 == 99) m->status->slack = fmax(1e-14, 1000 * m->status->slack);
  }
  sg_fail(m, mixed->where, "at time %g the discrete variables in a loop through this equation find no consistent values", m->v[SG_TIME]);
}

/* Initialization */

static void solve_initial(Sg *m, void *unused) {
  (void)unused;
  sg_run(m, m->model->initialize, NULL);
}

/* Leads from the simplified model to the actual one. */
static int follow_homotopy(Sg *m) {
  double reached = 0, stride = 0.25;
  m->v[SG_HOMOTOPY] = 0;
  if (!sg_try(m, solve_initial, NULL)) return 0;
  while (reached < 1 && stride > 1e-5) {
    m->v[SG_HOMOTOPY] = fmin(1, reached + stride);
    if (sg_try(m, solve_initial, NULL)) {
      reached = m->v[SG_HOMOTOPY];
      stride = fmin(0.25, 2 * stride);
    } else {
      stride /= 4;
    }
  }
  return reached == 1;
}

void sg_initialize(Sg *m) {
  const SgModel *model = m->model;
  double *v = m->v;
  v[SG_INITIAL] = v[SG_AT_EVENT] = 1;
  m->status->epoch++;
  sg_destroy_objects(m);
  sg_run(m, model->parameters, NULL);
  sg_run(m, model->nominals, m->nominal);
  for (int i = 0; i < model->slot_count; i++) m->nominal[i] = fabs(m->nominal[i]) > 0 ? fabs(m->nominal[i]) : 1;
  sg_run(m, model->guesses, NULL);
  if (!model->has_homotopy || !follow_homotopy(m)) {
    v[SG_HOMOTOPY] = 1;
    sg_run(m, model->guesses, NULL);
    sg_run(m, model->initialize, NULL);
  }
  sg_check_finite(m, -1);
  sg_run(m, model->initial_checks, NULL);
}

/* Returns whether a value that pre() reads has changed. */
static int save_pres(Sg *m) {
  const SgModel *model = m->model;
  int changed = 0;
  for (int i = 0; i < model->pre_count; i++) {
    double now = m->v[model->pre_of[i]], *pre = &m->v[model->pres[i]];
    changed |= fabs(now - *pre) > (i < model->discrete_pre_count ? 0 : 1e-9) * fabs(now);
    *pre = now;
  }
  return changed;
}

void sg_start(Sg *m) {
  const SgModel *model = m->model;
  for (int i = model->discrete_pre_count; i < model->pre_count; i++) m->v[model->pres[i]] = m->v[model->pre_of[i]];
  for (int i = 0; i < model->condition_count; i++) m->nominal[model->conditions[i].slot] = 0;
  run_event_effects(m);
  save_pres(m);
  sg_reselect(m, 1);
  sg_record_delays(m);
  sg_run(m, model->sample_times, m->scratch);
  for (int i = 0; i < model->sample_count; i++) {
    double start = m->scratch[2 * i], interval = m->scratch[2 * i + 1];
    if (!(interval > 0)) sg_fail(m, "", "the interval of sample() must be positive, not %g", interval);
    m->sample_counts[i] = fmax(0, ceil((m->v[SG_TIME] - start) / interval - 1e-9));
  }
  m->v[SG_INITIAL] = 0;
}

/* Events */

static int activate_samples(Sg *m) {
  int any = 0;
  sg_run(m, m->model->sample_times, m->scratch);
  for (int i = 0; i < m->model->sample_count; i++) {
    while (sg_reached(m->v[SG_TIME], m->scratch[2 * i] + m->sample_counts[i] * m->scratch[2 * i + 1])) {
      m->sample_counts[i]++;
      m->v[m->model->samples[i]] = any = 1;
    }
  }
  return any;
}

static double next_instant(Sg *m) {
  const SgModel *model = m->model;
  double next = INFINITY;
  sg_run(m, model->instants, m->scratch);
  for (int i = 0; i < model->instant_count; i++) {
    if (!sg_reached(m->v[SG_TIME], m->scratch[i])) next = fmin(next, m->scratch[i]);
  }
  sg_run(m, model->sample_times, m->scratch);
  for (int i = 0; i < model->sample_count; i++) next = fmin(next, m->scratch[2 * i] + m->sample_counts[i] * m->scratch[2 * i + 1]);
  return next;
}

static void fail_unsettled(Sg *m) {
  const SgModel *model = m->model;
  for (int i = 0; i < model->source_count; i++) {
    for (int k = 0; k < model->pre_count; k++) {
      if (model->pre_of[k] == model->sources[i].slot && m->v[model->pres[k]] != m->v[model->pre_of[k]]) {
        sg_fail(m, model->sources[i].where, "at time %g the event iteration does not end: %s keeps changing", m->v[SG_TIME], model->sources[i].name);
      }
    }
  }
  sg_fail(m, "", "at time %g the event iteration does not end", m->v[SG_TIME]);
}

void sg_update(Sg *m) {
  const SgModel *model = m->model;
  /* Just after initialization there is no limit from the left. */
  if (!m->v[SG_AT_EVENT]) {
    sg_evaluate(m);
    save_pres(m);
  }
  /* A condition that flips back at once may be reading rounding noise. */
  m->status->slack = m->status->rebounds < 4 ? 0 : fmin(1e-10, 1e-16 * pow(2, m->status->rebounds));
  m->status->states_changed = sg_reselect(m, 1);
  m->v[SG_AT_EVENT] = 1;
  int sampling = activate_samples(m);
  for (int iteration = 0, changed = 1; changed; iteration++) {
    m->status->epoch++;
    sg_evaluate(m);
    if (iteration == MAX_EVENT_ITERATIONS) fail_unsettled(m);
    if (iteration % 50 == 49) m->status->slack = fmax(1e-14, 1000 * m->status->slack);
    int reinitialized = run_event_effects(m);
    m->status->states_changed |= reinitialized;
    changed = save_pres(m) | reinitialized | sampling;
    for (int i = 0; i < model->sample_count; i++) m->v[model->samples[i]] = sampling = 0;
  }
  m->v[SG_AT_EVENT] = 0;
  m->status->next_instant = next_instant(m);
  if (sg_complete_step(m)) m->status->states_changed |= sg_reselect(m, 1);
  sg_bdf_restart(m);
}

int sg_complete_step(Sg *m) {
  m->status->epoch++;
  sg_check_finite(m, -1);
  sg_run(m, m->model->event_effects, NULL);
  sg_run(m, m->model->effects, NULL);
  sg_record_delays(m);
  note_sizes(m);
  return sg_reselect(m, 0);
}
