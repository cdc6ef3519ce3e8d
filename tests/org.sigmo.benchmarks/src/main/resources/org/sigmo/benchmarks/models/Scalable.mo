package Scalable "Models with about as many equations as the parameter size says"
  partial model Sized
    parameter Integer size = 1000;
  end Sized;

  model Cascade "One equation in a loop: first-order lags in a row"
    extends Sized;
    parameter Real tau = 1/size;
    Real x[size](each start = 0, each fixed = true);
  equation
    tau*der(x[1]) = 1 - x[1];
    for i in 2:size loop
      tau*der(x[i]) = x[i - 1] - x[i];
    end for;
  end Cascade;

  model Ladder "Components and connections: a line of resistors and capacitors"
    extends Sized;
    parameter Integer n = div(size, 12);
    Parts.Resistor r[n];
    Parts.Capacitor c[n](each v(start = 0, fixed = true));
    Parts.Source source;
    Parts.Ground ground;
  equation
    connect(source.n, ground.p);
    connect(source.p, r[1].p);
    for i in 1:n loop
      connect(r[i].n, c[i].p);
      connect(c[i].n, ground.p);
    end for;
    for i in 2:n loop
      connect(r[i - 1].n, r[i].p);
    end for;
  end Ladder;

  model NonlinearLadder "Index 2 in one loop: saturating resistors, each into a linear and a nonlinear capacitor"
    extends Sized;
    parameter Integer n = div(size, 5);
    parameter Real R = 1, C = 1e-3;
    Real v[n](each start = 0, each fixed = true), q[n], feed[n], linear[n], nonlinear[n];
  equation
    for i in 1:n loop
      R*feed[i] = tanh((if i > 1 then v[i - 1] else sin(10*time)) - v[i]);
      C*der(v[i]) = linear[i];
      q[i] = C*(v[i] + v[i]^3);
      der(q[i]) = nonlinear[i];
      feed[i] = linear[i] + nonlinear[i] + (if i < n then feed[i + 1] else 0);
    end for;
  end NonlinearLadder;

  model Pendulums "Index 3: a chain of Cartesian pendulums, each hanging from the one before"
    extends Sized;
    parameter Integer n = div(size, 5);
    parameter Real length = 1, g = 9.81;
    Real x[n](start = {0.1*i for i in 1:n}, each fixed = true), y[n](start = {-sqrt(0.99)*i for i in 1:n});
    Real vx[n](each start = 0, each fixed = true) = der(x), vy[n] = der(y);
    Real pull[n] "A rod's force by its length";
  equation
    for i in 1:n loop
      (x[i] - (if i > 1 then x[i - 1] else 0))^2 + (y[i] - (if i > 1 then y[i - 1] else 0))^2 = length^2;
      der(vx[i]) = pull[i]*((if i > 1 then x[i - 1] else 0) - x[i]) + (if i < n then pull[i + 1]*(x[i + 1] - x[i]) else 0);
      der(vy[i]) = pull[i]*((if i > 1 then y[i - 1] else 0) - y[i]) + (if i < n then pull[i + 1]*(y[i + 1] - y[i]) else 0) - g;
    end for;
  end Pendulums;

  model Axes "Independent parts of index 3: the feed axes of a machine tool"
    extends Sized;
    parameter Integer n = div(size, 27);
    Parts.Axis axis[n](ratio = {2 + i/n for i in 1:n});
  end Axes;

  model Heat "Stiff, with one state an equation: a rod with a nonlinear sink, cooling from a sine"
    extends Sized;
    constant Real pi = 3.141592653589793;
    parameter Real k = (size + 1)^2;
    Real T[size](start = {sin(pi*i/(size + 1)) + 0.5*sin(7*pi*i/(size + 1)) for i in 1:size}, each fixed = true);
  equation
    for i in 1:size loop
      der(T[i]) = k*((if i > 1 then T[i - 1] else sin(20*time)) - 2*T[i] + (if i < size then T[i + 1] else 0)) - T[i]^3;
    end for;
  end Heat;

  package Parts
    connector Pin
      Real v;
      flow Real i;
    end Pin;

    partial model TwoPin
      Pin p, n;
      Real v, i;
    equation
      v = p.v - n.v;
      0 = p.i + n.i;
      i = p.i;
    end TwoPin;

    model Resistor
      extends TwoPin;
      parameter Real R = 1;
    equation
      v = R*i;
    end Resistor;

    model Capacitor
      extends TwoPin;
      parameter Real C = 1e-3;
    equation
      C*der(v) = i;
    end Capacitor;

    model Source
      extends TwoPin;
    equation
      v = sin(10*time);
    end Source;

    model Ground
      Pin p;
    equation
      p.v = 0;
    end Ground;

    connector Flange
      Real phi;
      flow Real tau;
    end Flange;

    model Inertia
      parameter Real J = 1;
      Flange a, b;
      Real phi, w;
    equation
      a.phi = phi;
      b.phi = phi;
      w = der(phi);
      J*der(w) = a.tau + b.tau;
    end Inertia;

    model Gear
      parameter Real ratio;
      Flange a, b;
    equation
      a.phi = ratio*b.phi;
      0 = ratio*a.tau + b.tau;
    end Gear;

    model Drive "A motor under position control"
      Flange b;
      Real target = sin(time), error = target - b.phi, voltage = 20*error - 2*der(b.phi);
      Real current(start = 0, fixed = true), power = voltage*current, loss = current^2, torque = 2*current;
      Real energy(start = 0, fixed = true), heat(start = 0, fixed = true);
    equation
      0.01*der(current) = voltage - current;
      b.tau = -torque;
      der(energy) = power;
      der(heat) = loss - heat;
    end Drive;

    model Axis
      parameter Real ratio;
      Drive drive;
      Inertia rotor(J = 0.1), table(phi(start = 0, fixed = true), w(start = 0, fixed = true));
      Gear gear(ratio = ratio);
    equation
      connect(drive.b, rotor.a);
      connect(rotor.b, gear.a);
      connect(gear.b, table.a);
    end Axis;
  end Parts;
end Scalable;
