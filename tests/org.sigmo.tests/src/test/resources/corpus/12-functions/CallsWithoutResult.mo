// A call may stand alone, in an equation section or an algorithm.
// want: refused; codes simulation; message beyond the limit
model CallsWithoutResult
  function check
    input Real x, limit;
  algorithm
    assert(x < limit, "beyond the limit");
  end check;
  Real x = time;
equation
  check(x, 2);
algorithm
  check(x, 0.5);
end CallsWithoutResult;
