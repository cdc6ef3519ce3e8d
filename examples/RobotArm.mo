model RobotArm "Campbell and Griepentrog's arm with an elastic joint follows a path: the structure shows index 3, yet it is 5"
  Real x1(start = 0), x2, x3(start = 1);
  output Real u1, u2;
protected
  Real a = 2/(2 - cos(x3)^2), b = cos(x3)/(2 - cos(x3)^2);
  Real c = sin(x3)/(2 - cos(x3)^2), d = sin(x3)*cos(x3)/(2 - cos(x3)^2);
  Real v = 2*c*(der(x1) + der(x3))^2 + d*der(x1)^2;
equation
  der(der(x1)) = v + (2*x3 - x2)*(a + 2*b) + a*u1 - a*u2;
  der(der(x2)) = -v + (2*x3 - x2)*(1 - 3*a - 2*b) - a*u1 + (a + 1)*u2;
  der(der(x3)) = -v + (2*x3 - x2)*(a - 9*b) - 2*der(x1)^2*c - d*(der(x1) + der(x3))^2 - (a + b)*(u1 - u2);
  cos(x1) + cos(x1 + x3) = cos(1 - exp(time)) + cos(1 - time);
  sin(x1) + sin(x1 + x3) = sin(1 - exp(time)) + sin(1 - time);
  annotation(experiment(StopTime = 1.3));
end RobotArm;
