// Index 3 without a state: the force that moves a mass of 2 along sin(t).
// want: f(1) = -1.682942; v(1) = 0.5403023; quiet
model PrescribedMotion
  Real x, v, f;
equation
  der(x) = v;
  2*der(v) = f;
  x = sin(time);
end PrescribedMotion;
