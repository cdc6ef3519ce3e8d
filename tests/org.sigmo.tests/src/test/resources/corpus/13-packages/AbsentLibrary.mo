// The library is nowhere.
// want: refused; codes missing-library
model AbsentLibrary
  import Nowhere.Part;
  Part part;
end AbsentLibrary;
