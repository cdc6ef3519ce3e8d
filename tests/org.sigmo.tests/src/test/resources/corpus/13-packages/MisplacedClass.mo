// A library's file holds the class of its name.
// run: --lib src/test/resources/corpus/13-packages/libraries
// want: refused; codes file
model MisplacedClass
  Shelf.Misnamed part;
  annotation(uses(Shelf(version = "1.0.0")));
end MisplacedClass;
