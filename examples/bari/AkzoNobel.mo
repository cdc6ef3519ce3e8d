model AkzoNobel "Two species react while carbon dioxide is blown in: index 1. From the Test Set for IVP Solvers"
  parameter Real k[4] = {18.7, 0.58, 0.09, 0.42}, K = 34.4, Ks = 115.83;
  parameter Real klA = 3.3 "Mass transfer", pCO2 = 0.9, H = 737 "Henry's constant";
  parameter Real stoichiometry[5, 5] =
    [-2, 1, -1, -1, 0; -0.5, 0, 0, -1, -0.5; 1, -1, 1, 0, 0; 0, -1, 1, -2, 0; 0, 1, -1, 0, 1];
  Real y[5](start = {0.444, 0.00123, 0, 0.007, 0}, each fixed = true) "Concentrations; the second is CO2";
  Real complex "Of the first and the fourth species, in equilibrium with them";
  Real rate[5] = {k[1]*y[1]^4*sqrt(y[2]), k[2]*y[3]*y[4], k[2]/K*y[1]*y[5], k[3]*y[1]*y[4]^2,
                  k[4]*complex^2*sqrt(y[2])};
equation
  der(y) = stoichiometry*rate + {0, klA*(pCO2/H - y[2]), 0, 0, 0};
  0 = Ks*y[1]*y[4] - complex;
  annotation(experiment(StopTime = 180));
end AkzoNobel;
