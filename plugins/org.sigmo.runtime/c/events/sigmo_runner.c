/*
 * Simulates the model: runner START STOP INTERVAL TOLERANCE METHOD SLOTS FILE [INPUTS]. METHOD is an SgMethodKind. SLOTS holds the
 * machine's ints: two counts, then the slots of the constants (-1 for zero) and of a row. FILE gets their values as the machine's doubles:
 * the constants once, then the rows, which begin with the time. Each message on stderr is level, place and text, separated by the byte 31
 * and ended by the byte 30. Level 3 gives a count.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "sigmo_engine.h"
#include "sigmo_input_table.h"

typedef struct {
  double start, stop, interval;
  FILE *choice, *file;
  int constants, width, *slots;
  double *row;
  time_t flushed;
  int is_pending; /* the row is from after an event, and not yet written */
} Run;

static void log_message(void *context, SgLevel level, const char *where, const char *message) {
  (void)context;
  fprintf(stderr, "\036%d\037%s\037%s\036", (int)level, where, message);
}

static void log_counts(const SgCounts *c) {
  const char *const names[] = {"bdf steps", "irk steps", "erk steps", "rejected steps", "evaluations", "Jacobians", "events"};
  const double values[] = {c->bdf_steps, c->irk_steps, c->erk_steps, c->rejected_steps, c->evaluations, c->jacobians, c->events};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) fprintf(stderr, "\0363\037%s\037%.0f\036", names[i], values[i]);
}

static void read_slots(Sg *m, Run *run) {
  int counts[2] = {0, 0};
  int is_read = fread(counts, sizeof(int), 2, run->choice) == 2;
  size_t total = (size_t)counts[0] + (size_t)counts[1];
  int *slots = sg_allocate(m, total, sizeof(int), 0);
  if (!is_read || fread(slots, sizeof(int), total, run->choice) != total) sg_fail(m, "", "cannot read what to record");
  run->constants = counts[0];
  run->width = counts[1];
  run->slots = slots + counts[0];
  run->row = sg_allocate(m, (size_t)run->width, sizeof(double), 0);
}

static void write_values(Sg *m, Run *run, const double *values, int count) {
  if (fwrite(values, sizeof(double), (size_t)count, run->file) != (size_t)count) sg_fail(m, "", "cannot write the results");
}

/* Fills the row, or only those of its values that are not finite. */
static void take_row(Sg *m, Run *run, int keeps) {
  for (int i = 0; i < run->width; i++) {
    if (!keeps || !isfinite(run->row[i])) run->row[i] = m->v[run->slots[i]];
  }
}

/* The caller reads the progress from the file, so a row waits in the buffer only if the next ones come soon. */
static void write_row(Sg *m, Run *run) {
  time_t now = time(NULL);
  write_values(m, run, run->row, run->width);
  if (now != run->flushed && fflush(run->file) != 0) sg_fail(m, "", "cannot write the results");
  run->flushed = now;
}

static void write_pending(Sg *m, void *argument) {
  Run *run = argument;
  if (run->is_pending) write_row(m, run);
  run->is_pending = 0;
}

static void record(Sg *m, Run *run) {
  take_row(m, run, 0);
  write_row(m, run);
}

/* The event at the end gets a second row only if it changes more than rounding does. */
static void record_if_changed(Sg *m, Run *run) {
  int changed = 0;
  for (int i = 1; i < run->width; i++) {
    double before = run->row[i];
    changed |= fabs(m->v[run->slots[i]] - before) > 1e-9 * (fabs(before) + m->nominal[run->slots[i]]);
  }
  if (changed) record(m, run);
}

static int is_hybrid_event(Sg *m) {
  return sg_reached(m->v[SG_TIME], m->status->next_instant) || m->status->is_literal || sg_first_crossed(m) >= 0 || sg_has_delayed_jump(m);
}

static void simulate(Sg *m, void *argument) {
  Run *run = argument;
  read_slots(m, run);
  m->v[SG_TIME] = run->start;
  sg_initialize(m);
  sg_start(m);
  sg_update(m);
  for (int i = -run->constants; i < 0; i++) {
    double value = run->slots[i] < 0 ? 0 : m->v[run->slots[i]];
    write_values(m, run, &value, 1);
  }
  record(m, run);
  for (double k = 1; m->v[SG_TIME] < run->stop && !m->status->terminated;) {
    double grid = run->start + k * run->interval;
    if (sg_reached(grid + 1e-9 * run->interval, run->stop)) grid = run->stop;
    int event = sg_advance(m, grid), on_grid = sg_reached(m->v[SG_TIME], grid);
    /* A change of states alone is nothing to see. */
    int shown = event && is_hybrid_event(m);
    /* Events that follow each other within one instant are shown as one. */
    int goes_on = shown && run->is_pending && sg_reached(run->row[0], m->v[SG_TIME]);
    int has_row = !goes_on && (shown || on_grid || m->status->terminated);
    if (has_row) write_pending(m, run);
    if (has_row) take_row(m, run, 0);
    if (event) sg_update_evaluated(m);
    /* A branch may have no value at the very point where it ends. */
    if (shown) take_row(m, run, 1);
    if (has_row) write_row(m, run);
    if (shown) take_row(m, run, 0);
    run->is_pending |= shown;
    k += on_grid;
    if (on_grid && grid == run->stop) break;
  }
  write_pending(m, run);
  m->v[SG_TERMINAL] = 1;
  sg_update(m);
  record_if_changed(m, run);
}

int main(int count, char **arguments) {
  const SgModel *model = count == 9 ? sg_with_inputs(arguments[8]) : count == 8 ? &sg_model : NULL;
  if (!model) return 2;
  Run run = {.start = atof(arguments[1]), .stop = atof(arguments[2]), .interval = atof(arguments[3])};
  run.choice = fopen(arguments[6], "rb");
  run.file = fopen(arguments[7], "wb");
  Sg *m = sg_new(model, log_message, NULL);
  if (!m || !run.choice || !run.file) return 2;
  m->status->tolerance = atof(arguments[4]);
  sg_force_method(m, (SgMethodKind)atoi(arguments[5]));
  int done = sg_try(m, simulate, &run);
  if (!done) sg_log_failure(m);
  if (!done) sg_try(m, write_pending, &run);
  log_counts(&m->status->counts);
  sg_free(m);
  fclose(run.choice);
  return fclose(run.file) != 0 ? 2 : !done;
}
