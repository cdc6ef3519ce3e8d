// A branch without the derivative sets the state, and the next goes on from there.
// run: --stop 3 --interval 0.25
// want: b(0.5) = 0.5; b(1.5) = 7; b(3) = 6; quiet
model ResetInBranch
  Real b(start = 1, fixed = true);
equation
  if time >= 1 and time < 2 then
    b = 7;
  else
    der(b) = -1;
  end if;
end ResetInBranch;
