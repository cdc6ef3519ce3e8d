package org.sigmo.modelica.connect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Colon;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Env;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.evaluate.References;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/**
 * Gives expandable connectors the members that connections imply (section 9.1.3 of the
 * specification).
 */
final class Expandables {
  /** A reference names a member that its expandable connector does not have yet. */
  private record Gap(Instance holder, String name) {}

  private record Addition(Component model, List<Dimension> dimensions) {
    Addition covering(Addition other) {
      List<Dimension> larger = new ArrayList<>(dimensions);
      for (int k = 0; k < Math.min(larger.size(), other.dimensions.size()); k++) {
        if (other.dimensions.get(k).size() > larger.get(k).size()) {
          larger.set(k, other.dimensions.get(k));
        }
      }
      return new Addition(model, larger);
    }
  }

  private record Link(Instance left, Instance right) {}

  private final Context context;
  private final Set<Component> used = new HashSet<>();
  private final Set<Component> added = new HashSet<>();
  private final Set<Place> usedElements = new HashSet<>();
  private final Set<Connections.Written> removed = new HashSet<>();
  private final Set<Link> links = new LinkedHashSet<>();

  Expandables(Context context) {
    this.context = context;
  }

  static boolean isExpandable(ClassRef type) {
    return type.restriction() == Restriction.EXPANDABLE_CONNECTOR;
  }

  boolean isUnused(Component component) {
    return isExpandable(component.owner().type())
        && !used.contains(component)
        && !isExpandable(component.classRef())
        && !component.hasBinding();
  }

  boolean isUnused(Place element) {
    Component member = element.component();
    return isExpandable(member.owner().type())
        && !usedElements.contains(element)
        && !isExpandable(member.classRef())
        && !member.hasBinding();
  }

  /**
   * Returns the connections but those that lead nowhere: to an absent component, or an empty array.
   */
  List<Connections.Written> complete(List<Connections.Written> all) {
    List<Connections.Written> open = new ArrayList<>(all);
    boolean progress = true;
    while (progress) {
      Map<Gap, Addition> additions = new LinkedHashMap<>();
      progress = open.removeIf(connection -> settle(connection, additions));
      equalize(additions);
      additions.forEach(
          (gap, addition) ->
              used.add(add(gap.holder, gap.name, addition.model, addition.dimensions)));
      progress |= !additions.isEmpty();
      for (Link link : List.copyOf(links)) {
        progress |= spread(link.left, link.right);
        progress |= spread(link.right, link.left);
      }
    }
    if (!open.isEmpty()) {
      throw Source.error(
          Code.CONNECTION, open.get(0).clause(), "neither side of this connection is declared");
    }
    return all.stream().filter(connection -> !removed.contains(connection)).toList();
  }

  private Component add(Instance holder, String name, Component model, List<Dimension> dimensions) {
    Component member = holder.addLike(name, model, dimensions);
    added.add(member);
    return member;
  }

  /** Whether a variable is, or is within, a member that connections have added. */
  boolean isAdded(Place variable) {
    for (Place at = variable; at != null && !added.isEmpty(); at = holder(at.component().owner())) {
      if (added.contains(at.component())) {
        return true;
      }
    }
    return false;
  }

  /** Connectors that are connected get arrays of one size, whichever elements each names. */
  private void equalize(Map<Gap, Addition> additions) {
    var sets = new UnionFind<Instance>();
    links.forEach(link -> sets.union(link.left, link.right));
    Map<Gap, Addition> largest = new HashMap<>();
    additions.forEach(
        (gap, addition) ->
            largest.merge(new Gap(sets.find(gap.holder), gap.name), addition, Addition::covering));
    additions.replaceAll(
        (gap, addition) ->
            addition.covering(
                Objects.requireNonNull(largest.get(new Gap(sets.find(gap.holder), gap.name)))));
  }

  /** Notes what a connection needs; true if both its sides exist. */
  private boolean settle(Connections.Written connection, Map<Gap, Addition> additions) {
    Reference left = connection.clause().getLeft();
    Reference right = connection.clause().getRight();
    Env env = connection.env();
    try {
      int leftGap = gap(left, env);
      int rightGap = gap(right, env);
      if (leftGap < 0 && rightGap < 0) {
        Value a = context.references().locate(left, env);
        Value b = context.references().locate(right, env);
        for (int i = 0; i < Math.min(a.elements().size(), b.elements().size()); i++) {
          if (a.elements().get(i) instanceof Place first
              && b.elements().get(i) instanceof Place second) {
            pair(first, second);
          }
        }
        return true;
      }
      if (leftGap < 0 || rightGap < 0) {
        Value other = context.references().locate(leftGap < 0 ? left : right, env);
        if (other.elements().isEmpty()) {
          return removed.add(connection);
        }
        request(leftGap < 0 ? right : left, Math.max(leftGap, rightGap), other, env, additions);
      }
      return false;
    } catch (References.Absent absent) {
      removed.add(connection);
      return true;
    } catch (ModelException e) {
      // A subscript may be meant only for the case that the other side is there.
      if (isAbsent(left, env) || isAbsent(right, env)) {
        return removed.add(connection);
      }
      throw e;
    } catch (Fault fault) {
      throw fault.at(connection.clause());
    }
  }

  boolean isAbsent(Reference side, Env env) {
    try {
      return Connections.locate(context, side, env) == null;
    } catch (ModelException e) {
      return false;
    }
  }

  /** The first part that an expandable connector lacks, or -1. */
  private int gap(Reference side, Env env) {
    for (int part = 1; part < side.getParts().size(); part++) {
      String name = side.getParts().get(part).getName();
      for (Value holder : context.references().locate(side, part, env).elements()) {
        if (holder instanceof Place place
            && isExpandable(place.component().classRef())
            && isOpen(place.instance().declared(name))) {
          return part;
        }
      }
    }
    return -1;
  }

  /** Whether a member is missing, or waits for its connections to give its size. */
  private static boolean isOpen(@Nullable Member member) {
    return member == null
        || (member instanceof Component array
            && !array.hasBinding()
            && IntStream.range(0, array.rank()).anyMatch(array.sizes()::isFlexible));
  }

  private void request(
      Reference side, int missing, Value other, Env env, Map<Gap, Addition> additions) {
    Value holders = context.references().locate(side, missing, env);
    Part part = side.getParts().get(missing);
    boolean isLast = missing == side.getParts().size() - 1;
    if (!(other.elements().get(0) instanceof Place theirFirst)) {
      throw new Fault(
          Code.VARIABILITY, "the subscripts of a connector must be parameter expressions");
    }
    List<Integer> sizes = new ArrayList<>();
    Deque<Integer> theirs =
        new ArrayDeque<>(
            isLast ? other.dimensions().stream().skip(holders.rank()).toList() : List.of());
    for (Expression subscript :
        part.getSubscripts() == null
            ? List.<Expression>of()
            : part.getSubscripts().getSubscripts()) {
      Value indices = subscript instanceof Colon ? null : context.evaluate(subscript, env);
      int matched =
          (indices == null || indices.rank() > 0) && !theirs.isEmpty() ? theirs.remove() : 0;
      sizes.add(
          indices == null
              ? matched
              : indices.elements().stream()
                  .mapToInt(index -> context.constants().integer(index, "a subscript"))
                  .max()
                  .orElse(0));
    }
    sizes.addAll(theirs);
    List<Dimension> dimensions =
        sizes.stream().map(size -> new Dimension(size, Type.INTEGER)).toList();
    for (Value element : holders.elements()) {
      if (element instanceof Place holder && isOpen(holder.instance().declared(part.getName()))) {
        // A part before the last is an expandable connector itself.
        var addition = new Addition((isLast ? theirFirst : holder).component(), dimensions);
        additions.merge(
            new Gap(holder.instance(), part.getName()),
            addition,
            (earlier, later) -> later.covering(earlier));
      }
    }
  }

  private void pair(Place a, Place b) {
    use(a);
    use(b);
    if (isExpandable(a.component().classRef()) && isExpandable(b.component().classRef())) {
      links.add(new Link(a.instance(), b.instance()));
    }
  }

  private void use(Place place) {
    for (Place at = place; at != null; at = holder(at.component().owner())) {
      if (isExpandable(at.component().owner().type())) {
        used.add(at.component());
        usedElements.add(at);
      }
    }
  }

  private static @Nullable Place holder(Instance instance) {
    Component component = instance.component();
    return component == null ? null : new Place(component, instance.index());
  }

  /** Gives one connector what the other has in use; true if anything changed. */
  private boolean spread(Instance from, Instance to) {
    int before = usedElements.size() + links.size();
    for (Component member : from.components()) {
      if (member.isPresent() && !isUnused(member)) {
        Component other =
            to.declared(member.name()) instanceof Component declared
                ? declared
                : add(
                    to,
                    member.name(),
                    member,
                    IntStream.range(0, member.rank()).mapToObj(member.sizes()::get).toList());
        for (int i = 0; i < Math.min(member.count(), other.count()); i++) {
          if (!isUnused(new Place(member, i))) {
            pair(new Place(member, i), new Place(other, i));
          }
        }
      }
    }
    return usedElements.size() + links.size() > before;
  }
}
