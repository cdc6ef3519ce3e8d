// return leaves both loops.
// want: y(1) = 23
model ReturnInLoops
  function f input Integer n; output Integer y = -1; algorithm
    for i in 1:n loop for j in 1:n loop if i*j == 6 then y := 10*i + j; return; end if; end for; end for; y := 0; end f;
  Integer y = f(if time < 0.5 then 2 else 4);
end ReturnInLoops;
