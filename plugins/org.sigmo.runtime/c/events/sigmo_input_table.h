/* Inputs over time for the runner. */
#ifndef SIGMO_INPUT_TABLE_H
#define SIGMO_INPUT_TABLE_H

#include "sigmo_model.h"

/* sg_model with inputs that follow the table in a file; null if that cannot be read. A process has one. */
const SgModel *sg_with_inputs(const char *path);

#endif
