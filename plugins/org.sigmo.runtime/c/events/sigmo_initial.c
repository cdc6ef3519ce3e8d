/* Solves the initial equations (section 8.6 of the Modelica specification). */
#include <stdio.h>
#include <string.h>

#include "sigmo_engine.h"

#define LONGEST_STRIDE 0.25
#define SHORTEST_STRIDE 1e-4
#define MOST_STRIDES 200
/* Residuals of single equations. Only a large system that is hard to solve takes as many. */
#define FIRST_EFFORT 2e6

static void solve_initial(Sg *m, void *unused) {
  (void)unused;
  sg_run(m, m->model->initialize, NULL);
}

/* One stride of the homotopy. One that fails leaves the loops' unknowns as they were. */
static int stride_to(Sg *m, double target, int stays_near) {
  sg_keep_initial_guesses(m);
  m->v[SG_HOMOTOPY] = target;
  m->stays_near = stays_near;
  int solved = sg_try(m, solve_initial, NULL);
  m->stays_near = 0;
  if (!solved) sg_restore_initial_guesses(m);
  return solved;
}

typedef enum { SOLVED, UNSOLVED, GIVEN_UP } Outcome;

static Outcome solve_briefly(Sg *m, double homotopy) {
  m->effort = FIRST_EFFORT;
  int solved = stride_to(m, homotopy, 0), has_given_up = m->effort < 0;
  m->effort = INFINITY;
  if (has_given_up) sg_run(m, m->model->guesses, NULL);
  return has_given_up ? GIVEN_UP : solved ? SOLVED : UNSOLVED;
}

/*
 * Leads from the simplified model to the actual one, and returns how far it came: -1 if not even the former has a solution. Strides
 * shrink until plain Newton iterations follow them. Only where the path ends may a loop look for another. The simplified model
 * may have no solution, which takes long to find out; so before a long search for one, the actual model gets a short one.
 */
static double follow_homotopy(Sg *m) {
  double reached = 0, stride = LONGEST_STRIDE;
  Outcome simplified = solve_briefly(m, 0);
  if (simplified == GIVEN_UP && solve_briefly(m, 1) == SOLVED) return 1;
  if (simplified == UNSOLVED || (simplified == GIVEN_UP && !stride_to(m, 0, 0))) return -1;
  for (int count = 0; reached < 1 && count < MOST_STRIDES; count++) {
    int is_stuck = stride < SHORTEST_STRIDE;
    double target = fmin(1, reached + (is_stuck ? 0.1 : stride));
    if (stride_to(m, target, !is_stuck)) {
      stride = fmin(LONGEST_STRIDE, 2 * (target - reached));
      reached = target;
    } else if (is_stuck) {
      break;
    } else {
      stride /= 4;
    }
  }
  return reached;
}

/* Without the homotopy, or after it has failed. */
static void solve_directly(Sg *m, double reached) {
  m->v[SG_HOMOTOPY] = 1;
  if (m->model->has_homotopy) sg_run(m, m->model->guesses, NULL);
  if (sg_try(m, solve_initial, NULL)) return;
  size_t length = strlen(m->failure);
  if (m->model->has_homotopy) {
    snprintf(m->failure + length, sizeof m->failure - length,
             reached < 0 ? "\n  the simplified equations of the homotopy fail too" : "\n  the homotopy ends at lambda = %.5g", reached);
  }
  sg_fail_again(m);
}

void sg_set_nominals(Sg *m) {
  for (int i = 0; i < m->model->slot_count; i++) m->nominal[i] = m->peak[i] = 0;
  sg_run(m, m->model->nominals, m->nominal);
  for (int i = 0; i < m->model->slot_count; i++) {
    double given = isfinite(m->nominal[i]) ? fabs(m->nominal[i]) : 0;
    m->resolution[i] = SG_RESOLVED * given;
    m->nominal[i] = given > 0 ? given : 1;
  }
}

void sg_initialize(Sg *m) {
  const SgModel *model = m->model;
  double *v = m->v;
  v[SG_INITIAL] = v[SG_AT_EVENT] = 1;
  m->status->epoch++;
  sg_destroy_objects(m);
  sg_run(m, model->parameters, NULL);
  sg_run(m, model->invariants, NULL);
  sg_set_nominals(m);
  sg_run(m, model->limit_values, m->limits);
  sg_run(m, model->guesses, NULL);
  double reached = model->has_homotopy ? follow_homotopy(m) : -1;
  if (reached < 1) solve_directly(m, reached);
  sg_check_finite(m, -1);
  sg_run(m, model->initial_checks, NULL);
}
