// The package has no such class.
// want: refused; codes unknown-name
model UnknownClassInPackage
  package P
    model A
    end A;
  end P;
  P.B b;
end UnknownClassInPackage;
