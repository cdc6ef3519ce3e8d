// String() has no such option.
// want: refused; codes arguments
model UnknownOption
  String s = String(1, width = 3);
end UnknownOption;
