package org.sigmo.ui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.sigmo.api.Simulation;
import org.sigmo.ide.Report;
import org.sigmo.ui.Icons;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/** The page of a launch configuration. */
public final class LaunchTabs extends AbstractLaunchConfigurationTabGroup {
  @Override
  public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
    setTabs(new Main(), new CommonTab());
  }

  private static final class Main extends AbstractLaunchConfigurationTab {
    /** In the order of the settings' values. */
    private final List<Supplier<String>> readers = new ArrayList<>();

    private final List<Consumer<String>> writers = new ArrayList<>();

    @Override
    public String getName() {
      return "Simulation";
    }

    @Override
    public Image getImage() {
      return Icons.image("simulate");
    }

    @Override
    public void createControl(Composite parent) {
      var page = new Composite(parent, SWT.NONE);
      GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
      setControl(page);
      text(page, "&File:", "A Modelica file or an FMU, such as /Project/Drive.mo", SWT.SINGLE);
      text(page, "&Model:", "Needed unless the file holds just one", SWT.SINGLE);
      text(page, "S&top time:", "From the experiment annotation, or 1", SWT.SINGLE);
      text(page, "T&olerance:", "From the experiment annotation, or 1e-6", SWT.SINGLE);
      new Label(page, SWT.NONE).setText("&Solver:");
      var solver = new Combo(page, SWT.READ_ONLY);
      solver.setItems(
          Stream.of(Simulation.Method.values())
              .map(method -> method.name().toLowerCase(Locale.ROOT))
              .toArray(String[]::new));
      solver.addListener(SWT.Selection, event -> updateLaunchConfigurationDialog());
      readers.add(() -> solver.getSelectionIndex() > 0 ? solver.getText() : "");
      writers.add(value -> solver.select(Math.max(0, solver.indexOf(value))));
      text(page, "&Parameters,\none NAME = VALUE\na line:", "", SWT.MULTI | SWT.V_SCROLL);
    }

    private void text(Composite page, String label, String hint, int style) {
      new Label(page, SWT.NONE).setText(label);
      var text = new Text(page, style | SWT.BORDER);
      text.setMessage(hint);
      GridDataFactory.fillDefaults().grab(true, (style & SWT.MULTI) != 0).applyTo(text);
      text.addListener(SWT.Modify, event -> updateLaunchConfigurationDialog());
      readers.add(text::getText);
      writers.add(text::setText);
    }

    /** A new configuration is for the model at the caret. */
    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
      IEditorPart editor = Places.page().getActiveEditor();
      LiveDocument live = LiveDocument.of(Places.document(editor));
      Report report = live == null ? null : live.report();
      Report.Model model = report == null ? null : report.modelAt(Places.caret(editor));
      if (report != null && model != null) {
        new LaunchSettings(
                LaunchSettings.nameOf(report.source().file()), model.name(), "", "", "", "")
            .saveTo(configuration);
      }
    }

    @Override
    public void initializeFrom(ILaunchConfiguration configuration) {
      try {
        List<String> values = LaunchSettings.of(configuration).values();
        IntStream.range(0, values.size()).forEach(i -> writers.get(i).accept(values.get(i)));
      } catch (CoreException e) {
        Plugin.log(e);
      }
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
      LaunchSettings.of(readers.stream().map(Supplier::get).toList()).saveTo(configuration);
    }

    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
      try {
        LaunchSettings settings = LaunchSettings.of(configuration);
        settings.input();
        settings.simulation();
        setErrorMessage(null);
      } catch (IllegalArgumentException | CoreException e) {
        setErrorMessage(e.getMessage());
      }
      return getErrorMessage() == null;
    }
  }
}
