package org.sigmo.maven;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A hash of what goes into a build's product. */
final class Fingerprint {
  private final MessageDigest digest;
  private final Set<Path> outputs;

  /** The output folders are left out wherever they lie within a folder that is added. */
  Fingerprint(Path... outputs) {
    this.outputs = Set.copyOf(Stream.of(outputs).map(Fingerprint::canonical).toList());
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static Path canonical(Path path) {
    return path.toAbsolutePath().normalize();
  }

  Fingerprint add(Object value) {
    digest.update((value + "\0").getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds the names and bytes of a file, or of the files below a folder. */
  Fingerprint addContents(Path root) throws IOException {
    for (Map.Entry<Path, BasicFileAttributes> file : files(root).entrySet()) {
      add(file.getKey()).add(file.getValue().size());
      Files.copy(file.getKey(), new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    }
    return this;
  }

  /** Adds their names, sizes and times only, for what is large and seldom changes. */
  Fingerprint addTimes(Path root) throws IOException {
    files(root)
        .forEach(
            (file, attributes) ->
                add(file).add(attributes.size()).add(attributes.lastModifiedTime()));
    return this;
  }

  /** Ends the hash. */
  String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }

  private SortedMap<Path, BasicFileAttributes> files(Path root) throws IOException {
    SortedMap<Path, BasicFileAttributes> files = new TreeMap<>();
    if (!Files.exists(root)) {
      return files;
    }
    Path top = canonical(root);
    Files.walkFileTree(
        top,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean ignored =
                !folder.equals(top) && (outputs.contains(folder) || folder.endsWith(".git"));
            return ignored ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              files.put(file, attributes);
            }
            return FileVisitResult.CONTINUE;
          }

          /** The compiler cannot read these either, or has them by another path. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }
}
