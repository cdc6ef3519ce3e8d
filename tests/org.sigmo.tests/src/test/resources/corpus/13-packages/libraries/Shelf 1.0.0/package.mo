within;
package Shelf
  constant Integer version = 1;
  constant Real unit = 2;
  annotation(version = "1.0.0");
end Shelf;
