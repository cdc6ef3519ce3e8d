// C functions with arrays, sizes, outputs by pointer, Booleans and Strings.
// want: e(1) = 2.7182818; total(1) = 6; scaled[1](1) = 2; scaled[2](1) = 4; scaled[3](1) = 6;
//   whole(1) = 2; even(1) = 1; letters(1) = 5; c(1) = 0.5403023; quiet
model External
  function expo
    input Real x;
    output Real y;
  external "C" y = exp(x);
  end expo;
  function cosine
    input Real x;
    output Real y;
  external "builtin" y = cos(x);
  end cosine;
  function doubled
    input Real v[:];
    output Real s;
    output Real w[size(v, 1)];
  external "C" s = corpus_doubled(v, size(v, 1),
    w) annotation(Include = "#include <stddef.h>\nstatic double corpus_doubled(const double *v, size_t n, double *w) { double s = 0; while (n--) { s += v[n]; w[n] = 2*v[n]; } return s; }");
  end doubled;
  function corpus_split
    input Real x;
    output Integer n;
    output Boolean even;
  external "C" annotation(Include = "static void corpus_split(double x, int *n, int *even) { *n = (int) x; *even = *n % 2 == 0; }");
  end corpus_split;
  function length
    input String s;
    output Integer n;
  external "C" n = corpus_length(s) annotation(Include = "#include <string.h>\nstatic int corpus_length(const char *s) { return (int) strlen(s); }");
  end length;
  Real e = expo(time), c = cosine(time), total, scaled[3];
  Integer whole(start = 0, fixed = true), letters = length(if time > 0.5 then "three" else "one");
  Boolean even(start = false, fixed = true);
equation
  (total, scaled) = doubled({1, 2, 3}*time);
  when time > 0.5 then
    (whole, even) = corpus_split(5*time);
  end when;
end External;
