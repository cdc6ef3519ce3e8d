package org.sigmo.modelica.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Argument;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Chain;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Conditional;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.ElementModification;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Extends;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Modification;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.ast.Unary;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;

/**
 * Warns where values of different dimensions are added, compared, equated or connected. It reads
 * the text and not the graph, in which constants have lost their units.
 *
 * <p>It warns only where it is sure. A number or a variable without a unit may stand for any, and
 * so may a product with one; null stands for such a measure.
 */
final class UnitCheck {
  private static final Set<String> KEEPING =
      Set.of(
          "abs",
          "noEvent",
          "pre",
          "sum",
          "delay",
          "homotopy",
          "inStream",
          "actualStream",
          "previous");

  private final Scope scope;
  private final Deque<String> iterators = new ArrayDeque<>();

  private final Map<Component, Boolean> isUniform = new HashMap<>();

  private UnitCheck(Scope scope) {
    this.scope = scope;
  }

  /** Checks a class's own text, once its instance is flattened. */
  static void check(Scope scope) {
    var check = new UnitCheck(scope);
    Composition body = scope.type().definition().getComposition();
    body.getElements().forEach(check::element);
    for (Section section : body.getSections()) {
      if (section instanceof ElementSection more) {
        more.getElements().forEach(check::element);
      } else if (section instanceof EquationSection equations) {
        equations.getClauses().forEach(check::clause);
      } else if (section instanceof AlgorithmSection algorithm) {
        algorithm.getClauses().forEach(check::clause);
      }
    }
  }

  private void element(Element element) {
    if (element instanceof Extends base) {
      modifications(List.of(), base.getModification());
    } else if (element instanceof Definition definition && definition.getClause() != null) {
      definition
          .getClause()
          .getDeclarations()
          .forEach(
              declaration ->
                  modification(List.of(declaration.getName()), declaration.getModification()));
    }
  }

  private void modifications(List<String> owner, @Nullable ClassModification list) {
    for (Argument argument : list == null ? List.<Argument>of() : list.getArguments()) {
      if (argument instanceof ElementModification entry) {
        modification(
            Stream.concat(owner.stream(), entry.getName().getParts().stream()).toList(),
            entry.getModification());
      }
    }
  }

  private void modification(List<String> names, @Nullable Modification modification) {
    if (modification == null) {
      return;
    }
    modifications(names, modification.getNested());
    Expression value = modification.getValue();
    Measure given = value == null ? null : measure(value);
    Measure wanted = given == null ? null : declared(names, false);
    if (value != null && given != null && wanted != null && !wanted.agrees(given)) {
      warn(value, String.join(".", names) + " is " + wanted + ", but its value is " + given);
    }
  }

  private void clause(Clause clause) {
    if (clause instanceof Equality equality && equality.getRight() != null) {
      common(
          List.of(equality.getLeft(), equality.getRight()),
          clause,
          "the left side is %s, but the right side is %s");
    } else if (clause instanceof Connect connect) {
      common(List.of(connect.getLeft(), connect.getRight()), clause, "%s is connected to %s");
    } else if (clause instanceof ForClause loop) {
      loop.getIndices().forEach(index -> iterators.push(index.getName()));
      loop.getBody().forEach(this::clause);
      loop.getIndices().forEach(index -> iterators.pop());
    } else if (clause instanceof IfClause choice) {
      choice.getBranches().forEach(this::branch);
      choice.getOtherwise().forEach(this::clause);
    } else if (clause instanceof WhenClause when) {
      when.getBranches().forEach(this::branch);
    }
  }

  private void branch(Branch branch) {
    measure(branch.getCondition());
    branch.getBody().forEach(this::clause);
  }

  private @Nullable Measure measure(Expression e) {
    if (e instanceof Reference reference) {
      List<String> names = Literals.names(reference);
      return iterators.contains(names.get(0)) ? null : declared(names, reference.isGlobal());
    }
    if (e instanceof Unary unary) {
      return measure(unary.getOperand());
    }
    if (e instanceof Parenthesized group) {
      return group.getFirst() == null || !group.getRest().isEmpty()
          ? null
          : measure(group.getFirst());
    }
    if (e instanceof Conditional choice) {
      choice.getConditions().forEach(this::measure);
      // A parameter may choose between quantities, along with the unit of the result.
      List<@Nullable Measure> values = new ArrayList<>();
      Stream.concat(choice.getValues().stream(), Stream.of(choice.getOtherwise()))
          .forEach(value -> values.add(measure(value)));
      Measure first = values.get(0);
      return first != null
              && values.stream().allMatch(value -> value != null && value.agrees(first))
          ? first
          : null;
    }
    if (e instanceof Chain chain) {
      return chain(chain);
    }
    return e instanceof Call call && call.getArguments().getIndices().isEmpty() ? call(call) : null;
  }

  private @Nullable Measure chain(Chain chain) {
    List<Expression> operands = chain.getOperands();
    return switch (chain.getOperators().get(0).replace(".", "")) {
      case "+", "-" ->
          common(
              operands,
              chain,
              "%s and %s are "
                  + (chain.getOperators().stream().anyMatch(sign -> sign.endsWith("+"))
                      ? "added"
                      : "subtracted"));
      case "*", "/" -> product(chain);
      case "^" -> {
        Measure base = measure(operands.get(0));
        measure(operands.get(1));
        yield base != null
                && operands.get(1) instanceof NumberLiteral exponent
                && exponent.getText().matches("\\d")
            ? base.power(Integer.parseInt(exponent.getText()))
            : null;
      }
      case "and", "or" -> {
        operands.forEach(this::measure);
        yield null;
      }
      default -> {
        common(operands, chain, "%s and %s are compared");
        yield null;
      }
    };
  }

  private @Nullable Measure product(Chain chain) {
    Measure product = null;
    boolean isKnown = true;
    for (int i = 0; i < chain.getOperands().size(); i++) {
      Measure factor = measure(chain.getOperands().get(i));
      isKnown &= factor != null;
      if (isKnown && factor != null) {
        product =
            product == null
                ? factor
                : product.times(factor, chain.getOperators().get(i - 1).endsWith("*") ? 1 : -1);
      }
    }
    return isKnown ? product : null;
  }

  private @Nullable Measure call(Call call) {
    String name =
        call.getKeyword() != null
            ? call.getKeyword()
            : String.join(".", Literals.names((Reference) call.getFunction()));
    List<Expression> arguments =
        call.getArguments().getActuals().stream().map(Actual::getValue).toList();
    boolean isBuiltIn = call.getKeyword() != null || member(List.of(name), false) == null;
    if (isBuiltIn && (name.equals("min") || name.equals("max"))) {
      return common(arguments, call, "%s and %s are compared");
    }
    List<@Nullable Measure> measures = new ArrayList<>();
    arguments.forEach(argument -> measures.add(measure(argument)));
    Measure first =
        !isBuiltIn || measures.isEmpty()
            ? null
            : measures.get(name.equals("smooth") ? measures.size() - 1 : 0);
    if (first != null && name.equals("der")) {
      return first.times(Measure.SECONDS, -1);
    }
    return KEEPING.contains(name) || name.equals("smooth") ? first : null;
  }

  /** The measure of values that must agree. If they do not, it warns once and knows none. */
  private @Nullable Measure common(List<Expression> values, EObject at, String wording) {
    Measure first = null;
    Measure other = null;
    for (Expression value : values) {
      Measure next = measure(value);
      first = first != null ? first : next;
      other = other == null && first != null && next != null && !first.agrees(next) ? next : other;
    }
    if (other != null) {
      warn(at, wording.formatted(first, other));
    }
    return other == null ? first : null;
  }

  /** The unit of a variable, if all its elements have the same. */
  private @Nullable Measure declared(List<String> names, boolean global) {
    if (!(member(names, global) instanceof Component component)) {
      return null;
    }
    List<Variable> variables = component.variables();
    if (variables == null) {
      return component.owner().mode() == Instance.Mode.PACKAGE ? ofConstant(component) : null;
    }
    String unit = variables.isEmpty() ? null : variables.get(0).getUnit();
    boolean isShared =
        unit != null
            && (variables.size() == 1
                || isUniform.computeIfAbsent(
                    component,
                    key ->
                        variables.stream().allMatch(variable -> unit.equals(variable.getUnit()))));
    return unit != null && isShared ? Measure.of(unit) : null;
  }

  private static @Nullable Measure ofConstant(Component constant) {
    try {
      Component.Bound unit =
          constant.type().kind() == Type.Kind.REAL ? constant.attribute("unit", Type.STRING) : null;
      return unit != null && unit.value() instanceof Scalar text && text.expr().isLiteral()
          ? Measure.of(text.expr().text())
          : null;
    } catch (ModelException | Fault e) {
      return null;
    }
  }

  /** Null also for a name that only a branch which is not taken can get away with. */
  private @Nullable Member member(List<String> names, boolean global) {
    try {
      Member member = Lookup.first(scope, names.get(0), global);
      for (String name : names.subList(1, names.size())) {
        if (member instanceof ClassRef type) {
          member = type.member(name);
        } else if (member instanceof Component owner
            && owner.isPresent()
            && !owner.isPrimitive()
            && owner.count() > 0) {
          member = owner.element(0).declared(name);
        } else {
          return null;
        }
      }
      return member;
    } catch (ModelException | Fault e) {
      return null;
    }
  }

  private void warn(EObject at, String message) {
    scope.globals().warn(Diagnostic.warning(Code.UNIT, scope.origin(at), message));
  }
}
