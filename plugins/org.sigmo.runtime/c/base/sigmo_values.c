/* Strings and external objects. The model holds their numbers; equal strings have one number. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sigmo_functions.h"
#include "sigmo_instance.h"

typedef struct {
  void *pointer;
  void (*destructor)(void *);
} Object;

const char *sg_text(Sg *m, double string) {
  const char *text = string >= 0 && string < m->strings.count ? ((char **)m->strings.items)[(int)string] : NULL;
  return text ? text : "";
}

/* The place of a text in the hash index, which holds string numbers plus one. */
static int *place_of(Sg *m, const char *text) {
  int *index = m->string_index.items;
  unsigned hash = 2166136261u;
  for (const char *c = text; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
  for (;; hash++) {
    int *place = &index[hash % (unsigned)m->string_index.count];
    if (*place == 0 || strcmp(sg_text(m, *place - 1), text) == 0) return place;
  }
}

double sg_string(Sg *m, const char *text) {
  if (!text) text = "";
  if (2 * m->strings.count >= m->string_index.count) {
    int size = 4 * m->strings.count + 17;
    memset(sg_reserve(m, &m->string_index, size, sizeof(int)), 0, (size_t)size * sizeof(int));
    m->string_index.count = size;
    for (int i = 0; i < m->strings.count; i++) {
      if (((char **)m->strings.items)[i]) *place_of(m, sg_text(m, i)) = i + 1;
    }
  }
  int *place = place_of(m, text);
  if (*place == 0) {
    char **strings = sg_reserve(m, &m->strings, m->strings.count + 1, sizeof *strings);
    char *copy = malloc(strlen(text) + 1);
    if (!copy) sg_fail(m, "", "out of memory");
    while (m->free_string < m->strings.count && strings[m->free_string]) m->free_string++;
    m->strings.count += m->free_string == m->strings.count;
    strings[m->free_string] = strcpy(copy, text);
    *place = ++m->free_string;
    m->new_strings++;
  }
  return *place - 1;
}

void sg_collect_strings(Sg *m) {
  char **strings = m->strings.items;
  int first = m->model->string_count, *is_used = m->string_index.items;
  if (m->strings.count <= first) return;
  /* The index has room for a mark on each string, and is built anew by the next one. */
  memset(is_used, 0, (size_t)m->strings.count * sizeof *is_used);
  for (int slot = 0; slot < m->model->slot_count; slot++) {
    double value = m->v[slot];
    if (value >= first && value < m->strings.count && value == floor(value)) is_used[(int)value] = 1;
  }
  for (int i = first; i < m->strings.count; i++) {
    if (is_used[i]) continue;
    free(strings[i]);
    strings[i] = NULL;
  }
  while (m->strings.count > first && !strings[m->strings.count - 1]) m->strings.count--;
  m->string_index.count = m->free_string = m->new_strings = 0;
}

void sg_add_literals(Sg *m) {
  for (int i = 0; i < m->model->string_count; i++) sg_string(m, m->model->strings[i]);
}

char *sg_temporary_string(Sg *m, size_t length) {
  char **all = sg_reserve(m, &m->temporary_strings, m->temporary_strings.count + 1, sizeof *all);
  char *text = calloc(length + 1, 1);
  if (text) all[m->temporary_strings.count++] = text;
  return text;
}

void sg_free_temporary_strings(Sg *m) {
  while (m->temporary_strings.count > 0) free(((char **)m->temporary_strings.items)[--m->temporary_strings.count]);
}

static char *temporary(Sg *m, size_t length) {
  char *text = sg_temporary_string(m, length);
  if (!text) sg_fail(m, "", "out of memory");
  return text;
}

static double keep(Sg *m, const char *text) {
  double string = sg_string(m, text);
  sg_free_temporary_strings(m);
  return string;
}

double sg_concatenate(Sg *m, double a, double b) {
  const char *first = sg_text(m, a), *second = sg_text(m, b);
  return keep(m, strcat(strcpy(temporary(m, strlen(first) + strlen(second)), first), second));
}

/* The program that has loaded the model may have chosen a locale with another decimal sign. */
static void use_point(char *text) {
  const char *sign = localeconv()->decimal_point;
  char *place = *sign ? strstr(text, sign) : NULL;
  if (!place) return;
  *place = '.';
  memmove(place + 1, place + strlen(sign), strlen(place + strlen(sign)) + 1);
}

double sg_format(Sg *m, double format, double value) {
  const char *given = sg_text(m, format);
  size_t options = strspn(given, "-+ #0123456789.");
  char conversion = given[options], full[40];
  if (options > 30 || !conversion || given[options + 1] || !strchr("dioxXueEfgG", conversion)) {
    sg_fail(m, "", "'%s' is no format for a number", given);
  }
  int whole = strchr("dioxXu", conversion) != NULL;
  long long integer = whole && fabs(value) < 9e18 ? (long long)value : 0;
  snprintf(full, sizeof full, "%%%.*s%s%c", (int)options, given, whole ? "ll" : "", conversion);
  int length = whole ? snprintf(NULL, 0, full, integer) : snprintf(NULL, 0, full, value);
  if (length < 0) sg_fail(m, "", "'%s' is no format for a number", given);
  char *text = temporary(m, (size_t)length);
  if (whole) {
    snprintf(text, (size_t)length + 1, full, integer);
  } else {
    snprintf(text, (size_t)length + 1, full, value);
    use_point(text);
  }
  return keep(m, text);
}

double sg_compare(Sg *m, double a, double b) { return sg_sign(strcmp(sg_text(m, a), sg_text(m, b))); }

void *sg_pointer(Sg *m, double object) {
  if (!(object >= 1 && object <= m->objects.count)) sg_fail(m, "", "an external object is used before it is constructed");
  return ((Object *)m->objects.items)[(int)object - 1].pointer;
}

double sg_object(Sg *m, void *pointer, void (*destructor)(void *)) {
  Object *objects = sg_reserve(m, &m->objects, m->objects.count + 1, sizeof *objects);
  objects[m->objects.count].pointer = pointer;
  objects[m->objects.count].destructor = destructor;
  return ++m->objects.count;
}

static void destroy_last(Sg *m, void *unused) {
  Object *object = (Object *)m->objects.items + --m->objects.count;
  (void)unused;
  if (object->destructor) object->destructor(object->pointer);
}

void sg_destroy_objects(Sg *m) {
  while (m->objects.count > 0) {
    if (!sg_try(m, destroy_last, NULL)) sg_log_failure(m);
  }
}

void sg_free_values(Sg *m) {
  sg_destroy_objects(m);
  sg_free_temporary_strings(m);
  for (int i = 0; i < m->strings.count; i++) free(((char **)m->strings.items)[i]);
  free(m->strings.items);
  free(m->string_index.items);
  free(m->temporary_strings.items);
  free(m->objects.items);
  sg_keep_arrays(0, 0, NULL);
}
