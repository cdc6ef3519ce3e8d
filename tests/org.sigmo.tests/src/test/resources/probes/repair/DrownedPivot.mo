// Without start values, picovolts sampled near 1 make this regular Jacobian look singular.
// want: u(1) = 1e-12; v(1) = 1e-12
model DrownedPivot
  Real u, v;
equation
  (1e12*(u + v))^3 + 1e12*u = 8*time^3 + time; (1e12*(u + v))^3 + 1e12*v = 8*time^3 + time;
end DrownedPivot;
