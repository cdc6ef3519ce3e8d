// An expandable connector connects only to another.
// want: refused; codes connection
model BusToPlainConnector
  expandable connector Bus
  end Bus;
  connector C
    Real e;
    flow Real f;
  end C;
  Bus a;
  C b;
equation
  connect(a, b);
end BusToPlainConnector;
