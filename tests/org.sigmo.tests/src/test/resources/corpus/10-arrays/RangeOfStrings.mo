// Strings form no range.
// want: refused; codes type
model RangeOfStrings
  String x[:] = "a":"c";
end RangeOfStrings;
