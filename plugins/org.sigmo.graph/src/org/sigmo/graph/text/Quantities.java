package org.sigmo.graph.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Says in words what a unit measures. */
public final class Quantities {
  /** Dimensions that several quantities share, as torque and energy do, are left out. */
  private static final Map<List<Integer>, String> NOUNS = new HashMap<>();

  static {
    for (String entry :
        ("m=length,kg=mass,s=time,A=current,K=temperature,m/s=velocity,m/s2=acceleration,N=force,V=voltage,W=power,Pa=pressure,Ohm=resistance,"
                + "F=capacitance,H=inductance,C=charge,m2=area,m3=volume,kg/m3=density,kg/s=mass flow rate,m3/s=volume flow rate,rad=angle,rad/s=angular velocity")
            .split(",", -1)) {
      String[] parts = entry.split("=", -1);
      NOUNS.put(Objects.requireNonNull(Unit.parse(parts[0])).exponents(), parts[1]);
    }
  }

  private Quantities() {}

  /** Such as "voltage"; empty if the unit has no noun of its own. */
  public static Optional<String> noun(Unit unit) {
    return Optional.ofNullable(NOUNS.get(unit.exponents()));
  }
}
