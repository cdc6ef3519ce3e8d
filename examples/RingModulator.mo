model RingModulator "Four diodes mix two signals; without the parasitic capacitance Cs the system Jacobian is singular"
  parameter Real Cs = 0, C = 1.6e-8, Cp = 1e-8;
  parameter Real Lh = 4.45, Ls1 = 2e-3, Ls2 = 5e-4, Ls3 = 5e-4;
  parameter Real R = 25000, Rp = 50, Rg1 = 36.3, Rg2 = 17.3, Rg3 = 17.3, Ri = 50, Rc = 600;
  parameter Real gamma = 40.67286402e-9, delta = 17.7493332;
  constant Real pi = 3.141592653589793;
  Real u[7](each start = 0, each fixed = true) "Voltages";
  Real i[8](each start = 0, each fixed = true, each nominal = 1e-3) "Currents";
  Real signal = 0.5*sin(2000*pi*time), carrier = 2*sin(20000*pi*time);
  Real ud[4] = {u[3] - u[5] - u[7] - carrier, -u[4] + u[6] - u[7] - carrier,
                u[4] + u[5] + u[7] + carrier, -u[3] - u[6] + u[7] + carrier};
  Real q[4] = gamma*(exp(delta*ud) .- 1);
equation
  C*der(u[1]) = i[1] - 0.5*i[3] + 0.5*i[4] + i[7] - u[1]/R;
  C*der(u[2]) = i[2] - 0.5*i[5] + 0.5*i[6] + i[8] - u[2]/R;
  Cs*der(u[3]) = i[3] - q[1] + q[4];
  Cs*der(u[4]) = -i[4] + q[2] - q[3];
  Cs*der(u[5]) = i[5] + q[1] - q[3];
  Cs*der(u[6]) = -i[6] - q[2] + q[4];
  Cp*der(u[7]) = -u[7]/Rp + q[1] + q[2] - q[3] - q[4];
  Lh*der(i[1]) = -u[1];
  Lh*der(i[2]) = -u[2];
  Ls2*der(i[3]) = 0.5*u[1] - u[3] - Rg2*i[3];
  Ls3*der(i[4]) = -0.5*u[1] + u[4] - Rg3*i[4];
  Ls2*der(i[5]) = 0.5*u[2] - u[5] - Rg2*i[5];
  Ls3*der(i[6]) = -0.5*u[2] + u[6] - Rg3*i[6];
  Ls1*der(i[7]) = -u[1] + signal - (Ri + Rg1)*i[7];
  Ls1*der(i[8]) = -u[2] - (Rc + Rg1)*i[8];
  annotation(experiment(StopTime = 1e-3));
end RingModulator;
