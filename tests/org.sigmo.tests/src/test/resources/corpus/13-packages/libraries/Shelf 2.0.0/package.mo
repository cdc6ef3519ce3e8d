within;
package Shelf
  constant Integer version = 2;
  annotation(version = "2.0.0");
end Shelf;
