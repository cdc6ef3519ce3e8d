package org.sigmo.ui.views;

import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.ModelStructure;
import org.sigmo.ide.Report;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/** The index, states, blocks and signature matrix of the model at the caret. */
public final class StructureView extends ViewPart {
  public static final String ID = "org.sigmo.ui.structure";
  private @Nullable Parts parts;
  private @Nullable Report report;
  private Report.@Nullable Model shown;

  private record Parts(
      Combo models, Label summary, SashForm details, BlockTree tree, MatrixPicture matrix) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().margins(4, 4).applyTo(parent);
    var models = new Combo(parent, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(models);
    var summary = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(summary);
    var sash = new SashForm(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    sash.addListener(
        SWT.Resize,
        event ->
            sash.setOrientation(
                sash.getSize().x > 1.3 * sash.getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
    parts =
        new Parts(
            models,
            summary,
            sash,
            new BlockTree(sash, this::reveal),
            new MatrixPicture(sash, this::reveal));
    models.addListener(SWT.Selection, event -> choose(models.getSelectionIndex()));

    IWorkbenchPage page = getSite().getPage();
    ISelectionListener caret =
        (part, selection) -> {
          if (part instanceof IEditorPart) {
            update();
          }
        };
    page.addPostSelectionListener(caret);
    Runnable unwatch = LiveDocument.watch(live -> Plugin.inUi(this::update));
    parent.addDisposeListener(
        event -> {
          unwatch.run();
          page.removePostSelectionListener(caret);
          parts = null;
        });
    follow();
  }

  private @Nullable Report current() {
    LiveDocument live = LiveDocument.of(Places.document(getSite().getPage().getActiveEditor()));
    return live == null ? null : live.report();
  }

  /** Going to an equation of one of its components in another file keeps the model in view. */
  private boolean keepsModel(@Nullable Report next) {
    if (report == null
        || shown == null
        || !shown.runsAlone()
        || getSite().getPage().getActiveEditor() == null) {
      return false;
    }
    return next == null
        || (!next.source().file().equals(report.source().file())
            && next.problems().isEmpty()
            && next.models().stream().noneMatch(Report.Model::runsAlone));
  }

  /** There may be a new report, editor or caret. */
  private void update() {
    if (parts != null && !keepsModel(current())) {
      follow();
    }
  }

  private void follow() {
    Report next = current();
    Report.Model model =
        next == null ? null : next.modelAt(Places.caret(getSite().getPage().getActiveEditor()));
    if (next != null
        && model != null
        && shown != null
        && shown.runsAlone()
        && (!model.runsAlone()
            || !model.span().touches(Places.caret(getSite().getPage().getActiveEditor())))) {
      String name = shown.name();
      model =
          next.models().stream()
              .filter(other -> other.name().equals(name))
              .findFirst()
              .orElse(model);
    }
    show(next, model);
  }

  private void choose(int index) {
    if (report != null && index >= 0) {
      Report.Model model = report.models().get(index);
      int line = report.source().line(model.span().start());
      show(report, model);
      reveal(
          new Origin(
              report.source().file().toString(),
              line + 1,
              model.span().start() - report.source().offset(line, 0) + 1,
              ""));
    }
  }

  private void show(@Nullable Report next, Report.@Nullable Model model) {
    if (parts == null || (model != null && model.equals(shown) && Objects.equals(next, report))) {
      return;
    }
    report = next;
    shown = model;
    parts.models.setItems(
        next == null
            ? new String[0]
            : next.models().stream().map(Report.Model::name).toArray(String[]::new));
    parts.models.setText(model == null ? "" : model.name());
    parts.summary.setText(summary(next, model).replace("&", "&&"));
    parts.tree.show(model == null ? null : model.structure());
    parts.matrix.show(model == null ? null : model.structure());
    parts.details.setVisible(model != null && model.structure() != null);
    parts.summary.getParent().layout();
  }

  private static String summary(@Nullable Report report, Report.@Nullable Model model) {
    if (report == null) {
      return "Open a Modelica file to see the structure of its model.";
    }
    if (model == null) {
      return report.problems().isEmpty()
          ? "This file holds no model."
          : "This file has an error: " + report.problems().get(0).message();
    }
    ModelStructure found = model.structure();
    if (found == null) {
      return model.name() + " " + model.remark();
    }
    int left = found.equations().size();
    return "Structural index: "
        + found.structure().index()
        + "\nDegrees of freedom: "
        + found.structure().degreesOfFreedom()
        + "\nEquations: "
        + found.size()
        + (left == found.size() ? "" : " (" + left + " after simplification)");
  }

  /** Shows a place, and keeps the keyboard here. */
  private void reveal(Origin origin) {
    Places.open(getSite().getPage(), origin);
    getSite().getPage().activate(this);
  }

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.tree.setFocus();
    }
  }
}
