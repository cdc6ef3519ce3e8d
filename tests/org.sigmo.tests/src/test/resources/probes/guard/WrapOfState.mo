// The angle that wraps is a state: v = (cos(3t) - 1)/2.
// run: --stop 10
// want: v(10) = -0.4228743; quiet
model WrapOfState
  Real phi(start=0, fixed=true), th = mod(phi, 6.283185307179586), v(start=0, fixed=true), w;
equation
  der(phi) = 3; cos(th) = v + w; der(v) = der(w);
end WrapOfState;
