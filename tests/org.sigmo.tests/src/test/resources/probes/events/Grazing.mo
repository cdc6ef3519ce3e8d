// Each of 100 crests is above the threshold for 0.05% of a period.
// run: --stop 100 --interval 50
// want: n(end) = 100 +- 0; quiet
model Grazing
  Integer n(start=0, fixed=true);
equation
  when sin(6.283185307179586*time) > 0.999999 then n = pre(n) + 1; end when;
end Grazing;
