/* The explicit form: y is the states. */
#include "sigmo_system.h"

int sigmo_size(void) { return sg_model.state_pattern.n; }

const int *sg_unknowns(void) { return sg_model.states; }

const char *sigmo_name(int i) {
  for (int k = 0; k < sg_variable_count && i >= 0 && i < sigmo_size(); k++) {
    if (sg_variables[k].flags & SG_STATE && sg_variables[k].slot == sg_model.states[i]) return sg_variables[k].name;
  }
  return NULL;
}
