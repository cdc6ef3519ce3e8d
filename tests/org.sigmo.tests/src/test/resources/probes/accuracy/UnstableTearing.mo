// A ladder fed at both ends. Assigning its voltages from one end doubles each error 119 times; the values are powers of 1/2.
// want: first(1) = 0.5 +- 1e-12; last(1) = 0.5 +- 1e-12; tenth(1) = 1 +- 1e-9; quiet
model UnstableTearing
  parameter Integer N = 119;
  Real g = 0.5*time, v[N], first = v[1], last = v[N], tenth = 1024*v[10];
equation
  for k in 1:N loop
    (if k == 1 then 1 else v[k - 1]) + (if k == N then 1 else v[k + 1]) = (2 + g)*v[k];
  end for;
end UnstableTearing;
