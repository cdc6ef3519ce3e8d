/*
 * Finds consistent values for the discrete variables of a loop. At first all take their new values at once. Where that meets a mode
 * without a solution, they change one at a time, or in pairs: the criss-cross method for complementarity problems.
 */
#include <string.h>

#include "sigmo_equations.h"

#define MAX_ITERATIONS 400
/* In a model whose structure changes, all change at once only so often. */
#define JOINT_ITERATIONS 6
#define PIVOTS_PER_VALUE 40
#define UNSOLVED 1000000
/* The first slack, which keeps a condition only where its sides are equal; and the largest. */
#define LEAST_SLACK 1e-30
#define MOST_SLACK 1e-11

typedef struct {
  const SgMixed *mixed;
  double *other;  /* the values before the last change, or those that the equations ask for */
  double *is_set; /* aside for now */
} Search;

static double *value_of(const Sg *m, const Search *s, int i) { return &m->v[s->mixed->slots[i]]; }

static void run_continuous(Sg *m, void *mixed) { sg_run(m, ((const SgMixed *)mixed)->continuous, NULL); }

/* Solves the continuous equations for the present discrete values. Returns how far they are from having a solution. */
static int deficiency(Sg *m, const Search *s) {
  int outer = m->deficiency;
  m->deficiency = 0;
  m->settling = s->is_set + s->mixed->count;
  int found = sg_try(m, run_continuous, (void *)s->mixed) ? m->deficiency : UNSOLVED;
  m->settling = s->other;
  m->deficiency = outer;
  return found;
}

/* Gives the variables their new values, and returns the number of changes. */
static int update(Sg *m, const Search *s) {
  int changes = 0;
  for (int i = 0; i < s->mixed->count; i++) s->other[i] = *value_of(m, s, i);
  sg_run(m, s->mixed->discrete, NULL);
  for (int i = 0; i < s->mixed->count; i++) changes += s->other[i] != *value_of(m, s, i);
  return changes;
}

static void swap(Sg *m, const Search *s, int i) {
  double kept = *value_of(m, s, i);
  *value_of(m, s, i) = s->other[i];
  s->other[i] = kept;
}

/* Leaves the new values in "other" instead. Returns the first that differs and is not set aside, or -1. */
static int ask(Sg *m, const Search *s) {
  int first = -1;
  update(m, s);
  for (int i = s->mixed->count - 1; i >= 0; i--) {
    swap(m, s, i);
    first = s->other[i] != *value_of(m, s, i) && !s->is_set[i] ? i : first;
  }
  return first;
}

/* Returns whether it is a Boolean. */
static int flip(Sg *m, const Search *s, int i) {
  double *value = value_of(m, s, i);
  if (*value != 0 && *value != 1) return 0;
  *value = 1 - *value;
  return 1;
}

/* A singular mode has no values that point to another. So this keeps the flips that help, at first, and then those that do no harm. */
static int leave_singular_mode(Sg *m, const Search *s, int least) {
  for (int sweep = 0; sweep < 3; sweep++) {
    for (int i = 0; i < s->mixed->count && least > 0; i++) {
      int found = flip(m, s, i) ? deficiency(m, s) : UNSOLVED + 1;
      if (found < least + (sweep == 1)) {
        least = found;
      } else {
        flip(m, s, i);
      }
    }
  }
  return least;
}

/* After a change that has made the mode singular, flips another value that mends this and may stay. Returns whether there is one. */
static int exchange(Sg *m, const Search *s, int changed) {
  for (int i = 0; i < s->mixed->count; i++) {
    if (i == changed || !flip(m, s, i)) continue;
    if (deficiency(m, s) == 0) {
      ask(m, s);
      if (s->other[i] == *value_of(m, s, i)) return 1;
    }
    flip(m, s, i);
  }
  return 0;
}

/* Conditions that go round in circles have equal sides, or read rounding noise. Returns whether they get more room. */
static int widen_slack(Sg *m) {
  double *slack = &m->status->slack;
  if (m->v[SG_INITIAL] || *slack >= MOST_SLACK) return 0;
  *slack = *slack == 0 ? LEAST_SLACK : fmax(1e-15, 100 * *slack);
  return 1;
}

/* From a mode with a solution. Returns the deficiency of the one that it ends in, or -1 if it does not end. */
static int pivot(Sg *m, const Search *s) {
  int count = s->mixed->count, last = -1, blocked = -1;
  memset(s->is_set, 0, (size_t)count * sizeof(double));
  for (int pivots = 1; pivots < PIVOTS_PER_VALUE * (count + 2); pivots++) {
    int k = ask(m, s);
    if (k < 0 && blocked < 0) return 0;
    if (k < 0) {
      swap(m, s, blocked);
      return deficiency(m, s);
    }
    if (k == last || pivots % (8 * count) == 0) {
      /* Initialization has no slack, and leaves the rest to the first event. */
      s->is_set[k] = !widen_slack(m) && m->v[SG_INITIAL];
      last = -1;
      continue;
    }
    double kept = *value_of(m, s, k);
    swap(m, s, last = k);
    if (deficiency(m, s) == 0 || exchange(m, s, k)) {
      if (blocked >= 0) memset(s->is_set, 0, (size_t)count * sizeof(double));
      blocked = -1;
      continue;
    }
    *value_of(m, s, k) = kept;
    deficiency(m, s);
    s->is_set[k] = !widen_slack(m);
    blocked = s->is_set[k] ? k : blocked;
    last = -1;
  }
  return -1;
}

/* Returns the deficiency of the mode that it ends in, or -1. A singular mode that nothing mends stays as it is. */
static int search(Sg *m, const Search *s) {
  int lacking = deficiency(m, s);
  for (int i = 0; i < s->mixed->count; i++) s->is_set[i] = *value_of(m, s, i);
  if (leave_singular_mode(m, s, lacking) == 0) return pivot(m, s);
  for (int i = 0; i < s->mixed->count; i++) *value_of(m, s, i) = s->is_set[i];
  return deficiency(m, s);
}

/* Changing all conditions at once can go round in circles; then take some of the changes only. */
static void scatter_changes(Sg *m, const Search *s, int iteration, unsigned *noise) {
  for (int i = 0; i < s->mixed->count; i++) {
    *noise = *noise * 1664525u + 1013904223u;
    if (*noise >> 31) *value_of(m, s, i) = s->other[i];
    /* With positive feedback the solution is not where the changes point. */
    if (iteration >= 40 && (*noise >> 16) % (unsigned)s->mixed->count == 0) *value_of(m, s, i) = !s->other[i];
  }
}

/* Returns the deficiency of the mode that it ends in, or -1. */
static int iterate(Sg *m, const Search *s) {
  unsigned noise = 1;
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    int lacking = deficiency(m, s);
    if (update(m, s) == 0) return lacking == 0 ? 0 : search(m, s);
    if (iteration == JOINT_ITERATIONS && sg_part_count(m->model) > 0) {
      lacking = search(m, s);
      if (lacking >= 0) return lacking;
    }
    if (iteration >= 20 && iteration % 2 == 0) scatter_changes(m, s, iteration, &noise);
    if (iteration % 100 == 99) m->status->slack = fmax(1e-14, 1000 * m->status->slack);
  }
  return search(m, s);
}

void sg_settle(Sg *m, int index) {
  const SgMixed *mixed = &m->model->mixed[index];
  if (!m->v[SG_AT_EVENT]) {
    sg_run(m, mixed->continuous, NULL);
    return;
  }
  Search s = {mixed, m->settling, m->settling + mixed->count};
  /* There are no earlier values to hold, so the start values give the first ones. */
  if (m->v[SG_INITIAL]) sg_run(m, mixed->discrete, NULL);
  int lacking = iterate(m, &s);
  if (lacking < 0) {
    sg_fail(m, mixed->where, "at time %g the discrete variables in a loop through this equation find no consistent values", m->v[SG_TIME]);
  }
  if (lacking == UNSOLVED) sg_fail_again(m);
  m->deficiency += lacking;
}
