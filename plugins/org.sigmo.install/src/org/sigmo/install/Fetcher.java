package org.sigmo.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.sigmo.export.ChildProcess;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** Brings a source into a working folder: downloads, unpacks or clones it. */
final class Fetcher {
  private static final int TIMEOUT_MILLISECONDS = 60_000;
  private static final long MAX_BYTES = 8L << 30;
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)(https?|ssh|git|file)://.+|[\\w.-]+@[\\w.-]+:.+");
  private static final Pattern REMOTE_ZIP = Pattern.compile("(?i)https?://[^?#]*\\.zip(\\?.*)?");

  private final Path work;
  private final Consumer<String> phases;
  private final BooleanSupplier cancelled;
  private long written;

  Fetcher(Path work, Consumer<String> phases, BooleanSupplier cancelled) {
    this.work = work;
    this.phases = phases;
    this.cancelled = cancelled;
  }

  static boolean isAddress(String source) {
    return ADDRESS.matcher(source).matches();
  }

  /** The folder or Modelica file that holds the source's content. */
  Path fetch(String source) throws IOException {
    if (REMOTE_ZIP.matcher(source).matches()) {
      return unpack(download(source), source);
    }
    if (isAddress(source)) {
      return cloned(source);
    }
    Path path = Path.of(source).toRealPath();
    if (path.endsWith("package.mo")) {
      return Objects.requireNonNull(path.getParent());
    }
    if (Files.isRegularFile(path.resolve("HEAD")) && Files.isDirectory(path.resolve("objects"))) {
      return cloned(path.toString());
    }
    return Files.isDirectory(path) || source.endsWith(".mo") ? path : unpack(path, source);
  }

  private Path download(String address) throws IOException {
    phases.accept("download");
    Path archive = work.resolve("download.zip");
    try {
      var connection =
          (HttpURLConnection) new URI(address.replace(" ", "%20")).toURL().openConnection();
      connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
      connection.setReadTimeout(TIMEOUT_MILLISECONDS);
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw fault(
            address,
            "cannot download it: the server answers "
                + connection.getResponseCode()
                + " "
                + Objects.toString(connection.getResponseMessage(), ""));
      }
      try (InputStream in = connection.getInputStream()) {
        copy(in, archive);
      }
      if (Files.size(archive) < connection.getContentLengthLong()) {
        throw fault(address, "cannot download it: the connection was closed before the end");
      }
    } catch (UnknownHostException e) {
      throw fault(address, "cannot download it: the host is not found");
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      throw fault(address, "cannot download it: " + e.getMessage());
    }
    return archive;
  }

  private Path unpack(Path archive, String source) throws IOException {
    phases.accept("unpack");
    Path root = Files.createDirectory(work.resolve("unpacked"));

    try (ZipFile zip = open(archive)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replace('\\', '/');
        Path target = root.resolve(name).normalize();
        if (!target.startsWith(root)) {
          throw fault(
              source,
              "the archive is refused: its entry " + entry.getName() + " lies outside its folder");
        }
        Files.createDirectories(
            name.endsWith("/") ? target : Objects.requireNonNull(target.getParent()));
        if (!name.endsWith("/")) {
          try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            copy(in, target);
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw fault(source, "the archive is damaged at " + entry.getName());
            }
          }
        }
      }
    } catch (ZipException | IllegalArgumentException e) {
      throw fault(source, "this is no zip archive, or a damaged one: " + e.getMessage());
    }
    return root;
  }

  /** Older archivers write names in the DOS character set. */
  private static ZipFile open(Path archive) throws IOException {
    try {
      return new ZipFile(archive.toFile());
    } catch (ZipException e) {
      return new ZipFile(archive.toFile(), Charset.forName("IBM437"));
    }
  }

  /** A branch or tag follows the address after {@code #}. */
  private Path cloned(String source) throws IOException {
    phases.accept("clone");
    List<String> parts = List.of(source.split("#", 2));
    Path root = work.resolve("cloned");
    List<String> command = new ArrayList<>(List.of("git", "clone", "--quiet", "--depth", "1"));
    if (parts.size() > 1) {
      command.add("--branch=" + parts.get(1));
    }
    command.addAll(List.of("--", parts.get(0), root.toString()));
    ChildProcess.Outcome outcome;
    try {
      outcome = ChildProcess.run(command, work, work, cancelled);
    } catch (IOException e) {
      throw fault(source, "cloning needs git on the PATH; or add the library from a zip archive");
    }
    if (outcome.exitCode() != 0) {
      throw fault(source, "cannot clone it: " + outcome.output().strip());
    }
    return root;
  }

  /** Writes a stream to a file, unless the work is cancelled or has grown too large. */
  void copy(InputStream in, Path file) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        written += count;
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        if (written > MAX_BYTES) {
          throw new ModelException(
              Code.LIMIT,
              Origin.NONE,
              "installing would write more than " + (MAX_BYTES >> 30) + " GiB");
        }
        out.write(buffer, 0, count);
      }
    }
  }

  private static ModelException fault(String source, String message) {
    return new ModelException(Code.FILE, Origin.of(source), message.strip());
  }
}
