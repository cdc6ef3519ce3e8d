// Each object is constructed with its own arguments.
// want: y(1) = 3; z(1) = 5; quiet
model ExternalObjects
  class Gain
    extends ExternalObject;
    function constructor
      input Real k;
      output Gain gain;
    external "C" gain = corpus_new(k) annotation(Include = "#include <stdlib.h>\nstatic void *corpus_new(double k) { double *p = malloc(sizeof *p); *p = k; return p; }");
    end constructor;
    function destructor
      input Gain gain;
    external "C" corpus_free(gain) annotation(Include = "#include <stdlib.h>\nstatic void corpus_free(void *p) { free(p); }");
    end destructor;
  end Gain;
  function apply
    input Gain gain;
    input Real u;
    output Real y;
  external "C" y = corpus_apply(gain,
    u) annotation(Include = "static double corpus_apply(void *p, double u) { return *(double *) p*u; }");
  end apply;
  parameter Real k = 3;
  Gain a = Gain(k), b = Gain(k = 5);
  Real y = apply(a, time), z = apply(b, time);
end ExternalObjects;
