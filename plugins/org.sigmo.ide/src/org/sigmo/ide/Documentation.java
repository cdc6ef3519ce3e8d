package org.sigmo.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;

/** A class's Documentation annotation, as plain text. */
public final class Documentation {
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|[A-Za-z]+);");
  private static final Map<String, String> ENTITIES =
      Stream.of(
              "lt< gt> amp& quot\" apos' nbsp\u00a0 deg° middot· sdot⋅ times× minus− plusmn± le≤ ge≥ ne≠ infin∞ ndash– mdash— hellip… rarr→ copy© auml\u00e4 ouml\u00f6 uuml\u00fc szligß alphaα betaβ gammaγ deltaδ DeltaΔ epsilonε etaη thetaθ lambdaλ muμ piπ rhoρ sigmaσ tauτ phiφ psiψ omegaω OmegaΩ"
                  .split(" ", -1))
          .collect(
              Collectors.toMap(
                  entry -> entry.substring(0, entry.length() - 1),
                  entry -> entry.substring(entry.length() - 1)));

  private Documentation() {}

  /**
   * Of the class that starts at a place: its information, then its own parameters. Empty if none
   * does.
   */
  public static String at(Workspace workspace, Origin origin) {
    StoredDefinition tree = Resolver.attempt(() -> workspace.parseWhole(Path.of(origin.file())));
    for (TreeIterator<EObject> nodes = tree == null ? null : tree.eAllContents();
        nodes != null && nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof ClassDefinition type
          && Source.origin(type).line() == origin.line()
          && Source.origin(type).column() == origin.column()) {
        String info = String.join("", Annotations.of(type).inside("Documentation").strings("info"));
        return (plain(info) + parameters(type)).strip();
      }
      if (node instanceof Annotation || node instanceof ComponentClause) {
        nodes.prune();
      }
    }
    return "";
  }

  private static String parameters(ClassDefinition type) {
    var text = new StringBuilder();
    for (Element element :
        type.getComposition() == null ? List.<Element>of() : type.getComposition().getElements()) {
      if (element instanceof Definition definition
          && definition.getClause() != null
          && "parameter".equals(definition.getClause().getVariability())) {
        definition
            .getClause()
            .getDeclarations()
            .forEach(
                declaration ->
                    text.append("\n• ")
                        .append(Source.withoutAnnotations(declaration).replaceAll("\\s+", " ")));
      }
    }
    return text.isEmpty() ? "" : "\n\nParameters" + text;
  }

  /** Paragraphs, lists, table rows and preformatted text keep their lines. */
  private static String plain(String html) {
    if (!html.stripLeading().regionMatches(true, 0, "<html", 0, "<html".length())) {
      return html;
    }
    String[] parts =
        html.replaceAll("(?is)<!--.*?-->|<(script|style|head)\\b.*?</\\1>", "")
            .split("(?i)</?pre\\b[^>]*>", -1);
    var text = new StringBuilder();
    for (int i = 0; i < parts.length; i++) {
      text.append(
          i % 2 == 1
              ? "\n\n" + parts[i] + "\n\n"
              : parts[i]
                  .replaceAll("\\s+", " ")
                  .replaceAll("(?i) ?</?(p|h\\d|ul|ol|dl|table|blockquote|div)\\b[^>]*> ?", "\n\n")
                  .replaceAll("(?i) ?<li\\b[^>]*> ?", "\n• ")
                  .replaceAll("(?i) ?<(br|tr|dt|dd)\\b[^>]*> ?", "\n")
                  .replaceAll("(?i)</t[dh]> ?(?=<t[dh])", " | ")
                  .replaceAll("(?i)<img\\b[^>]*>", "[picture]"));
    }
    String bare = text.toString().replaceAll("<[^>]*>", "").replaceAll("\n\\s*\n", "\n\n").strip();
    return ENTITY
        .matcher(bare)
        .replaceAll(found -> Matcher.quoteReplacement(character(found.group(1))));
  }

  private static String character(String entity) {
    return entity.startsWith("#")
        ? Character.toString(
            entity.startsWith("#x")
                ? Integer.parseInt(entity.substring(2), 16)
                : Integer.parseInt(entity.substring(1)))
        : ENTITIES.getOrDefault(entity, "&" + entity + ";");
  }
}
