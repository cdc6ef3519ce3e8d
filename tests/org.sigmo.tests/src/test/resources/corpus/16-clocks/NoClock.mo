// want: refused; codes clock; message no clock can be inferred for n
model NoClock
  Integer n(start = 0) = previous(n) + 1;
end NoClock;
