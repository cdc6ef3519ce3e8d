// A library in folders and files; uses chooses among its versions.
// run: --lib src/test/resources/corpus/13-packages/libraries
// want: part.y(1) = 6; version(1) = 1; quiet
model StoredLibrary
  Shelf.Parts.Gain part(k = 3);
  Integer version = Shelf.version;
  annotation(uses(Shelf(version = "1.0.0")));
end StoredLibrary;
