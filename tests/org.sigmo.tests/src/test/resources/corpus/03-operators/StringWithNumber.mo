// A String is not compared with a number.
// want: refused; codes type
model StringWithNumber
  Boolean b = "a" < 1;
end StringWithNumber;
