/*
 * spatialDistribution(): the profile of a quantity that a flow carries through the unit interval. It is linear between points, of
 * which each accepted step adds one where the flow enters. A point's label is its position at the start, so points never move.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ModelicaUtilities.h"

typedef struct {
  double label, value;
} Point;

typedef struct {
  Point *points; /* by ascending label, from "first" on; two with one label are a jump */
  int first, count, capacity;
  int has_started, has_warned;
  double origin, shift; /* x at the start, and its change up to the last step */
} Profile;

/* Leaves room at both ends. */
static void make_room(Profile *p) {
  if (p->first > 0 && p->first + p->count < p->capacity) return;
  int capacity = 3 * p->count + 16, first = p->count + 8;
  Point *points = malloc((size_t)capacity * sizeof *points);
  if (!points) ModelicaError("out of memory");
  if (p->points) memcpy(points + first, p->points + p->first, (size_t)p->count * sizeof *points);
  free(p->points);
  p->points = points;
  p->first = first;
  p->capacity = capacity;
}

static void add(Profile *p, int at_front, Point point) {
  make_room(p);
  p->points[at_front ? --p->first : p->first + p->count] = point;
  p->count++;
}

void *sigmo_transport_new(const double *positions, const double *values, size_t count) {
  int is_valid = count >= 2 && positions[0] == 0 && positions[count - 1] == 1;
  for (size_t i = 1; i < count; i++) is_valid &= positions[i] >= positions[i - 1];
  if (!is_valid) ModelicaError("the initialPoints of spatialDistribution must rise from 0 to 1");
  Profile *p = calloc(1, sizeof *p);
  if (!p) ModelicaError("out of memory");
  for (size_t i = 0; i < count; i++) add(p, 0, (Point){positions[i], values[i]});
  return p;
}

void sigmo_transport_free(void *profile) {
  free(((Profile *)profile)->points);
  free(profile);
}

static double between(Point a, Point b, double label) { return a.value + (b.value - a.value) * (label - a.label) / (b.label - a.label); }

/* Beyond the points it is the nearest one's value. */
static double value_at(const Profile *p, double label) {
  const Point *points = p->points + p->first;
  int low = 0, high = p->count - 1;
  if (!(label > points[low].label)) return points[low].value;
  if (label >= points[high].label) return points[high].value;
  while (high - low > 1) {
    int middle = low + (high - low) / 2;
    *(points[middle].label <= label ? &low : &high) = middle;
  }
  return between(points[low], points[high], label);
}

/* The value at the end 0 or 1. What has entered within this step lies between the last point and the present input, if that is known. */
double sigmo_transport_read(void *profile, int end, double x, int knows_inputs, double in0, double in1) {
  const Profile *p = profile;
  double shift = p->has_started ? x - p->origin : 0, label = end - shift;
  Point front = p->points[p->first], back = p->points[p->first + p->count - 1];
  if (knows_inputs && label < front.label) return between((Point){-shift, in0}, front, label);
  if (knows_inputs && label > back.label) return between(back, (Point){1 - shift, in1}, label);
  return value_at(p, label);
}

/* Drops what has left through one end, and puts a point there. */
static void cut(Profile *p, int at_front, double label) {
  Point edge = {label, value_at(p, label)};
  while (p->count > 1 && (at_front ? p->points[p->first].label <= label : p->points[p->first + p->count - 1].label >= label)) {
    p->first += at_front;
    p->count--;
  }
  add(p, at_front, edge);
}

void sigmo_transport_step(void *profile, double x, int is_forward, int knows_inputs, double in0, double in1) {
  Profile *p = profile;
  if (!p->has_started) p->origin = x;
  p->has_started = 1;
  double shift = x - p->origin, moved = shift - p->shift;
  int enters_at_front = moved == 0 ? is_forward : moved > 0;
  Point entering = enters_at_front ? (Point){-shift, in0} : (Point){1 - shift, in1};
  Point *last = p->points + p->first + (enters_at_front ? 0 : p->count - 1);
  if (fabs(moved) > 1 && !knows_inputs && !p->has_warned && fabs(entering.value - last->value) > 1e-2 * fabs(entering.value)) {
    ModelicaWarning("one step carries the flow right through a spatialDistribution whose input changes; shorten the output interval");
    p->has_warned = 1;
  }
  if (moved == 0 && last[enters_at_front ? 1 : -1].label == last->label) {
    last->value = entering.value;
  } else if (moved != 0 || entering.value != last->value) {
    add(p, enters_at_front, entering);
  }
  if (moved != 0) cut(p, !enters_at_front, enters_at_front ? 1 - shift : -shift);
  p->shift = shift;
}
