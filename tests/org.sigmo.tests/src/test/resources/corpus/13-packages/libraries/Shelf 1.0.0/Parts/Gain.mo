within Shelf.Parts;
model Gain
  parameter Real k = 1;
  Real y = k*unit*time;
  annotation(
    Icon(graphics = {Text(textString = "k) \" (")}),
    Documentation(info = "<html>A gain.</html>"));
end Gain;
