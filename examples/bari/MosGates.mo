package MosGates "Two circuits from the Test Set for IVP Solvers, with time in nanoseconds"
  constant Real VDD = 5, VBB = -2.5;

  connector Pin
    Real v;
    flow Real i;
  end Pin;

  model Rail
    parameter Real v = 0;
    Pin p;
  equation
    p.v = v;
  end Rail;

  model Pulse "A trapezoid from 0 to VDD, whose edges take 5"
    parameter Real delay, width, period;
    Pin p;
  protected
    Real t = mod(time, period) - delay;
  equation
    p.v = VDD/5*(if t < 0 then 0 elseif t < 5 then t elseif t < 5 + width then 5
                 elseif t < 10 + width then 10 + width - t else 0);
  end Pulse;

  model Load "A capacitor to ground"
    parameter Real C, v0;
    Pin p(v(start = v0, fixed = true));
  equation
    p.i = C*der(p.v);
  end Load;

  partial model Transistor "After Shichman and Hodges"
    parameter Boolean depletion = false;
    parameter Real beta, reverseBeta = beta, R, Rbulk, Cgate, Cbulk, leakage;
    parameter Real v0[2] "The channel's ends at the start";
    Pin gate, terminal[2] "Source and drain";
    Real channel[2](start = v0, each fixed = true), bulk[2](each start = VBB, each fixed = true) "Potentials";
  protected
    parameter Real VT0 = if depletion then -2.43 else 0.2, gamma = if depletion then 0.2 else 0.035;
    parameter Real phi = if depletion then 1.28 else 1.01;
    Real oxide[2] = channel .- gate.v, junction[2] = bulk - terminal.v, vds = channel[2] - channel[1] "Voltages";
    Real drive[2] = {max(0, -oxide[k] - VT0 - gamma*(sqrt(phi - junction[k]) - sqrt(phi))) for k in 1:2};
    Real forward = min(max(vds, 0), drive[1]), backward = min(max(-vds, 0), drive[2]);
    Real current = (beta*forward*(2*drive[1] - forward) - reverseBeta*backward*(2*drive[2] - backward))
      *(1 + 0.02*abs(vds));
    Real C[2] = {Cbulk*smooth(1, noEvent(if u < 0 then 1/sqrt(1 - u/0.87) else 1 + u/1.74)) for u in junction};
    Real charging[2] "Of the junctions";
  equation
    Cgate*der(oxide) = (terminal.v - channel)/R + {current, -current};
    charging + leakage*{exp(min(u, 0)/25.85) - 1 for u in junction} = (VBB .- bulk)/Rbulk;
    terminal.i = (terminal.v - channel)/R - (VBB .- bulk)/Rbulk;
    gate.i = -Cgate*sum(der(oxide));
  end Transistor;

  model NandGate "Three transistors, in capacitances"
    model Mos
      extends Transistor(R = 4, Rbulk = 10, Cgate = 6e-5, Cbulk = 2.4e-5, leakage = 1e-14);
    equation
      charging = C.*der(junction);
    end Mos;

    Mos pullUp(depletion = true, beta = 5.35e-4, v0 = {5, 5});
    Mos upper(beta = 1.748e-3, reverseBeta = 1.748e-4, v0 = {3.62385, 5});
    Mos lower(beta = 1.748e-3, reverseBeta = 1.748e-4, v0 = {0, 3.62385});
    Load out(C = 5e-5, v0 = 5), middle(C = 5e-5, v0 = 3.62385);
    Pulse a(delay = 5, width = 5, period = 20), b(delay = 15, width = 15, period = 40);
    Rail supply(v = VDD), ground;
  equation
    connect(supply.p, pullUp.terminal[2]);
    connect(out.p, pullUp.terminal[1]);
    connect(out.p, pullUp.gate);
    connect(out.p, upper.terminal[2]);
    connect(middle.p, upper.terminal[1]);
    connect(middle.p, lower.terminal[2]);
    connect(ground.p, lower.terminal[1]);
    connect(a.p, upper.gate);
    connect(b.p, lower.gate);
    annotation(experiment(StopTime = 80));
  end NandGate;

  model TwoBitAdder "Ten gates of 39 transistors, in charges, add two inverted numbers and a carry"
    constant Real low = 0.204040693, drop = 0.0118177917 "At the start, over a conducting gate and each of its R";

    model Mos
      parameter Integer stack = 1 "The number in series, each as many times as wide";
      extends Transistor(beta = if depletion then 2.675 else 8.74*stack, R = 8e-4, Rbulk = 2e-3, Cgate = 0.6,
        Cbulk = 0.24, leakage = 5e-11);
    protected
      Real charge[2] = C.*junction;
    equation
      charging = der(charge);
    end Mos;

    model Series "Transistors between top and ground; the first is at the top"
      parameter Integer n, stack = n;
      parameter Real v0[n] "At each one's drain", drop0 = 0;
      Pin top, gate[n];
      Mos mos[n](each stack = stack, v0 = {{(if k < n then v0[k + 1] else 0) + drop0, v0[k] - drop0} for k in 1:n});
      Rail ground;
    equation
      connect(top, mos[1].terminal[2]);
      connect(gate, mos.gate);
      for k in 2:n loop
        connect(mos[k - 1].terminal[1], mos[k].terminal[2]);
      end for;
      connect(mos[n].terminal[1], ground.p);
    end Series;

    partial model Gate
      parameter Boolean high "At the start";
      Pin a, b, y;
      Mos pullUp(depletion = true, v0 = if high then {VDD, VDD} else {low + drop, VDD - drop});
      Rail supply(v = VDD);
    equation
      connect(supply.p, pullUp.terminal[2]);
      connect(y, pullUp.terminal[1]);
      connect(y, pullUp.gate);
    end Gate;

    model Nor
      extends Gate(high = true);
      Series legs[2](each n = 1, each v0 = {VDD});
    equation
      connect(y, legs[1].top);
      connect(y, legs[2].top);
      connect(a, legs[1].gate[1]);
      connect(b, legs[2].gate[1]);
    end Nor;

    model Nand
      extends Gate(high = true);
      Series leg(n = 2, v0 = {VDD, -0.0259683031});
    equation
      connect(y, leg.top);
      connect(a, leg.gate[1]);
      connect(b, leg.gate[2]);
    end Nand;

    model AndOrInvert "not (a or (b and c))"
      extends Gate(high = false);
      parameter Real middle0;
      Pin c;
      Series single(n = 1, v0 = {low}, drop0 = drop), double(n = 2, v0 = {low, middle0});
    equation
      connect(y, single.top);
      connect(y, double.top);
      connect(a, single.gate[1]);
      connect(b, double.gate[1]);
      connect(c, double.gate[2]);
    end AndOrInvert;

    model OrAndInvert "not (a and (b or c))"
      extends Gate(high = true);
      parameter Real middle0 = 4.74492353;
      Pin c;
      Mos upper(stack = 2, v0 = {middle0, VDD});
      Series legs[2](each n = 1, each stack = 2, each v0 = {middle0});
    equation
      connect(y, upper.terminal[2]);
      connect(upper.terminal[1], legs[1].top);
      connect(upper.terminal[1], legs[2].top);
      connect(a, upper.gate);
      connect(b, legs[1].gate[1]);
      connect(c, legs[2].gate[1]);
    end OrAndInvert;

    Pulse a0(delay = 0, width = 5, period = 20), b0(delay = 10, width = 15, period = 40);
    Pulse a1(delay = 30, width = 35, period = 80), b1(delay = 70, width = 75, period = 160);
    Pulse carryIn(delay = 150, width = 155, period = 320);
    Nor neither0, neither1, neitherCarry;
    AndOrInvert odd0(middle0 = -0.228160952), odd1(middle0 = 4.73467253), sum0(middle0 = -0.0260410717);
    AndOrInvert carry0(middle0 = -0.0260410717), carry1(middle0 = low);
    Series ripple(n = 3, v0 = {low, -0.0260173619, -0.0260175901});
    Nand notBoth;
    OrAndInvert sum1;
    Load s0(C = 2, v0 = low), s1(C = 2, v0 = VDD), carryOut(C = 2, v0 = low);
  equation
    connect(a0.p, neither0.a); connect(b0.p, neither0.b);
    connect(neither0.y, odd0.a); connect(b0.p, odd0.b); connect(a0.p, odd0.c);
    connect(odd0.y, neitherCarry.a); connect(carryIn.p, neitherCarry.b);
    connect(neitherCarry.y, sum0.a); connect(carryIn.p, sum0.b); connect(odd0.y, sum0.c);
    connect(neither0.y, carry0.a); connect(carryIn.p, carry0.b); connect(odd0.y, carry0.c);
    connect(a1.p, neither1.a); connect(b1.p, neither1.b);
    connect(neither1.y, odd1.a); connect(b1.p, odd1.b); connect(a1.p, odd1.c);
    connect(carry0.y, notBoth.a); connect(odd1.y, notBoth.b);
    connect(notBoth.y, sum1.a); connect(carry0.y, sum1.b); connect(odd1.y, sum1.c);
    connect(neither1.y, carry1.a); connect(neither0.y, carry1.b); connect(odd1.y, carry1.c);
    connect(odd1.y, ripple.gate[1]); connect(odd0.y, ripple.gate[2]); connect(carryIn.p, ripple.gate[3]);
    connect(sum0.y, s0.p); connect(sum1.y, s1.p); connect(carry1.y, carryOut.p); connect(ripple.top, carryOut.p);
    annotation(experiment(StopTime = 320));
  end TwoBitAdder;
end MosGates;
