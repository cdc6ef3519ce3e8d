// Two equal signals have a past each: that of y follows from its initial equation, and u rises at the start.
// want: y(0) = 1; rises(1) = 1; quiet
model PastOfAlias
  Boolean y, u = y;
  Integer rises(start = 0, fixed = true);
initial equation
  y = true;
  pre(u) = false;
equation
  when time > 0.5 then y = false; end when;
  when {initial(), time > 0.7} then rises = pre(rises) + (if edge(u) then 1 else 0); end when;
end PastOfAlias;
