/* Times co-simulation steps of 1 ms with a changing input: step_cost (BINARY GUID)... The input and output are the references given by -D. */
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

#define STEPS 20000
#define ROUNDS 5
#define CALL(name, ...) ((int (*)())dlsym(library, "fmi2" name))(__VA_ARGS__)

/* A controller's output: a slow wave with a jump in every step. */
static double input(int k) { return sin(k * 1e-3) + 0.1 * sin(1e3 * k * k); }

/* The processor's seconds for one step, or NaN. */
static double measure(const char *binary, const char *guid, double *y) {
  void *library = dlopen(binary, RTLD_NOW);
  if (!library) return NAN;
  void *c = ((void *(*)())dlsym(library, "fmi2Instantiate"))("rod", 1, guid, NULL, NULL, 0, 0);
  int (*set)() = dlsym(library, "fmi2SetReal"), (*step)() = dlsym(library, "fmi2DoStep"), (*get)() = dlsym(library, "fmi2GetReal");
  unsigned in = INPUT, out = OUTPUT;
  int failed = CALL("EnterInitializationMode", c) || CALL("ExitInitializationMode", c);
  clock_t start = clock();
  for (int k = 0; k < STEPS && !failed; k++) {
    double u = input(k);
    failed = set(c, &in, (size_t)1, &u) || step(c, k * 1e-3, 1e-3, 1) || get(c, &out, (size_t)1, y);
  }
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  ((void (*)(void *))dlsym(library, "fmi2FreeInstance"))(c);
  return failed ? NAN : seconds / STEPS;
}

int main(int count, char **arguments) {
  for (int i = 1; i + 1 < count; i += 2) {
    double best = NAN, y = NAN;
    for (int round = 0; round < ROUNDS; round++) best = fmin(best, measure(arguments[i], arguments[i + 1], &y));
    printf("%s: %.1f microseconds a step, y = %.9g\n", arguments[i], 1e6 * best, y);
  }
  return 0;
}
