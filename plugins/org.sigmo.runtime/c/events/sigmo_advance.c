/* Integration up to the next event. */
#include "sigmo_engine.h"

int sg_advance(Sg *m, double until) {
  for (;;) {
    double instant = m->status->next_instant, end = sg_reached(until, instant) ? instant : until;
    if (m->v[SG_TIME] >= end) return sg_reached(m->v[SG_TIME], instant);
    double left = m->v[SG_TIME], right = end;
    int has_states = m->model->state_pattern.n > 0 && !sg_reached(left, end);
    sg_keep_guesses(m);
    if (has_states) right = sg_step(m, end, m->model->delay_count > 0 ? sg_delay_step(m, sg_scan_stride(m, end - left)) : INFINITY);
    if (isnan(right)) return 1;
    if (sg_scan(m, left, right, has_states)) {
      sg_note_crossings(m, right - left);
      sg_doubt_jacobian(m);
      /* The held values are out of date, so assertions wait for the event. */
      sg_record_delays(m);
      return 1;
    }
    if (sg_complete_step(m) || m->status->terminated) return 1;
  }
}
