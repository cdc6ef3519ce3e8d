package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.StringLiteral;
import org.sigmo.modelica.syntax.Source;

/**
 * The modifications that reach an element, outermost first. Nothing is merged until it is asked
 * for.
 */
record Modifier(List<Layer> layers) {
  static final Modifier NONE = new Modifier(List.of());

  /** A written Modification or ClassModification. */
  static Modifier of(@Nullable EObject modification, Scope scope) {
    return modification == null
        ? NONE
        : new Modifier(List.of(new Layer(scope.globals().tree(modification), scope)));
  }

  boolean isEmpty() {
    return layers.isEmpty();
  }

  /** This modifier, then one that it overrides. */
  Modifier over(Modifier inner) {
    if (isEmpty() || inner.isEmpty()) {
      return isEmpty() ? inner : this;
    }
    List<Layer> all = new ArrayList<>(layers.size() + inner.layers.size());
    all.addAll(layers);
    all.addAll(inner.layers);
    return new Modifier(all);
  }

  /**
   * What reaches a member.
   *
   * @param sharesValue whether the member takes its share of a value for the whole, as a record's
   *     fields do
   */
  Modifier member(String name, boolean sharesValue) {
    List<Layer> found = null;
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      Layer child = layer.child(name);
      boolean shares = sharesValue && layer.hasValue();
      if (found == null && (shares || child != null)) {
        found = new ArrayList<>(2);
      }
      if (found != null && shares) {
        found.add(layer.field(name));
      }
      if (found != null && child != null) {
        found.add(child);
      }
    }
    return found == null ? NONE : new Modifier(found);
  }

  /** What reaches one element of an array. */
  Modifier element(List<Layer.Index> indices) {
    if (indices.isEmpty() || isEmpty()) {
      return this;
    }
    List<Layer> shares = new ArrayList<>(layers.size());
    for (Layer layer : layers) {
      shares.add(layer.element(indices));
    }
    return new Modifier(shares);
  }

  /** The layer whose value counts, or null. */
  @Nullable Layer binding() {
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (layer.hasValue()) {
        return layer.tree().valueRemoved ? null : layer;
      }
    }
    return null;
  }

  boolean isFinal() {
    for (int i = 0; i < layers.size(); i++) {
      if (layers.get(i).tree().isFinal) {
        return true;
      }
    }
    return false;
  }

  /**
   * Rejects a modification of what is final.
   *
   * @param declaredFinal whether the element's own declaration, which lies inside all layers, is
   *     final
   */
  void checkFinal(String name, boolean declaredFinal) {
    Layer outer = null;
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (layer.projected() || layer.given() != null) {
        continue;
      }
      if (outer != null && layer.tree().isFinal && !sameValue(outer, layer)) {
        declaredFinal = true;
        break;
      }
      outer = outer != null ? outer : layer;
    }
    if (outer != null && declaredFinal) {
      throw Source.error(
          Code.MODIFIER, outer.tree().source, name + " is final and cannot be modified");
    }
  }

  /** Libraries repeat final units word for word. */
  private static boolean sameValue(Layer a, Layer b) {
    return a.tree().value instanceof StringLiteral first
        && b.tree().value instanceof StringLiteral second
        && first.getText().equals(second.getText());
  }

  /** Whether any element is modified by name. */
  boolean namesAny() {
    for (int i = 0; i < layers.size(); i++) {
      if (!layers.get(i).projected() && !layers.get(i).tree().children.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Visits every element that is modified by name. */
  void forEachName(BiConsumer<String, EObject> visitor) {
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (!layer.projected() && !layer.tree().children.isEmpty()) {
        layer.tree().children.forEach((name, tree) -> visitor.accept(name, tree.source));
      }
    }
  }
}
