/*
 * Assertions during the run. A state that rests at zero may lie just below it, by the integrator's error. If that breaks an assertion,
 * and the equations do not lead below zero, the state is put back.
 */
#include "sigmo_engine.h"

static void run_assertions(Sg *m, void *unused) {
  (void)unused;
  sg_run(m, m->model->assertions, NULL);
}

void sg_check_assertions(Sg *m) {
  if (!m->model->assertions.run || sg_try(m, run_assertions, NULL)) return;
  if (!sg_lift_states(m)) sg_fail_again(m);
  sg_evaluate_outputs(m);
  run_assertions(m, NULL);
}
