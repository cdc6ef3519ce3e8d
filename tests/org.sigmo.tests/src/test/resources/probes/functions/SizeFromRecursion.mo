// A size from a recursive function.
// want: n(1) = 8
model SizeFromRecursion
  function fib input Integer n; output Integer f; algorithm f := if n < 2 then n else fib(n - 1) + fib(n - 2); end fib;
  function primes input Integer n; output Integer p[:] = fill(0, 0); protected Boolean ok; algorithm
    for i in 2:n loop ok := true; for q in p loop if mod(i, q) == 0 then ok := false; break; end if; end for; if ok then p := cat(1, p, {i}); end if; end for; end primes;
  parameter Integer m = 8;
  parameter Integer p[:] = primes(fib(m));
  Integer n = size(p, 1);
end SizeFromRecursion;
