// Without an inner, one with default settings is added.
// want: a.y(1) = 4; b.y(1) = 4; codes missing-value
model MissingInnerIsAdded
  model Settings
    parameter Real g = 4;
  end Settings;
  model Reader
    outer Settings settings;
    Real y = settings.g;
  end Reader;
  Reader a, b;
end MissingInnerIsAdded;
