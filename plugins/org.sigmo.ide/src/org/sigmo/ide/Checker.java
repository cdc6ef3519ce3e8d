package org.sigmo.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.Extends;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.ast.TypeName;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Clauses;
import org.sigmo.modelica.syntax.EditedSources;

/**
 * The live analysis of one text: its syntax, the names in all its classes, and the structure of its
 * models.
 */
public final class Checker {
  /** How long an editor waits for the next key before it checks. */
  public static final long DELAY_MILLIS = 150;

  private static final long REPORT_NANOS = 400_000_000;

  private final SourceText source;
  private final Input input;
  private final BooleanSupplier cancelled;
  private final PlacedFindings findings;
  private final Set<String> usedNames = new HashSet<>();

  private Checker(Workspace workspace, SourceText source, int offset, BooleanSupplier cancelled) {
    this.source = source;
    this.cancelled = cancelled;
    input = workspace.input(source);
    findings = new PlacedFindings(source, offset);
  }

  /**
   * Checks a text, beginning with the class at the offset of the latest edit.
   *
   * @param interim gets what is found so far, now and then, while a file of many models is checked
   * @throws CancellationException once it is cancelled
   */
  public static Report check(
      Workspace workspace,
      SourceText source,
      int offset,
      BooleanSupplier cancelled,
      Consumer<Report> interim) {
    var checker = new Checker(workspace, source, offset, cancelled);
    checker.attempt(
        null,
        () -> {
          StoredDefinition tree = EditedSources.parse(source.file(), source.text());
          checker.checkAll(workspace.globals(source, tree), offset, interim);
        });
    return checker.findings.report();
  }

  private void checkAll(GlobalScope globals, int offset, Consumer<Report> interim) {
    List<ClassRef> classes = new ArrayList<>();
    globals.libraries().inputs().forEach(given -> collect(globals.classOf(given), classes));
    classes.sort(Comparator.comparing(type -> !Span.of(type.definition()).touches(offset)));
    long reported = System.nanoTime();
    for (ClassRef type : classes) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      if (System.nanoTime() - reported > REPORT_NANOS) {
        interim.accept(findings.report());
        reported = System.nanoTime();
      }
      attempt(type.definition(), () -> checkClass(type));
    }
  }

  /** Lists a class and those within it, and notes which classes they use. */
  private void collect(ClassRef type, List<ClassRef> into) {
    ClassDefinition definition = type.definition();
    attempt(
        definition,
        () -> {
          Instance members = definition.getComposition() == null ? null : type.asPackage();
          into.add(type);
          for (Element element : Clauses.elements(definition)) {
            if (element instanceof Extends base) {
              use(base.getBase());
            } else if (element instanceof Definition inner && inner.getClause() != null) {
              use(inner.getClause().getType());
            } else if (element instanceof Definition inner
                && members != null
                && members.declared(inner.getClassDefinition().getName()) instanceof ClassRef nested
                && nested.definition().equals(inner.getClassDefinition())) {
              collect(nested, into);
            }
          }
        });
  }

  private void use(TypeName name) {
    usedNames.add(name.getParts().get(name.getParts().size() - 1));
  }

  private void checkClass(ClassRef type) {
    ClassDefinition definition = type.definition();
    if (definition.getComposition() != null) {
      NameCheck.check(type, error -> findings.add(error, definition));
    }
    // Only a package's classes can be named from outside, and so be translated alone.
    if (!isInPackages(definition) || !type.restriction().isModel()) {
      return;
    }
    Role role = Role.of(type, usedNames.contains(type.name()));
    ModelStructure structure = null;
    String remark =
        role == Role.OTHER
            ? "is partial, so it is analysed where it is used."
            : "is a component, so it is analysed where it is used.";
    try {
      structure = role == Role.OTHER ? null : translate(type, role);
    } catch (ModelException e) {
      List<Diagnostic> own = e.diagnostics().stream().filter(role::owns).toList();
      own.forEach(error -> findings.add(error, definition));
      if (!own.isEmpty()) {
        remark = "has an error: " + own.get(0).message();
      } else if (role != Role.COMPONENT) {
        remark = "cannot be analysed alone: " + e.diagnostics().get(0).message();
      }
    }
    findings.add(
        new Report.Model(
            type.qualifiedName(),
            Span.of(definition),
            role == Role.EXPERIMENT || structure != null,
            structure,
            remark),
        definition);
  }

  private static boolean isInPackages(ClassDefinition definition) {
    for (EObject at = definition.eContainer(); at != null; at = at.eContainer()) {
      if ((at instanceof Definition element && element.isReplaceable())
          || (at instanceof ClassDefinition outer
              && (outer.isPartial() || Restriction.of(outer) != Restriction.PACKAGE))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable ModelStructure translate(ClassRef type, Role role) {
    var sigmo =
        new Sigmo(
            input.model(type.qualifiedName()),
            new Listener() {
              @Override
              public void message(Diagnostic warning) {
                if (role.owns(warning)) {
                  findings.add(warning, type.definition());
                }
              }

              @Override
              public boolean isCancelled() {
                return cancelled.getAsBoolean();
              }
            });
    if (role == Role.COMPONENT) {
      sigmo.flatten();
      return null;
    }
    return ModelStructure.of(sigmo.analyze());
  }

  /** One class's fault leaves the others to be checked. */
  private void attempt(@Nullable ClassDefinition type, Runnable work) {
    try {
      work.run();
    } catch (ModelException e) {
      e.diagnostics().forEach(error -> findings.add(error, type));
    } catch (StackOverflowError e) {
      findings.add(
          Diagnostic.error(
              Code.LIMIT,
              Origin.of(source.file().toString()),
              "the text is nested too deeply for the editor"),
          type);
    }
  }
}
