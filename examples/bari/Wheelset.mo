model Wheelset "Two conical wheels hunt on a straight track: index 2. From the Test Set for IVP Solvers"
  parameter Real m = 16.08, g = 9.81, I1 = 0.0605, I2 = 0.366, speed = 30, r0 = 0.1;
  parameter Real stiffness = 6400, arm = 0.19 "Of the springs to the bogie";
  Real p[3](start = {1.4941e-3, 4.0089e-7, 1.1241e-6}, each fixed = true) "Sideways, up and ahead";
  Real theta(start = -2.8573e-4, fixed = true) "Yaw", phi(start = 2.6459e-4, fixed = true) "Roll";
  Real v[3] = der(p), yawRate = der(theta), rollRate = der(phi);
  Real beta(start = 0, fixed = true) "Spin beyond that of rolling";
  Contact wheel[2](side = {1, -1}, each r0 = r0, each x = p[1], each theta = theta, each phi = phi,
    each v = v + {0, 0, speed}, each rates = {spin, yawRate, rollRate});

  function axes "The axle, and the two directions across it, as rows"
    input Real theta, phi;
    output Real e[3, 3] = {{cos(theta)*cos(phi), sin(phi), -sin(theta)*cos(phi)},
                           {-cos(theta)*sin(phi), cos(phi), sin(theta)*sin(phi)}, {sin(theta), 0, cos(theta)}};
  end axes;

  model Contact "A cone on a round rail, with creep forces after Kalker and Jaschinski"
    constant Real pi = 3.1415926 "As the published values have it";
    parameter Real side, r0, cone = 0.0262, halfGauge = 0.1506, railRadius = 0.06, friction = 0.12;
    parameter Real G = 7.92e10, poisson = 0.28, hertz = 1.3537956/sqrt(0.7115218);
    parameter Real C11 = 4.72772197, C22 = 4.27526987, C23 = 1.97203505;
    input Real x, theta, phi, v[3], rates[3];
    Real xi(start = 0.15*side), psi "Where on the wheel it is: along the axle, and around it";
    Real N(start = 80) "Normal force";
    Real force[3], torque[3] "In the track's directions, and about the wheelset's axes";
  protected
    Real radius = r0 + tan(cone)*(halfGauge - side*xi), local[3] = {xi, -radius*cos(psi), -radius*sin(psi)};
    Real e[3, 3] = axes(theta, phi), r[3] = local*e, normal[3] = {-side*tan(cone), cos(psi), sin(psi)}*e;
    Real offset = side*(halfGauge + railRadius*sin(cone)) - x - r[1];
    Real slope = offset/sqrt(railRadius^2 - offset^2), delta = atan(slope);
    Real lever[2] = {slope*r[3], -xi*cos(phi) - radius*cos(psi)*sin(phi) - slope*cos(theta)*r[2]};
    Real tilted[3, 3] = axes(theta/cos(delta), phi);
    Real lateral[3] = cos(delta)*cross({0, 1, 0}, tilted[3]) + {0, sin(delta), 0};
    Real turning[3] = cross(rates[1]*tilted[1] + {0, rates[2], 0} + rates[3]*tilted[3], local*tilted);
    Real rolling = sqrt((turning - v)*(turning - v))/2, slip[3] = (turning + v)/rolling;
    Real spin = (cos(delta)*rates[2] - sin(delta)*rates[1])/rolling;
    Real c = (3*abs(N)*(1 - poisson)*hertz/(pi*G*(cos(cone)/radius + 1/railRadius)))^(1/3) "Of the contact ellipse";
    Real share[2] = tanh(G*c^2/(friction*N)*{C11*slip*tilted[3], C22*slip*lateral + c*C23*spin});
    Real creep[3] = -friction*N*share*{tilted[3], lateral}/sqrt(max(1, share*share));
  equation
    normal[1] + slope*normal[2] = 0;
    normal[3] = 0;
    slope*v[1] - v[2] + lever*rates[2:3] = 0;
    force = creep + N*{-sin(delta), cos(delta), 0};
    torque = cross(local, e*creep) - N*cos(delta)*{0, lever[1], lever[2]};
  end Contact;
protected
  Real spin = speed/r0 + beta, centring = -2*arm^2*stiffness*theta;
  Real torque[3] = wheel[1].torque + wheel[2].torque + centring*{sin(phi), cos(phi), 0};
initial equation
  v[1] = 0;
  v[3] = 0;
  yawRate = 0;
equation
  m*der(v) = wheel[1].force + wheel[2].force - {2*stiffness*p[1], m*g, 2*stiffness*p[3]};
  I1*(der(beta) + der(yawRate*sin(phi))) = torque[1];
  I2*der(yawRate*cos(phi)) + (I1*spin + (I1 - I2)*yawRate*sin(phi))*rollRate = torque[2];
  I2*der(rollRate) - (I1*spin + (I1 - I2)*yawRate*sin(phi))*yawRate*cos(phi) = torque[3];
  annotation(experiment(StopTime = 10));
end Wheelset;
