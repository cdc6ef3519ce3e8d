// A loop's condition is Boolean.
// want: refused; codes type
model WhileOfNumber
  Real x;
algorithm
  x := 0;
  while 1 loop
    x := 1;
  end while;
end WhileOfNumber;
