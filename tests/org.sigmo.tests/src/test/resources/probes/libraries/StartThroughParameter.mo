// Of the two start values, the one whose parameter the model sets counts, and chooses the root -2.
// want: first.x(0) = -2; second.x(0) = -2
model StartThroughParameter
  model Part
    parameter Real x_start = 1;
    Real x(start = x_start);
  end Part;
  model Wrapped
    parameter Real guess = 1;
    extends Part(x_start = guess);
  end Wrapped;
  Part first, other(x_start = -3);
  Wrapped inside(guess = -3);
  Part second;
equation
  first.x = other.x;
  first.x^2 = 4 + time;
  second.x = inside.x;
  second.x^2 = 4 + time;
end StartThroughParameter;
