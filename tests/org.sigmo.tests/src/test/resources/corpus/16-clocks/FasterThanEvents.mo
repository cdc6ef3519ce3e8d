// want: refused; codes clock; message between the ticks of an event clock
model FasterThanEvents
  Real a = sample(time, Clock(time > 0.5)), b = superSample(a, 2);
end FasterThanEvents;
