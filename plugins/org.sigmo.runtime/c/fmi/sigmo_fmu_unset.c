/* Initialization without the inputs that have yet to be set, for values that do not depend on them. */
#include <stdlib.h>

#include "sigmo_fmu.h"

static void initialize(Sg *m, void *instance) {
  (void)m;
  sg_fmu_compute(instance, SG_EVERYTHING);
}

static int is_dispensable(const SgVariable *variable, unsigned needed) {
  return variable->flags & SG_INPUT && (variable->type == SG_REAL || variable->type == SG_INTEGER) && !(variable->inputs & needed);
}

int sg_fmu_initialize_without(SgFmu *c, unsigned needed) {
  /* The first replaces zeros only. */
  static const double TRIALS[] = {1, 1, 0.5, 300, -1, 1e5};
  double *v = c->m->v, *kept = calloc((size_t)sg_variable_count, sizeof *kept);
  int done = 0, any = 1;
  for (size_t trial = 0; kept && trial < sizeof TRIALS / sizeof *TRIALS && any && !done; trial++) {
    any = 0;
    for (int i = 0; i < sg_variable_count; i++) {
      const SgVariable *input = &sg_variables[i];
      if (!is_dispensable(input, needed)) continue;
      any = 1;
      kept[i] = v[input->slot];
      if (trial > 0 || kept[i] == 0) v[input->slot] = input->type == SG_REAL ? TRIALS[trial] : ceil(TRIALS[trial]);
    }
    done = any && sg_probe(c->m, initialize, c);
    for (int i = 0; i < sg_variable_count; i++) {
      if (is_dispensable(&sg_variables[i], needed)) v[sg_variables[i].slot] = kept[i];
    }
    sg_fmu_invalidate(c);
  }
  free(kept);
  return done;
}
