// size asks for a dimension that exists.
// want: refused; codes size
model SizeOfMissingDimension
  Integer n = size({1, 2}, 2);
end SizeOfMissingDimension;
