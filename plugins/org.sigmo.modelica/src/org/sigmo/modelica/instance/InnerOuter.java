package org.sigmo.modelica.instance;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.syntax.Source;

/** Finds the inner element that an outer one stands for (section 5.4 of the specification). */
final class InnerOuter {
  private InnerOuter() {}

  static boolean isOuter(Member member) {
    return member instanceof Component component
        ? component.isOuter()
        : member instanceof ClassRef type && type.storage() == null && type.element().isOuter();
  }

  private static boolean isInner(@Nullable Member member) {
    return member instanceof Component component
        ? component.declared().isInner()
        : member instanceof ClassRef type && type.element().isInner();
  }

  static Member resolve(Instance holder, Member outer) {
    Instance top = holder;
    for (Instance at = holder.parent(); at != null; at = at.parent()) {
      Member found = at.declared(outer.name());
      if (found != null && isInner(found)) {
        check(outer, found);
        return found;
      }
      top = at.mode() == Instance.Mode.MODEL ? at : top;
    }
    return outer instanceof Component component ? addInner(top, component) : outer;
  }

  private static void check(Member outer, Member inner) {
    if (outer instanceof Component wanted) {
      if (!(inner instanceof Component found)
          || found.rank() != wanted.rank()
          || IntStream.range(0, wanted.rank())
              .anyMatch(
                  k ->
                      !wanted.sizes().isFlexible(k)
                          && wanted.sizes().get(k).size() != found.sizes().get(k).size())
          || found.type().kind() != wanted.type().kind()) {
        throw Source.error(
            Code.TYPE,
            wanted.declaration(),
            "the inner " + inner.name() + " does not have the type of this outer one");
      }
    } else if (!(inner instanceof ClassRef)) {
      throw Source.error(
          Code.TYPE, ((ClassRef) outer).element(), "the inner " + inner.name() + " is not a class");
    }
  }

  /** Without an inner component, the model gets one of the outer's class. */
  private static Component addInner(Instance top, Component outer) {
    Member clash = top.declared(outer.name());
    if (top.mode() == Instance.Mode.MODEL && clash instanceof Component meant && !meant.isOuter()) {
      throw new ModelException(
          Diagnostic.error(
                  Code.UNKNOWN_NAME,
                  meant.origin(),
                  meant.name()
                      + " lacks the prefix inner, so the components that use it cannot find it")
              .withNotes(
                  List.of(
                      new Diagnostic.Note(
                          outer.origin(),
                          "the outer " + outer.path() + " looks for an inner " + outer.name())))
              .withHint("write 'inner' at the start of this declaration"));
    }
    if (top.mode() != Instance.Mode.MODEL
        || outer.classRef().isPartial()
        || (clash != null && !isOuter(clash))) {
      throw Source.error(
          Code.UNKNOWN_NAME,
          outer.declaration(),
          "there is no inner " + outer.name() + " for this outer component");
    }
    top.type()
        .globals()
        .warn(
            Diagnostic.warning(
                Code.MISSING_VALUE,
                outer.origin(),
                "there is no inner "
                    + outer.name()
                    + "; one with default settings is added to the model"));
    var inner = new Component(top, outer.declared().asInner(), false);
    top.members.put(outer.name(), inner);
    return inner;
  }
}
