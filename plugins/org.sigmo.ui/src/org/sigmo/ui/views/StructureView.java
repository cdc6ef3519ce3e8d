package org.sigmo.ui.views;

import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.ModelStructure;
import org.sigmo.ide.Report;

/** The index, states, blocks and signature matrix of the model at the caret. */
public final class StructureView extends ViewPart {
  public static final String ID = "org.sigmo.ui.structure";

  private @Nullable Parts parts;
  private @Nullable ModelStructure shown;

  private record Parts(
      ModelFollower follower,
      Combo models,
      Label summary,
      SashForm details,
      BlockTree tree,
      MatrixPicture matrix) {}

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
    var follower = new ModelFollower(this, parent, this::show);
    parts =
        new Parts(
            follower,
            models,
            summary,
            sash,
            new BlockTree(sash, follower::reveal),
            new MatrixPicture(sash, follower::reveal));
    models.addListener(SWT.Selection, event -> choose(follower, models.getSelectionIndex()));
  }

  private static void choose(ModelFollower follower, int index) {
    Report report = follower.subject().report();
    if (report != null && index >= 0) {
      Report.Model model = report.models().get(index);
      follower.reveal(report.source().origin(model.span().start()), model.name());
    }
  }

  /** A result that is out of date stays in place, but is greyed. */
  private void show(ModelFollower.Subject subject) {
    Parts all = Objects.requireNonNull(parts);
    Report report = subject.report();
    Report.Model model = subject.model();
    ModelStructure structure = model == null ? null : model.structure();
    setContentDescription(subject.caption());
    all.models.setItems(
        report == null
            ? new String[0]
            : report.models().stream().map(Report.Model::name).toArray(String[]::new));
    all.models.setText(model == null ? "" : model.name());
    all.summary.setText((model == null ? subject.absence() : summary(model)).replace("&", "&&"));
    if (!Objects.equals(structure, shown)) {
      shown = structure;
      all.tree.show(structure);
      all.matrix.show(structure);
    }
    all.summary.setEnabled(subject.isCurrent());
    all.details.setEnabled(subject.isCurrent());
    all.details.setVisible(structure != null);
    all.summary.getParent().layout();
  }

  private static String summary(Report.Model model) {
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

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.tree.setFocus();
    }
  }
}
