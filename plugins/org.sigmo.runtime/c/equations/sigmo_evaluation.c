/* Computes the model's values from time, states and inputs. */
#include "sigmo_equations.h"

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

void sg_compute_dynamics(Sg *m) {
  m->status->counts.evaluations++;
  m->reads_present = 0;
  sg_run(m, m->model->dynamics, NULL);
  settle_delays(m);
}

void sg_check_derivatives(Sg *m) {
  for (int i = 0; i < m->model->state_pattern.n; i++) {
    if (!isfinite(m->v[m->model->derivatives[i]])) {
      sg_check_finite(m, -1);
      sg_fail(m, "", "at time %g a derivative is not finite", m->v[SG_TIME]);
    }
  }
}

void sg_evaluate_dynamics(Sg *m) {
  sg_compute_dynamics(m);
  sg_check_derivatives(m);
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
