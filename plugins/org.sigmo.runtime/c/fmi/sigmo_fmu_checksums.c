/* Checksums that tell whether something has changed. */
#include "sigmo_fmu.h"

/* FNV-1a. */
uint64_t sg_checksum(const void *bytes, size_t size) {
  uint64_t hash = UINT64_C(14695981039346656037);
  for (size_t i = 0; i < size; i++) hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(1099511628211);
  return hash;
}

uint64_t sg_fmu_nominals(const SgFmu *c) {
  uint64_t sum = 1;
  for (int i = 0; i < c->model.state_pattern.n; i++) sum = 31 * sum + sg_checksum(&c->m->nominal[c->model.states[i]], sizeof(double));
  return sum;
}
