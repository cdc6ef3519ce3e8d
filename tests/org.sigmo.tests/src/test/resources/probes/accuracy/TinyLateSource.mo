// A tiny stiff model that rests until a source sets in: x = 1e-12 (1 - exp(-50 (t - 0.5))), nearly.
// run: --interval 0.52
// want: X(0.52) = 0.6321132 +- 2e-5; quiet
model TinyLateSource
  Real u(start=0, fixed=true), x(start=0, fixed=true), X = 1e12*x;
equation
  der(u) = 2.5e6*((if time > 0.5 then 1e-12 else 0) - u); der(x) = 50*(u - x);
end TinyLateSource;
