// One event sets off a chain of others at the same instant.
// want: at(1) = 0.5; c(1) = 1; quiet
model EventIteration
  Boolean a(start = false, fixed = true), b(start = false, fixed = true),
    c(start = false, fixed = true);
  discrete Real at(start = 0, fixed = true);
equation
  a = time > 0.5;
  b = pre(a);
  c = pre(b);
  when c then
    at = time;
  end when;
end EventIteration;
