/* Runs the FMI 2 sources of the models A and B side by side: pair GUID_A GUID_B. It prints their first variables at time 1. */
#include <stdio.h>

#define DECLARE(M)                                                                                                                  \
  void *M##_fmi2Instantiate(const char *, int, const char *, const char *, const void *, int, int);                                 \
  int M##_fmi2EnterInitializationMode(void *), M##_fmi2ExitInitializationMode(void *), M##_fmi2DoStep(void *, double, double, int), \
      M##_fmi2GetReal(void *, const unsigned *, size_t, double *)
#define START(M, c) (M##_fmi2EnterInitializationMode(c) || M##_fmi2ExitInitializationMode(c))

DECLARE(A);
DECLARE(B);

int main(int count, char **arguments) {
  if (count != 3) return 2;
  void *a = A_fmi2Instantiate("a", 1, arguments[1], NULL, NULL, 0, 0), *b = B_fmi2Instantiate("b", 1, arguments[2], NULL, NULL, 0, 0);
  unsigned first = 0;
  double x[2] = {0, 0};
  int failed = START(A, a) || START(B, b);
  for (int k = 0; k < 4; k++) failed |= A_fmi2DoStep(a, k / 4.0, 0.25, 1) | B_fmi2DoStep(b, k / 4.0, 0.25, 1);
  failed |= A_fmi2GetReal(a, &first, 1, x) | B_fmi2GetReal(b, &first, 1, x + 1);
  printf("%.17g\n%.17g\n", x[0], x[1]);
  return failed;
}
