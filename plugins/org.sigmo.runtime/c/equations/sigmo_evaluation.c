/* Computes the model's values from time, states and inputs. */
#include "sigmo_equations.h"

#define MAX_MIXED_ITERATIONS 400
#define MAX_DELAY_ITERATIONS 100

/* A delay that reaches into the present step depends on the values that it helps to give. They are found by iteration. */
static void settle_delays(Sg *m) {
  for (int iteration = 0; m->reads_present; iteration++) {
    m->reads_present = 0;
    sg_run(m, m->model->outputs, NULL);
    double change = sg_take_present(m);
    m->reads_present = 0;
    if (change < 1e-4 || (change < 1 && iteration > 10)) return;
    if (iteration == MAX_DELAY_ITERATIONS) {
      sg_fail(m, m->model->delays[0].where, "at time %g a loop through a delay that is nearly zero has no stable solution", m->v[SG_TIME]);
    }
    m->status->counts.evaluations++;
    sg_run(m, m->model->dynamics, NULL);
    m->reads_present = 1;
  }
}

void sg_evaluate_dynamics(Sg *m) {
  m->status->counts.evaluations++;
  m->reads_present = 0;
  sg_run(m, m->model->dynamics, NULL);
  settle_delays(m);
  for (int i = 0; i < m->model->state_pattern.n; i++) {
    if (!isfinite(m->v[m->model->derivatives[i]])) {
      sg_check_finite(m, -1);
      sg_fail(m, "", "at time %g a derivative is not finite", m->v[SG_TIME]);
    }
  }
}

void sg_evaluate_outputs(Sg *m) {
  m->reads_present = 0;
  sg_run(m, m->model->outputs, NULL);
  /* One delay may read another. */
  if (m->model->delay_count > 1) sg_run(m, m->model->delay_inputs, m->scratch);
  settle_delays(m);
}

void sg_evaluate(Sg *m) {
  sg_evaluate_dynamics(m);
  sg_evaluate_outputs(m);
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
