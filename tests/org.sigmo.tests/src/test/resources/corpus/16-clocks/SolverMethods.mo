// der(x) = -x from 1 with h = 1/2: two steps give R(-1/2)^2, for each method's stability function R.
// der(q) = t gives the rectangle rules 1/4 and 3/4, and else 1/2. External holds its input through a step.
// want: quiet; p[1].x(1) = 0.25 +- 1e-9; p[2].x(1) = 0.390625 +- 1e-9; p[3].x(1) = 0.3681708442 +- 1e-9;
//   p[4].x(1) = 0.4444444444 +- 1e-9; p[5].x(1) = 0.36 +- 1e-9; p[6].x(1) = 0.3678794 +- 1e-5; p[6].x(0.75) = 0.6065307;
//   p[1].q(1) = 0.25; p[2].q(1) = 0.5; p[3].q(1) = 0.5; p[4].q(1) = 0.75; p[5].q(1) = 0.5; p[6].q(1) = 0.25;
//   p[2].w(1) = 0.5; p[3].w(1) = 0.5; p[6].w(1) = 0.5
model SolverMethods
  block Plant
    parameter String method;
    Real x(start = 1, fixed = true), rate(start = -0.5), q(start = 0), w(start = 0);
  equation
    when Clock(Clock(1, 2), solverMethod = method) then
      rate + rate^3 = -x - x^3;
      der(x) = rate;
      der(q) = sample(time);
      der(w) = time;
    end when;
  end Plant;
  Plant p[6](method = {"ExplicitEuler", "ExplicitMidPoint2", "ExplicitRungeKutta4", "ImplicitEuler", "ImplicitTrapezoid", "External"});
end SolverMethods;
