// A redeclared element needs an inherited one.
// want: refused; codes unknown-name
model NothingToRedeclare
  model A
    redeclare Real x = 1;
  end A;
  A a;
end NothingToRedeclare;
