// The run ends where terminate is called.
// want: time(end) = 0.4; x(end) = 0.8; quiet
model Terminate
  Real x = 2*time;
equation
  when x > 0.8 then
    terminate("far enough");
  end when;
end Terminate;
