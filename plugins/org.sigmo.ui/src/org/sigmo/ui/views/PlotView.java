package org.sigmo.ui.views;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.ui.Plugin;

/**
 * The results of the latest simulation: a list of the variables, and a plot of those that are
 * ticked.
 */
public final class PlotView extends ViewPart {
  public static final String ID = "org.sigmo.ui.plot";
  private static final int FIRST_CURVES = 3;
  private final Set<String> ticked = new LinkedHashSet<>();
  private @Nullable Parts parts;
  private @Nullable Results results;
  private String name = "";
  private List<String> listed = List.of();

  private record Parts(Text filter, Table table, Plot plot, Text messages, IAction save) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().applyTo(parent);
    var sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    var side = new Composite(sash, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(side);
    var filter = new Text(side, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Filter");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(filter);
    filter.addListener(SWT.Modify, event -> list());
    Table table = table(side);
    var plot = new Plot(sash);
    sash.setWeights(1, 2);
    var messages = new Text(parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    GridDataFactory.fillDefaults()
        .hint(100, 3 * messages.getLineHeight())
        .exclude(true)
        .applyTo(messages);
    var save =
        new Action(
            "Save as CSV...",
            PlatformUI.getWorkbench()
                .getSharedImages()
                .getImageDescriptor(ISharedImages.IMG_ETOOL_SAVEAS_EDIT)) {
          @Override
          public void run() {
            save();
          }
        };
    save.setEnabled(false);
    getViewSite().getActionBars().getToolBarManager().add(save);
    setContentDescription("Simulate a model to see its results.");
    parts = new Parts(filter, table, plot, messages, save);
  }

  private Table table(Composite parent) {
    var holder = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(holder);
    var layout = new TableColumnLayout();
    holder.setLayout(layout);
    var table = new Table(holder, SWT.CHECK | SWT.VIRTUAL | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    for (String title : List.of("Variable", "Last value")) {
      var column = new TableColumn(table, SWT.LEFT);
      column.setText(title);
      layout.setColumnData(column, new ColumnWeightData(1));
    }
    table.addListener(
        SWT.SetData,
        event -> {
          // On GTK, items that are being removed are asked for too.
          if (event.index < 0 || event.index >= listed.size()) {
            return;
          }
          String variable = listed.get(event.index);
          double[] values = Objects.requireNonNull(results).values(variable);
          ((TableItem) event.item)
              .setText(
                  new String[] {
                    variable, values.length == 0 ? "" : Plot.number(values[values.length - 1])
                  });
          ((TableItem) event.item).setChecked(ticked.contains(variable));
        });
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
            if (!ticked.remove(item.getText())) {
              ticked.add(item.getText());
            }
            draw();
          }
        });
    return table;
  }

  /**
   * Shows results. What was ticked stays so if the model is the same; otherwise its first states
   * are.
   */
  public void show(String model, Results next, List<String> states, String messages) {
    List<String> names = next.names();
    ticked.removeIf(variable -> !model.equals(name) || !names.contains(variable));
    if (ticked.isEmpty()) {
      Stream.concat(states.stream().filter(new HashSet<>(names)::contains), names.stream())
          .distinct()
          .limit(FIRST_CURVES)
          .forEach(ticked::add);
    }
    name = model;
    results = next;
    setContentDescription(model);
    Parts shown = Objects.requireNonNull(parts);
    shown.save.setEnabled(true);
    shown.messages.setText(messages);
    shown.messages.setVisible(!messages.isEmpty());
    ((GridData) shown.messages.getLayoutData()).exclude = messages.isEmpty();
    shown.messages.getParent().layout();
    list();
    draw();
  }

  private void list() {
    if (parts != null && results != null) {
      String wanted = parts.filter.getText().toLowerCase(Locale.ROOT);
      parts.table.removeAll();
      listed =
          results.names().stream()
              .filter(variable -> variable.toLowerCase(Locale.ROOT).contains(wanted))
              .toList();
      parts.table.setItemCount(listed.size());
    }
  }

  private void draw() {
    if (parts != null && results != null) {
      Map<String, double[]> curves = new LinkedHashMap<>();
      for (String variable : ticked) {
        curves.put(variable, results.values(variable));
      }
      parts.plot.show(results.times(), curves);
    }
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
                  saved.writeCsv(Path.of(file));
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
      parts.table.setFocus();
    }
  }
}
