model Fekete "Twenty points on a sphere repel each other and come to rest: index 2. From the Test Set for IVP Solvers"
  constant Real pi = 3.141592653589793;
  constant Integer n = 20;
  parameter Real damping = 0.5;
  parameter Real longitude[n] = pi*cat(1, {2*i/3 + 1/13 for i in 1:3}, {2*i/7 + 1/29 for i in 1:7},
                                       {2*i/6 + 1/7 for i in 1:6}, {2*i/4 + 1/17 for i in 0:3});
  parameter Real latitude[n] = pi*cat(1, fill(3/8, 3), fill(1/8, 7), fill(-2/15, 6), fill(-3/10, 4));
  parameter Real p0[n, 3] = {{cos(longitude[i])*cos(latitude[i]), sin(longitude[i])*cos(latitude[i]), sin(latitude[i])}
                             for i in 1:n};
  Real p[n, 3](start = p0), v[n, 3];
  Real lambda[n], mu[n] "The multipliers of the position and the velocity constraint";
initial equation
  p[:, 1:2] = p0[:, 1:2];
  v[:, 1:2] = zeros(n, 2);
equation
  for i in 1:n loop
    der(p[i]) = v[i] + 2*mu[i]*p[i];
    der(v[i]) = -damping*v[i] + 2*lambda[i]*p[i]
      + sum(if j == i then zeros(3) else (p[i] - p[j])/((p[i] - p[j])*(p[i] - p[j])) for j in 1:n);
    p[i]*p[i] = 1;
    p[i]*v[i] = 0;
  end for;
  annotation(experiment(StopTime = 1000));
end Fekete;
