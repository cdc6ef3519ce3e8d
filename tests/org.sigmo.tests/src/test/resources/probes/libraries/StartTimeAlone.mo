// An experiment without a stop time ends at 1, and not a second after its start.
// want: x(end) = 1; x(min) = 0.25; quiet
model StartTimeAlone
  Real x = time;
  annotation(experiment(StartTime = 0.25));
end StartTimeAlone;
