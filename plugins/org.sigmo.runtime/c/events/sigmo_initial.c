/* Solves the initial equations (section 8.6 of the Modelica specification). */
#include "sigmo_engine.h"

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

void sg_set_nominals(Sg *m) {
  for (int i = 0; i < m->model->slot_count; i++) m->nominal[i] = m->peak[i] = 0;
  sg_run(m, m->model->nominals, m->nominal);
  for (int i = 0; i < m->model->slot_count; i++) {
    double given = isfinite(m->nominal[i]) ? fabs(m->nominal[i]) : 0;
    m->resolution[i] = SG_RESOLVED * given;
    m->nominal[i] = given > 0 ? given : 1;
  }
}

void sg_initialize(Sg *m) {
  const SgModel *model = m->model;
  double *v = m->v;
  v[SG_INITIAL] = v[SG_AT_EVENT] = 1;
  m->status->epoch++;
  sg_destroy_objects(m);
  sg_run(m, model->parameters, NULL);
  sg_set_nominals(m);
  sg_run(m, model->limit_values, m->limits);
  sg_run(m, model->guesses, NULL);
  if (!model->has_homotopy || !follow_homotopy(m)) {
    v[SG_HOMOTOPY] = 1;
    sg_run(m, model->guesses, NULL);
    sg_run(m, model->initialize, NULL);
  }
  sg_check_finite(m, -1);
  sg_run(m, model->initial_checks, NULL);
}
