// The inner sizes of a product agree.
// want: refused; codes size
model ProductOfMisfits
  Real x[2] = [1, 2; 3, 4]*{1, 2, 3};
end ProductOfMisfits;
