// Records go to C and come back as structs (specification 12.9.1.3).
// want: q.n(1) = 4; q.a(1) = 7
model RecordToExternal
  record Pair Integer n; Real a; end Pair;
  pure function f input Pair p; output Pair q;
  external "C" step(p, q) annotation(Include = "typedef struct { int n; double a; } P;
static void step(const P *p, P *q) { q->n = p->n + 1; q->a = p->a + p->n; }");
  end f;
  Pair q = f(Pair(3, 4*time));
end RecordToExternal;
