/* Line.mo written by hand, under SUNDIALS' explicit Runge-Kutta solver: prints CPU seconds, then the last voltage after each step. */
#include <arkode/arkode_erkstep.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 1000, STEPS = 200 };

static int derivatives(double t, N_Vector state, N_Vector change, void *unused) {
  const double *v = NV_DATA_S(state), *i = v + N;
  double *dv = NV_DATA_S(change), *di = dv + N;
  di[0] = N * (1 - exp(-2500 * t * t) - v[0]) - 0.1 * i[0];
  for (int k = 1; k < N; k++) di[k] = N * (v[k - 1] - v[k]) - 0.1 * i[k];
  for (int k = 0; k < N - 1; k++) dv[k] = N * (i[k] - i[k + 1]);
  dv[N - 1] = N * (i[N - 1] - v[N - 1]);
  return 0;
}

int main(int count, char **arguments) {
  double tolerance = count > 1 ? atof(arguments[1]) : 1e-6, t, last[STEPS];
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector state = N_VNew_Serial(2 * N, context);
  N_VConst(0, state);
  void *solver = ERKStepCreate(derivatives, 0, state, context);
  ERKStepSStolerances(solver, tolerance, tolerance);
  ERKStepSetMaxNumSteps(solver, -1);
  clock_t began = clock();
  for (int step = 1; step <= STEPS; step++) {
    if (ERKStepEvolve(solver, step / 50.0, state, &t, ARK_NORMAL) < 0) return 1;
    last[step - 1] = NV_Ith_S(state, N - 1);
  }
  printf("%.6f\n", (double)(clock() - began) / CLOCKS_PER_SEC);
  for (int step = 0; step < STEPS; step++) printf("%.17g\n", last[step]);
  return 0;
}
