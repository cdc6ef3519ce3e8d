model WaterTubes "A day in a network of 18 tubes with two buffers: index 2. From the Test Set for IVP Solvers"
  constant Real pi = 3.141592653589793;
  parameter Integer from[18] = {1, 2, 2, 3, 3, 4, 5, 6, 7, 7, 8, 8, 9, 11, 11, 12, 12, 13};
  parameter Integer to[18] = {2, 3, 6, 4, 5, 5, 10, 5, 4, 8, 5, 10, 8, 9, 12, 7, 8, 11};
  parameter Real nu = 1.31e-6, rho = 1000, g = 9.8, critical = 2300 "Reynolds number";
  parameter Real length = 1000, d = 1, roughness = 2e-4, area = pi*d^2/4, bufferArea = 200;
  Real phi[18] "Flows";
  Real lambda[18](each start = 0.05) "Friction factors";
  Real p[13](each start = 109800) "Pressures";
protected
  Real hours = time/3600, supply = 1 - cos(exp(-hours) - 1);
  Real inflow[13] = {if n == 1 then supply/200 elseif n == 13 then supply/80
                     elseif n == 10 then -hours^2*(3*hours^2 - 92*hours + 720)/1e6 else 0 for n in 1:13};
  Real reynolds[18] = abs(phi)*d/(nu*area);
initial equation
  p[{5, 8}] = {109800, 109800};
  phi[{3, 5, 7, 9, 11, 14, 17}] = zeros(7);
equation
  for k in 1:18 loop
    1/sqrt(lambda[k]) = 1.74 - 2*log10(2*roughness/d + 18.7/(max(reynolds[k], critical)*sqrt(lambda[k])));
    rho*length/area*der(phi[k]) = p[from[k]] - p[to[k]] - rho*length*
      noEvent(if reynolds[k] > critical then lambda[k]*phi[k]^2/(area^2*d) else 32*nu*phi[k]/(area*d^2));
  end for;
  for n in 1:13 loop
    (if n == 5 or n == 8 then bufferArea/(rho*g)*der(p[n]) else 0)
      = inflow[n] + sum(if to[k] == n then phi[k] elseif from[k] == n then -phi[k] else 0 for k in 1:18);
  end for;
  annotation(experiment(StopTime = 61200));
end WaterTubes;
