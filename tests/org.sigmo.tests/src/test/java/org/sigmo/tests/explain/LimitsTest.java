package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.sigmo.tests.Fixtures;

/** Inputs without end are refused in a small heap, and an interrupt leaves nothing behind. */
class LimitsTest {
  private static final int MANY = 100_000;

  private final Path folder = Fixtures.folder();

  private static String constant(String locals, String statements) {
    return "function f input Real u; output Real y; "
        + locals
        + " algorithm y := u; "
        + statements
        + " end f; constant Real c = f(1); Real x = c;";
  }

  @Test
  void eachIsRefusedAtItsPlaceAndALongSumIsNot() throws IOException, InterruptedException {
    Map<String, String> codes = new LinkedHashMap<>();
    codes.put("model A extends B; end A; model B extends A; end B; A a;", "cycle");
    codes.put("parameter Real a = b, b = a; Real x = a;", "cycle");
    codes.put("parameter Integer a = b, b = a; Real x[a];", "cycle");
    codes.put("M a, b;", "limit");
    codes.put("Real x[2000000000];", "limit");
    codes.put("Real x[9000000];", "limit");
    codes.put("model A Real x[100000]; end A; A a[100000];", "limit");
    codes.put("Real x = sum(i*j for i in 1:100000, j in 1:100000);", "limit");
    codes.put("Real x = " + "(".repeat(MANY) + "1" + ")".repeat(MANY) + ";", "limit");
    codes.put(constant("", "while true loop y := y + 1; end while;"), "limit");
    codes.put(
        constant(
            "protected Real v[100000];",
            "while true loop v := fill(y, 100000); y := y + 1; end while;"),
        "limit");
    codes.put(constant("", "y := f(u + 1);"), "limit");
    List<String> commands = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    codes.forEach(
        (body, code) -> {
          String file = "m" + commands.size() + ".mo";
          Fixtures.write(folder.resolve(file), "model M " + body + " end M;");
          commands.add("analyze\t" + file);
          expected.addAll(List.of(file + ":1:\\d+: error\\[" + code + "].*", "exit 1"));
        });
    Fixtures.write(
        folder.resolve("sum.mo"),
        IntStream.rangeClosed(1, MANY)
            .mapToObj(k -> k + "*time")
            .collect(Collectors.joining(" + ", "model M Real x = ", "; end M;")));
    commands.add("simulate\tsum.mo\t--method=taylor\t--interval=1\t-o=sum.csv");
    expected.add("exit 0");
    assertLinesMatch(
        expected,
        Jvm.run(List.of("-Xmx512m"), folder, commands)
            .lines()
            .filter(line -> !line.startsWith(" "))
            .toList());
    assertEquals(
        MANY * (MANY + 1.0) / 2,
        Double.parseDouble(
            Files.readAllLines(folder.resolve("sum.csv")).get(2).substring("1,".length())),
        1e-3);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptLeavesNoProcessAndNoFile() throws Exception {
    Path temporary = Fixtures.folder();
    String command =
        "simulate\t"
            + Fixtures.example("Pendulum.mo")
            + "\t--stop=1e9\t--interval=1e7\t-o=out.csv\t--plot=out.html";
    Process process =
        Jvm.start(
            List.of("-Djava.io.tmpdir=" + temporary), folder.resolve("log"), List.of(command));
    List<ProcessHandle> runners = List.of();
    try {
      while (runners.isEmpty()) {
        assertFalse(
            process.waitFor(100, TimeUnit.MILLISECONDS), Files.readString(folder.resolve("log")));
        runners =
            process
                .descendants()
                .filter(child -> child.info().command().orElse("").startsWith(temporary.toString()))
                .toList();
      }
      // The JVM treats this SIGTERM as it does Ctrl-C, which a test's own processes may ignore.
      process.destroy();
      assertTrue(process.waitFor(1, TimeUnit.MINUTES));
      runners.get(0).onExit().get(1, TimeUnit.MINUTES);
    } finally {
      runners.forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertEquals(List.of("log"), List.of(folder.toFile().list()));
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }

  @Test
  void aHeapThatIsTooSmallIsNamedWithTheWayToGiveMore() throws IOException, InterruptedException {
    Path folder = Fixtures.folder();
    Fixtures.write(
        folder.resolve("M.mo"),
        "model M Real x[60000]; equation der(x) = sin(x) - cos(2*x); end M;");
    assertLinesMatch(
        List.of(
            "sigmo: error\\[limit\\]: out of memory, with a heap of \\d+ MB",
            ".*SIGMO_OPTS=-Xmx.*",
            "exit 1"),
        Jvm.run(List.of("-Xmx48m"), folder, List.of("export\tM.mo\t--to=c\t-o=c"))
            .lines()
            .toList());
  }
}
