/* Tells the user where Newton's method began on a loop that has no solution, and which equations it left furthest from holding. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "sigmo_newton.h"

#define MOST_UNKNOWNS 8
#define MOST_RESIDUALS 3

static void append(char *text, size_t size, const char *format, ...) {
  size_t length = strlen(text);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text + length, size - length, format, arguments);
  va_end(arguments);
}

static void describe_start(const SgNewton *s, char *text, size_t size) {
  int count = 0;
  for (int i = 0; i < s->loop->pattern.n; i++) {
    const char *name = s->loop->rows[i].iterated;
    if (name && count++ < MOST_UNKNOWNS)
      append(text, size, "%s%s = %g", count == 1 ? "\n  the iteration starts from " : ", ", name, s->first[i]);
  }
  if (count > MOST_UNKNOWNS) append(text, size, " and %d more", count - MOST_UNKNOWNS);
}

static void evaluate(Sg *m, void *solver) {
  SgNewton *s = solver;
  sg_run(m, s->loop->residuals, s->f);
}

/* A residual is weighed against the terms of its equation; one that is not finite is the worst. */
static void describe_residuals(Sg *m, SgNewton *s, char *text, size_t size) {
  const SgPattern *a = &s->loop->pattern;
  double *weights = s->trial;
  memset(weights, 0, (size_t)a->n * sizeof *weights);
  for (int j = 0; j < a->n; j++) {
    int slot = s->loop->unknowns[j];
    for (int e = a->start[j]; e < a->start[j + 1]; e++) weights[a->row[e]] += fabs(s->values[e]) * (fabs(m->v[slot]) + m->nominal[slot]);
  }
  for (int i = 0; i < a->n; i++) weights[i] = !isfinite(s->f[i]) ? INFINITY : fabs(s->f[i]) / (weights[i] > 0 ? weights[i] : 1);
  for (int count = 0; count < MOST_RESIDUALS; count++) {
    int worst = 0;
    for (int i = 1; i < a->n; i++) worst = weights[i] > weights[worst] ? i : worst;
    if (!(weights[worst] > 1e-12)) return;
    append(text, size, "\n  a residual of %.3g remains at %s", s->f[worst], s->loop->rows[worst].where);
    weights[worst] = 0;
  }
}

void sg_describe_loop(Sg *m, SgNewton *s, char *text, size_t size) {
  describe_start(s, text, size);
  sg_set_unknowns(m, s->loop, s->first);
  s->torn = s->loop->inner.run != NULL;
  sg_newton_damped(m, s);
  if (sg_try(m, evaluate, s)) {
    describe_residuals(m, s, text, size);
  } else {
    append(text, size, "\n  its equations fail there: %s: %s", m->failure_where, m->failure);
  }
}
