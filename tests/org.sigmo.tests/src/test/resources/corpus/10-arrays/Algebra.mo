// Products, powers and element-wise operators.
// want: dot(1) = 5; mv[1](1) = 5; mv[2](1) = 11; vm[1](1) = 7; vm[2](1) = 10; mm[1,1](1) = 7;
//   mm[1,2](1) = 10; mm[2,1](1) = 15; mm[2,2](1) = 22; cube[1,1](1) = 37; cube[1,2](1) = 54;
//   cube[2,1](1) = 81; cube[2,2](1) = 118; unit[1,1](1) = 1; unit[1,2](1) = 0; unit[2,1](1) = 0;
//   unit[2,2](1) = 1; tr[1,1](1) = 1; tr[1,2](1) = 3; tr[2,1](1) = 2; tr[2,2](1) = 4;
//   out[1,1](1) = 1; out[1,2](1) = 2; out[2,1](1) = 2; out[2,2](1) = 4; sym[1,1](1) = 1;
//   sym[1,2](1) = 2; sym[2,1](1) = 2; sym[2,2](1) = 4; cr[1](1) = -3; cr[2](1) = 6; cr[3](1) = -3;
//   sk[1](1) = -3; sk[2](1) = 6; sk[3](1) = -3; ew[1](1) = 3; ew[2](1) = 6; ed[1](1) = 2;
//   ed[2](1) = 1; ep[1](1) = 2; ep[2](1) = 4; es[1](1) = 0; es[2](1) = -1; half[1](1) = 0.5;
//   half[2](1) = 1; both[1](1) = 1; both[2](1) = 0; quiet
model Algebra
  Real v[2] = time*{1, 2}, m[2, 2] = time*[1, 2; 3, 4];
  Real dot = v*v, mv[2] = m*v, vm[2] = v*m, mm[2, 2] = m*m, cube[2, 2] = m^3, unit[2, 2] = m^0,
    tr[2, 2] = transpose(m), out[2, 2] = outerProduct(v, v), sym[2, 2] = symmetric(m),
    cr[3] = cross(time*{1, 2, 3}, {4, 5, 6}), sk[3] = skew(time*{1, 2, 3})*{4, 5, 6};
  Real ew[2] = v .* {3, 3}, ed[2] = {4, 3} ./ (v .+ 1), ep[2] = 2 .^ v, es[2] = 1 .- v,
    half[2] = v/2;
  Boolean both[2] = {true, time > 2} and not {false, false} or {false, false};
end Algebra;
