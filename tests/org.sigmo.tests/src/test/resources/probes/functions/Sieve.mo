// There are 9592 primes below 100000.
// want: primes(1) = 9592; known(1) = 1229
model Sieve
  function count input Integer n; output Integer found = 0;
  protected Boolean composite[n] = fill(false, n);
  algorithm
    for i in 2:n loop
      if not composite[i] then
        found := found + 1;
        for j in 2*i:i:n loop composite[j] := true; end for;
      end if;
    end for;
  end count;
  Integer primes = count(if time < 0.5 then 10 else 100000), known = count(10000);
end Sieve;
