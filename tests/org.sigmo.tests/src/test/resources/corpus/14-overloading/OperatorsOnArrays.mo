// Operators apply to arrays of records, in products and element by element.
// want: n[2].x(1) = -2; dot.x(1) = 5; mv[2].x(1) = 11; scaled[2].x(1) = 6; ew[2].x(1) = 4;
//   p.x(1) = 8; q.x(1) = 0.5; less(1) = 1; quiet
operator record N
  Real x;
  encapsulated operator function '0'
    import N;
    output N n = N(0);
  end '0';
  encapsulated operator function '+'
    import N;
    input N a, b;
    output N n = N(a.x + b.x);
  end '+';
  encapsulated operator function '-'
    import N;
    input N a;
    output N n = N(-a.x);
  end '-';
  encapsulated operator function '*'
    import N;
    input N a, b;
    output N n = N(a.x*b.x);
  end '*';
  encapsulated operator function '/'
    import N;
    input N a, b;
    output N n = N(a.x/b.x);
  end '/';
  encapsulated operator function '^'
    import N;
    input N a;
    input Integer k;
    output N n = N(a.x^k);
  end '^';
  encapsulated operator function '<'
    import N;
    input N a, b;
    output Boolean less = a.x < b.x;
  end '<';
end N;
model OperatorsOnArrays
  N v[2] = {N(time), N(2)}, m[2, 2] = {{N(1), N(2)}, {N(3), N(4)}};
  N n[2] = -v, dot = v*v, mv[2] = m*v, scaled[2] = N(3)*v, ew[2] = v .* v, p = v[2]^3,
    q = v[1]/v[2];
  Boolean less = v[1] < v[2];
end OperatorsOnArrays;
