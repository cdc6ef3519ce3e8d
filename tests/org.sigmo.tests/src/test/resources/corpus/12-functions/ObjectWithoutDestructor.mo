// An external object has a destructor.
// want: refused; codes restriction
model ObjectWithoutDestructor
  class T
    extends ExternalObject;
    function constructor
      output T t;
    external "C";
    end constructor;
  end T;
  T t = T();
end ObjectWithoutDestructor;
