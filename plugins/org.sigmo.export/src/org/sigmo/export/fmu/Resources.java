package org.sigmo.export.fmu;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * The files that a model finds through loadResource, or names to a table. An export carries them,
 * and its code names them by their place there.
 */
final class Resources {
  /** SG_RESOURCE_PREFIX of sigmo_exported.h. */
  private static final String PREFIX = "sigmo-resource:";

  /** The standard library's routines that read a file. */
  private static final Pattern READER =
      Pattern.compile(
          "ModelicaStandardTables_\\w+_init\\d*|ModelicaIO_read\\w+|ModelicaInternal_(readLine|readFile|countLines)");

  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).+\\.(txt|mat|csv|mos|dat|tab|json)");

  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Map<String, String> renamed = new HashMap<>();
  private final Map<String, Path> files = new TreeMap<>();

  Resources(EquationGraph graph) throws IOException {
    Set<String> loaded = graph.getExpressions().resources();
    if (loaded.isEmpty() && graph.getFunctions().stream().noneMatch(Resources::readsFiles)) {
      return;
    }
    List<Expr> roots = Graphs.expressions(graph);
    graph.getFunctions().forEach(function -> roots.addAll(Graphs.expressions(function)));
    List<Expr> all = Walk.postOrder(roots, any -> true);
    for (Expr e : all) {
      // The model may have added a file's name to a folder's.
      if (e.op() == Op.STRING
          && loaded.stream().anyMatch(e.text()::startsWith)
          && new File(e.text()).exists()) {
        add(e.text());
      }
    }
    addNamed(
        all.stream().filter(e -> e.op() == Op.CALL && readsFiles(e.function())).toList(), graph);
  }

  private static boolean readsFiles(Function function) {
    return function.getExternal() != null
        && READER.matcher(function.getExternal().getSymbol()).matches();
  }

  /** Adds the files that the calls' arguments name, directly or through parameters. */
  private void addNamed(List<Expr> calls, EquationGraph graph) throws IOException {
    Set<Expr> seen = new HashSet<>();
    Deque<Map.Entry<Expr, Origin>> pending = new ArrayDeque<>();
    for (Expr call : calls) {
      call.operands().stream()
          .filter(argument -> argument.type() == ValueType.STRING)
          .forEach(argument -> pending.add(Map.entry(argument, graph.getOrigin())));
    }
    while (!pending.isEmpty()) {
      Map.Entry<Expr, Origin> next = pending.remove();
      Expr e = next.getKey();
      if (!seen.add(e)) {
        continue;
      }
      if (e.op() == Op.VARIABLE && e.variable().getBinding() != null) {
        pending.add(Map.entry(e.variable().getBinding(), e.variable().getOrigin()));
      } else if (e.op() == Op.IF) {
        e.operands().subList(1, 3).forEach(one -> pending.add(Map.entry(one, next.getValue())));
      } else if (e.op() == Op.STRING && !renamed.containsKey(e.text())) {
        addNamed(e.text(), next.getValue());
      }
    }
  }

  private void addNamed(String text, Origin origin) throws IOException {
    if (new File(text).isFile()) {
      add(text);
    } else if (FILE_NAME.matcher(text).matches()) {
      warnings.add(
          Diagnostic.warning(
                  Code.FILE, origin, "the file " + text + " is not found, so it is not packed")
              .withHint("name it by Modelica.Utilities.Files.loadResource(\"modelica://...\")"));
    }
  }

  List<Diagnostic> warnings() {
    return warnings;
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
