// want: y(1) = 1; message only an icon
model PackageExtendsIcon
  partial model Drawing annotation(Icon(graphics = {Line()})); end Drawing;
  package P extends Drawing; constant Real k = 1; end P;
  Real y = P.k;
end PackageExtendsIcon;
