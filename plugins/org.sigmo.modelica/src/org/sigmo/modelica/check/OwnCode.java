package org.sigmo.modelica.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.InheritanceCheck;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Clauses;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;

/**
 * The part of a flattened model that its author can change: what is written in the given files, and
 * in the model's own library.
 */
public final class OwnCode {
  private final Set<Path> roots = new HashSet<>();
  private final Map<String, Boolean> files = new HashMap<>();
  private final Map<ClassDefinition, Scope> scopes = new LinkedHashMap<>();
  private final Map<String, Origin> declarations = new HashMap<>();

  private final Set<String> inputs = new HashSet<>();

  private final Set<String> mentioned = new HashSet<>();

  public OwnCode(Instance model) {
    roots.add(root(model.type().definition()));
    model
        .scope()
        .globals()
        .libraries()
        .inputs()
        .forEach(input -> roots.add(root(input.stored().definition())));
    visit(model, "");
  }

  /** The outermost package folder around a definition's file, or else that file. */
  private static Path root(EObject definition) {
    Path root = Path.of(Source.origin(definition).file()).toAbsolutePath().normalize();
    for (Path folder = root.getParent();
        folder != null && Files.isRegularFile(folder.resolve("package.mo"));
        folder = folder.getParent()) {
      root = folder;
    }
    return root;
  }

  private boolean holds(Origin origin) {
    return files.computeIfAbsent(
        origin.file(),
        file -> roots.stream().anyMatch(Path.of(file).toAbsolutePath().normalize()::startsWith));
  }

  /** The first element of an array stands for all. */
  private void visit(Instance instance, String prefix) {
    for (Scope scope : instance.scopes()) {
      if (holds(scope.origin(scope.type().definition()))) {
        scopes.putIfAbsent(scope.type().definition(), scope);
        Clauses.connections(scope.type().definition()).stream()
            .flatMap(connect -> Stream.of(connect.getLeft(), connect.getRight()))
            .filter(side -> side.getParts().stream().allMatch(part -> part.getSubscripts() == null))
            .forEach(side -> mentioned.add(prefix + String.join(".", Literals.names(side))));
      }
    }
    for (Component component : instance.components()) {
      if (!component.isPresent() || component.isOnlyOuter()) {
        continue;
      }
      if ("input".equals(component.direction())) {
        inputs.add(prefix + component.name());
      } else if (!component.isPrimitive() && !component.isConnector() && component.count() > 0) {
        if (holds(component.origin())) {
          declarations.put(prefix + component.name(), component.origin());
        }
        visit(component.element(0), prefix + component.name() + ".");
      }
    }
  }

  /** Checks the units in one instance of each class, and lets go of the instances. */
  public void checkUnits() {
    scopes.values().forEach(UnitCheck::check);
    scopes.clear();
  }

  /** Warns of broken rules of the language that did not keep the model from being flattened. */
  public void checkRules() {
    for (Scope scope : scopes.values()) {
      InheritanceCheck.check(scope);
      UseCheck.check(scope);
      ConnectorCheck.check(scope, this::holds);
    }
  }

  /** Where the components are declared, by their paths without subscripts. */
  public Map<String, Origin> declarations() {
    return declarations;
  }

  /** The paths of all components' inputs, without subscripts. */
  public Set<String> inputs() {
    return inputs;
  }

  /** The paths of the connectors that a connect-equation names, whether it applies or not. */
  public Set<String> mentioned() {
    return mentioned;
  }
}
