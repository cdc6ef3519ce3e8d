// A jump of a picocoulomb is a jump.
// want: c(1) = 1e-12; quiet
model TinyJump
  Real q = if time < 0.5 then 0 else 1e-12, c(start=0, fixed=true);
equation
  der(c) = der(q);
end TinyJump;
