// Sizes follow the arguments; slices are read and assigned.
// want: rev[1](1) = 3; rev[2](1) = 2; rev[3](1) = 1; value(1) = 17; sorted[1](1) = 1;
//   sorted[2](1) = 2; sorted[3](1) = 5; pos[1](1) = 2; pos[2](1) = 5; t[1,1](1) = 0; t[1,2](1) = 0;
//   t[2,1](1) = 1; t[2,2](1) = 2; quiet
model ArraysInFunctions
  function reversed
    input Real v[:];
    output Real r[size(v, 1)];
  algorithm
    for i in 1:size(v, 1) loop
      r[i] := v[end + 1 - i];
    end for;
  end reversed;
  function horner
    input Real c[:], x;
    output Real y = 0;
  algorithm
    for k in c loop
      y := y*x + k;
    end for;
  end horner;
  function sort
    input Real v[:];
    output Real s[size(v, 1)] = v;
  protected
    Real held;
    Integer j;
  algorithm
    for i in 2:size(v, 1) loop
      j := i;
      while j > 1 loop
        if s[j - 1] <= s[j] then
          break;
        end if;
        held := s[j];
        s[j] := s[j - 1];
        s[j - 1] := held;
        j := j - 1;
      end while;
    end for;
  end sort;
  function positive
    input Real v[:];
    output Real p[:];
  algorithm
    p := fill(0, 0);
    for x in v loop
      if x > 0 then
        p := cat(1, p, {x});
      end if;
    end for;
  end positive;
  function lastRow
    input Real v[:];
    output Real m[2, size(v, 1)] = zeros(2, size(v, 1));
  algorithm
    m[end, :] := v;
  end lastRow;
  constant Real kept[:] = positive({-1, 2, 0, 5});
  Real rev[3] = reversed({1, 2, 3*time}), value = horner({3, 2, 1}, 2*time),
    sorted[3] = sort({5*time, 1, 2}), pos[:] = kept*time, t[2, 2] = lastRow({1, 2*time});
end ArraysInFunctions;
