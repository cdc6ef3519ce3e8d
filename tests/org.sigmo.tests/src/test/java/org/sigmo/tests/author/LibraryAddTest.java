package org.sigmo.tests.author;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sigmo.cli.Main;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/**
 * sigmo library, against a server on the loopback interface, folders, archives and a repository.
 */
class LibraryAddTest {
  private static final String MAIN =
      "package Modelica constant Real g = 9.81; annotation(version = \"4.0.0\", uses(Complex(version = \"4.0.0\"))); end Modelica;";
  private static final Map<String, String> RELEASE =
      Map.of(
          "MSL-4.0.0/Modelica/package.mo", MAIN,
          "MSL-4.0.0/Modelica/Resources/a.txt", "data",
          "MSL-4.0.0/Complex.mo",
              "record Complex Real re; annotation(version = \"4.0.0\"); end Complex;",
          "MSL-4.0.0/README.md", "text");

  private final Path work = Fixtures.folder();
  private final Path into = work.resolve("home/.sigmo/libraries");
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final CountDownLatch stalled = new CountDownLatch(1);
  private HttpServer server;

  /** Version 4.0.0 is whole, 4.0.1 breaks off, 4.0.2 stalls, and no other exists. */
  @BeforeEach
  void serve() throws IOException {
    byte[] archive = zip(RELEASE);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          requests.add(path);
          if (!path.matches("/v4\\.0\\.[012]\\.zip")) {
            exchange.sendResponseHeaders(404, -1);
          } else {
            exchange.sendResponseHeaders(200, archive.length);
            exchange
                .getResponseBody()
                .write(archive, 0, path.contains("4.0.0") ? archive.length : 100);
            exchange.getResponseBody().flush();
          }
          if (path.contains("4.0.2")) {
            stalled.countDown();
          } else {
            exchange.close();
          }
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private String mirror() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static byte[] zip(Map<String, String> files) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private Fixtures.Outcome add(Object source) {
    return Fixtures.cli("library", "add", source, "--into", into, "--mirror", mirror());
  }

  private List<String> installed() throws IOException {
    try (Stream<Path> entries = Files.exists(into) ? Files.list(into) : Stream.empty()) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  private void assertRefused(Object source, String message) throws IOException {
    Fixtures.Outcome outcome = add(source);
    assertEquals(1, outcome.exit(), outcome.err());
    assertTrue(outcome.err().contains(message), outcome.err());
    assertEquals(List.of(), installed());
  }

  /** sigmo in a process of its own, whose home is the test's. */
  private Process start(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + work.resolve("home"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("SIGMO_LIBRARIES", "MODELICAPATH"));
    return builder.start();
  }

  @Test
  void installsTheStandardLibraryOnceAndFindsIt() throws IOException {
    assertEquals(0, add("Modelica").exit());
    assertEquals(List.of("Complex 4.0.0.mo", "Modelica 4.0.0"), installed());
    assertEquals("data", Files.readString(into.resolve("Modelica 4.0.0/Resources/a.txt")));
    assertEquals(0, add("Modelica@4.0.0").exit());
    assertEquals(List.of("/v4.0.0.zip"), requests);
    assertTrue(Fixtures.cli("library", "list", "--lib", into).out().contains("Modelica 4.0.0 "));

    Path model = Fixtures.write(work.resolve("M.mo"), "model M Real x = Modelica.g; end M;");
    String flat =
        new String(
            start("flatten", model.toString()).getInputStream().readAllBytes(),
            StandardCharsets.UTF_8);
    assertTrue(flat.contains("9.81"), flat);
  }

  @Test
  void aFailedDownloadLeavesNothing() throws IOException {
    assertRefused("Modelica@9.9", "404");
    assertRefused("Modelica@4.0.1", "cannot download");
    assertRefused("Buildings", "only Modelica[@VERSION] is known by name");
    assertEquals(2, requests.size());
  }

  @Test
  void anInterruptLeavesNothing() throws Exception {
    Process process = start("library", "add", "Modelica@4.0.2", "--mirror", mirror());
    try {
      assertTrue(stalled.await(60, TimeUnit.SECONDS));
      assertEquals(1, installed().size());
    } finally {
      process.destroy();
    }
    assertTrue(process.waitFor(60, TimeUnit.SECONDS));
    assertEquals(List.of(), installed());

    Fixtures.write(into.resolve(".adding-" + process.pid() + "-1/download.zip"), "left by a kill");
    assertEquals(0, add("Modelica").exit());
    assertEquals(List.of("Complex 4.0.0.mo", "Modelica 4.0.0"), installed());
  }

  @Test
  void anArchiveCannotWriteOutsideItsFolder() throws IOException {
    Path outside = work.resolve("outside.txt");
    for (String name :
        List.of(
            "../../../../../outside.txt",
            outside.toString(),
            "A\\..\\..\\..\\..\\..\\..\\outside.txt")) {
      assertRefused(
          Files.write(
              work.resolve("bad.zip"), zip(Map.of("A/package.mo", "package A end A;", name, "x"))),
          "lies outside its folder");
    }
    assertRefused(
        Files.write(
            work.resolve("bad.zip"),
            zip(Map.of("A/package.mo", "package A annotation(version = \"/../../b\"); end A;"))),
        "cannot be part of a file's name");
    assertFalse(Files.exists(outside));
  }

  @Test
  void refusesWhatIsNoLibrary() throws IOException {
    assertRefused(Fixtures.write(work.resolve("text.zip"), "text"), "no zip archive");
    assertRefused(Files.createDirectory(work.resolve("empty")), "holds no library");
    assertRefused(
        Fixtures.write(work.resolve("Part/package.mo"), "within Whole; package Part end Part;")
            .getParent(),
        "a part of Whole");
  }

  @Test
  void aFolderIsCopiedWithWhatItUsesAndReplacedWhole() throws IOException {
    RELEASE.forEach((name, text) -> Fixtures.write(work.resolve(name), text));
    Path library = work.resolve("MSL-4.0.0/Modelica");
    Files.createSymbolicLink(library.resolve("link"), work.resolve("MSL-4.0.0/README.md"));
    assertTrue(add(library).err().contains("link is left out"));
    assertEquals(List.of("Complex 4.0.0.mo", "Modelica 4.0.0"), installed());
    Files.move(library.resolve("Resources/a.txt"), library.resolve("Resources/b.txt"));
    assertEquals(0, add(library).exit());
    assertFalse(Files.exists(into.resolve("Modelica 4.0.0/Resources/a.txt")));
    assertTrue(Files.exists(into.resolve("Modelica 4.0.0/Resources/b.txt")));
    assertEquals(List.of(), requests);
  }

  @Test
  void clonesATag() throws Exception {
    Path repository = work.resolve("repository");
    Fixtures.write(
        repository.resolve("package.mo"),
        "package Drives annotation(version = \"1.0\"); end Drives;");
    String commit =
        "git add . && git -c user.name=test -c user.email=test@example.org commit -qm version";
    String script =
        "git init -q && "
            + commit
            + " && git tag one && echo 'package Drives end Drives;' >package.mo && "
            + commit;
    Assumptions.assumeTrue(
        new ProcessBuilder("sh", "-c", script).directory(repository.toFile()).start().waitFor()
            == 0,
        "needs git");
    assertRefused("file://" + repository + "#absent", "cannot clone");
    assertEquals(0, add("file://" + repository + "#one").exit());
    assertEquals(0, add("file://" + repository).exit());
    assertEquals(List.of("Drives", "Drives 1.0"), installed());
    assertFalse(Files.exists(into.resolve("Drives/.git")));
  }

  @Test
  void aMissingLibraryIsReportedOnceWithTheCommand() {
    List<Diagnostic> errors =
        Fixtures.errors(
            "model M Absent.A a; Absent.B b; Absent.C c; annotation(uses(Absent(version = \"1\"))); end M;");
    assertEquals(1, errors.size(), errors.toString());
    assertTrue(errors.get(0).hint().contains("sigmo library add"));
  }
}
