// not takes a Boolean.
// want: refused; codes type
model NotOfNumber
  Boolean b = not 1;
end NotOfNumber;
