package org.sigmo.modelica.versions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.versions.ConversionScript.Rule;

/**
 * What text that was written for older versions of libraries means in the present ones. The rules
 * are indexed by present names, so that lookup can apply them step by step.
 */
public final class Conversion {
  /** For text that needs none. */
  public static final Conversion NONE = new Conversion();

  /**
   * What an old name in a package stands for.
   *
   * @param added the modifiers that each use gets
   * @param refusal why it cannot be converted, or the empty string
   */
  public record Successor(String name, List<String> added, String refusal) {}

  /** If any of the old modifiers is given, all are replaced. Each is NAME or NAME=DEFAULT. */
  public record Replacement(List<String> old, List<String> replacing) {}

  private final Map<String, Successor> classes = new HashMap<>();
  private final Set<String> holders = new HashSet<>();
  private final Map<String, Map<String, String>> elements = new HashMap<>();
  private final Map<String, List<Replacement>> modifiers = new HashMap<>();

  /** Adds a library's scripts, the oldest first. */
  void add(List<List<Rule>> scripts) {
    List<Map<String, String>> renamings = scripts.stream().map(Conversion::renamedClasses).toList();
    for (int step = 0; step < scripts.size(); step++) {
      List<Map<String, String>> remaining = renamings.subList(step, renamings.size());
      Map<String, Map<String, String>> renamed = new HashMap<>();
      scripts
          .get(step)
          .forEach(rule -> rule.argument(0).forEach(old -> add(rule, old, remaining, renamed)));
      renamed.forEach(this::renameElements);
    }
  }

  /** What an earlier script has renamed is renamed again. */
  private void renameElements(String className, Map<String, String> renamed) {
    Map<String, String> all = elements.computeIfAbsent(className, key -> new HashMap<>());
    all.replaceAll((old, later) -> renamed.getOrDefault(later, later));
    renamed.forEach(all::putIfAbsent);
  }

  private static Map<String, String> renamedClasses(List<Rule> script) {
    Map<String, String> renamed = new HashMap<>();
    for (Rule rule : script) {
      if (rule.function().equals("convertClass")) {
        pair(rule.argument(0), rule.argument(1), renamed);
      }
    }
    return renamed;
  }

  private static void pair(List<String> old, List<String> present, Map<String, String> pairs) {
    for (int i = 0; i < old.size() && !present.isEmpty(); i++) {
      pairs.putIfAbsent(old.get(i), present.get(Math.min(i, present.size() - 1)));
    }
  }

  private void add(
      Rule rule,
      String old,
      List<Map<String, String>> renamings,
      Map<String, Map<String, String>> renamed) {
    String present = converted(old, renamings);
    switch (rule.function()) {
      case "convertClass" -> succeed(old, renamings, List.of(), "");
      case "convertElement" ->
          pair(
              rule.argument(1),
              rule.argument(2),
              renamed.computeIfAbsent(present, key -> new HashMap<>()));
      case "convertModifiers" -> {
        if (rule.argument(1).isEmpty()) {
          succeed(old, renamings, rule.argument(2), "");
        } else {
          modifiers
              .computeIfAbsent(present, key -> new ArrayList<>())
              .add(new Replacement(rule.argument(1), rule.argument(2)));
        }
      }
      case "convertMessage" -> {
        if (rule.arguments().size() == 2) {
          succeed(old, renamings, List.of(), String.join(" ", rule.argument(1)));
        }
      }
      default -> {}
    }
  }

  private void succeed(
      String old, List<Map<String, String>> renamings, List<String> added, String refusal) {
    if (!old.contains(".")) {
      return;
    }
    classes.merge(
        key(old, renamings),
        new Successor(converted(old, renamings), added, refusal),
        (first, next) ->
            new Successor(
                first.name,
                Stream.concat(first.added.stream(), added.stream()).toList(),
                first.refusal + refusal));
    for (String holder = holder(old); holder.contains("."); holder = holder(holder)) {
      holders.add(key(holder, renamings));
    }
  }

  /** The present name of the package, and the old one within it. */
  private static String key(String old, List<Map<String, String>> renamings) {
    return converted(holder(old), renamings) + old.substring(old.lastIndexOf('.'));
  }

  private static String holder(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  /** In each script, the longest prefix counts. */
  private static String converted(String old, List<Map<String, String>> renamings) {
    String name = old;
    for (Map<String, String> renamed : renamings) {
      String prefix = name;
      while (!prefix.isEmpty() && !renamed.containsKey(prefix)) {
        prefix = holder(prefix);
      }
      name = prefix.isEmpty() ? name : renamed.get(prefix) + name.substring(prefix.length());
    }
    return name;
  }

  public boolean isEmpty() {
    return classes.isEmpty() && elements.isEmpty() && modifiers.isEmpty();
  }

  /** By the present name of a package and an old name within it; null if no rule concerns that. */
  public @Nullable Successor successor(String holder, String name) {
    return classes.get(holder + "." + name);
  }

  /** Whether such a name was a package that held converted classes. */
  public boolean wasPackage(String holder, String name) {
    return holders.contains(holder + "." + name);
  }

  /** A class's renamed elements, by their old names. */
  public Map<String, String> elements(String className) {
    return elements.getOrDefault(className, Map.of());
  }

  public List<Replacement> modifiers(String className) {
    return modifiers.getOrDefault(className, List.of());
  }
}
