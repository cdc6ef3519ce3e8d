package org.sigmo.tests.explain;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** Headless Chromium, driven through a ChromeDriver of its own by the W3C WebDriver protocol. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process driver;
  private String address = "";

  /** Skips the test where the browser is not installed. */
  Browser() throws IOException, InterruptedException {
    String chromium = Prerequisites.program("chromium");
    Path log = Fixtures.folder().resolve("driver.log");
    driver =
        new ProcessBuilder(Prerequisites.program("chromedriver"), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1440,860",
                "--user-data-dir=" + Fixtures.folder()));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions",
            Map.of("binary", chromium, "args", flags),
            "goog:loggingPrefs",
            Map.of("browser", "SEVERE"));
    try {
      address = "http://127.0.0.1:" + port(log) + "/session";
      address +=
          "/"
              + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                  .getAsJsonObject()
                  .get("sessionId")
                  .getAsString();
    } catch (RuntimeException e) {
      end();
      throw e;
    }
  }

  private String port(Path log) throws IOException, InterruptedException {
    for (long waited = 0;
        waited < PATIENCE.toMillis() && !driver.waitFor(100, TimeUnit.MILLISECONDS);
        waited += 100) {
      Matcher started =
          Pattern.compile("successfully on port (\\d+)\\.").matcher(Files.readString(log));
      if (started.find()) {
        return started.group(1);
      }
    }
    throw new IllegalStateException("ChromeDriver has not started: " + Files.readString(log));
  }

  void open(Path page) {
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** The value of a JavaScript expression, once the page has drawn. */
  JsonElement value(String expression) {
    String script =
        "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]("
            + expression
            + ")))";
    return post("/execute/async", Map.of("script", script, "args", List.of()));
  }

  /** The text that an element shows. */
  String text(String selector) {
    return send(request(element(selector) + "/text").GET()).getAsString();
  }

  void click(String selector) {
    post(element(selector) + "/click", Map.of());
  }

  void type(String selector, String keys) {
    post(element(selector) + "/clear", Map.of());
    post(element(selector) + "/value", Map.of("text", keys));
  }

  /** Moves the mouse to a point of the window. */
  void point(int x, int y) {
    act("pointer", List.of(Map.of("type", "pointerMove", "x", x, "y", y)));
  }

  void drag(int x, int y, int dx, int dy) {
    act(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", x, "y", y),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerMove", "x", x + dx, "y", y + dy),
            Map.of("type", "pointerUp", "button", 0)));
  }

  void scroll(int x, int y, int pixels) {
    act("wheel", List.of(Map.of("type", "scroll", "x", x, "y", y, "deltaX", 0, "deltaY", pixels)));
  }

  /** Saves a picture of the window under target/screenshots. */
  void screenshot(String name) throws IOException {
    value("0");
    Path file = Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png");
    Files.write(file, Base64.getDecoder().decode(send(request("/screenshot").GET()).getAsString()));
  }

  /**
   * The console's errors since the last call: those of scripts, and whatever a page tried to load.
   */
  List<JsonElement> messages() {
    return post("/se/log", Map.of("type", "browser")).getAsJsonArray().asList();
  }

  private void act(String device, List<Map<String, Object>> steps) {
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", steps))));
    value("0");
  }

  private String element(String selector) {
    JsonObject found =
        post("/element", Map.of("using", "css selector", "value", selector)).getAsJsonObject();
    return "/element/" + found.entrySet().iterator().next().getValue().getAsString();
  }

  private JsonElement post(String command, Map<String, ?> body) {
    return send(
        request(command).POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
  }

  private HttpRequest.Builder request(String command) {
    return HttpRequest.newBuilder(URI.create(address + command)).timeout(PATIENCE);
  }

  private JsonElement send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    if (response.statusCode() != 200) {
      throw new IllegalStateException(response.body());
    }
    return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
  }

  private void end() {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
  }

  @Override
  public void close() {
    try {
      send(request("").DELETE());
    } finally {
      end();
    }
  }
}
