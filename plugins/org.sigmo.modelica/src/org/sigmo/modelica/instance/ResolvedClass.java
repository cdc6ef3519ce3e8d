package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Subscripts;
import org.sigmo.modelica.value.Type;

/**
 * A class with its chain of short definitions followed to the end.
 *
 * @param primitive the predefined, enumeration or external type that it comes down to, if any
 * @param body the last class of the chain; a long definition unless the class is primitive
 * @param levels what each link adds, outermost first
 * @param direction input or output, if a link says so
 */
record ResolvedClass(
    @Nullable Type primitive, ClassRef body, List<Level> levels, @Nullable String direction) {
  /** A size as it is written. */
  record Size(Expression expression, Scope scope) {
    static List<Size> of(@Nullable Subscripts subscripts, Scope scope) {
      return subscripts == null
          ? List.of()
          : subscripts.getSubscripts().stream().map(size -> new Size(size, scope)).toList();
    }
  }

  /** Dimensions, and a modifier of the array that they make together with all inner dimensions. */
  record Level(List<Size> sizes, Modifier modifier) {}

  /** This class inside one more link. */
  ResolvedClass under(List<Size> sizes, Modifier modifier, @Nullable String outerDirection) {
    if (sizes.isEmpty() && modifier.isEmpty() && outerDirection == null) {
      return this;
    }
    List<Level> all = levels;
    if (!sizes.isEmpty() || !modifier.isEmpty()) {
      all = new ArrayList<>(levels.size() + 1);
      all.add(new Level(sizes, modifier));
      all.addAll(levels);
    }
    return new ResolvedClass(
        primitive, body, all, outerDirection != null ? outerDirection : direction);
  }

  boolean isArray() {
    for (int i = 0; i < levels.size(); i++) {
      if (!levels.get(i).sizes.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  List<Size> sizes() {
    List<Size> sizes = new ArrayList<>(0);
    levels.forEach(level -> sizes.addAll(level.sizes));
    return sizes;
  }

  /** The modifier of the element with these indices, one for each size. */
  Modifier modifier(List<Layer.Index> indices) {
    Modifier all = Modifier.NONE;
    int outer = 0;
    for (Level level : levels) {
      all =
          all.over(
              level.modifier.element(
                  indices.subList(Math.min(outer, indices.size()), indices.size())));
      outer += level.sizes.size();
    }
    return all;
  }
}
