package org.sigmo.modelica.flatten;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.connect.Connections;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Env;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;

/** Finds the connect-equations. They come first, since other equations may ask about them. */
final class ConnectionCollector {
  private final Context context;
  private final Connections connections;

  ConnectionCollector(Context context, Connections connections) {
    this.context = context;
    this.connections = connections;
  }

  void collect(Scope scope, Consumer<Runnable> attempt) {
    for (Section section : scope.type().definition().getComposition().getSections()) {
      if (section instanceof AlgorithmSection algorithm) {
        algorithm.getClauses().stream()
            .filter(ConnectionCollector::isConnection)
            .forEach(
                clause ->
                    attempt.accept(
                        () -> {
                          throw Source.error(
                              Code.RESTRICTION,
                              clause,
                              "an algorithm cannot add to the connection graph");
                        }));
      } else if (section instanceof EquationSection equations) {
        for (Clause clause : equations.getClauses()) {
          if (connects(clause)) {
            attempt.accept(
                () -> {
                  if (equations.isInitial()) {
                    throw Source.error(
                        Code.RESTRICTION, clause, "an initial equation cannot connect");
                  }
                  collect(clause, context.env(scope));
                });
          }
        }
      }
    }
  }

  /** Whether a clause is a connect-equation or a statement of the connection graph. */
  static boolean isConnection(Clause clause) {
    return clause instanceof Connect
        || (clause instanceof Equality call
            && call.getRight() == null
            && call.getLeft() instanceof Call statement
            && Connections.isGraphStatement(statement));
  }

  private static boolean connects(Clause clause) {
    if (clause instanceof Equality || clause instanceof Connect) {
      return isConnection(clause);
    }
    Stream<Clause> inner =
        clause instanceof ForClause loop
            ? loop.getBody().stream()
            : clause instanceof IfClause choice
                ? Stream.concat(bodies(choice.getBranches()), choice.getOtherwise().stream())
                : bodies(((WhenClause) clause).getBranches());
    return inner.anyMatch(ConnectionCollector::connects);
  }

  private static Stream<Clause> bodies(List<Branch> branches) {
    return branches.stream().flatMap(branch -> branch.getBody().stream());
  }

  private void collect(List<Clause> clauses, Env env) {
    clauses.stream().filter(ConnectionCollector::connects).forEach(clause -> collect(clause, env));
  }

  private void collect(Clause clause, Env env) {
    try {
      if (clause instanceof Connect connect) {
        connections.add(connect, env);
      } else if (clause instanceof Equality call) {
        connections.addGraphStatement((Call) call.getLeft(), env);
      } else if (clause instanceof ForClause loop) {
        context
            .iteration()
            .forEach(loop.getIndices(), env, inner -> collect(loop.getBody(), inner));
      } else if (clause instanceof IfClause choice) {
        collect(
            choice.getBranches().stream()
                .filter(
                    branch ->
                        context
                            .constants()
                            .require(
                                context.scalar(branch.getCondition(), Type.BOOLEAN, env),
                                "the condition of a connection")
                            .is(1))
                .findFirst()
                .<List<Clause>>map(Branch::getBody)
                .orElse(choice.getOtherwise()),
            env);
      } else {
        throw new Fault(Code.RESTRICTION, "a when-equation cannot connect");
      }
    } catch (Fault fault) {
      throw fault.at(clause);
    }
  }
}
