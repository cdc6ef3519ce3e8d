package org.sigmo.ui.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.ui.Plugin;

/**
 * The results of the latest simulation: a tree of the variables, and a plot of those that are
 * ticked, with the same model's run before it for comparison.
 */
public final class PlotView extends ViewPart {
  public static final String ID = "org.sigmo.ui.plot";

  private static final int FIRST_CURVES = 3;

  private final Set<String> ticked = new LinkedHashSet<>();
  private final IAction save = Actions.of("Save as CSV...", "Save as CSV...", this::save);
  private final IAction compare =
      Actions.of(
          "Previous",
          "Draw the previous run too, in pale colours",
          IAction.AS_CHECK_BOX,
          this::draw);
  private @Nullable Parts parts;
  private @Nullable Results results;
  private @Nullable Results previous;
  private String name = "";

  private record Parts(VariableTree variables, Plot plot, Text messages) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().applyTo(parent);
    var sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    var variables = new VariableTree(sash, ticked, this::draw);
    var plot = new Plot(sash);
    sash.setWeights(2, 3);
    var messages = new Text(parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    GridDataFactory.fillDefaults()
        .hint(100, 3 * messages.getLineHeight())
        .exclude(true)
        .applyTo(messages);
    save.setImageDescriptor(
        PlatformUI.getWorkbench()
            .getSharedImages()
            .getImageDescriptor(ISharedImages.IMG_ETOOL_SAVEAS_EDIT));
    save.setEnabled(false);
    compare.setChecked(true);
    compare.setEnabled(false);
    IToolBarManager toolBar = getViewSite().getActionBars().getToolBarManager();
    toolBar.add(compare);
    plot.steering.addTo(toolBar);
    toolBar.add(save);
    setContentDescription("Simulate a model to see its results.");
    parts = new Parts(variables, plot, messages);
  }

  /**
   * Shows results. What was ticked stays so if the model is the same; otherwise its first states
   * are.
   *
   * @param hasFailed whether these are only the rows up to an error, which the messages hold
   */
  public void show(
      String model, Results next, boolean hasFailed, List<String> states, String messages) {
    List<String> names = next.names();
    ticked.removeIf(variable -> !model.equals(name) || !names.contains(variable));
    if (ticked.isEmpty()) {
      Stream.concat(states.stream().filter(new HashSet<>(names)::contains), names.stream())
          .distinct()
          .limit(FIRST_CURVES)
          .forEach(ticked::add);
    }
    previous = model.equals(name) ? results : null;
    name = model;
    results = next;
    double[] times = next.times();
    setContentDescription(
        model
            + (hasFailed
                ? " failed; these are its results up to time "
                    + Plot.number(times[times.length - 1])
                : ""));
    save.setEnabled(true);
    compare.setEnabled(previous != null);
    Parts shown = Objects.requireNonNull(parts);
    shown.messages.setText(messages);
    shown.messages.setVisible(!messages.isEmpty());
    ((GridData) shown.messages.getLayoutData()).exclude = messages.isEmpty();
    shown.messages.getParent().layout();
    shown.variables.show(next);
    shown.plot.fit();
    draw();
  }

  private void draw() {
    if (parts == null || results == null) {
      return;
    }
    List<Plot.Curve> curves = new ArrayList<>();
    int color = 0;
    for (String variable : ticked) {
      String unit = results.unit(variable);
      if (previous != null && compare.isChecked() && previous.names().contains(variable)) {
        curves.add(new Plot.Curve("", previous.times(), previous.values(variable), color));
      }
      curves.add(
          new Plot.Curve(
              variable + (unit.isEmpty() ? "" : " [" + unit + "]"),
              results.times(),
              results.values(variable),
              color++));
    }
    parts.plot.show(curves);
  }

  private void save() {
    var dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
    dialog.setFileName(name + ".csv");
    dialog.setOverwrite(true);
    String file = dialog.open();
    Results saved = results;
    if (file != null && saved != null) {
      Job.create(
              "Saving " + file,
              monitor -> {
                try {
                  if (file.toLowerCase(Locale.ROOT).endsWith(".mat")) {
                    saved.writeMat(Path.of(file));
                  } else {
                    saved.writeCsv(Path.of(file));
                  }
                } catch (ModelException e) {
                  Plugin.inUi(() -> MessageDialog.openError(null, "Saving failed", e.getMessage()));
                }
              })
          .schedule();
    }
  }

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.variables.setFocus();
    }
  }
}
