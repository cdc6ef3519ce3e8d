// The digits are appended in the order of the statements, also by recursion and in branches.
// want: code(1) = 12131219
model EffectsInFunctions
  impure function push input Integer digit; output Integer all;
  external "C" all = push_digit(digit) annotation(Include = "static int push_digit(int d) { static int all; return d ? all = 10*all + d : all; }");
  end push;
  impure function ruler input Integer n;
  algorithm if n > 0 then ruler(n - 1); push(n); ruler(n - 1); end if; end ruler;
  Integer n = if time > 0.2 then 3 else 0;
  Integer code(start = 0, fixed = true);
algorithm
  when time > 0.5 then
    ruler(n);
    if n > 5 then push(7); else push(9); end if;
    code := push(0);
  end when;
end EffectsInFunctions;
