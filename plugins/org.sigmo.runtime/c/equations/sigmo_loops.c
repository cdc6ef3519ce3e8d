/* Solves algebraic loops: decides where Newton's method starts, which solution counts, and what is reported. */
#include <string.h>

#include "sigmo_newton.h"

#define FAR_ATTEMPTS 12
#define INSIDE_ATTEMPTS 9
/* A linear loop that is singular in fewer steps in a row has only passed such a point. A nonlinear one may be so at a lone root. */
#define SINGULAR_STEPS 4

static SgNewton *new_solver(Sg *m, int most_unknowns, int most_entries) {
  SgNewton *s = sg_allocate(m, 1, sizeof *s, 0);
  size_t n = (size_t)most_unknowns, entries = (size_t)most_entries;
  double **vectors[] = {&s->f, &s->step, &s->trial, &s->base, &s->first, &s->offset, &s->last_good, &s->kept, &s->outside};
  size_t count = sizeof vectors / sizeof *vectors;
  s->most_unknowns = most_unknowns;
  s->most_entries = most_entries;
  s->values = sg_allocate(m, 2 * entries + count * n, sizeof(double), 0);
  s->factored = s->values + entries;
  for (size_t i = 0; i < count; i++) *vectors[i] = s->factored + entries + i * n;
  s->lu = sg_lu_with_room(m, most_unknowns, most_entries);
  return s;
}

SgNewton *sg_newton_for(Sg *m, SgNewton *old, const SgLoop *loop) {
  int n = loop->pattern.n, entries = loop->pattern.start[n];
  SgNewton *s = !old ? new_solver(m, n, entries)
                : n <= old->most_unknowns && entries <= old->most_entries
                    ? old
                    : new_solver(m, n + old->most_unknowns, entries + old->most_entries);
  s->loop = loop;
  sg_lu_use(s->lu, &loop->pattern);
  s->deficiency = -1;
  s->held_in = 0;
  s->has_limits = 0;
  double lower, upper;
  for (int i = 0; i < n; i++) s->has_limits |= sg_range(m, loop->unknowns[i], &lower, &upper);
  return s;
}

static SgFactors *room_for_modes(Sg *m, const SgPattern *a) {
  SgFactors *modes = sg_allocate(m, SG_KEPT_MODES, sizeof *modes, 0);
  for (int k = 0; k < SG_KEPT_MODES; k++) {
    modes[k] = (SgFactors){sg_lu_new(m, a), sg_allocate(m, (size_t)a->start[a->n], sizeof(double), 0), -1};
  }
  return modes;
}

static SgNewton *first_solver(Sg *m, int index) {
  const SgLoop *loop = &m->model->loops[index];
  SgNewton *s = sg_newton_for(m, NULL, loop);
  if (loop->reduced) {
    s->reduced = sg_newton_for(m, NULL, loop->reduced);
    s->reduced->is_reduced = 1;
  }
  int may_switch = m->model->mixed_count > 0 && index >= m->model->initial_loop_count && loop->linear;
  if (may_switch && loop->pattern.n > 2 && loop->pattern.n <= SG_SMALL_LU) s->earlier = room_for_modes(m, &loop->pattern);
  return m->newton[index] = s;
}

static inline SgNewton *solver_of(Sg *m, int index) { return m->newton[index] ? m->newton[index] : first_solver(m, index); }

void sg_doubt_factors(Sg *m) {
  for (int i = 0; i < m->model->loop_count; i++) {
    if (m->newton[i]) m->newton[i]->held_in = 0;
  }
}

size_t sg_most_loop_entries(const SgModel *model) {
  int most = 0;
  for (int i = 0; i < model->loop_count; i++) {
    const SgPattern *a = &model->loops[i].pattern;
    if (a->start[a->n] > most) most = a->start[a->n];
  }
  return (size_t)most;
}

static void keep(Sg *m, int first, int end) {
  for (int i = first; i < end; i++) {
    if (!m->model->loops[i].linear) sg_get_unknowns(m, &m->model->loops[i], solver_of(m, i)->kept);
  }
}

static void restore(Sg *m, int first, int end) {
  for (int i = first; i < end; i++) {
    if (!m->model->loops[i].linear) sg_set_unknowns(m, &m->model->loops[i], solver_of(m, i)->kept);
  }
}

void sg_keep_guesses(Sg *m) {
  keep(m, m->model->initial_loop_count, m->model->loop_count);
  if (m->model->hooks) m->model->hooks->guesses(m, 0);
}

void sg_restore_guesses(Sg *m) {
  restore(m, m->model->initial_loop_count, m->model->loop_count);
  if (m->model->hooks) m->model->hooks->guesses(m, 1);
}

void sg_keep_initial_guesses(Sg *m) { keep(m, 0, m->model->initial_loop_count); }

void sg_restore_initial_guesses(Sg *m) { restore(m, 0, m->model->initial_loop_count); }

/* An unknown that has dropped out of all equations, as an enthalpy does without a flow, is no sign that they depend on each other. */
static int has_dependent_equations(const SgNewton *s) {
  const SgPattern *a = &s->loop->pattern;
  int absent = 0;
  for (int j = 0; j < a->n && absent < s->deficiency; j++) {
    int e = a->start[j];
    while (e < a->start[j + 1] && s->factored[e] == 0) e++;
    absent += e == a->start[j + 1];
  }
  return s->deficiency > absent;
}

void sg_accept_loops(Sg *m) {
  for (int i = m->model->initial_loop_count; i < m->model->loop_count; i++) {
    const SgLoop *loop = &m->model->loops[i];
    for (int k = 0; !loop->linear && k < loop->pattern.n; k++) {
      m->peak[loop->unknowns[k]] = sg_max(m->peak[loop->unknowns[k]], fabs(m->v[loop->unknowns[k]]));
    }
    m->singular_steps[i] = loop->linear && m->newton[i] && has_dependent_equations(m->newton[i]) ? m->singular_steps[i] + 1 : 0;
    if (m->singular_steps[i] == SINGULAR_STEPS) {
      sg_warning(m, m->model->warning_count + i, loop->where,
                 "the Jacobian of this equation's loop is singular, so its solution may not be the only one");
    }
  }
}

/* The first attempt is the plain one; the last ones start ever further away. */
static int attempt(Sg *m, SgNewton *s, int number) {
  const SgLoop *loop = s->loop;
  for (s->torn = loop->inner.run != NULL; s->torn >= 0; s->torn--) {
    for (int i = 0; i < loop->pattern.n; i++) {
      double shift = number < 3 ? 0 : pow(10, (number - 1) / 2 - 3) * (number % 2 ? 1 : -1) * (1 + (i * 7 % 10) / 10.0);
      m->v[loop->unknowns[i]] = s->first[i] + shift * (fabs(s->first[i]) + m->nominal[loop->unknowns[i]]);
    }
    if (number == 1 ? sg_newton_continuation(m, s) : number == 2 ? sg_newton_leap(m, s) : sg_newton_damped(m, s)) return 1;
  }
  return 0;
}

/* A start within an unknown's limits, ever further from the one that a solution has passed. */
static double start_inside(const Sg *m, int slot, double first, double solution, int number) {
  static const double PARTS[INSIDE_ATTEMPTS] = {0.5, 0.9, 0.1, 0.999, 1e-3, 0.7, 0.3, 0.99, 1e-6};
  static const double FACTORS[INSIDE_ATTEMPTS] = {1, 3, 0.1, 10, 1e-3, 1e2, 1e-6, 1e4, 1e6};
  double lower, upper;
  sg_range(m, slot, &lower, &upper);
  if (solution >= lower && solution <= upper) return first;
  double passed = solution < lower ? lower : upper, distance = FACTORS[number] * fabs(solution - passed);
  return passed + copysign(fmin(distance, PARTS[number] * (upper - lower)), passed - solution);
}

/* Looks for a solution within min and max, given one outside. Between events it only keeps the iteration from overshooting them. */
static int find_inside(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  int was_inside = sg_is_inside(m, loop, s->first);
  s->is_bounded = 1;
  int found = was_inside && attempt(m, s, 0) && sg_is_inside(m, loop, NULL);
  s->is_bounded = 0;
  for (int number = 0; !found && number < INSIDE_ATTEMPTS && (m->v[SG_INITIAL] || (m->v[SG_AT_EVENT] && was_inside)); number++) {
    for (s->torn = loop->inner.run != NULL; s->torn >= 0 && !found; s->torn--) {
      for (int i = 0; i < loop->pattern.n; i++)
        m->v[loop->unknowns[i]] = start_inside(m, loop->unknowns[i], s->first[i], s->outside[i], number);
      found = sg_newton_damped(m, s) && sg_is_inside(m, loop, NULL);
    }
  }
  return found;
}

static void prefer_inside(Sg *m, SgNewton *s) {
  if (sg_is_inside(m, s->loop, NULL)) return;
  sg_get_unknowns(m, s->loop, s->outside);
  if (find_inside(m, s)) return;
  sg_set_unknowns(m, s->loop, s->outside);
  s->deficiency = -1;
}

/* Starts from points that are spread over the unknowns' ranges, where they have any. */
static int attempt_inside(Sg *m, SgNewton *s) {
  const SgLoop *loop = s->loop;
  s->torn = 0;
  for (int number = 0; number < INSIDE_ATTEMPTS; number++) {
    for (int i = 0; i < loop->pattern.n; i++) {
      double lower, upper, size = fabs(s->first[i]) + m->nominal[loop->unknowns[i]];
      sg_range(m, loop->unknowns[i], &lower, &upper);
      double beyond = isfinite(lower) ? lower - size : isfinite(upper) ? upper + size : s->first[i];
      m->v[loop->unknowns[i]] = start_inside(m, loop->unknowns[i], s->first[i], beyond, number);
    }
    if (sg_newton_damped(m, s)) return 1;
  }
  return 0;
}

/* A solution that leaves a singular point, as a pump's does from rest, is found by the far search too. */
static int has_moved_far(const Sg *m, const SgNewton *s) {
  for (int i = 0; i < s->loop->pattern.n; i++) {
    int slot = s->loop->unknowns[i];
    double size = fabs(s->first[i]) + m->peak[slot];
    if (fabs(m->v[slot] - s->first[i]) > SG_RESOLVED * (size > 0 ? size : m->nominal[slot])) return 1;
  }
  return 0;
}

static int solve_nonlinear(Sg *m, SgNewton *s, int warning) {
  int at_event = m->v[SG_AT_EVENT] != 0, number = 0, solved = attempt(m, s, 0);
  /* A far search might find another branch, so the integrator first tries shorter steps. */
  while (!solved && number < FAR_ATTEMPTS && (at_event || m->searches_far) && !m->stays_near) solved = attempt(m, s, ++number);
  if (solved && !at_event && number > 1 && has_moved_far(m, s)) {
    sg_warning(m, warning, s->loop->where, "the solution of this equation's loop ends, and jumps to another");
  }
  solved = solved || (at_event && !m->stays_near && s->has_limits && attempt_inside(m, s));
  if (solved && s->has_limits) prefer_inside(m, s);
  return solved;
}

int sg_solve_loop(Sg *m, SgNewton *s, int warning) {
  const SgLoop *loop = s->loop;
  s->torn = s->is_bounded = 0;
  if (loop->linear) return sg_newton_linear(m, s);
  sg_get_unknowns(m, loop, s->first);
  memset(s->offset, 0, (size_t)loop->pattern.n * sizeof(double));
  return solve_nonlinear(m, s, warning);
}

void sg_solve(Sg *m, int index) {
  SgNewton *s = solver_of(m, index);
  const SgLoop *loop = s->loop;
  if (!loop->linear && m->open_residuals) {
    sg_run(m, loop->residuals, m->open_residuals + m->open_offsets[index]);
    return;
  }
  if (loop->reduced && sg_newton_reduced(m, s)) return;
  if (!sg_solve_loop(m, s, m->model->warning_count + index)) {
    char details[sizeof m->failure] = "";
    int is_singular = s->deficiency > 0;
    if (loop->rows && m->v[SG_INITIAL] && !m->stays_near) sg_describe_loop(m, s, details, sizeof details);
    sg_set_unknowns(m, loop, s->first);
    sg_check_finite(m, loop->unknowns[0]);
    sg_fail(m, loop->where, "at time %g no solution is found for the %s%s%s", m->v[SG_TIME], loop->what,
            is_singular ? "; the Jacobian is singular" : "", details);
  }
}
