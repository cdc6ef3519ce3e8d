package org.sigmo.graph.io;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Expressions as XMI attribute text: nodes separated by spaces, operands first, the root last. A
 * node is {@code OP,field,...}. Its fields are the leaf's data, or the operator's number followed
 * by the positions of its operands in the text; a CALL has its function's position in between.
 */
final class ExprCodec {
  private final EquationGraph graph;
  private final Map<EObject, Integer> positions = new HashMap<>();

  ExprCodec(EquationGraph graph) {
    this.graph = graph;
    for (List<? extends EObject> list : List.of(graph.getVariables(), graph.getFunctions())) {
      for (int i = 0; i < list.size(); i++) {
        positions.put(list.get(i), i);
      }
    }
  }

  String encode(Expr root) {
    Map<Expr, Integer> places = new HashMap<>();
    var text = new StringJoiner(" ");
    for (Expr e : Walk.all(root)) {
      places.put(e, places.size());
      var node = new StringJoiner(",").add(e.op().name());
      switch (e.op()) {
        case CONSTANT -> node.add(e.type().name()).add(Double.toString(e.value()));
        case STRING, UNDEFINED -> node.add(URLEncoder.encode(e.text(), StandardCharsets.UTF_8));
        case ARGUMENT, LOCAL -> node.add(e.type().name()).add(Integer.toString(e.number()));
        case VARIABLE -> node.add(e.number() + "," + positions.get(e.variable()));
        case CALL -> node.add(e.number() + "," + positions.get(e.function()));
        default -> node.add(Integer.toString(e.number()));
      }
      e.operands().forEach(operand -> node.add(String.valueOf(places.get(operand))));
      text.add(node.toString());
    }
    return text.toString();
  }

  /** Throws IllegalArgumentException or IndexOutOfBoundsException for malformed text. */
  Expr decode(String text) {
    Expressions pool = graph.getExpressions();
    List<Expr> nodes = new ArrayList<>();
    for (String node : text.split(" ", -1)) {
      String[] fields = node.split(",", -1);
      Op op = Op.valueOf(fields[0]);
      nodes.add(
          switch (op) {
            case CONSTANT ->
                pool.constant(ValueType.valueOf(fields[1]), Double.parseDouble(fields[2]));
            case STRING -> pool.string(URLDecoder.decode(fields[1], StandardCharsets.UTF_8));
            case UNDEFINED -> pool.undefined(URLDecoder.decode(fields[1], StandardCharsets.UTF_8));
            case ARGUMENT -> pool.argument(count(fields[2]), ValueType.valueOf(fields[1]));
            case LOCAL -> pool.local(count(fields[2]), ValueType.valueOf(fields[1]));
            case VARIABLE ->
                pool.variable(graph.getVariables().get(count(fields[2])), count(fields[1]));
            case CALL -> {
              Function function = graph.getFunctions().get(count(fields[2]));
              yield pool.call(
                  function,
                  count(fields[1]),
                  operands(fields, 3, function.getArgumentTypes().size(), nodes));
            }
            default ->
                pool.apply(op, count(fields[1]), operands(fields, 2, arity(op, fields), nodes));
          });
    }
    return nodes.get(nodes.size() - 1);
  }

  private static int count(String field) {
    int count = Integer.parseInt(field);
    if (count < 0) {
      throw new IllegalArgumentException("negative number " + field);
    }
    return count;
  }

  private static int arity(Op op, String[] fields) {
    return switch (op) {
      case SELECT -> Math.max(2, fields.length - 2);
      case CLOCKED -> ClockOp.numbered(count(fields[1])).arity();
      case TIME, INITIAL, TERMINAL -> 0;
      case IF, DELAY -> 3;
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          POWER,
          ATAN2,
          MIN,
          MAX,
          LESS,
          LESS_EQUAL,
          EQUAL,
          AND,
          OR,
          SAMPLE,
          HOMOTOPY,
          WITH_DERIVATIVE,
          CONCATENATE,
          FORMAT,
          COMPARE ->
          2;
      default -> 1;
    };
  }

  private static Expr[] operands(String[] fields, int from, int arity, List<Expr> nodes) {
    if (fields.length - from != arity) {
      throw new IllegalArgumentException(fields[0] + " takes " + arity + " operands");
    }
    return Arrays.stream(fields)
        .skip(from)
        .map(field -> nodes.get(count(field)))
        .toArray(Expr[]::new);
  }
}
