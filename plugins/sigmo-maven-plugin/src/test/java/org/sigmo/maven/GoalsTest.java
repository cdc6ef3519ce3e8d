package org.sigmo.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;

/** The goals' behaviour. The build of examples/maven covers their wiring into Maven. */
class GoalsTest {
  private final List<String> log = new ArrayList<>();
  private final List<List<Object>> attached = new ArrayList<>();
  private Path root;

  @BeforeEach
  void makeProject(@TempDir Path folder) {
    root = folder.resolve("a project");
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  private <T extends ModelMojo> T configured(T mojo, String... models) {
    mojo.sourceDirectory = root.resolve("models").toFile();
    mojo.models = List.of(models);
    mojo.setLog(
        new SystemStreamLog() {
          @Override
          public void debug(CharSequence text) {}

          @Override
          public void info(CharSequence text) {
            log.add(text.toString());
          }
        });
    return mojo;
  }

  private FmuMojo fmu(String... models) {
    var helper =
        (MavenProjectHelper)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {MavenProjectHelper.class},
                (proxy, method, arguments) -> attached.add(List.of(arguments).subList(1, 4)));
    FmuMojo mojo = configured(new FmuMojo(helper), models);
    mojo.project = new MavenProject();
    mojo.project.getBuild().setDirectory(root.resolve("target").toString());
    mojo.outputDirectory = root.resolve("target/fmu").toFile();
    mojo.execution = "default";
    return mojo;
  }

  private Path built(String name) {
    return root.resolve("target/fmu/" + name + ".fmu");
  }

  private List<String> logOf(ModelMojo mojo) throws Exception {
    log.clear();
    attached.clear();
    mojo.execute();
    return log;
  }

  private static void assertFails(ModelMojo mojo, String... parts) {
    String message = assertThrows(MojoFailureException.class, mojo::execute).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  @Test
  void checkNamesTheFileAndLineOfEachModelsFault() throws Exception {
    write("models/A.mo", "model A\n  Real x = missing;\nend A;");
    write("models/P/package.mo", "package P end P;");
    write("models/P/B.mo", "within P;\nmodel B\n  Real x = absent;\nend B;");
    write("models/Good.mo", "model Good Real x, y; equation der(x) = y; x = time; end Good;");
    assertFails(
        configured(new CheckMojo(), "A", "Good", "P.B"),
        root.resolve("models/A.mo") + ":2:12: error",
        "P" + File.separator + "B.mo:3:12: error");
    assertTrue(log.get(0).startsWith("Good: 2 equations"), log::toString);
    assertFails(configured(new CheckMojo()), "<models>");
  }

  @Test
  void onlyWhatHasChangedIsBuiltAgain() throws Exception {
    write("models/A.mo", "model A Real x = time; end A;");
    write("models/B.mo", "model B parameter Real k = 1; Real x = k*L.c*time; end B;");
    write("libraries/L.mo", "package L constant Real c = 2; end L;");
    FmuMojo mojo = fmu("A", "B");
    mojo.libraries = List.of(root.resolve("libraries").toFile());
    assertEquals(
        List.of(
            "A ran to time 1.0", "Built " + built("A"), "B ran to time 1.0", "Built " + built("B")),
        logOf(mojo));
    assertEquals(List.of("A is up to date", "B is up to date"), logOf(mojo));
    assertEquals(
        List.of(List.of("fmu", "A", built("A").toFile()), List.of("fmu", "B", built("B").toFile())),
        attached);

    write("libraries/L.mo", "package L constant Real c = 2.5; end L;");
    assertEquals(
        List.of("A is unchanged", "B ran to time 1.0", "Built " + built("B")), logOf(mojo));

    mojo.models = List.of("B");
    mojo.settings = List.of("k = 4");
    mojo.execute();
    assertEquals(
        10,
        new Sigmo(Input.of(built("B"))).simulate(Simulation.defaults().interval(1)).values("x")[1],
        1e-12);

    Files.writeString(built("B"), "damaged");
    assertTrue(logOf(mojo).contains("Built " + built("B")));
  }

  @Test
  void failingRunFailsEveryBuildAndLeavesNoFmu() throws Exception {
    write(
        "models/A.mo",
        "model A\n  Real x = time;\nequation\n  assert(x < 0.5, \"too far\");\nend A;");
    FmuMojo mojo = fmu();
    mojo.stopTime = 0.25;
    mojo.execute();
    assertTrue(Files.exists(built("A")));
    attached.clear();
    mojo.stopTime = null;
    assertFails(mojo, "A.mo:4:3: error", "too far");
    assertFails(mojo, "too far");
    assertFalse(Files.exists(built("A")));
    assertEquals(List.of(), attached);
  }

  @Test
  void wrongConfigurationIsNamed() throws Exception {
    assertFails(fmu(), "holds no Modelica file");
    write("models/A.mo", "model A Real x = time; end A;");
    FmuMojo mojo = fmu();
    mojo.settings = List.of("x");
    assertFails(mojo, "NAME=VALUE");
    mojo.settings = List.of();
    mojo.platforms = List.of("amiga");
    assertFails(mojo, "not amiga");
    mojo.platforms = List.of();
    mojo.smokeRun = false;
    mojo.execute();
    mojo.execution = "second";
    assertFails(mojo, "would both be A.fmu");
  }
}
