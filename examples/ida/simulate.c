/*
 * Integrates a model's residual form with SUNDIALS IDA (version 6 or 7) and the sparse solver KLU.
 *
 *   sigmo export Pendulum.mo --form residual -o pendulum
 *   cc -Ipendulum -I/usr/include/suitesparse simulate.c pendulum/[a-zA-Z]*.c -o simulate \
 *     -lsundials_ida -lsundials_sunlinsolklu -lm          (version 7: also -lsundials_core)
 *   ./simulate 5 0.5 v0=2 x y lambda
 *
 * The arguments are the stop time, the interval, parameters to set, and the variables to print as CSV.
 * If the export has a resources folder, name it in the environment variable SIGMO_RESOURCES.
 */
#include <ida/ida.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include "sigmo_residual.h"

#ifndef TOLERANCE
#define TOLERANCE 1e-9
#endif
#define DATA N_VGetArrayPointer

static void require(int holds, Sigmo *model, const char *what) {
  if (holds) return;
  fprintf(stderr, "%s failed: %s\n", what, model ? sigmo_error(model) : "");
  exit(1);
}

/* The statuses of the interface are those that IDA expects of these three. */
static int residual(double t, N_Vector y, N_Vector yp, N_Vector r, void *model) { return sigmo_residual(model, t, DATA(y), DATA(yp), DATA(r)); }

static int roots(double t, N_Vector y, N_Vector yp, double *g, void *model) {
  (void)yp;
  return sigmo_roots(model, t, DATA(y), g);
}

static int jacobian(double t, double shift, N_Vector y, N_Vector yp, N_Vector r, SUNMatrix matrix, void *model, N_Vector a, N_Vector b, N_Vector c) {
  const int *start, *row;
  int entries = sigmo_pattern(&start, &row);
  (void)r, (void)a, (void)b, (void)c;
  for (int j = 0; j <= sigmo_size(); j++) SM_INDEXPTRS_S(matrix)[j] = start[j];
  for (int e = 0; e < entries; e++) SM_INDEXVALS_S(matrix)[e] = row[e];
  return sigmo_jacobian(model, t, DATA(y), DATA(yp), shift, SM_DATA_S(matrix));
}

static void print_row(Sigmo *model, double t, char **names) {
  printf("%.15g", t);
  for (double value; *names; names++) {
    if (strchr(*names, '=')) continue;
    require(sigmo_get(model, *names, &value) == 0, model, "reading");
    printf(",%.17g", value);
  }
  putchar('\n');
}

/* One step at a time, so that the model sees each: it checks its assertions there, and may change its states. */
static void advance(void *ida, Sigmo *model, double *t, double until, N_Vector y, N_Vector yp) {
  while (until - *t > 1e-13 * fabs(until) && !sigmo_terminated(model)) {
    int event, found;
    IDASetStopTime(ida, fmin(until, sigmo_next_event(model)));
    found = IDASolve(ida, fmin(until, sigmo_next_event(model)), t, y, yp, IDA_ONE_STEP);
    require(found >= 0 && sigmo_complete_step(model, *t, DATA(y), &event) == 0, model, "a step");
    if (event || found == IDA_ROOT_RETURN) {
      require(sigmo_event(model, *t, DATA(y), DATA(yp)) == 0, model, "an event");
      IDAReInit(ida, *t, y, yp);
    }
  }
}

int main(int count, char **arguments) {
  require(count > 3 && atof(arguments[2]) > 0, NULL, "reading STOP INTERVAL [NAME=VALUE]... NAME...");
  require(sigmo_size() > 0, NULL, "finding a state to integrate");
  double stop = atof(arguments[1]), interval = atof(arguments[2]), t = 0;
  Sigmo *model = sigmo_new(getenv("SIGMO_RESOURCES"));
  require(model != NULL, NULL, "making the model");
  printf("time");
  for (char **word = arguments + 3; *word; word++) {
    char *equals = strchr(*word, '=');
    if (equals) {
      *equals = 0;
      require(sigmo_set(model, *word, atof(equals + 1)) == 0, model, "setting");
      *equals = '=';
    } else {
      printf(",%s", *word);
    }
  }
  putchar('\n');

  const int *start, *row;
  SUNContext context;
  SUNContext_Create(0, &context);
  N_Vector y = N_VNew_Serial(sigmo_size(), context), yp = N_VClone(y), mask = N_VClone(y);
  SUNMatrix matrix = SUNSparseMatrix(sigmo_size(), sigmo_size(), sigmo_pattern(&start, &row), CSC_MAT, context);
  SUNLinearSolver solver = SUNLinSol_KLU(y, matrix, context);
  void *ida = IDACreate(context);
  require(sigmo_initialize(model, t, DATA(y), DATA(yp)) == 0, model, "initialization");
  sigmo_differential_mask(DATA(mask));
  IDAInit(ida, residual, t, y, yp);
  IDASetUserData(ida, model);
  IDASStolerances(ida, TOLERANCE, TOLERANCE);
  IDASetId(ida, mask);
  /* The algebraic variables follow from the states, so the error test needs only those. */
  IDASetSuppressAlg(ida, 1);
  IDASetLinearSolver(ida, solver, matrix);
  IDASetJacFn(ida, jacobian);
  IDARootInit(ida, sigmo_root_count(), roots);

  print_row(model, t, arguments + 3);
  for (int k = 1; (k - 1 + 1e-9) * interval < stop && !sigmo_terminated(model); k++) {
    advance(ida, model, &t, fmin(k * interval, stop), y, yp);
    print_row(model, t, arguments + 3);
  }

  IDAFree(&ida);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  N_VDestroy(yp);
  N_VDestroy(mask);
  SUNContext_Free(&context);
  sigmo_free(model);
  return 0;
}
