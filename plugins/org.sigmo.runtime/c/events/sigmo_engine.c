/* Puts an instance together from its layers. */
#include "sigmo_engine.h"

#include <stdlib.h>

static void set_up(Sg *m, void *unused) {
  (void)unused;
  sg_set_up_memory(m);
  m->crossings = sg_allocate(m, (size_t)m->model->condition_count, sizeof *m->crossings, 1);
  m->delays = sg_allocate(m, (size_t)m->model->delay_count, sizeof *m->delays, 1);
  m->net = sg_net_new(m);
  m->integrator = sg_integrator_new(m);
  m->scan = sg_scan_new(m);
  if (m->model->hooks) m->model->hooks->set_up(m);
  sg_add_literals(m);
}

Sg *sg_new(const SgModel *model, SgLogger *logger, void *context) {
  Sg *m = calloc(1, sizeof *m);
  if (!m) return NULL;
  m->model = model;
  m->logger = logger;
  m->logger_context = context;
  if (sg_try(m, set_up, NULL)) return m;
  sg_free(m);
  return NULL;
}

void sg_free(Sg *m) {
  sg_free_values(m);
  sg_free_memory(m);
}
