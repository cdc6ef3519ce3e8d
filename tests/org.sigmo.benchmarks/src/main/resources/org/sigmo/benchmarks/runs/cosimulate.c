/*
 * Runs an FMI 2 co-simulation binary: cosimulate BINARY GUID RESOURCES START STOP TOLERANCE STEPS REFERENCE...
 * Prints the processor's seconds from instantiation to termination, and then the variables' values, a row for each step.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FIRST_REFERENCE = 8, WARNING = 1 };

#define FMI(result, name) ((result(*)())dlsym(library, "fmi2" name))

static void log_failure(void *environment, const char *instance, int status, const char *category, const char *message, ...) {
  (void)environment, (void)instance, (void)category;
  if (status > WARNING) fprintf(stderr, "%s\n", message);
}

int main(int count, char **arguments) {
  void *library = count > FIRST_REFERENCE ? dlopen(arguments[1], RTLD_NOW) : NULL;
  if (!library) return 2;
  double start = atof(arguments[4]), stop = atof(arguments[5]), tolerance = atof(arguments[6]);
  size_t steps = (size_t)atoi(arguments[7]), columns = (size_t)(count - FIRST_REFERENCE);
  unsigned *references = calloc(columns, sizeof *references);
  double *rows = calloc(steps * columns, sizeof *rows), size = (stop - start) / (double)steps;
  for (size_t j = 0; j < columns; j++) references[j] = (unsigned)atol(arguments[FIRST_REFERENCE + j]);
  void *callbacks[] = {(void *)log_failure, (void *)calloc, (void *)free, NULL, NULL};
  int (*step)() = FMI(int, "DoStep"), (*get)() = FMI(int, "GetReal");
  clock_t began = clock();
  void *c = FMI(void *, "Instantiate")("run", 1, arguments[2], arguments[3], callbacks, 0, 0);
  int failed = !c || FMI(int, "SetupExperiment")(c, 1, tolerance, start, 1, stop) > WARNING ||
               FMI(int, "EnterInitializationMode")(c) > WARNING || FMI(int, "ExitInitializationMode")(c) > WARNING;
  for (size_t k = 0; k < steps && !failed; k++) {
    failed = step(c, start + (double)k * size, size, 1) > WARNING || get(c, references, columns, rows + k * columns) > WARNING;
  }
  failed = failed || FMI(int, "Terminate")(c) > WARNING;
  printf("%.6f\n", (double)(clock() - began) / CLOCKS_PER_SEC);
  for (size_t i = 0; i < steps * columns && !failed; i++) printf("%.17g%c", rows[i], (i + 1) % columns ? ' ' : '\n');
  free(references);
  free(rows);
  return failed;
}
