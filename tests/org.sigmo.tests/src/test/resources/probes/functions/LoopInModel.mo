// A model's algorithm loops as often as the run decides.
// want: s(1) = 10; k(1) = 4; d(1) = 10
model LoopInModel
  Integer n = if time < 0.5 then 2 else 4, k; Real s, d = der(s); Real a[4] = {1,2,3,4}*time;
algorithm
  s := 0; k := 0;
  for i in 1:n loop s := s + a[i]; k := k + 1; end for;
end LoopInModel;
