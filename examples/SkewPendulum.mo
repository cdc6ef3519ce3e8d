model SkewPendulum "The pendulum in z, where x = z1 + z2, y = z2 + z3 and lambda = z3 + z1; the system Jacobian is singular"
  parameter Real L = 1, g = 9.81, v0 = 7;
  Real z1(start = 1), z2(start = -1), z3(start = 0);
initial equation
  z1 + z2 = 0;
  der(z1) + der(z2) = v0;
equation
  der(der(z1)) + der(der(z2)) + (z3 + z1)*(z1 + z2) = 0;
  der(der(z2)) + der(der(z3)) + (z3 + z1)*(z2 + z3) + g = 0;
  (z1 + z2)^2 + (z2 + z3)^2 = L^2;
  annotation(experiment(StopTime = 5));
end SkewPendulum;
