// Without uses, the newest version is taken.
// run: --lib src/test/resources/corpus/13-packages/libraries
// want: version(1) = 2; quiet
model NewestLibrary
  Integer version = Shelf.version;
end NewestLibrary;
