// smooth() speaks of its own branches, not of an argument that jumps.
// want: c(1) = 3; quiet
model JumpIntoSmooth
  Real u = if time < 0.5 then 1 else 2, z = smooth(1, if u > 0 then u^2 else 0), c(start=0, fixed=true);
equation
  der(c) = der(z);
end JumpIntoSmooth;
