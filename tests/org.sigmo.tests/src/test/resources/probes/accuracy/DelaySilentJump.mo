// A signal that jumps without an event keeps its area through a delay.
// want: z(1) = 0.4 +- 1e-5; quiet
model DelaySilentJump
  Real z(start=0, fixed=true);
equation
  der(z) = delay(noEvent(if time > 0.3 then 1 else 0), 0.3);
end DelaySilentJump;
