/*
 * The DAE mode of fmi-ls-dae. In continuous-time mode the importer gives the unknowns of the algebraic loops, and reads their
 * residuals. At initialization and at events the FMU solves the loops itself, whether or not the mode is on.
 */
#include "sigmo_fmu.h"

int sg_fmu_is_dae(const SgFmu *c) { return sg_dae_mode.slot >= 0 && c->m->v[sg_dae_mode.slot] && c->at->mode == SG_CONTINUOUS_MODE; }

static void dynamics(Sg *m, double *v, double *out, int start) {
  (void)v, (void)start;
  sg_run(m, sg_fmu_is_dae(m->logger_context) ? sg_dae_mode.equations : sg_model.dynamics, out);
}

void sg_fmu_add_dae_mode(SgFmu *c) {
  if (sg_dae_mode.slot >= 0 && !c->setup.is_cosimulation) c->model.dynamics = (SgCode){dynamics, 0};
}

int sg_fmu_enter_configuration(SgFmu *c) {
  if (sg_dae_mode.slot < 0) return sg_fmu_refuse(c, "the FMU has no structural parameter");
  c->at->configured_in = c->at->mode;
  c->at->mode = SG_CONFIGURING;
  return SG_OK;
}

int sg_fmu_exit_configuration(SgFmu *c) {
  c->at->mode = c->at->configured_in;
  return SG_OK;
}
