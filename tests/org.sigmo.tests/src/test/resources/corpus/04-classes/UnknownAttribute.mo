// Real has no such attribute.
// want: refused; codes unknown-name
model UnknownAttribute
  Real x(begin = 1) = time;
end UnknownAttribute;
