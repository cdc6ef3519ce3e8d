// Strings are variables too, and change at events.
// want: late(0.2) = 0; late(1) = 1; count(1) = 1; quiet
model StringVariables
  String state(start = "early", fixed = true), text = "it is " + state;
  Boolean late = text == "it is late";
  Integer count(start = 0, fixed = true);
equation
  when time > 0.5 then
    state = "late";
  end when;
  when late then
    count = pre(count) + 1;
  end when;
end StringVariables;
