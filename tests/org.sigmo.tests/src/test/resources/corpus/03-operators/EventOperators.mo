// A step at t = 0.35 is seen once by edge and change; samples fall at 0.1, 0.3, ..., 0.9.
// want: edges(1) = 1; changes(1) = 2; ticks(1) = 5; began(1) = 1; at(1) = 0.35; quiet
model EventOperators
  Boolean on = time > 0.35 and time < 0.75;
  Integer edges(start = 0, fixed = true), changes(start = 0, fixed = true),
    ticks(start = 0, fixed = true);
  Boolean began(start = false, fixed = true);
  discrete Real at(start = 0, fixed = true);
initial equation
  pre(on) = false;
equation
  when edge(on) then
    edges = pre(edges) + 1;
    at = time;
  end when;
  when change(on) then
    changes = pre(changes) + 1;
  end when;
  when sample(0.1, 0.2) then
    ticks = pre(ticks) + 1;
  end when;
  when initial() then
    began = true;
  end when;
end EventOperators;
