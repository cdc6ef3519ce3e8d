// The predefined types' names are reserved.
// want: refused; codes duplicate
model PredefinedName
  model Real
  end Real;
  Integer n = 1;
end PredefinedName;
