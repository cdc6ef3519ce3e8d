// A String has no sign.
// want: refused; codes type
model NegatedString
  String s = -"a";
end NegatedString;
