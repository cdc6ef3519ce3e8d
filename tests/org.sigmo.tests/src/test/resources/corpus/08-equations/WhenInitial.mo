// when initial() sets values during initialization, and terminal() at the end.
// want: x(0) = 4; x(1) = 5; offset(1) = 4; done(end) = 1; done(0.5) = 0; quiet
model WhenInitial
  discrete Real offset;
  Real x;
  Boolean done(start = false, fixed = true);
initial equation
  x = offset;
equation
  der(x) = 1;
  when initial() then
    offset = 4;
  end when;
  when terminal() then
    done = true;
  end when;
end WhenInitial;
