/*
 * Integrates an FMU in the DAE mode of fmi-ls-dae with SUNDIALS IDA, and prints CSV rows. It is linked with the FMU's binary:
 * dae TOKEN STOP INTERVAL SWITCH STATES ALGEBRAICS, and then the references of the algebraic variables, the residuals and the columns.
 */
#include <ida/ida.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>

#define DATA N_VGetArrayPointer
#define MUST(call) ((call) != 0 ? (fprintf(stderr, "%s failed\n", #call), exit(1)) : (void)0)

void *fmi3InstantiateModelExchange();
int fmi3EnterConfigurationMode(), fmi3ExitConfigurationMode(), fmi3SetBoolean(), fmi3EnterInitializationMode(),
    fmi3ExitInitializationMode(), fmi3UpdateDiscreteStates(), fmi3EnterContinuousTimeMode(), fmi3SetTime(), fmi3SetContinuousStates(),
    fmi3GetContinuousStates(), fmi3SetFloat64(), fmi3GetFloat64(), fmi3GetContinuousStateDerivatives(), fmi3CompletedIntegratorStep();

static size_t states, algebraics;
static uint32_t references[1000];

static void logger(void *environment, int status, const char *category, const char *text) {
  if (status > 2) fprintf(stderr, "%s\n", text);
}

static int move(void *c, double t, const double *y) {
  return fmi3SetTime(c, t) | fmi3SetContinuousStates(c, y, states) | fmi3SetFloat64(c, references, algebraics, y + states, algebraics);
}

static int residual(double t, N_Vector y, N_Vector yp, N_Vector r, void *c) {
  if (move(c, t, DATA(y)) || fmi3GetContinuousStateDerivatives(c, DATA(r), states)) return 1;
  for (size_t i = 0; i < states; i++) DATA(r)[i] -= DATA(yp)[i];
  return fmi3GetFloat64(c, references + algebraics, algebraics, DATA(r) + states, algebraics) != 0;
}

int main(int count, char **arguments) {
  double stop = atof(arguments[2]), interval = atof(arguments[3]), t = 0, next, row[1000];
  uint32_t mode = (uint32_t)atoi(arguments[4]);
  bool flags[5], yes = true;
  states = (size_t)atoi(arguments[5]);
  algebraics = (size_t)atoi(arguments[6]);
  size_t columns = (size_t)count - 7 - 2 * algebraics;
  for (int i = 7; i < count; i++) references[i - 7] = (uint32_t)atoi(arguments[i]);

  SUNContext context;
  SUNContext_Create(0, &context);
  N_Vector y = N_VNew_Serial((sunindextype)(states + algebraics), context), yp = N_VClone(y), mask = N_VClone(y);
  void *c = fmi3InstantiateModelExchange("dae", arguments[1], NULL, 0, 1, NULL, logger), *ida = IDACreate(context);
  N_VConst(0, yp);
  MUST(fmi3EnterInitializationMode(c, 0, 0.0, 0.0, 0, 0.0) || fmi3ExitInitializationMode(c));
  MUST(fmi3UpdateDiscreteStates(c, flags, flags + 1, flags + 2, flags + 3, flags + 4, &next));
  MUST(fmi3GetContinuousStates(c, DATA(y), states) || fmi3GetContinuousStateDerivatives(c, DATA(yp), states));
  MUST(fmi3GetFloat64(c, references, algebraics, DATA(y) + states, algebraics));
  MUST(fmi3EnterConfigurationMode(c) || fmi3SetBoolean(c, &mode, (size_t)1, &yes, (size_t)1) || fmi3ExitConfigurationMode(c));
  MUST(fmi3EnterContinuousTimeMode(c));

  for (size_t i = 0; i < states + algebraics; i++) DATA(mask)[i] = i < states;
  SUNMatrix matrix = SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), context);
  IDAInit(ida, residual, t, y, yp);
  IDASetUserData(ida, c);
  IDASStolerances(ida, 1e-8, 1e-8);
  IDASetId(ida, mask);
  IDASetSuppressAlg(ida, 1);
  IDASetMaxNumSteps(ida, 1000000);
  IDASetLinearSolver(ida, SUNLinSol_Dense(y, matrix, context), matrix);
  for (int k = 0; (k - 0.5) * interval < stop; k++) {
    if (k > 0) {
      IDASetStopTime(ida, k * interval);
      MUST(IDASolve(ida, k * interval, &t, y, yp, IDA_NORMAL) < 0 || move(c, t, DATA(y)));
      MUST(fmi3CompletedIntegratorStep(c, 1, flags, flags + 1));
    }
    MUST(fmi3GetFloat64(c, references + 2 * algebraics, columns, row, columns));
    printf("%.15g", t);
    for (size_t i = 0; i < columns; i++) printf(",%.17g", row[i]);
    putchar('\n');
  }
  return 0;
}
