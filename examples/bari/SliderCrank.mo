model SliderCrank "A crank drives a slider through an elastic rod: index 3. From the Test Set for IVP Solvers"
  constant Real pi = 3.1415927 "As the published values have it";
  parameter Real m2 = 0.151104, m3 = 0.075552, J1 = 0.002727, J2 = 0.0045339259, l1 = 0.15, l2 = 0.3;
  parameter Real E = 2e11, h = 0.008 "The side of the rod's square section", rho = 7870, speed = 150;
  Real phi1 "Crank", phi2 "Rod", x "Slider";
  Real q[4](start = {0, 0, 1.03339863e-5, 1.69327969e-5}, each fixed = true, each nominal = 1e-5)
    "Two bending modes, and the stretch at the rod's middle and end";
  Real v[4](start = {0.444896105, 4.63434311e-3, -1.78591076e-6, -2.68938672e-6}, each fixed = true) = der(q);
  Real lambda[3];
protected
  parameter Real m = rho*h^2*l2;
  parameter Real M[4, 4] = m*[0.5, 0, 0, 0; 0, 0.5, 0, 0; 0, 0, 8, 1; 0, 0, 1, 2];
  parameter Real bending = pi^4*(h/l2)^2;
  parameter Real K[4, 4] = E*h^2/l2*[bending/24, 0, 0, 0; 0, 2*bending/3, 0, 0; 0, 0, 16/3, -8/3; 0, 0, -8/3, 7/3];
  parameter Real upper[4, 4] = m*[0, 0, -16/pi^3, 8/pi^3 - 1/pi; 0, 0, 0, 0.5/pi; zeros(2, 4)];
  parameter Real B[4, 4] = upper - transpose(upper);
  parameter Real c1[4] = m*{0, 0, 2/3, 1/6}, c2[4] = m*{2/pi, 0, 0, 0};
  parameter Real c12[4] = m*l2*{0, 0, 1/3, 1/6}, c21[4] = m*l2*{1/pi, -0.5/pi, 0, 0};
  Real w1 = der(phi1), w2 = der(phi2), s = sin(phi1 - phi2), c = cos(phi1 - phi2), length = l2 + q[4];
  Real along[4] = l1*(c*c1 + s*c2), across[4] = l1*(c*c2 - s*c1), twist[4] = c21 + q*B;
  Real coupling = l1*l2*m2/2*c + along*q, swing = l1*l2*m2/2*s - across*q;
equation
  (J1 + m2*l1^2)*der(w1) + coupling*der(w2) + across*der(v) + swing*w2^2 + 2*w2*along*v
    + l1*(cos(phi1)*lambda[1] + sin(phi1)*lambda[2]) + lambda[3] = 0;
  coupling*der(w1) + (J2 + q*M*q + 2*c12*q)*der(w2) + twist*der(v) - swing*w1^2 + 2*w2*(c12 + M*q)*v
    + length*(cos(phi2)*lambda[1] + sin(phi2)*lambda[2]) = 0;
  m3*der(der(x)) + lambda[2] = 0;
  across*der(w1) + twist*der(w2) + M*der(v) - w2^2*(M*q + c12) - w1^2*along - 2*w2*B*v + K*q
    + {0, 0, 0, sin(phi2)*lambda[1] - cos(phi2)*lambda[2]} = zeros(4);
  l1*sin(phi1) + length*sin(phi2) = 0;
  l1*cos(phi1) + length*cos(phi2) = x;
  phi1 = speed*time;
  annotation(experiment(StopTime = 0.1));
end SliderCrank;
