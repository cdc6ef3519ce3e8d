/* An instance's memory, and how failures leave the code that meets them. */
#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sigmo_instance.h"

/* ModelicaError() has no argument for the instance, so each thread remembers the one it runs. */
#ifdef _MSC_VER
static __declspec(thread) Sg *current;
#else
static __thread Sg *current;
#endif

Sg *sg_current(void) { return current; }

int sg_try(Sg *m, void (*work)(Sg *m, void *argument), void *argument) {
  jmp_buf here;
  jmp_buf *const outer = m->on_failure;
  Sg *const caller = current;
  volatile int done = 0;
  m->on_failure = &here;
  current = m;
  if (setjmp(here) == 0) {
    work(m, argument);
    done = 1;
  }
  m->on_failure = outer;
  current = caller;
  return done;
}

int sg_probe(Sg *m, void (*work)(Sg *m, void *argument), void *argument) {
  int was_probing = m->is_probing, searched_far = m->searches_far;
  m->is_probing = 1;
  m->searches_far = 0;
  int done = sg_try(m, work, argument);
  m->is_probing = was_probing;
  m->searches_far = searched_far;
  return done;
}

double sg_scatter(unsigned key) {
  unsigned hash = (key + 1) * 2654435761u;
  hash = (hash ^ hash >> 15) * 2246822519u;
  hash ^= hash >> 13;
  return (hash & 1 ? 1 : -1) * (0.5 + (hash >> 8 & 0xFFFF) / 131072.0);
}

int sg_reached(double time, double instant) { return time + 8 * DBL_EPSILON * fabs(time) >= instant; }

int sg_is_due(Sg *m, double *stamp) {
  int due = *stamp != m->status->epoch;
  *stamp = m->status->epoch;
  return due;
}

void sg_fail(Sg *m, const char *where, const char *format, ...) {
  char text[sizeof m->failure];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  memcpy(m->failure, text, sizeof text);
  m->failure_where = where;
  sg_fail_again(m);
}

void sg_fail_again(Sg *m) { longjmp(*m->on_failure, 1); }

void sg_log_failure(Sg *m) { m->logger(m->logger_context, SG_ERROR, m->failure_where, m->failure); }

void *sg_reserve(Sg *m, SgList *list, int count, size_t size) {
  if (count > list->capacity) {
    int capacity = count < 0x3FFFFFF0 ? 2 * count + 8 : count;
    void *items = realloc(list->items, (size_t)capacity * size);
    if (!items) sg_fail(m, "", "out of memory");
    list->items = items;
    list->capacity = capacity;
  }
  return list->items;
}

void *sg_allocate(Sg *m, size_t count, size_t size, int is_state) {
  SgBlock *block = (SgBlock *)sg_reserve(m, &m->blocks, m->blocks.count + 1, sizeof *block) + m->blocks.count;
  block->memory = calloc(count + 1, size);
  if (!block->memory) sg_fail(m, "", "out of memory");
  block->size = count * size;
  block->is_state = is_state;
  m->blocks.count++;
  return block->memory;
}

static size_t scratch_size(const SgModel *model) {
  size_t size = 3 * (size_t)(model->condition_count + model->instant_count + model->sample_count + model->delay_count);
  for (int i = 0; i < model->selector_count; i++) {
    const SgSelector *selector = &model->selectors[i];
    size_t needed = (size_t)(selector->rows + 2) * (size_t)selector->columns;
    if (needed > size) size = needed;
  }
  return size;
}

static void unpack_tape(Sg *m) {
  const SgTape *tape = &m->model->tape;
  int *word = m->tape = sg_allocate(m, (size_t)tape->word_count, sizeof(int), 0);
  for (int line = 0; line < tape->line_count; line++) {
    for (const char *c = tape->lines[line]; *c; c++, word++) {
      int unit = 1;
      for (; *c >= '@'; c++, unit *= 28) *word += unit * (*c - '@');
      *word += unit * (*c - '#');
    }
  }
}

const int *sg_tape(const Sg *m) { return m->tape; }

void sg_set_up_memory(Sg *m) {
  const SgModel *model = m->model;
  m->v = sg_allocate(m, model->slot_count, sizeof(double), 1);
  m->nominal = sg_allocate(m, model->slot_count, sizeof(double), 1);
  m->peak = sg_allocate(m, model->slot_count, sizeof(double), 1);
  m->resolution = sg_allocate(m, model->slot_count, sizeof(double), 1);
  m->pivot_peaks = sg_allocate(m, model->selector_count > 0 ? model->slot_count : 0, sizeof(double), 1);
  m->limits = sg_allocate(m, model->limit_count, sizeof(double), 1);
  m->status = sg_allocate(m, 1, sizeof(SgStatus), 1);
  m->sample_counts = sg_allocate(m, model->sample_count, sizeof(double), 1);
  m->warned = sg_allocate(m, model->warning_count + model->loop_count + model->limit_count + model->delay_count, 1, 1);
  m->newton = sg_allocate(m, model->loop_count, sizeof(SgNewton *), 0);
  m->singular_steps = sg_allocate(m, model->loop_count, sizeof(int), 1);
  m->histories = sg_allocate(m, model->delay_count, sizeof(SgList), 0);
  m->scratch = sg_allocate(m, scratch_size(model), sizeof(double), 0);
  m->settling = sg_allocate(m, 2 * (size_t)model->slot_count, sizeof(double), 0);
  m->indicators = sg_allocate(m, model->condition_count, sizeof(double), 0);
  m->source_slots = sg_allocate(m, model->source_count, sizeof(int), 0);
  for (int i = 0; i < model->source_count; i++) m->source_slots[i] = model->sources[i].slot;
  unpack_tape(m);
  m->status->tolerance = 1e-6;
  m->searches_far = 1;
  m->effort = INFINITY;
  for (int i = 0; i < model->slot_count; i++) m->nominal[i] = 1;
  for (int i = 0; i < model->default_count; i++) m->v[model->defaults[i].slot] = model->defaults[i].value;
}

void sg_free_memory(Sg *m) {
  for (int i = 0; m->histories && i < m->model->delay_count; i++) free(m->histories[i].items);
  for (int i = 0; i < m->blocks.count; i++) free(((SgBlock *)m->blocks.items)[i].memory);
  free(m->blocks.items);
  free(m->reinits.items);
  free(m);
}
