// Recursion over arrays whose sizes halve. The median of the sines of 1 to 9 is sin(9).
// want: median(1) = 0.412118
model MergeSort
  function merge input Real a[:], b[:]; output Real c[size(a, 1) + size(b, 1)];
  protected Integer i = 1, j = 1;
  algorithm
    for k in 1:size(c, 1) loop
      if j > size(b, 1) or (i <= size(a, 1) and a[i] <= b[j]) then c[k] := a[i]; i := i + 1;
      else c[k] := b[j]; j := j + 1; end if;
    end for;
  end merge;
  function sort input Real a[:]; output Real b[size(a, 1)];
  protected Integer half = div(size(a, 1), 2);
  algorithm
    b := if half == 0 then a else merge(sort(a[1:half]), sort(a[half + 1:end]));
  end sort;
  function middle input Integer n; input Real x; output Real y;
  protected Real sorted[n] = sort({sin(x*k) for k in 1:n});
  algorithm y := sorted[div(n + 1, 2)]; end middle;
  Real median = middle(if time < 0.5 then 3 else 9, time);
end MergeSort;
