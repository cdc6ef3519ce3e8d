// A constructor applied to an array makes an object for each element, also for equal ones.
// want: y[1](1) = 2; y[2](1) = 2; y[3](1) = 5; distinct(1) = 1; quiet
model VectorizedConstructor
  class Gain
    extends ExternalObject;
    function constructor
      input Real k;
      output Gain gain;
    external "C" gain = newGain(k) annotation(Include = "
      static void *newGain(double k) { double *p = malloc(sizeof k); *p = k; return p; }");
    end constructor;
    function destructor
      input Gain gain;
    external "C" free(gain) annotation(Include = "#include <stdlib.h>");
    end destructor;
  end Gain;
  function apply
    input Gain gain;
    input Real u;
    output Real y;
  external "C" annotation(Include = "static double apply(void *p, double u) { return *(double *)p * u; }");
  end apply;
  function differ
    input Gain a, b;
    output Boolean y;
  external "C" annotation(Include = "static int differ(void *a, void *b) { return a != b; }");
  end differ;
  parameter Gain gains[3] = Gain({2, 2, 5});
  Real y[3] = apply(gains, time);
  Boolean distinct = differ(gains[1], gains[2]);
end VectorizedConstructor;
