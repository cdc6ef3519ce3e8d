// The assertion reads pre() through a Boolean.
// want: refused; message decreased
model AssertPreIndirect
  Integer k(start=5, fixed=true);
  Boolean rises = k >= pre(k);
equation
  when time > 0.5 then k = pre(k) - 1; end when;
  assert(rises, "k decreased");
end AssertPreIndirect;
