package org.sigmo.ide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.syntax.Clauses;
import org.sigmo.modelica.syntax.Literals;

/** Collects diagnostics and counts, each at the place in the text where its author would look. */
final class PlacedFindings {
  private static final Set<String> STOPS = Set.of(";", "annotation", "then", "loop");
  private static final Set<Code> STRUCTURAL =
      EnumSet.of(Code.UNBALANCED, Code.STRUCTURALLY_SINGULAR, Code.SINGULAR_JACOBIAN);
  private final SourceText source;
  private final int editedLine;
  private final Map<List<Object>, Report.Problem> problems = new LinkedHashMap<>();
  private final Map<Integer, Set<Integer>> own = new TreeMap<>();
  private final Map<Integer, Integer> inside = new TreeMap<>();
  private final List<Report.Model> models = new ArrayList<>();

  PlacedFindings(SourceText source, int editedAt) {
    this.source = source;
    editedLine = source.line(Math.max(0, editedAt));
  }

  /** Adds a diagnostic that translating a class, or with null the whole file, gave. */
  void add(Diagnostic diagnostic, @Nullable ClassDefinition type) {
    // An imbalance is the model's fault, not that of the classes whose equations it lists.
    Span bounds =
        type != null && STRUCTURAL.contains(diagnostic.code())
            ? Span.of(type)
            : new Span(0, source.text().length());
    Predicate<Origin> isHere = place -> source.holds(place) && bounds.touches(source.offset(place));
    Origin origin = culprit(diagnostic, isHere);
    List<Diagnostic.Note> related = new ArrayList<>(diagnostic.notes());
    String message = diagnostic.message() + hint(diagnostic);
    Span span;
    if (isHere.test(origin)) {
      span = marked(source.offset(origin), diagnostic.code());
    } else {
      span = nearest(diagnostic, type, isHere);
      if (!origin.equals(Origin.NONE) && !source.holds(origin)) {
        related.add(0, new Diagnostic.Note(origin, diagnostic.message()));
        message += " (" + origin + ")";
      }
    }
    problems.putIfAbsent(
        List.of(
            span.start(),
            diagnostic.code(),
            diagnostic.severity(),
            diagnostic.code() == Code.UNKNOWN_NAME ? "" : message),
        new Report.Problem(diagnostic.severity(), diagnostic.code(), span, message, related));
  }

  /** Of the equations that are at fault together, the one that was just edited is the likeliest. */
  private Origin culprit(Diagnostic diagnostic, Predicate<Origin> isHere) {
    return diagnostic.notes().stream()
        .map(Diagnostic.Note::origin)
        .filter(
            origin ->
                STRUCTURAL.contains(diagnostic.code())
                    && isHere.test(origin)
                    && origin.line() == editedLine + 1)
        .findFirst()
        .orElse(diagnostic.origin());
  }

  /** Advice on the command line's options is of no use in an editor. */
  private static String hint(Diagnostic diagnostic) {
    if (diagnostic.code() == Code.MISSING_LIBRARY && !diagnostic.hint().isEmpty()) {
      return "; "
          + diagnostic
              .hint()
              .replaceFirst("(, or name its folder).*", "$1 in the editor's settings for sigmo");
    }
    return diagnostic.hint().isEmpty() || diagnostic.hint().contains("--")
        ? ""
        : "; " + diagnostic.hint();
  }

  /**
   * For a fault elsewhere: a place here that it names, the component that it lies in, or the
   * class's name.
   */
  private Span nearest(
      Diagnostic diagnostic, @Nullable ClassDefinition type, Predicate<Origin> isHere) {
    for (Diagnostic.Note note : diagnostic.notes()) {
      if (isHere.test(note.origin())) {
        return marked(source.offset(note.origin()), diagnostic.code());
      }
    }
    if (type == null) {
      return source.lineSpan(0);
    }
    Declaration component = components(type).get(outermost(diagnostic.origin()));
    return Outline.name(source, component != null ? component : type);
  }

  private static String outermost(Origin origin) {
    return Literals.split(origin.instance()).get(0).replaceFirst("\\[[^']*$", "");
  }

  private static Map<String, Declaration> components(ClassDefinition type) {
    Map<String, Declaration> components = new HashMap<>();
    for (Element element : Clauses.elements(type)) {
      if (element instanceof Definition definition && definition.getClause() != null) {
        definition
            .getClause()
            .getDeclarations()
            .forEach(declaration -> components.put(declaration.getName(), declaration));
      }
    }
    return components;
  }

  /**
   * A token for a syntax error, a dotted name for one that is unknown, otherwise what is left of
   * the construct on its line.
   */
  private Span marked(int offset, Code code) {
    int first = source.before(offset + 1);
    if (first < 0) {
      return source.lineSpan(source.line(offset));
    }
    int lineEnd = source.lineSpan(source.line(source.token(first).start())).end();
    boolean isName = code == Code.UNKNOWN_NAME || code == Code.MISSING_LIBRARY;
    int last = first;
    int depth = source.token(first).nesting();
    while (code != Code.SYNTAX) {
      Token next = source.token(last + 1);
      depth += next.nesting();
      if (depth < 0
          || next.start() >= lineEnd
          || STOPS.contains(next.text())
          || (depth == 0 && next.is(","))
          || (isName && !next.is(".") && !source.token(last).is("."))) {
        break;
      }
      last++;
    }
    return new Span(source.token(first).start(), Math.min(lineEnd, source.token(last).end()));
  }

  void add(Report.Model model, ClassDefinition type) {
    models.add(model);
    ModelStructure found = model.structure();
    Map<String, Declaration> components = components(type);
    for (int row = 0; found != null && row < found.equations().size(); row++) {
      int count = found.structure().c(row);
      Origin origin = found.equations().get(row).origin();
      if (count > 0 && source.holds(origin) && origin.line() > 0) {
        own.computeIfAbsent(origin.line() - 1, line -> new TreeSet<>()).add(count);
      } else if (count > 0) {
        Declaration component = components.get(outermost(origin));
        if (component != null) {
          inside.merge(source.line(Span.of(component).start()), count, Math::max);
        }
      }
    }
  }

  Report report() {
    Map<Integer, Report.Count> counts = new TreeMap<>();
    inside.forEach(
        (line, count) ->
            counts.put(
                line, new Report.Count(line, "differentiated inside, up to " + count + "×")));
    own.forEach(
        (line, all) ->
            counts.put(
                line,
                new Report.Count(
                    line,
                    "differentiated "
                        + (all.size() == 1 ? "" : Collections.min(all) + " to ")
                        + Collections.max(all)
                        + "×")));
    return new Report(
        source,
        List.copyOf(problems.values()),
        List.copyOf(counts.values()),
        models.stream().sorted(Comparator.comparingInt(model -> model.span().start())).toList());
  }
}
