package org.sigmo.analysis.diagnosis;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;

/**
 * Where the components that the model's author has written are declared.
 *
 * @param origins by the components' paths without subscripts
 * @param inputs the paths of the components' inputs, likewise
 * @param mentioned the connectors that a connect-equation names, whether it applies or not
 */
public record Declarations(Map<String, Origin> origins, Set<String> inputs, Set<String> mentioned) {
  /** Those of a saved graph. */
  public static final Declarations NONE = new Declarations(Map.of(), Set.of(), Set.of());

  /** The component whose input a variable is, or is a field of. */
  Optional<String> ownerOfInput(Variable variable) {
    return Stream.of(variable.getName(), variable.getOrigin().instance())
        .filter(path -> path.contains(".") && inputs.contains(Origin.withoutSubscripts(path)))
        .map(path -> path.substring(0, path.lastIndexOf('.')))
        .findFirst();
  }

  /** The innermost of these components around an instance, as a path with subscripts. */
  Optional<String> around(String instance) {
    for (int end = instance.length(); end > 0; end = instance.lastIndexOf('.', end - 1)) {
      if (origins.containsKey(Origin.withoutSubscripts(instance.substring(0, end)))) {
        return Optional.of(instance.substring(0, end));
      }
    }
    return Optional.empty();
  }

  /** The declaration of a component that {@link #around} gave. */
  Origin of(String component) {
    return Objects.requireNonNull(origins.get(Origin.withoutSubscripts(component)));
  }
}
