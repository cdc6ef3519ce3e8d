// Strings grow in a loop.
// want: same(1) = 1
model StringsInLoop
  function f input Integer n; output String s = ""; protected String parts[n]; algorithm
    for i in 1:n loop parts[i] := String(i*0.5, format = "4.1f") + String(i > 1, minimumLength = n + 2); end for;
    for p in parts loop s := s + p; end for; end f;
  Boolean same = f(if time < 0.5 then 1 else 2) == " 0.5false 1.0true";
end StringsInLoop;
