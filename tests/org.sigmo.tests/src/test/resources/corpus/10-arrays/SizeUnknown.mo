// A colon needs a binding.
// want: refused; codes size
model SizeUnknown
  Real x[:];
end SizeUnknown;
