// Lookup ends at an encapsulated class.
// want: refused; codes unknown-name
model EncapsulatedStopsLookup
  constant Real c = 1;
  encapsulated model A
    Real y = c;
  end A;
  A a;
end EncapsulatedStopsLookup;
