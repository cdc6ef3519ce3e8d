// break stands in a loop.
// want: refused; codes restriction
model BreakOutsideLoop
  Real x;
algorithm
  x := 1;
  break;
end BreakOutsideLoop;
