// String() takes no String.
// want: refused; codes type
model StringOfString
  String s = String("a");
end StringOfString;
