package org.sigmo.ide;

import java.util.EnumSet;
import java.util.Set;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Annotations;

/** What a class is meant for. That decides which of its faults are its own. */
enum Role {
  /** A model that runs alone. */
  EXPERIMENT,
  /** A model whose user gives its parameters and inputs, but no equation. */
  BLOCK,
  /** A model that others in its file use, and may complete. */
  PART,
  /** A model that is incomplete until it is connected or placed. */
  COMPONENT,
  /** A partial model, or no model. */
  OTHER;

  private static final int MAX_CONNECTOR_DEPTH = 8;

  /** Faults that no use of the model can mend. */
  private static final Set<Code> INTRINSIC =
      EnumSet.of(
          Code.FILE,
          Code.SYNTAX,
          Code.MISSING_LIBRARY,
          Code.UNKNOWN_NAME,
          Code.DUPLICATE,
          Code.ACCESS,
          Code.MODIFIER,
          Code.TYPE,
          Code.VARIABILITY);

  /** The role of a class, given whether others in its file name it. */
  static Role of(ClassRef type, boolean isUsed) {
    if (!type.restriction().isModel() || type.isPartial() || type.primitive() != null) {
      return OTHER;
    }
    if (!Annotations.of(type.definition()).all("experiment").isEmpty()) {
      return EXPERIMENT;
    }
    Instance instance = type.asPackage();
    boolean isOpen = false;
    for (String name : instance.names()) {
      Member member = instance.declared(name);
      if (member instanceof ClassRef inner
          && inner.definition().eContainer() instanceof Definition element
          && element.isReplaceable()
          && inner.isPartial()) {
        return OTHER;
      }
      if (member instanceof Component component && Resolver.attempt(component::classRef) != null) {
        if (component.classRef().isPartial()) {
          return OTHER;
        }
        boolean isPort = component.isConnector() && !component.isProtected();
        if (component.isOnlyOuter() || (isPort && isAcausal(component, 0))) {
          return COMPONENT;
        }
        isOpen |=
            isPort || (component.variability() == Variability.PARAMETER && !component.hasBinding());
      }
    }
    return isUsed ? PART : isOpen ? BLOCK : EXPERIMENT;
  }

  private static boolean isAcausal(Component component, int depth) {
    if (component.direction() != null) {
      return false;
    }
    return component.isPrimitive()
        || depth > MAX_CONNECTOR_DEPTH
        || component.classRef().restriction() == Restriction.EXPANDABLE_CONNECTOR
        || component.classRef().asPackage().components().stream()
            .anyMatch(inner -> isAcausal(inner, depth + 1));
  }

  /** Whether a diagnostic of the class, translated alone, is a fault of the class. */
  boolean owns(Diagnostic diagnostic) {
    return this == EXPERIMENT
        || INTRINSIC.contains(diagnostic.code())
        || (this == BLOCK
            && (diagnostic.code() == Code.UNBALANCED
                || diagnostic.code() == Code.STRUCTURALLY_SINGULAR));
  }
}
