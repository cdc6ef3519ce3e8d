// reinit takes a Real.
// want: refused; codes type
model ReinitOfInteger
  Integer n = 1;
equation
  when time > 0.5 then
    reinit(n, 0);
  end when;
end ReinitOfInteger;
