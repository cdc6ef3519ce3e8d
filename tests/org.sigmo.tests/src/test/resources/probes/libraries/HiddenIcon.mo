// A package inherits the icons of its classes under their own names.
// want: tank.x(1) = 2; codes duplicate
model HiddenIcon
  package Icons
    partial model Tank annotation(Icon(graphics = {Ellipse(extent = {{-9, -9}, {9, 9}})})); end Tank;
  end Icons;
  package Parts
    extends Icons;
    model Tank Real x = 2*time; end Tank;
  end Parts;
  Parts.Tank tank;
end HiddenIcon;
