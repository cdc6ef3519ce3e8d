/* What the code of a model's functions uses. It holds an array as its number, from 1. */
#ifndef SIGMO_FUNCTIONS_H
#define SIGMO_FUNCTIONS_H

#include "sigmo_model.h"

/* Compilers take too long for optimizing a large function. */
#if defined(__clang__)
#define SG_LARGE_FUNCTION SG_LINKAGE __attribute__((noinline, optnone))
#elif defined(__GNUC__)
#define SG_LARGE_FUNCTION SG_LINKAGE __attribute__((noinline, optimize("O0", "fp-contract=off")))
#else
#define SG_LARGE_FUNCTION SG_LINKAGE
#endif

typedef void SgFunction(Sg *m, const double *u, double *out, int check, int depth);

/* The model's memory, in which a function on the tape keeps its values. */
double *sg_memory(const Sg *m);

/* Calls a function, unless the memory from a slot on holds its results for the same arguments. */
static inline void sg_remember(Sg *m, SgFunction *function, int arguments, int results, int slot, const double *u, double *out, int check,
                               int depth) {
  double *is_known = sg_memory(m) + slot, *given = is_known + 1, *found = given + arguments;
  int fits = *is_known != 0;
  for (int i = 0; i < arguments && fits; i++) fits = given[i] == u[i] && !signbit(given[i]) == !signbit(u[i]);
  if (!fits) {
    *is_known = 0;
    function(m, u, found, check, depth);
    for (int i = 0; i < arguments; i++) given[i] = u[i];
    *is_known = 1;
  }
  for (int i = 0; i < results; i++) out[i] = found[i];
}

/* The depth of the calls within a function of so many operations. Fails before the stack is used up. */
int sg_deeper(Sg *m, const char *where, int depth, int operations);

/* Returns the mark for sg_keep_arrays. At depth 0 it frees the arrays that a failure has left. */
int sg_enter_arrays(int depth);
/* Frees the arrays that are made since a mark, but for those that "kept" points to. These get new numbers. */
void sg_keep_arrays(int mark, int count, double *const *kept);

double sg_fill(Sg *m, const char *where, double length, double value);
double sg_list(Sg *m, int length, const double *values);
/* The array 0 has zeros everywhere: it is the derivative of a constant one. */
double sg_read(Sg *m, const char *where, double array, double index);
double sg_write(Sg *m, const char *where, double array, double index, double value);
int sg_length(double array);
double *sg_elements(double array);

#endif
