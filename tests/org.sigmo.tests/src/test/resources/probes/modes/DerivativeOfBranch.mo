// Another block uses a derivative that one branch does not have.
// want: c(0.4) = 1; c(1) = 2; quiet
model DerivativeOfBranch
  Real b(start = 0, fixed = true), c = der(b);
equation
  if time < 0.5 then
    der(b) = 1;
  else
    b = time^2 + 0.25;
  end if;
end DerivativeOfBranch;
