model ChargePump "A MOS transistor's charges on two capacitors, in SI units: index 2. From the Test Set for IVP Solvers"
  parameter Real Cs = 1.6e-12, Cd = 0.4e-12, Cox = 4e-12;
  parameter Real threshold0 = 0.2, gamma = 0.035, phi = 1.01, flatBand = threshold0 - gamma*sqrt(phi) - phi;
  Real gate = 20*(if phase < 50 then 0 elseif phase < 60 then (phase - 50)/10
                  elseif phase < 110 then 1 else (120 - phase)/10);
  Real source(start = 0, fixed = true), drain(start = 0, fixed = true) "Potentials";
  Real gateCharge, channelCharge, current;
protected
  Real phase = mod(1e9*time, 120);
  Real low = min(source, drain), high = max(source, drain);
  Real depletion = gamma*sqrt(phi + low), threshold = threshold0 + depletion - gamma*sqrt(phi);
  Real near = gate - low - threshold, far = max(gate - high - threshold, 0) "Overdrive at the channel's ends";
equation
  if gate <= flatBand then
    gateCharge = Cox*(gate - flatBand);
    channelCharge = 0;
  elseif near <= 0 then
    gateCharge = Cox*gamma*(sqrt(gamma^2/4 + gate - flatBand) - gamma/2);
    channelCharge = 0;
  else
    gateCharge = Cox*depletion - channelCharge;
    channelCharge = -2/3*Cox*(near + far - near*far/(near + far));
  end if;
  der(gateCharge) = -current;
  Cs*der(source) + der(channelCharge)/2 = 0;
  Cd*der(drain) + der(channelCharge)/2 = 0;
  annotation(experiment(StopTime = 1.2e-6));
end ChargePump;
