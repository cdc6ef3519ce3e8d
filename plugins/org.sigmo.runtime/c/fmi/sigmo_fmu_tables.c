/*
 * A time table of the standard library counts the events that it has announced. Asked about an earlier time it starts anew, and asked
 * about a later one it passes all events up to there. So three of the questions so far bring it to where it was: the first, the second,
 * which is its own start if that is later, and the last.
 */
#include "sigmo_fmu.h"

#define KEPT 3

struct SgTableCalls {
  int count;
  double times[KEPT];
};

SgTableCalls *sg_fmu_table_calls_new(Sg *m) { return sg_allocate(m, (size_t)sg_object_count, sizeof(SgTableCalls), 1); }

void sg_fmu_forget_table_calls(SgFmu *c) {
  for (int i = 0; i < sg_object_count; i++) c->table_calls[i].count = 0;
}

double sg_fmu_table_event(void *table, double time) {
  Sg *m = sg_current();
  SgFmu *c = m->logger_context;
  for (int i = 0; i < sg_object_count && i < m->objects.count; i++) {
    SgTableCalls *calls = &c->table_calls[i];
    if (sg_pointer(m, i + 1) != table) continue;
    if (calls->count > 0 && time < calls->times[calls->count - 1]) calls->count = 0;
    if (calls->count == 0 || (calls->count < KEPT && time > calls->times[calls->count - 1])) calls->count++;
    calls->times[calls->count - 1] = time;
  }
  return sg_table_event(table, time);
}

void sg_fmu_repeat_table_calls(SgFmu *c) {
  for (int i = 0; i < sg_object_count && i < c->m->objects.count; i++) {
    const SgTableCalls *calls = &c->table_calls[i];
    for (int k = 0; k < calls->count && k < KEPT; k++) sg_table_event(sg_pointer(c->m, i + 1), calls->times[k]);
  }
}
