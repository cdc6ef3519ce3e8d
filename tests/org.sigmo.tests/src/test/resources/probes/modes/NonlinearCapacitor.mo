// The charge v1 + v1^2/2 + v2 = 4 is conserved, so v = sqrt(12) - 2.
// want: v1(1) = 1.46410162 +- 1e-7; v2(1) = 1.46410162 +- 1e-7; quiet
model NonlinearCapacitor
  Real v1(start = 2, fixed = true), v2(start = 0, fixed = true), i;
equation
  (1 + v1)*der(v1) = -i;
  der(v2) = i;
  0 = if time >= 0.5 then v1 - v2 else i;
end NonlinearCapacitor;
