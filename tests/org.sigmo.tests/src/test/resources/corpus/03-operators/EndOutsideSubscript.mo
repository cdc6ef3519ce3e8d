// end stands only in a subscript.
// want: refused; codes syntax
model EndOutsideSubscript
  Real x = end;
end EndOutsideSubscript;
