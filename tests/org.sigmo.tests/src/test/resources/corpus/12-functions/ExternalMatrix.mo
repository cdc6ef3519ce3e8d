// C takes matrices by rows.
// want: second(1) = 2; quiet
model ExternalMatrix
  function pick
    input Real m[:, :];
    output Real y;
  external "C" y = corpus_second(m) annotation(Include = "static double corpus_second(const double *m) { return m[1]; }");
  end pick;
  Real second = pick([1, 2; 3, 4]*time);
end ExternalMatrix;
