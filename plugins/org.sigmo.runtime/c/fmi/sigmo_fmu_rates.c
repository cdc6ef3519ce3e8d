/* Setting the derivatives of inputs. */
#include "sigmo_fmu.h"

/* The place of a variable among the continuous inputs, or -1. */
static int input_of(const SgVariable *variable) {
  int low = 0, high = sg_input_count - 1;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (sg_inputs[middle].slots[0] < variable->slot) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return variable->flags & SG_INPUT && sg_input_count > 0 && sg_inputs[low].slots[0] == variable->slot ? low : -1;
}

typedef struct {
  SgFmu *c;
  int input, order;
  double value;
} Rate;

static void set_rate(Sg *m, void *argument) {
  const Rate *rate = argument;
  double *place = sg_fmu_input_term(rate->c, rate->input, rate->order);
  (void)m;
  rate->c->at->has_input_rates = 1;
  if (sg_inputs[rate->input].slots[rate->order] < 0) {
    *place = rate->value;
  } else {
    sg_fmu_change(rate->c, place, rate->value, 1);
  }
}

int sg_fmu_set_input_derivatives(SgFmu *c, const uint32_t references[], size_t count, const int orders[], const double values[]) {
  int status = sg_fmu_check(c, 1 << SG_REAL, references, count, orders ? values : NULL);
  for (size_t i = 0; i < count && status == SG_OK; i++) {
    const SgVariable *variable = &sg_variables[references[i]];
    if (input_of(variable) < 0) return sg_fmu_refuse(c, "%s is not a continuous input", variable->name);
    if (orders[i] < 1 || orders[i] > SG_INPUT_ORDER) return sg_fmu_refuse(c, "the order must be from 1 to %d", SG_INPUT_ORDER);
    if (!isfinite(values[i])) return sg_fmu_refuse(c, "a derivative of %s is not finite", variable->name);
  }
  for (size_t i = 0; i < count && status == SG_OK; i++) {
    Rate rate = {c, input_of(&sg_variables[references[i]]), orders[i], values[i]};
    status = sg_fmu_attempt(c, set_rate, &rate, SG_FAILED);
  }
  return status;
}
