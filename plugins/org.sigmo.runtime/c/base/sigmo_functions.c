/* The arrays and the stack of a model's functions. No array outlives the outermost call. */
#include "sigmo_functions.h"

#include <stdlib.h>
#include <string.h>

#include "sigmo_instance.h"

#ifdef _WIN32
#define STACK_BYTES 500000
#else
#define STACK_BYTES 4000000
#endif
#define MOST_ELEMENTS 1e9

typedef struct {
  double *elements;
  int length;
  int new_number; /* while arrays are freed; 0 unless it is kept */
} Array;

/* They belong to the call that runs on this thread, and so are no part of an instance's state. */
#ifdef _MSC_VER
static __declspec(thread) SgList arrays;
#else
static __thread SgList arrays;
#endif

static Array *array_at(double number) { return (Array *)arrays.items + (int)number - 1; }

double *sg_memory(const Sg *m) { return m->v; }

int sg_deeper(Sg *m, const char *where, int depth, int operations) {
  if (depth > STACK_BYTES) sg_error(m, where, "calls are nested too deep; does the recursion end?");
  return depth + 128 + (int)sizeof(double) * operations;
}

int sg_enter_arrays(int depth) {
  if (depth == 0) sg_keep_arrays(0, 0, NULL);
  return arrays.count;
}

void sg_keep_arrays(int mark, int count, double *const *kept) {
  int end = mark;
  for (int i = 0; i < count; i++) {
    if (*kept[i] > mark && *kept[i] <= arrays.count) array_at(*kept[i])->new_number = 1;
  }
  for (int number = mark + 1; number <= arrays.count; number++) {
    if (array_at(number)->new_number) array_at(number)->new_number = ++end;
  }
  for (int i = 0; i < count; i++) {
    if (*kept[i] > mark && *kept[i] <= arrays.count) *kept[i] = array_at(*kept[i])->new_number;
  }
  for (int number = mark + 1; number <= arrays.count; number++) {
    Array array = *array_at(number);
    if (array.new_number) {
      Array *moved = array_at(array.new_number);
      *moved = array;
      moved->new_number = 0;
    } else {
      free(array.elements);
    }
  }
  arrays.count = end;
  if (end == 0) {
    free(arrays.items);
    memset(&arrays, 0, sizeof arrays);
  }
}

double sg_fill(Sg *m, const char *where, double length, double value) {
  if (!(length >= 0 && length <= MOST_ELEMENTS)) sg_fail(m, where, "an array cannot have the size %g", length);
  Array *array = (Array *)sg_reserve(m, &arrays, arrays.count + 1, sizeof *array) + arrays.count;
  array->length = (int)length;
  array->new_number = 0;
  array->elements = malloc(((size_t)array->length + 1) * sizeof(double));
  if (!array->elements) sg_fail(m, where, "out of memory");
  for (int i = 0; i < array->length; i++) array->elements[i] = value;
  return ++arrays.count;
}

double sg_list(Sg *m, int length, const double *values) {
  double array = sg_fill(m, "", length, 0);
  memcpy(sg_elements(array), values, (size_t)length * sizeof(double));
  return array;
}

static double *element(Sg *m, const char *where, double array, double index) {
  if (!(array >= 1 && array <= arrays.count && index >= 1 && index <= sg_length(array))) {
    sg_error(m, where, "a subscript is outside its array");
  }
  return sg_elements(array) + (int)index - 1;
}

double sg_read(Sg *m, const char *where, double array, double index) { return array == 0 ? 0 : *element(m, where, array, index); }

double sg_write(Sg *m, const char *where, double array, double index, double value) {
  *element(m, where, array, index) = value;
  return array;
}

int sg_length(double array) { return array_at(array)->length; }

double *sg_elements(double array) { return array_at(array)->elements; }
