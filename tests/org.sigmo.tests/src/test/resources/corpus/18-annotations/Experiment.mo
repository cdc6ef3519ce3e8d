// The experiment sets the times; drawings, documentation and vendors' annotations change nothing.
// want: time(min) = 1; time(end) = 3; x(1.5) = 1; x(3) = 4; quiet
model Experiment
  parameter Real k = 2 annotation(Evaluate = true, Dialog(group = "Rates"));
  Real x(start = 0, fixed = true) annotation(HideResult = false);
equation
  der(x) = k annotation(__Vendor(hint = {1, 2}));
  annotation(experiment(StartTime = 1, StopTime = 3, Interval = 0.5, Tolerance = 1e-8),
    Icon(graphics = {Line(points = {{0, 0}, {1, 1}})}), Documentation(info = "<html>(\"</html>"));
end Experiment;
