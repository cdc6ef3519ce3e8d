model CarAxis "An axis on two springs, one wheel on a bumpy road: index 3"
  parameter Real L = 1, L0 = 0.5, r = 0.1, w = 10, g = 1;
  parameter Real M = 10, eps = 0.01, K = eps^2*M/2;
  Real xl(start = 0), yl(start = 0.5, fixed = true), xr(start = 1), yr(start = 0.5, fixed = true);
  Real lambda1, lambda2;
  Real yb = r*sin(w*time), xb = sqrt(L^2 - yb^2);
  Real Ll = sqrt(xl^2 + yl^2), Lr = sqrt((xr - xb)^2 + (yr - yb)^2);
initial equation
  der(yl) = 0;
  der(yr) = 0;
equation
  K*der(der(xl)) = (L0 - Ll)*xl/Ll + lambda1*xb + 2*lambda2*(xl - xr);
  K*der(der(yl)) = (L0 - Ll)*yl/Ll + lambda1*yb + 2*lambda2*(yl - yr) - K*g;
  K*der(der(xr)) = (L0 - Lr)*(xr - xb)/Lr - 2*lambda2*(xl - xr);
  K*der(der(yr)) = (L0 - Lr)*(yr - yb)/Lr - 2*lambda2*(yl - yr) - K*g;
  xl*xb + yl*yb = 0;
  (xl - xr)^2 + (yl - yr)^2 = L^2;
  annotation(experiment(StopTime = 3));
end CarAxis;
