/*
 * A part in its present mode. Stage s holds each equation with c >= s, differentiated c - s times, and solves them for derivatives of
 * order d - s. All stages have the entries of the system Jacobian, those with d - c = order.
 */
#ifndef SIGMO_PART_H
#define SIGMO_PART_H

#include "sigmo_modes.h"
#include "sigmo_newton.h"

/* A residual below this part of its terms is what locating an event leaves. */
#define SG_NO_GAP 1e-10

typedef enum {
  SG_SOLVED,
  SG_CARRIED, /* a state of this mode */
  SG_HELD     /* the constraints give it, but it keeps its value until the event has settled */
} SgRole;

/* A row's entries in a mode; and its terms, if it has become a combination of the model's equations. */
typedef struct {
  int first, end, first_term, end_term;
} SgSpan;

typedef struct {
  int row;
  double factor;
} SgTerm;

/* What is chosen at events. It is part of the saved state, and the chars are one block. */
typedef struct {
  SgSpan *spans;
  SgEntry *entries; /* the part's, then those of combinations */
  SgTerm *terms;
  int most_entries, most_terms;
  char *has_mode;
  char *present; /* by entry */
  char *c, *d;
  char *written; /* by column: its highest derivative in this mode's equations */
  char *role;    /* by leaf */
  char *is_open; /* by residual: it need not vanish while leaves are held */
  size_t size;
} SgMode;

/* Equations of a plan that are solved together. */
typedef struct {
  int first, stage;
  SgLoop loop;
  const int *sources; /* by entry of the loop's pattern: the part's */
  SgNewton *solver;   /* null for an equation that is linear in its unknown */
} SgPlanBlock;

/* The blocks of some stages, in solving order. */
typedef struct {
  int block_count, row_count, int_count;
  int reads_ahead; /* a condition reads what a later stage gives */
  SgPlanBlock *blocks;
  int *rows, *slots, *ints;
  SgNewton **solvers;
} SgPlan;

/* A set of rows and columns, and a matching within it. */
typedef struct {
  int stage; /* only the system Jacobian's entries count, unless this is -1 */
  char *has_row, *has_column;
  int *column_of, *row_of;
  int *stack, *next, *seen, *visited, visited_count, visit;
  int *low, *order, *block_end;
} SgGraph;

typedef struct {
  const SgPart *part;
  SgMode mode;
  char *planned;           /* the mode that the plans are for */
  SgPlan top, lower, held; /* stage 0; the others; and those while leaves are held */
  const SgPlan *solving;
  SgGraph graph;
  double *slopes, *values; /* by entry; and for anything as long */
  double *forced, *gaps;   /* by residual: what it is to equal; and what it was when the event began */
  double *state_terms;     /* by open residual: the size of the terms that the states give it, through any other rows */
  double *guesses, *before;
  double *dense;
  size_t dense_size;
  int deficiency; /* of a singular mode, which "fault" explains */
  int has_gap;
  const char *fault_where;
  char fault[900];
} SgPartState;

struct SgModeState {
  const SgModes *modes;
  SgPartState *parts, *solving;
  int *reports; /* by row of each part, then by jump */
  double *work;
  int is_projected; /* in this event, since the last change of mode */
};

static inline int sg_leaf(const SgPartState *p, int column, int order) { return p->part->columns[column].first_leaf + order; }
static inline int sg_residual(const SgPartState *p, int row, int stage) {
  return p->part->rows[row].first_residual + p->mode.c[row] - stage;
}
static inline int sg_stage_leaf(const SgPartState *p, int column, int stage) { return sg_leaf(p, column, p->mode.d[column] - stage); }
static inline int sg_entry_count(const SgPart *part) { return part->rows[part->n].first_entry; }
static inline int sg_residual_count(const SgPart *part) { return part->rows[part->n].first_residual; }
static inline int sg_leaf_count(const SgPart *part) { return part->columns[part->n].first_leaf; }

static inline int sg_is_leading(const SgPartState *p, int row, int entry) {
  const SgEntry *e = &p->mode.entries[entry];
  return p->mode.present[entry] && p->mode.d[e->column] - p->mode.c[row] == e->order;
}

static inline int sg_is_solvable(const SgPartState *p, int row, int entry) {
  return sg_is_leading(p, row, entry) && p->mode.entries[entry].kind != SG_READ_ONLY;
}

/* sigmo_matching.c */
void sg_graph_set_up(Sg *m, SgGraph *g, int n);
/* Makes the graph all rows and columns of a stage, with nothing matched. */
void sg_graph_of_stage(SgPartState *p, int stage);
/* Matches one more row. If that fails, the graph lists the rows that it has visited. */
int sg_augment(SgPartState *p, int row);
/* Matches all rows that it can; returns the number of the others. */
int sg_match(SgPartState *p);
/* Orders the matched rows by strong components, and returns the number of those. */
int sg_find_blocks(SgPartState *p);

/* sigmo_mode_faults.c */
/* Each of these words the part's fault. The first takes the graph's maximum matching. */
void sg_explain_structure(Sg *m, SgPartState *p);
void sg_explain_block(Sg *m, SgPartState *p, const SgPlan *plan, const SgPlanBlock *block, int is_singular);
void sg_explain_row(Sg *m, SgPartState *p, int row, const char *fault);

/* sigmo_offsets.c */
/* The Σ-method for the entries that are present. Returns the deficiency, with the fault explained, or 0. */
int sg_find_offsets(Sg *m, SgPartState *p);

/* sigmo_slopes.c */
/* A derivative of a row's residual. */
double sg_take_residual(Sg *m, const SgPartState *p, int row, int order);
/* Evaluates the system Jacobian's entries of a row into the part's slopes. */
void sg_take_slopes(Sg *m, SgPartState *p, int row);
/* The size of a leaf, and that of an open row's terms at a stage. */
double sg_leaf_size(const Sg *m, const SgLeaf *leaf);
double sg_term_size(Sg *m, SgPartState *p, int row, int stage, int by_nominals);

/* Zeroed memory for a dense matrix, until the next call. */
double *sg_dense_matrix(Sg *m, SgPartState *p, int rows, int columns);

/* sigmo_combination.c */
/* Gives each row the entries that the model has for it. Returns whether any had been combined. */
int sg_undo_combinations(SgPartState *p);
/* Replaces a row of the block by a combination in which the block's unknowns cancel. Returns whether there is one. */
int sg_combine_rows(Sg *m, SgPartState *p, const SgPlanBlock *block);

/* sigmo_dummies.c */
/* Whether the best states may change within the mode. */
int sg_has_varying_constraints(const SgPartState *p);
/* Chooses the roles at the present point. Returns whether the states differ from the present ones; -1 if no choice holds. */
int sg_choose_roles(Sg *m, SgPartState *p, int apply);

/* sigmo_plan.c */
void sg_plan_set_up(Sg *m, const SgPartState *p, SgPlan *plan);
/* Plans the stages from "highest" down to "lowest". */
void sg_make_plan(Sg *m, SgPartState *p, SgPlan *plan, int highest, int lowest, int holds);
/* Whether a block of the top plan is singular; -1 if that depends on the unknowns. */
int sg_is_singular(Sg *m, SgPartState *p, const SgPlanBlock *block);
void sg_follow_plan(Sg *m, SgPartState *p, const SgPlan *plan);

/* sigmo_part.c */
void sg_part_set_up(Sg *m, SgPartState *p, const SgPart *part);
/* Gives the carriers the values of their leaves. Returns whether one has changed. */
int sg_load_carriers(Sg *m, const SgPartState *p);
/* The shortest time in which a state changes by its own size, within bounds. */
double sg_time_scale(const Sg *m, const SgPartState *p);

/* sigmo_impulse.c */
int sg_is_jumping(const Sg *m, const SgJump *jump);
/* Moves the states through a fast transition that closes the gaps. */
void sg_close_gaps(Sg *m);
/* The number of doubles that it works in. */
size_t sg_impulse_memory(const SgModel *model);

#endif
