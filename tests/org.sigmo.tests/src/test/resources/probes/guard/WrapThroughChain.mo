// The wrapped angle passes through aliases and a gain, and is differentiated twice: a = -sin(t).
// run: --stop 10 --no-simplify
// want: a(10) = 0.5440211; quiet
model WrapThroughChain
  Real th = mod(time, 6.283185307179586), b, g, u, x, v = der(x), a = der(v);
equation
  b = th; 2*g = -b; u = sin(-2*g); x = u;
end WrapThroughChain;
