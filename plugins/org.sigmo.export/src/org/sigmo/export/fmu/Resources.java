package org.sigmo.export.fmu;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * The files that a model finds through loadResource. An export carries them, and its code names
 * them by their place there.
 */
final class Resources {
  /** SG_RESOURCE_PREFIX of sigmo_exported.h. */
  private static final String PREFIX = "sigmo-resource:";

  private final Map<String, String> renamed = new HashMap<>();
  private final Map<String, Path> files = new TreeMap<>();

  Resources(EquationGraph graph) throws IOException {
    Set<String> loaded = graph.getExpressions().resources();
    if (loaded.isEmpty()) {
      return;
    }
    List<Expr> roots = Graphs.expressions(graph);
    graph.getFunctions().forEach(function -> roots.addAll(Graphs.expressions(function)));
    for (Expr e : Walk.postOrder(roots, any -> true)) {
      // The model may have added a file's name to a folder's.
      if (e.op() == Op.STRING
          && loaded.stream().anyMatch(e.text()::startsWith)
          && new File(e.text()).exists()) {
        add(e.text());
      }
    }
  }

  private void add(String text) throws IOException {
    Path path = Path.of(text).normalize();
    String place =
        (renamed.size() + 1)
            + "/"
            + String.valueOf(path.getFileName()).replaceAll("[^A-Za-z0-9._-]", "_");
    renamed.put(text, PREFIX + place + (text.endsWith("/") ? "/" : ""));
    if (!Files.isDirectory(path)) {
      files.put(place, path);
      return;
    }
    try (Stream<Path> all = Files.walk(path)) {
      all.filter(Files::isRegularFile)
          .forEach(
              file ->
                  files.put(
                      place + "/" + path.relativize(file).toString().replace('\\', '/'), file));
    }
  }

  /** What the exported code has in place of each path. */
  Map<String, String> renamed() {
    return renamed;
  }

  /** The files by their path in the resources folder. */
  Map<String, Path> files() {
    return files;
  }
}
