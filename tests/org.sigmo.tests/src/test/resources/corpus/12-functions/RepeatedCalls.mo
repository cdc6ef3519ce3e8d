// Equal calls give equal results, and other arguments give others.
// want: a(1) = 20100; b(1) = 20100; c(1) = 40200; quiet
model RepeatedCalls
  function gauss
    input Real x;
    output Real y = 0;
  algorithm
    for i in 1:200 loop
      y := y + i*x;
    end for;
  end gauss;
  Real a = gauss(time), b = gauss(time), c = gauss(2*time);
end RepeatedCalls;
