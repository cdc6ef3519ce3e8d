// Records within records and arrays are laid out as C does it.
// want: r[1].inner_.x(1) = 2.5; r[2].last(1) = 12; r[2].inner_.n(1) = 4; quiet
model NestedStructs
  record Inner Integer n; Real x; Integer m; end Inner;
  record Outer Integer first; Inner inner_; Integer last; end Outer;
  function change
    input Outer a;
    output Outer b[2];
  external "C" change(a, b) annotation(Include = "
    typedef struct { int first; struct { int n; double x; int m; } in; int last; } Outer;
    static void change(const Outer *a, Outer *b) { b[0] = b[1] = *a; b[1].last += a->in.m; b[1].in.n *= 2; }");
  end change;
  Outer r[2] = change(Outer(1, Inner(2, 2.5*time, 5), 7));
end NestedStructs;
