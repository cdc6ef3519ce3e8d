package org.sigmo.ui.commands;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.ide.Report;

/**
 * The choices of an export. As it opens, Finish writes an FMI 2.0 FMU for this machine beside the
 * model's file.
 */
final class ExportPage extends WizardPage {
  private static final int FMU = 0;
  private static final int RESIDUAL = 2;
  private static final int DAE_MODE = 3;
  private final List<Report.Model> models;
  private final Path folder;
  private final Map<Export.Platform, Button> platforms = new EnumMap<>(Export.Platform.class);
  private @Nullable Fields fields;
  private String suggested = "";

  private record Fields(
      Combo model,
      Combo form,
      Combo version,
      Combo solver,
      Text step,
      Button sources,
      Button hides,
      Text destination) {}

  ExportPage(List<Report.Model> models, Path folder) {
    super("export", "Export FMU", null);
    this.models = models;
    this.folder = folder;
    setDescription("Writes the index-reduced model for model exchange and co-simulation.");
  }

  @Override
  public void createControl(Composite parent) {
    var page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).spacing(8, 8).applyTo(page);
    Combo model =
        combo(page, "&Model:", models.stream().map(Report.Model::name).toArray(String[]::new));
    Combo form =
        combo(
            page,
            "F&orm:",
            "Explicit ODE, as an FMU",
            "Explicit ODE, as C sources",
            "Residual of index 1, as C sources",
            "ODE and DAE mode, as an FMU (draft fmi-ls-dae)");
    Combo version = combo(page, "&Version:", "FMI 2.0", "FMI 3.0");
    // In the order of Export.Solver.
    Combo solver =
        combo(
            page,
            "Solv&er:",
            "Automatic",
            "Backward differences",
            "Implicit Runge-Kutta",
            "Explicit Runge-Kutta",
            "Euler, fixed step",
            "Runge-Kutta 4, fixed step",
            "Implicit Euler, fixed step");
    new Label(page, SWT.NONE).setText("S&tep in seconds:");
    var step = new Text(page, SWT.BORDER);
    step.setText("0.001");
    step.addListener(SWT.Modify, event -> validate());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(step);
    new Label(page, SWT.NONE).setText("Platforms:");
    var row = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(row);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(row);
    platforms.put(Export.Platform.LINUX64, check(row, "&Linux x86-64"));
    platforms.put(Export.Platform.WIN64, check(row, "&Windows x86-64"));
    platforms.put(Export.Platform.DARWIN64, check(row, "m&acOS x86-64"));
    Button arm = check(row, "Lin&ux AArch64");
    arm.addListener(SWT.Selection, event -> validate());
    platforms.put(Export.Platform.LINUX_AARCH64, arm);
    new Label(page, SWT.NONE);
    var note = new Label(page, SWT.NONE);
    note.setText("With none chosen, this machine. Any other needs a cross compiler.");
    GridDataFactory.swtDefaults().span(2, 1).applyTo(note);
    new Label(page, SWT.NONE);
    Button sources = check(page, "Include the C &sources");
    sources.setSelection(true);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(sources);
    new Label(page, SWT.NONE);
    Button hides = check(page, "&Hide all but inputs, outputs and top-level parameters");
    GridDataFactory.swtDefaults().span(2, 1).applyTo(hides);
    new Label(page, SWT.NONE).setText("&Destination:");
    var destination = new Text(page, SWT.BORDER);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(380, SWT.DEFAULT)
        .applyTo(destination);
    var browse = new Button(page, SWT.PUSH);
    browse.setText("B&rowse...");
    browse.addListener(SWT.Selection, event -> browse());
    fields = new Fields(model, form, version, solver, step, sources, hides, destination);
    destination.addListener(SWT.Modify, event -> validate());
    update();
    setControl(page);
  }

  private Fields fields() {
    return Objects.requireNonNull(fields);
  }

  private Combo combo(Composite page, String label, String... items) {
    new Label(page, SWT.NONE).setText(label);
    var combo = new Combo(page, SWT.READ_ONLY);
    combo.setItems(items);
    combo.select(0);
    combo.addListener(SWT.Selection, event -> update());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(combo);
    return combo;
  }

  private static Button check(Composite parent, String label) {
    var button = new Button(parent, SWT.CHECK);
    button.setText(label);
    return button;
  }

  private boolean isFmu() {
    return fields().form.getSelectionIndex() == FMU || hasDaeMode();
  }

  private boolean hasDaeMode() {
    return fields().form.getSelectionIndex() == DAE_MODE;
  }

  private Export.Solver solver() {
    return List.of(Export.Solver.values()).get(fields().solver.getSelectionIndex());
  }

  private List<Export.Platform> chosenPlatforms() {
    return platforms.entrySet().stream()
        .filter(entry -> entry.getValue().getSelection())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** NaN if the text is no number. */
  private double step() {
    try {
      return Double.parseDouble(fields().step.getText());
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private void browse() {
    var dialog = new FileDialog(getShell(), SWT.SAVE);
    dialog.setFilterPath(folder.toString());
    dialog.setFileName(new File(fields().destination.getText()).getName());
    String chosen = dialog.open();
    if (chosen != null) {
      fields().destination.setText(chosen);
    }
  }

  private void update() {
    Stream.concat(
            Stream.of(fields().version, fields().solver, fields().sources, fields().hides),
            platforms.values().stream())
        .forEach(control -> control.setEnabled(isFmu()));
    fields().step.setEnabled(isFmu() && solver().isFixedStep());
    // The destination follows the other choices until the user changes it.
    if (fields().destination.getText().equals(suggested)) {
      suggested =
          folder.resolve(model().replaceAll("\\W", "_") + (isFmu() ? ".fmu" : "-c")).toString();
      fields().destination.setText(suggested);
      fields().destination.setSelection(suggested.length());
    }
    validate();
  }

  private void validate() {
    String error = error();
    setErrorMessage(error);
    setMessage(
        error == null && Files.exists(destination())
            ? destination().getFileName() + " exists, and will be replaced."
            : null,
        WARNING);
    setPageComplete(error == null);
  }

  private @Nullable String error() {
    Report.Model model = models.get(fields().model.getSelectionIndex());
    if (model.structure() == null) {
      return model.name() + " " + model.remark();
    }
    if (isFmu()
        && fields().version.getSelectionIndex() == 0
        && (hasDaeMode() || chosenPlatforms().contains(Export.Platform.LINUX_AARCH64))) {
      return (hasDaeMode() ? "The DAE mode" : "Linux AArch64") + " needs FMI 3.0.";
    }
    if (isFmu() && solver().isFixedStep() && !(step() > 0 && Double.isFinite(step()))) {
      return "The step must be a positive number.";
    }
    if (fields().destination.getText().isBlank()) {
      return "Enter the destination.";
    }
    try {
      Path path = destination();
      if (isFmu() && (!path.toString().endsWith(".fmu") || Files.isDirectory(path))) {
        return "The destination must be a file whose name ends in .fmu.";
      }
      return !isFmu() && Files.isRegularFile(path) ? "The destination must be a folder." : null;
    } catch (InvalidPathException e) {
      return "The destination is not a valid path.";
    }
  }

  private Path destination() {
    return folder.resolve(fields().destination.getText().strip()).normalize();
  }

  String model() {
    return fields().model.getText();
  }

  private Export fmu() {
    Export export =
        Export.fmu()
            .fmi(2 + fields().version.getSelectionIndex())
            .form(hasDaeMode() ? Export.Form.RESIDUAL : Export.Form.ODE)
            .sources(fields().sources.getSelection())
            .hide(fields().hides.getSelection())
            .platforms(chosenPlatforms());
    return solver().isFixedStep() ? export.solver(solver(), step()) : export.solver(solver());
  }

  Export export() {
    Export export =
        isFmu()
            ? fmu()
            : Export.c()
                .form(
                    fields().form.getSelectionIndex() == RESIDUAL
                        ? Export.Form.RESIDUAL
                        : Export.Form.ODE);
    return export.to(destination());
  }
}
