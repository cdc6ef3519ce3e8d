package org.sigmo.modelica.syntax;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Section;

/** Lists parts of a class's own text. */
public final class Clauses {
  private Clauses() {}

  /** The elements of all sections. */
  public static List<Element> elements(ClassDefinition definition) {
    Composition body = definition.getComposition();
    List<Element> elements = new ArrayList<>();
    if (body != null) {
      elements.addAll(body.getElements());
      for (Section section : body.getSections()) {
        if (section instanceof ElementSection more) {
          elements.addAll(more.getElements());
        }
      }
    }
    return elements;
  }

  /** The connect-equations, those in loops and in all branches too. */
  public static List<Connect> connections(ClassDefinition definition) {
    List<Connect> found = new ArrayList<>();
    if (definition.getComposition() != null) {
      for (Section section : definition.getComposition().getSections()) {
        if (section instanceof EquationSection equations) {
          collect(equations.getClauses(), found);
        }
      }
    }
    return found;
  }

  private static void collect(List<Clause> clauses, List<Connect> found) {
    for (Clause clause : clauses) {
      if (clause instanceof Connect connect) {
        found.add(connect);
      } else if (clause instanceof ForClause loop) {
        collect(loop.getBody(), found);
      } else if (clause instanceof IfClause choice) {
        choice.getBranches().forEach(branch -> collect(branch.getBody(), found));
        collect(choice.getOtherwise(), found);
      }
    }
  }
}
