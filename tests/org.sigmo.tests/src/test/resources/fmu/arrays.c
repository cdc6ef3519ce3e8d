/* The binary of arrays.xml, with as much of FMI 3 as a run needs: der(y[i, j]) = u[i] * gain[j]. */
#include <stddef.h>
#include <stdint.h>

enum { OK, FAILED = 3, GAIN = 1, U, Y, CLOCK, VARIABLES, LONGEST = 8 };

static double values[VARIABLES][LONGEST];
static size_t n = 1;
static int is_configuring;

static size_t size_of(uint32_t reference) { return reference == GAIN ? n : reference == U ? 2 : reference == Y ? 2 * n : 1; }

void *fmi3InstantiateCoSimulation(void) { return values; }
void fmi3FreeInstance(void) {}
int fmi3EnterConfigurationMode(void) { return is_configuring++; }
int fmi3ExitConfigurationMode(void) { return --is_configuring; }
int fmi3EnterInitializationMode(void) { return OK; }
int fmi3ExitInitializationMode(void) { return OK; }
int fmi3Terminate(void) { return OK; }

int fmi3SetUInt64(void *c, const uint32_t *references, size_t count, const uint64_t *given) {
  n = (size_t)*given;
  return is_configuring ? OK : FAILED;
}

int fmi3SetFloat64(void *c, const uint32_t *references, size_t count, const double *given, size_t total) {
  for (size_t k = 0; k < count; k++) {
    for (size_t i = 0; i < size_of(references[k]); i++, total--) values[references[k]][i] = *given++;
  }
  return total == 0 ? OK : FAILED;
}

int fmi3GetFloat64(void *c, const uint32_t *references, size_t count, double *out, size_t total) {
  for (size_t k = 0; k < count; k++) {
    for (size_t i = 0; i < size_of(references[k]); i++, total--) *out++ = values[references[k]][i];
  }
  return total == 0 ? OK : FAILED;
}

int fmi3DoStep(void *c, double time, double size) {
  for (size_t i = 0; i < 2 * n; i++) values[Y][i] += size * values[U][i / n] * values[GAIN][i % n];
  *values[CLOCK] = time + size;
  return OK;
}
