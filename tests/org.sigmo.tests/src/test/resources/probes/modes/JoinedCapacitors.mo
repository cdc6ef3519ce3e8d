// The charge 1*4 + 3*0 is shared, and then leaks through 2 ohms. The switch takes the energy that is lost, 1*3/(1+3)*4^2/2.
// run: --stop 2
// want: v1(0.9) = 4 +- 1e-9; v2(1) = 1 +- 1e-7; v1(2) = 0.8824969 +- 1e-5; charge(1) = 3 +- 1e-7; lost(2) = 6 +- 1e-6; quiet
model JoinedCapacitors
  Real v1(start = 4, fixed = true), v2(start = 0, fixed = true), i;
  Real charge(start = 0, fixed = true), lost(start = 0, fixed = true);
equation
  der(v1) = -i;
  3*der(v2) = i - v2/2;
  0 = if time >= 1 then v1 - v2 else i;
  der(charge) = i;
  der(lost) = (v1 - v2)*i;
end JoinedCapacitors;
