// The spellings of numbers, escapes, quoted names and comments.
// want: a(1) = 1250; b(1) = 0.5; c(1) = 13; d(1) = 0.025; n(1) = 7; y(1) = 6; sorted(1) = 1;
//   escapes(1) = 1; quiet
model Literals
  Real a = 1.25E3*time, b = 5.e-1*time, c = 13.*time, d = 2.5e-2 /* a comment */ *time;
  Integer n = 007;
  Real 'a b' = 2*time, '\'+' = 4*time;
  Real y = 'a b' + '\'+' "a " + "description";
  Boolean sorted = "\a" < "\b" and "\b" < "\t" and "\t" < "\n" and "\n" < "\v" and "\v" < "\f" and "\f" < "\r";
  Boolean escapes = "\?" == "?" and "\'" == "'" and "\"" < "\\";
end Literals;
