// A class ends with its own name.
// want: refused; codes syntax
model EndNameDiffers
  model A
    Real x = 1;
  end B;
  A a;
end EndNameDiffers;
