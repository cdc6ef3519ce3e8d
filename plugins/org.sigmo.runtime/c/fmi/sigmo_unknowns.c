/* The y of the residual form: the states, and then all that their derivatives depend on. */
#include "sigmo_system.h"

int sigmo_size(void) { return sg_residual_form.pattern.n; }

const int *sg_unknowns(void) { return sg_residual_form.unknowns; }

const char *sigmo_name(int i) { return i >= 0 && i < sigmo_size() ? sg_residual_form.names[i] : NULL; }
