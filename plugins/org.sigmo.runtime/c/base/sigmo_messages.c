/* What a running model reports: its own errors, warnings and end, and values that are not finite. */
#include <stdarg.h>
#include <stdio.h>

#include "sigmo_instance.h"

void sg_error(Sg *m, const char *where, const char *message) { sg_fail(m, where, "at time %g: %s", m->v[SG_TIME], message); }

static void report(Sg *m, SgLevel level, const char *where, const char *message) {
  char text[sizeof m->failure];
  snprintf(text, sizeof text, "at time %g: %s", m->v[SG_TIME], message);
  m->logger(m->logger_context, level, where, text);
}

void sg_note(Sg *m, const char *where, const char *format, ...) {
  char text[sizeof m->failure];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  m->logger(m->logger_context, SG_NOTE, where, text);
}

void sg_warning(Sg *m, int warning, const char *where, const char *message) {
  if (m->warned[warning] || m->is_probing) return;
  report(m, SG_WARNING, where, message);
  m->warned[warning] = 1;
}

void sg_terminate(Sg *m, const char *where, const char *message) {
  if (!m->status->terminated) report(m, SG_NOTE, where, message);
  m->status->terminated = 1;
}

const SgSource *sg_source(const Sg *m, int slot) {
  static const SgSource unknown = {-1, "", "a state"};
  for (int i = 0; i < m->model->source_count; i++) {
    if (m->model->sources[i].slot == slot) return &m->model->sources[i];
  }
  return &unknown;
}

const SgSource *sg_first_not_finite(const Sg *m, int before_slot) {
  const SgModel *model = m->model;
  if (sg_sum_is_finite(m->v, m->source_slots, model->source_count)) return NULL;
  for (int i = 0; i < model->source_count && model->sources[i].slot != before_slot; i++) {
    if (!isfinite(m->v[model->sources[i].slot])) return &model->sources[i];
  }
  return NULL;
}

void sg_check_finite(Sg *m, int before_slot) {
  const SgSource *source = sg_first_not_finite(m, before_slot);
  if (!source) return;
  sg_fail(m, source->where,
          "at time %g this equation gives %s no finite value: a division by zero, or an argument outside a function's domain",
          m->v[SG_TIME], source->name);
}
