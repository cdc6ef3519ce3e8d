// A keyword is no name.
// want: refused; codes syntax
model KeywordAsName
  Real flow = 1;
end KeywordAsName;
