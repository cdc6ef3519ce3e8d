/*
 * Chooses a mode's states by dummy derivatives, stage by stage. A leaf whose derivative is in no equation gets a pivot first; these
 * columns are independent wherever the system Jacobian is regular. The rows that they leave constrain the other leaves.
 */
#include <string.h>

#include "sigmo_part.h"

/* A state is given up only for a pivot that is this much larger. */
#define HYSTERESIS 2.0
/* Each degree of a wish outweighs this ratio of pivots. */
#define PER_WISH 4.0
/* A row that should stay closed takes a pivot down to this part of the largest. */
#define THRESHOLD 1e-3
#define CANCELLED 1e-12

typedef enum { ALGEBRAIC, FREE_AT_START, DIFFERENTIATED } Kind;

typedef struct {
  int stage, rows, columns;
  int *row_of, *column_of; /* the part's; -1 once it has its pivot */
  int *reluctance;         /* by row: it is rather left open, the higher */
  double *a;
} Matrix;

static Kind kind_of(const Sg *m, const SgPartState *p, int column, int stage) {
  if (p->mode.d[column] - stage >= p->mode.written[column]) return ALGEBRAIC;
  return m->v[SG_INITIAL] && !p->part->leaves[sg_stage_leaf(p, column, stage)].is_fixed ? FREE_AT_START : DIFFERENTIATED;
}

static double *row_at(const Matrix *x, int i) { return x->a + (size_t)i * (size_t)x->columns; }

/* A gap belongs in the equation that the mode has switched; otherwise in one that ties a state. */
static void fill_row(Sg *m, SgPartState *p, Matrix *x, int i, const int *place) {
  const SgPart *part = p->part;
  int row = x->row_of[i], is_switched = 0, has_state = 0;
  double *a = row_at(x, i), largest = 0;
  sg_take_slopes(m, p, row);
  for (int entry = p->mode.spans[row].first; entry < p->mode.spans[row].end; entry++) {
    int column = p->mode.entries[entry].column;
    is_switched |= !p->mode.present[entry];
    if (!sg_is_solvable(p, row, entry)) continue;
    a[place[column]] = p->slopes[entry] * m->nominal[part->leaves[sg_stage_leaf(p, column, x->stage)].slot];
    largest = fmax(largest, fabs(a[place[column]]));
    has_state |= kind_of(m, p, column, x->stage) != ALGEBRAIC;
  }
  for (int j = 0; j < x->columns && largest > 0; j++) a[j] /= largest;
  p->state_terms[sg_residual(p, row, x->stage)] = largest;
  x->reluctance[i] = is_switched ? 2 : has_state;
}

static Matrix matrix_of(Sg *m, SgPartState *p, int stage) {
  SgGraph *g = &p->graph;
  Matrix x = {stage, 0, 0, g->stack, g->next, g->low, NULL};
  for (int i = 0; i < p->part->n; i++) {
    if (p->mode.c[i] >= stage) x.row_of[x.rows++] = i;
    if (p->mode.d[i] >= stage) x.column_of[g->order[i] = x.columns++] = i;
  }
  x.a = sg_dense_matrix(m, p, x.rows, x.columns);
  for (int i = 0; i < x.rows; i++) fill_row(m, p, &x, i, g->order);
  return x;
}

static void eliminate(Matrix *x, int row, int column) {
  const double *pivot = row_at(x, row);
  x->row_of[row] = x->column_of[column] = -1;
  for (int i = 0; i < x->rows; i++) {
    double *other = row_at(x, i), factor = other[column] / pivot[column];
    for (int j = 0; x->row_of[i] >= 0 && factor != 0 && j < x->columns; j++) {
      double difference = other[j] - factor * pivot[j];
      other[j] = fabs(difference) <= CANCELLED * fabs(other[j]) ? 0 : difference;
    }
  }
}

static int pivot_row(const Matrix *x, int column) {
  double largest = 0;
  int best = -1;
  for (int i = 0; i < x->rows; i++) largest = x->row_of[i] >= 0 ? fmax(largest, fabs(row_at(x, i)[column])) : largest;
  for (int i = 0; i < x->rows && largest > 0; i++) {
    if (x->row_of[i] < 0 || !(fabs(row_at(x, i)[column]) >= THRESHOLD * largest)) continue;
    if (best < 0 || x->reluctance[i] < x->reluctance[best]) best = i;
  }
  return best;
}

/* The column of a kind that a row is best solved for, or -1. */
static int pivot_column(const Sg *m, const SgPartState *p, const Matrix *x, int row, Kind kind) {
  double largest = 0;
  int best = -1;
  for (int j = 0; j < x->columns; j++) {
    if (x->column_of[j] < 0 || row_at(x, row)[j] == 0 || kind_of(m, p, x->column_of[j], x->stage) != kind) continue;
    int leaf = sg_stage_leaf(p, x->column_of[j], x->stage);
    double size = fabs(row_at(x, row)[j]) / pow(PER_WISH, p->part->leaves[leaf].wish) / (p->mode.role[leaf] == SG_CARRIED ? HYSTERESIS : 1);
    if (size > largest) {
      largest = size;
      best = j;
    }
  }
  return best;
}

static int first_row_with(const SgPartState *p, int column) {
  for (int row = 0; row < p->part->n; row++) {
    for (int entry = p->mode.spans[row].first; entry < p->mode.spans[row].end; entry++) {
      if (p->mode.entries[entry].column == column && sg_is_solvable(p, row, entry)) return row;
    }
  }
  return 0;
}

/* The rows that are left tie states. Until now, "state_terms" has had the rows' scales. */
static void measure_state_terms(const Sg *m, SgPartState *p, const Matrix *x) {
  for (int i = 0; i < x->rows; i++) {
    double sum = 0;
    for (int j = 0; x->row_of[i] >= 0 && j < x->columns; j++) {
      if (x->column_of[j] < 0 || row_at(x, i)[j] == 0) continue;
      const SgLeaf *leaf = &p->part->leaves[sg_stage_leaf(p, x->column_of[j], x->stage)];
      sum += fabs(row_at(x, i)[j]) * sg_leaf_size(m, leaf) / m->nominal[leaf->slot];
    }
    if (x->row_of[i] >= 0) p->state_terms[sg_residual(p, x->row_of[i], x->stage)] *= sum;
  }
}

/* Fills in the roles and open rows of a stage. Returns a row without a pivot, or -1. */
static int choose_at(Sg *m, SgPartState *p, int stage, char *role, char *is_open) {
  Matrix x = matrix_of(m, p, stage);
  for (int j = 0; j < x.columns; j++) {
    int row = kind_of(m, p, x.column_of[j], stage) == ALGEBRAIC ? pivot_row(&x, j) : -1;
    if (row >= 0) eliminate(&x, row, j);
  }
  measure_state_terms(m, p, &x);
  for (Kind kind = FREE_AT_START; kind <= DIFFERENTIATED; kind++) {
    for (int i = 0; i < x.rows; i++) {
      int j = x.row_of[i] >= 0 ? pivot_column(m, p, &x, i, kind) : -1;
      if (j < 0) continue;
      if (kind == DIFFERENTIATED) {
        role[sg_stage_leaf(p, x.column_of[j], stage)] = SG_HELD;
        is_open[sg_residual(p, x.row_of[i], stage)] = 1;
      }
      eliminate(&x, i, j);
    }
  }
  for (int i = 0; i < x.rows; i++) {
    if (x.row_of[i] >= 0) return x.row_of[i];
  }
  for (int j = 0; j < x.columns; j++) {
    if (x.column_of[j] < 0) continue;
    if (kind_of(m, p, x.column_of[j], stage) == ALGEBRAIC) return first_row_with(p, x.column_of[j]);
    role[sg_stage_leaf(p, x.column_of[j], stage)] = SG_CARRIED;
  }
  return -1;
}

int sg_has_varying_constraints(const SgPartState *p) {
  const SgPart *part = p->part;
  for (int row = 0; row < part->n; row++) {
    for (int entry = p->mode.spans[row].first; p->mode.c[row] > 0 && entry < p->mode.spans[row].end; entry++) {
      if (sg_is_solvable(p, row, entry) && p->mode.entries[entry].kind != SG_STEADY_SLOPE) return 1;
    }
  }
  return 0;
}

int sg_choose_roles(Sg *m, SgPartState *p, int apply) {
  size_t leaves = (size_t)sg_leaf_count(p->part), size = leaves + (size_t)sg_residual_count(p->part);
  char *role = (char *)p->values;
  int highest = 0, differ = 0;
  memset(role, 0, size);
  for (int j = 0; j < p->part->n; j++) highest = p->mode.d[j] > highest ? p->mode.d[j] : highest;
  for (int stage = 1; stage <= highest; stage++) {
    int row = choose_at(m, p, stage, role, role + leaves);
    if (row >= 0) {
      sg_explain_row(m, p, row, "is a constraint that is singular here, so no choice of states holds");
      return -1;
    }
  }
  for (size_t leaf = 0; leaf < leaves; leaf++) differ |= (role[leaf] == SG_CARRIED) != (p->mode.role[leaf] == SG_CARRIED);
  if (apply) memcpy(p->mode.role, role, size);
  return differ;
}
