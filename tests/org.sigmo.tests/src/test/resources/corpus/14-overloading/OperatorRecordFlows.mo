// Flows that are operator records sum to '0' by '+' and '-'.
// want: load.pin.i.x(1) = 2; load.pin.i.y(1) = 3; source.pin.i.y(1) = -3; open.pin.i.x(1) = 0;
//   quiet
operator record Pair
  Real x, y;
  encapsulated operator function '0'
    import Pair;
    output Pair p = Pair(0, 0);
  end '0';
  encapsulated operator function '+'
    import Pair;
    input Pair a, b;
    output Pair p = Pair(a.x + b.x, a.y + b.y);
  end '+';
  encapsulated operator '-'
    import Pair;
    function negate
      input Pair a;
      output Pair p = Pair(-a.x, -a.y);
    end negate;
  end '-';
end Pair;
model OperatorRecordFlows
  connector Pin
    Pair v;
    flow Pair i;
  end Pin;
  model Source
    Pin pin;
  equation
    pin.v = Pair(2*time, 3);
  end Source;
  model Load
    Pin pin;
  equation
    pin.i = pin.v;
  end Load;
  Source source;
  Load load, open;
equation
  connect(source.pin, load.pin);
end OperatorRecordFlows;
