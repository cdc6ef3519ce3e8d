// The condition of a loop is evaluated once for each turn.
// want: k(1) = 4; after(1) = 6
model WhileWithEffect
  impure function next output Integer n; external "C" n = nx() annotation(Include="static int nx(void) { static int n; return ++n; }"); end next;
  impure function f output Integer k = 0; algorithm while next() < 5 loop k := k + 1; end while; end f;
  Integer k(start=0,fixed=true), after(start=0,fixed=true);
algorithm when time > 0.5 then k := f(); after := next(); end when;
end WhileWithEffect;
