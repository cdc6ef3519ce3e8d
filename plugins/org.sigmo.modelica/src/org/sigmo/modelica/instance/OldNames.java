package org.sigmo.modelica.instance;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ShortSpecifier;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.syntax.SourceParser;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.versions.Conversion;

/** Applies a {@link Conversion} while names are looked up. No syntax tree is changed. */
public final class OldNames {
  private static final Pattern PLACEHOLDER = Pattern.compile("%([\\w.]+)%");

  private final GlobalScope globals;
  private final Map<ClassDefinition, String> classNames = new HashMap<>();
  private final Map<List<Object>, Member> successors = new HashMap<>();

  OldNames(GlobalScope globals) {
    this.globals = globals;
  }

  /** What a name in a class stands for in the text at a node; null if there is nothing. */
  @Nullable Member member(ClassRef holder, String name, EObject at) {
    Conversion conversion = globals.versions().of(at);
    if (conversion.isEmpty() || holder.isPredefined()) {
      return holder.member(name);
    }
    List<Object> key = List.of(conversion, holder, name);
    Member member = successors.get(key);
    if (member == null) {
      member = find(conversion, holder, name, at);
      if (member != null) {
        successors.put(key, member);
      }
    }
    return member;
  }

  private @Nullable Member find(Conversion conversion, ClassRef holder, String name, EObject at) {
    String holderName = holder.qualifiedName();
    Conversion.Successor successor = conversion.successor(holderName, name);
    Member member = successor == null ? null : present(successor.name(), at);
    if (successor != null && member instanceof ClassRef type && !successor.added().isEmpty()) {
      return declared(
          holder,
          type.definition().getRestriction()
              + " "
              + name
              + " = ."
              + successor.name()
              + "("
              + String.join(", ", successor.added())
              + ");",
          at);
    }
    if (member == null) {
      member =
          holder.member(
              holder.type().kind() == Type.Kind.RECORD
                  ? element(holder.asPackage(), name, at)
                  : name);
    }
    if (member == null && conversion.wasPackage(holderName, name)) {
      return declared(holder, "package " + name + " end " + name + ";", at);
    }
    if (member == null && successor != null && !successor.refusal().isEmpty()) {
      throw Source.error(
          Code.VERSION,
          at,
          holderName
              + "."
              + name
              + " cannot be converted to the library's version: "
              + successor.refusal());
    }
    return member;
  }

  private @Nullable Member present(String name, EObject at) {
    List<String> parts = Literals.split(name);
    Member member = Lookup.global(globals, parts.subList(0, 1), Source.origin(at));
    for (String part : parts.subList(1, parts.size())) {
      member = member instanceof ClassRef type ? type.member(part) : null;
    }
    return member;
  }

  /** A class that stands in for one that is gone. Its text counts as new. */
  private static ClassRef declared(ClassRef holder, String text, EObject at) {
    return ClassRef.local(parsed("", text, at), holder.asPackage().scope());
  }

  /** Its origin is the line of the node. */
  private static Definition parsed(String within, String text, EObject at) {
    Origin origin = Source.origin(at);
    return SourceParser.parse(
            origin.file(), "within " + within + ";" + "\n".repeat(origin.line() - 1) + text)
        .getClasses()
        .get(0);
  }

  /** The present name of an element that the text at a node names. */
  public String element(Instance instance, String name, EObject at) {
    Conversion conversion = globals.versions().of(at);
    for (int i = 0; !conversion.isEmpty() && i < instance.scopes.size(); i++) {
      String renamed = conversion.elements(className(instance.scopes.get(i).type())).get(name);
      if (renamed != null
          && instance.members.containsKey(renamed)
          && !isOld(instance.members.get(name))) {
        return renamed;
      }
    }
    return name;
  }

  /** Whether old text declares it, so that no rule concerns it. */
  private boolean isOld(@Nullable Member member) {
    return member instanceof Component own && !globals.versions().of(own.declaration()).isEmpty();
  }

  private String className(ClassRef type) {
    return classNames.computeIfAbsent(
        type.definition(), key -> String.join(".", Source.className(key)));
  }

  /**
   * The modifier of a class with its old layers converted. The names that it drops are added to a
   * set.
   */
  Modifier converted(ClassRef type, Modifier modifier, Set<String> dropped) {
    return !globals.versions().converts() || modifier.isEmpty()
        ? modifier
        : new Modifier(
            modifier.layers().stream()
                .map(layer -> converted(className(type), layer, dropped))
                .toList());
  }

  private Layer converted(String className, Layer layer, Set<String> dropped) {
    Conversion conversion = globals.versions().of(layer.tree().source);
    Map<String, String> renamed = conversion.elements(className);
    List<Conversion.Replacement> replacements = conversion.modifiers(className);
    if (layer.projected() || (renamed.isEmpty() && replacements.isEmpty())) {
      return layer;
    }
    Map<String, ModifierTree> children = new LinkedHashMap<>(layer.tree().children);
    replacements.forEach(replacement -> replace(replacement, layer.tree(), children));
    Map<String, ModifierTree> present = new LinkedHashMap<>();
    children.forEach((name, child) -> present.put(renamed.getOrDefault(name, name), child));
    layer.tree().children.keySet().stream()
        .filter(name -> !present.containsKey(name))
        .forEach(dropped::add);
    return new Layer(layer.tree().with(present), layer.scope(), layer.path(), layer.given(), false);
  }

  private void replace(
      Conversion.Replacement replacement,
      ModifierTree written,
      Map<String, ModifierTree> children) {
    Map<String, String> values = new HashMap<>();
    ModifierTree given = null;
    for (String old : replacement.old()) {
      String[] sides = old.split("\\s*=\\s*", 2);
      ModifierTree child = written.children.get(sides[0]);
      children.remove(sides[0], child);
      given = child != null ? child : given;
      if (child != null && child.value != null) {
        values.put(sides[0], Source.text(child.value));
      } else if (sides.length == 2) {
        values.put(sides[0], sides[1]);
      }
    }
    for (int i = 0; given != null && i < replacement.replacing().size(); i++) {
      Matcher uses = PLACEHOLDER.matcher(replacement.replacing().get(i));
      if (uses.results().allMatch(use -> values.containsKey(use.group(1)))) {
        String text =
            uses.replaceAll(use -> Matcher.quoteReplacement("(" + values.get(use.group(1)) + ")"));
        Definition holder =
            parsed(
                Source.topLevelName(given.source),
                "model M = M(" + (given.each ? "each " : "") + text + ");",
                given.source);
        ModifierTree.of(
                ((ShortSpecifier) holder.getClassDefinition().getSpecifier()).getModification())
            .children
            .forEach(children::putIfAbsent);
      }
    }
  }
}
