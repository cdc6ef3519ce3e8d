/* Event iteration and the effects of a model (chapter 8 and appendix B of the Modelica specification). */
#include "sigmo_engine.h"

#define MAX_EVENT_ITERATIONS 200

typedef struct {
  int slot;
  double value;
} Reinit;

void sg_reinit(Sg *m, int slot, double value) {
  Reinit *all = sg_reserve(m, &m->reinits, m->reinits.count + 1, sizeof *all);
  all[m->reinits.count].slot = slot;
  all[m->reinits.count++].value = value;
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

/* Returns whether a value that pre() reads has changed. */
static int save_pres(Sg *m) {
  const SgModel *model = m->model;
  int changed = 0;
  for (int i = 0; i < model->pre_count; i++) {
    double now = m->v[model->pre_of[i]], *pre = &m->v[model->pres[i]];
    changed |= fabs(now - *pre) > (i < model->discrete_pre_count ? 0 : 1e-9) * fabs(now);
    /* A branch may have no value at the very point where it ends. */
    if (!isnan(now)) *pre = now;
  }
  return changed;
}

void sg_start(Sg *m) {
  const SgModel *model = m->model;
  for (int i = model->discrete_pre_count; i < model->pre_count; i++) m->v[model->pres[i]] = m->v[model->pre_of[i]];
  if (model->hooks) model->hooks->begin_event(m);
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
  m->status->last_event = m->v[SG_TIME];
  m->v[SG_INITIAL] = 0;
}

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
        sg_fail(m, model->sources[i].where, "at time %g the event iteration does not end: %s keeps changing", m->v[SG_TIME],
                model->sources[i].name);
      }
    }
  }
  sg_fail(m, "", "at time %g the event iteration does not end", m->v[SG_TIME]);
}

static void accept_point(Sg *m, int is_event) {
  m->status->epoch++;
  sg_run(m, m->model->event_effects, NULL);
  sg_check_assertions(m);
  sg_run(m, m->model->effects, NULL);
  sg_check_equations(m, is_event);
  sg_check_limits(m, is_event);
  sg_record_delays(m);
  sg_accept_conditions(m);
  sg_accept_loops(m);
}

void sg_update(Sg *m) {
  if (!m->v[SG_AT_EVENT] && !m->status->is_literal) sg_evaluate(m);
  sg_update_evaluated(m);
}

void sg_update_evaluated(Sg *m) {
  const SgModel *model = m->model;
  /* Just after initialization there is no limit from the left, and an FMU may have taken it already. */
  int has_left_limit = !m->v[SG_AT_EVENT];
  if (has_left_limit) save_pres(m);
  sg_run(m, model->idle_conditions, NULL);
  m->status->counts.events += m->v[SG_TIME] != m->status->last_event && !m->v[SG_TERMINAL];
  m->status->last_event = m->v[SG_TIME];
  sg_run(m, model->limit_values, m->limits);
  sg_forget_piles(m);
  /* A condition that flips back at once may be reading rounding noise. */
  m->status->slack = m->status->rebounds < 4 ? 0 : fmin(1e-10, 1e-16 * pow(2, m->status->rebounds));
  m->status->states_changed = sg_reselect(m, 1) | (sg_part_count(model) > 0);
  if (model->hooks && has_left_limit) model->hooks->begin_event(m);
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
    if (!changed && model->hooks) {
      changed = model->hooks->end_event(m);
      if (changed) save_pres(m);
    }
  }
  m->v[SG_AT_EVENT] = 0;
  m->status->is_literal = 0;
  sg_check_finite(m, -1);
  accept_point(m, 1);
  if (model->hooks) model->hooks->accept(m);
  sg_hold_delays(m);
  m->status->next_instant = fmin(next_instant(m), sg_next_delayed_jump(m));
  if (sg_reselect(m, 1)) {
    m->status->states_changed = 1;
    sg_evaluate(m);
  }
  sg_restart(m);
  sg_restart_scan(m);
}

int sg_complete_step(Sg *m) {
  int first = m->model->first_varying_source, count = m->model->end_of_varying_sources - first;
  if (!sg_sum_is_finite(m->v, m->source_slots + first, count) && sg_first_not_finite(m, -1)) {
    /* Hysteresis may have kept a branch just beyond its domain. */
    if (!sg_is_contradicted(m)) sg_check_finite(m, -1);
    return m->status->is_literal = 1;
  }
  accept_point(m, 0);
  /* A delayed expression may have jumped without an event. */
  if (m->model->delay_count > 0) m->status->next_instant = fmin(m->status->next_instant, sg_next_delayed_jump(m));
  return sg_reselect(m, 0) | (m->model->hooks && m->model->hooks->accept(m));
}
