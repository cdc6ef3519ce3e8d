package org.sigmo.ide;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Member;

/**
 * The names that can be written at a caret, and the start of a name that they replace.
 *
 * @param isPartial whether more letters may bring proposals that are not among these
 */
public record Completion(Span replaced, List<Proposal> proposals, boolean isPartial) {
  /**
   * A name, with its declaration and description if it has any.
   *
   * @param inserted the name, or the full name of a class that is not visible here
   */
  public record Proposal(
      String name, String inserted, Symbol.Kind kind, String signature, String text) {}

  private static final int MIN_LETTERS = 3;
  private static final int MAX_FULL_NAMES = 100;

  private static final List<String> ATTRIBUTES =
      List.of(
          "start",
          "fixed",
          "min",
          "max",
          "nominal",
          "unit",
          "displayUnit",
          "quantity",
          "stateSelect");

  private static final List<String> FUNCTIONS =
      List.of(
          ("abs acos actualStream asin assert atan atan2 cat ceil change cos cosh cross delay"
                  + " diagonal div edge exp fill floor homotopy identity inStream integer linspace log"
                  + " log10 max min mod noEvent ones pre product reinit rem sample sign sin sinh size"
                  + " smooth sqrt sum tan tanh terminate transpose zeros")
              .split(" ", -1));

  /** The nearest names come first. */
  public static Completion at(Workspace workspace, SourceText source, int offset) {
    int last = source.before(offset);
    Token token = source.token(last);
    boolean begun = (token.isName() || token.kind() == Token.Kind.KEYWORD) && offset <= token.end();
    var replaced = new Span(begun ? token.start() : offset, offset);
    var list = new Collector(source.text().substring(replaced.start(), offset));
    StoredDefinition tree = isInProse(source, offset) ? null : Recovery.parseAround(source, offset);
    Resolver resolver =
        tree == null
            ? null
            : Resolver.attempt(() -> new Resolver(source, workspace.globals(source, tree), offset));
    if (resolver != null) {
      propose(workspace, resolver, source, begun ? last - 1 : last, list);
    }
    return new Completion(replaced, List.copyOf(list.proposals.values()), list.isPartial);
  }

  private static boolean isInProse(SourceText source, int offset) {
    return source.tokens().stream()
        .anyMatch(
            token ->
                token.start() < offset
                    && switch (token.kind()) {
                      case COMMENT ->
                          offset < token.end()
                              || (offset == token.end() && token.text().startsWith("//"));
                      case STRING -> offset < token.end();
                      case NUMBER -> offset <= token.end();
                      default -> false;
                    });
  }

  private static void propose(
      Workspace workspace, Resolver resolver, SourceText source, int previous, Collector list) {
    if (source.token(previous).is(".")) {
      list.members(resolver.qualifier(previous), member -> true);
      return;
    }
    Member modified = resolver.modified(previous);
    ClassRef type =
        modified instanceof Component component
            ? Resolver.attempt(component::classRef)
            : modified instanceof ClassRef named ? named : null;
    if (type != null
        && Resolver.attempt(type::primitive) != null
        && !source.token(previous - 1).is("Integer")
        && !source.token(previous - 1).is("String")) {
      list.words(ATTRIBUTES, Symbol.Kind.PARAMETER);
      return;
    }
    if (type != null) {
      list.members(
          modified,
          member ->
              member instanceof Component field
                  && Symbol.Kind.of((ComponentClause) field.declaration().eContainer())
                      == Symbol.Kind.PARAMETER);
      list.members(modified, member -> true);
      if (type.restriction().isModel()) {
        return;
      }
    }
    resolver.visible().forEach(name -> list.add(name, () -> resolver.first(name)));
    list.words(resolver.libraries(), Symbol.Kind.PACKAGE);
    list.words(new TreeSet<>(Lexer.TYPES), Symbol.Kind.TYPE);
    list.words(List.of("time"), Symbol.Kind.VARIABLE);
    list.words(FUNCTIONS, Symbol.Kind.FUNCTION);
    list.words(new TreeSet<>(Lexer.KEYWORDS), Symbol.Kind.KEYWORD);
    list.fullNames(() -> resolver.catalog(workspace));
  }

  /** Keeps the names with a prefix. Only those are described, which may need their files parsed. */
  private static final class Collector {
    private final String prefix;
    private final Map<String, Proposal> proposals = new LinkedHashMap<>();

    private boolean isPartial;

    Collector(String prefix) {
      this.prefix = prefix;
    }

    private boolean wants(String name) {
      return name.regionMatches(true, 0, prefix, 0, prefix.length())
          && !proposals.containsKey(name);
    }

    void words(Collection<String> words, Symbol.Kind kind) {
      words.stream()
          .filter(this::wants)
          .forEach(word -> proposals.put(word, new Proposal(word, word, kind, "", "")));
    }

    /** Classes begin with a capital, so the libraries are not searched for a variable. */
    void fullNames(Supplier<Catalog> catalog) {
      isPartial = prefix.isEmpty() || Character.isUpperCase(prefix.charAt(0));
      if (isPartial && prefix.length() >= MIN_LETTERS) {
        List<ClassEntry> found = catalog.get().beginning(prefix);
        isPartial = found.size() > MAX_FULL_NAMES;
        found.stream()
            .limit(MAX_FULL_NAMES)
            .forEach(
                entry ->
                    proposals.put(
                        entry.name(),
                        new Proposal(
                            entry.simpleName(),
                            entry.name(),
                            entry.kind(),
                            entry.name(),
                            entry.text())));
      }
    }

    void members(@Nullable Member owner, Predicate<Member> test) {
      for (String name : Resolver.names(owner)) {
        add(
            name,
            () -> {
              Member member = Resolver.member(owner, name);
              return member == null || member.isProtected() || !test.test(member) ? null : member;
            });
      }
    }

    void add(String name, Supplier<@Nullable Member> member) {
      Description found = wants(name) ? Resolver.attempt(() -> Description.of(member.get())) : null;
      if (found != null) {
        proposals.put(
            name, new Proposal(name, name, found.kind(), found.signature(), found.text()));
      }
    }
  }
}
