package org.sigmo.tests.fmu;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Models whose outputs follow from inputs and from each other in all the ways that there are. */
final class RandomFeedThrough {
  static final List<String> INPUTS = IntStream.range(0, 8).mapToObj(i -> "u" + i).toList();
  static final List<String> OUTPUTS = IntStream.range(0, 32).mapToObj(i -> "y" + i).toList();

  /** Y is the output, H a Boolean of its own, and A and B are inputs or earlier outputs. */
  private static final List<String> EQUATIONS =
      List.of(
          "H = true; Y = A - 2*B;",
          "H = A > 0.5; Y = if pre(H) then 1 else -1;",
          "H = A > 0.4; der(Y) = 0.1; when H then reinit(Y, B + 1); end when;",
          "H = A > 0.3; when pre(H) then Y = pre(Y) + B + 1; end when;",
          "H = true; der(Y) = A;",
          "H = true; Y^3 + Y = A;",
          "H = A > 0.2 or pre(H); Y = if H then B else 0;",
          "H = true; Y = floor(A + 0.45) + noEvent(if B > 0.1 then 1 else 0);");

  private RandomFeedThrough() {}

  static String model(Random random) {
    var text = new StringBuilder("model M input Real " + String.join(", ", INPUTS) + ";\n");
    var equations = new StringBuilder("equation\n");
    List<String> known = new ArrayList<>(INPUTS);
    for (String output : OUTPUTS) {
      String equation = EQUATIONS.get(random.nextInt(EQUATIONS.size()));
      boolean hasStart = equation.contains("der(Y)") || equation.contains("pre(Y)");
      text.append("output Real " + output + (hasStart ? "(start = 0, fixed = true)" : ""))
          .append("; Boolean h" + output + "(start = false, fixed = true);\n");
      equations.append(
          equation
              .replace("A", known.get(random.nextInt(known.size())))
              .replace("B", known.get(random.nextInt(known.size())))
              .replace("Y", output)
              .replace("H", "h" + output));
      known.add(output);
    }
    return text + equations.toString() + "end M;";
  }
}
