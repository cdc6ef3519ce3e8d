model Andrews "Andrews' squeezer, seven bodies with one degree of freedom: index 3. From the Test Set for IVP Solvers"
  parameter Real m[7] = {0.04325, 0.00365, 0.02373, 0.00706, 0.0705, 0.00706, 0.05498};
  parameter Real I[7] = {2.194e-6, 4.41e-7, 5.255e-6, 5.667e-7, 1.169e-5, 5.667e-7, 1.912e-5};
  parameter Real A[2] = {-0.06934, -0.00227}, B[2] = {-0.03635, 0.03273}, C[2] = {0.014, 0.072} "Fixed points";
  parameter Real d = 0.028, da = 0.0115, e = 0.02, ea = 0.01421, rr = 0.007, ra = 0.00092;
  parameter Real ss = 0.035, sa = 0.01874, sb = 0.01043, sc = 0.018, sd = 0.02, ta = 0.02308, tb = 0.00916;
  parameter Real u = 0.04, ua = 0.01228, ub = 0.00449, zf = 0.02, zt = 0.04, fa = 0.01421;
  parameter Real stiffness = 4530, restLength = 0.07785, torque = 0.033;
  Real q[7](start = {-0.06171389001427645, 0, 0.455, 0.223, 0.487, -0.223, 1.23}) "Angles";
  Real w[7] = der(q), a[7] = der(w);
  Real F[3, 2] "The forces that close the three loops";
protected
  function along
    input Real angle;
    output Real unit[2] = {cos(angle), sin(angle)};
  end along;

  function across
    input Real angle;
    output Real unit[2] = {-sin(angle), cos(angle)};
  end across;

  parameter Real J2 = m[2]*da^2 + I[2], J4 = m[4]*(e - ea)^2 + I[4], J6 = m[6]*(zf - fa)^2 + I[6];
  parameter Real k2 = m[2]*da*rr, k4 = m[4]*zt*(e - ea), k6 = m[6]*u*(zf - fa);
  Real joint[2] = rr*along(q[1]) - d*along(q[1] + q[2]) "Where the loops meet";
  Real load[2] = F[1] + F[2] + F[3];
  Real spring[2] = B + sd*along(q[3]) - sc*across(q[3]) - C, length = sqrt(spring*spring);
initial equation
  q[2] = 0;
  w[2] = 0;
equation
  joint = B - ss*across(q[3]);
  joint = A - e*across(q[4] + q[5]) + zt*along(q[5]);
  joint = A + zf*along(q[6] + q[7]) - u*across(q[7]);

  (m[1]*ra^2 + m[2]*rr^2 + I[1] + J2 - 2*k2*cos(q[2]))*a[1] + (J2 - k2*cos(q[2]))*a[2]
    = torque - k2*w[2]*(w[2] + 2*w[1])*sin(q[2]) - load*(rr*across(q[1]) - d*across(q[1] + q[2]));
  (J2 - k2*cos(q[2]))*a[1] + J2*a[2] = k2*w[1]^2*sin(q[2]) + d*load*across(q[1] + q[2]);
  (m[3]*(sa^2 + sb^2) + I[3])*a[3]
    = stiffness*(restLength/length - 1)*spring*(sc*along(q[3]) + sd*across(q[3])) + ss*F[1]*along(q[3]);
  J4*a[4] + (J4 + k4*sin(q[4]))*a[5] = k4*w[5]^2*cos(q[4]) + e*F[2]*along(q[4] + q[5]);
  (J4 + k4*sin(q[4]))*a[4] + (J4 + m[4]*zt^2 + 2*k4*sin(q[4]) + m[5]*(ta^2 + tb^2) + I[5])*a[5]
    = -k4*w[4]*(w[4] + 2*w[5])*cos(q[4]) + F[2]*(e*along(q[4] + q[5]) + zt*across(q[5]));
  J6*a[6] + (J6 - k6*sin(q[6]))*a[7] = -k6*w[7]^2*cos(q[6]) + zf*F[3]*across(q[6] + q[7]);
  (J6 - k6*sin(q[6]))*a[6] + (J6 + m[6]*u^2 - 2*k6*sin(q[6]) + m[7]*(ua^2 + ub^2) + I[7])*a[7]
    = k6*w[6]*(w[6] + 2*w[7])*cos(q[6]) + F[3]*(zf*across(q[6] + q[7]) + u*along(q[7]));
  annotation(experiment(StopTime = 0.03));
end Andrews;
