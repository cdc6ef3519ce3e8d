/*
 * Inputs from a table. Its file holds the machine's doubles: the numbers of inputs and of rows; for each input its slot, that of its
 * derivative or -1, and whether it is continuous; and the rows, each a time and the values. A continuous input is linear between two
 * rows, and any other keeps its value. Each row is a time event.
 */
#include "sigmo_input_table.h"

#include <stdio.h>
#include <stdlib.h>

#include "sigmo_instance.h"

enum { SLOT, RATE_SLOT, IS_CONTINUOUS, PROPERTIES };

static SgModel driven;
static size_t input_count, row_count;
static size_t passed; /* the rows whose event has taken place */
static double *table; /* the inputs' properties, and then the rows */

static const double *row(size_t number) { return table + PROPERTIES * input_count + number * (input_count + 1); }

static void set_inputs(double *v) {
  while (v[SG_AT_EVENT] && passed < row_count && sg_reached(v[SG_TIME], *row(passed))) passed++;
  const double *left = row(passed > 0 ? passed - 1 : 0), *right = row(passed < row_count ? passed : row_count - 1);
  for (size_t i = 0; i < input_count; i++) {
    const double *input = table + PROPERTIES * i;
    double slope = input[IS_CONTINUOUS] && left != right ? (right[i + 1] - left[i + 1]) / (*right - *left) : 0;
    v[(int)input[SLOT]] = slope != 0 && v[SG_TIME] == *right ? right[i + 1] : left[i + 1] + slope * (v[SG_TIME] - *left);
    if (input[RATE_SLOT] >= 0) v[(int)input[RATE_SLOT]] = slope;
  }
}

static void parameters(Sg *m, double *v, double *out, int start) {
  (void)start;
  set_inputs(v);
  sg_run(m, sg_model.parameters, out);
}

static void dynamics(Sg *m, double *v, double *out, int start) {
  (void)start;
  set_inputs(v);
  sg_run(m, sg_model.dynamics, out);
}

static void instants(Sg *m, double *v, double *out, int start) {
  (void)v, (void)start;
  sg_run(m, sg_model.instants, out);
  out[sg_model.instant_count] = passed < row_count ? *row(passed) : INFINITY;
}

static int read_table(FILE *file) {
  double counts[2];
  if (fread(counts, sizeof *counts, 2, file) != 2) return 0;
  input_count = (size_t)counts[0];
  row_count = (size_t)counts[1];
  size_t size = PROPERTIES * input_count + row_count * (input_count + 1);
  table = calloc(size, sizeof *table);
  return table && fread(table, sizeof *table, size, file) == size;
}

const SgModel *sg_with_inputs(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file) return NULL;
  int is_read = read_table(file);
  fclose(file);
  driven = sg_model;
  driven.parameters = (SgCode){parameters, 0};
  driven.dynamics = (SgCode){dynamics, 0};
  driven.instants = (SgCode){instants, 0};
  driven.instant_count++;
  return is_read ? &driven : NULL;
}
