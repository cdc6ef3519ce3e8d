package org.sigmo.smoke;

import static org.sigmo.smoke.Robot.await;
import static org.sigmo.smoke.Robot.page;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPart2;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;

/**
 * Drives the workbench as a user would. It knows no class of sigmo, so it tests what p2 installed.
 */
public final class Smoke implements IStartup {
  @Override
  public void earlyStartup() {
    Display.getDefault().asyncExec(Smoke::runAndExit);
  }

  @SuppressWarnings("CatchAndPrintStackTrace") // The console is the test's report.
  private static void runAndExit() {
    int failed = 1;
    try {
      try {
        run();
      } catch (Exception | AssertionError e) {
        Robot.screenshot("failure", Robot.window());
        throw e;
      }
      failed = 0;
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
    } finally {
      System.out.println("workbench: " + (failed == 0 ? "passed" : "FAILED"));
      Runtime.getRuntime().halt(failed);
    }
  }

  private static void run() throws Exception {
    Robot.window().setBounds(Display.getCurrent().getBounds());
    Robot.window().forceActive();
    await(
        "the workbench has no Xtext UI", () -> Platform.getBundle("org.eclipse.xtext.ui") == null);
    IProject project = newProject();
    Editor crane = Editor.active();
    readCrane(crane);
    breakAndMend(crane);
    simulate(crane);
    exportAndRun(crane, project);
    useLibrary(project);
    Authoring.run(project);
    page().closeAllEditors(false);
    await("the view empties with the last editor", () -> Robot.showsLabel("Open a Modelica file"));
    File log = Platform.getLogFileLocation().toFile();
    if (log.length() > 0) {
      throw new AssertionError("the error log is not empty:\n" + Files.readString(log.toPath()));
    }
    System.out.println("ok: the error log is empty");
  }

  private static IProject newProject() throws Exception {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWizard wizard =
        workbench.getNewWizardRegistry().findWizard("org.sigmo.ui.newProject").createWizard();
    wizard.init(workbench, StructuredSelection.EMPTY);
    Robot.inDialog(
        "New Modelica Project",
        () -> new WizardDialog(Robot.window(), wizard).open(),
        () -> {
          Shell dialog = Robot.dialog("New Modelica Project").orElseThrow();
          Robot.all(dialog, Text.class).findFirst().orElseThrow().setText("Examples");
          Robot.screenshot("new-project", dialog);
          Robot.press(dialog, "Finish");
        });
    await(
        "the wizard opens the crane",
        () ->
            page().getActiveEditor() != null
                && page().getActiveEditor().getTitle().equals("Crane.mo"));
    return ResourcesPlugin.getWorkspace().getRoot().getProject("Examples");
  }

  /**
   * The paper's crane has index 5, no degree of freedom, and six equations that are differentiated.
   */
  private static void readCrane(Editor crane) throws Exception {
    crane.goTo("model");
    Robot.command("org.sigmo.ui.analyze");
    await(
        "index 5 in the view",
        () -> Robot.showsLabel("Structural index: 5\nDegrees of freedom: 0"));
    await("six counts", () -> crane.labels() == 6);
    await("the outline", () -> Robot.treeItem("theta : Real").isPresent());
    await("two folds", () -> crane.folds() == 2);
    await("dark keywords", () -> crane.brightness("model") > 0 && crane.brightness("model") < 0.7);
    Robot.click(Robot.treeItem("4×  x = sin(time)").orElseThrow());
    await("a click goes to the equation", () -> crane.selection().equals("x = sin(time);"));
    crane.goTo("(time);");
    Robot.command("org.eclipse.ui.genericeditor.gotoMatchingBracket");
    await(
        "the matching bracket",
        () -> crane.viewer().getSelectedRange().x >= crane.offset("(time);") + 5);
    Robot.screenshot("editor", Robot.window());

    float keyword = crane.brightness("end");
    crane.replace("output", "/*output");
    await("an open comment colours the lines below", () -> crane.brightness("Crane;") > 0);
    crane.replace("/*output", "output");
    await(
        "and leaves them again",
        () -> crane.brightness("Crane;") < 0 && crane.brightness("end") == keyword);

    StyledText widget = crane.viewer().getTextWidget();
    Color back = widget.getBackground();
    Color front = widget.getForeground();
    widget.setBackground(new Color(30, 31, 34));
    widget.setForeground(new Color(220, 220, 220));
    await("bright keywords on a dark background", () -> crane.brightness("model") > 0.7);
    Robot.screenshot("dark", Robot.window());
    widget.setBackground(back);
    widget.setForeground(front);
  }

  private static void breakAndMend(Editor crane) throws Exception {
    crane.replace("r*cos(theta) - z", "r*cos(thetta) - z");
    await("a marker on the misspelt line", () -> crane.errorLines().equals(List.of(12)));
    crane.replace("thetta)", "theta");
    await(
        "a marker for the missing bracket",
        () -> Robot.showsLabel("This file has an error") && crane.errorLines().equals(List.of(12)));
    crane.replace("r*cos(theta - z", "r*cos(theta) - z");
    await(
        "the marker goes",
        () -> crane.errorLines().isEmpty() && Robot.showsLabel("Structural index: 5"));
    crane.replace("z = 4 + 0.5*cos(time)", "x = 4 + 0.5*cos(time)");
    await("a marker on an equation too many", () -> crane.errorLines().contains(14));
    await(
        "the Problems view lists it",
        () -> {
          Robot.treeItem("Errors (").ifPresent(Robot::expand);
          return Robot.treeItem("singular: 2 equations compete for x;").isPresent();
        });
    Robot.screenshot("problem", Robot.window());
    crane.replace("x = 4 + 0.5*cos(time)", "z = 4 + 0.5*cos(time)");
    await("the markers go", () -> crane.errorLines().isEmpty());
    crane.goTo("x = sin(time)");
    Robot.command("org.sigmo.ui.toggleComment");
    await(
        "an equation commented out is missed",
        () -> crane.text().contains("//  x = sin") && !crane.errorLines().isEmpty());
    Robot.command("org.sigmo.ui.toggleComment");
    await(
        "and commented in again",
        () -> !crane.text().contains("//") && crane.errorLines().isEmpty());
  }

  /** The path is x = sin(t), and ends at t = 6. */
  private static boolean plots(String name) {
    return page().findView("org.sigmo.ui.plot") instanceof IWorkbenchPart2 view
        && view.getContentDescription().equals(name)
        && Robot.treeItem((Control) view.getSite().getService(MPart.class).getWidget(), "x")
            .filter(item -> Math.abs(Double.parseDouble(item.getText(1)) - Math.sin(6)) < 1e-5)
            .isPresent();
  }

  private static void simulate(Editor crane) throws Exception {
    crane.goTo("model");
    Robot.command("org.sigmo.ui.simulate");
    await("the simulation follows the path", () -> plots("Crane"));
    Robot.screenshot("plot", Robot.window());
  }

  private static void exportAndRun(Editor crane, IProject project) throws Exception {
    crane.goTo("model");
    Robot.inDialog(
        "Export FMU",
        () -> Robot.command("org.sigmo.ui.exportFmu"),
        () -> {
          Shell dialog = Robot.dialog("Export FMU").orElseThrow();
          Text destination =
              Robot.all(dialog, Text.class)
                  .filter(text -> text.getText().endsWith("Crane.fmu"))
                  .findFirst()
                  .orElseThrow();
          destination.setText("Crane.fmu");
          Robot.screenshot("export", dialog);
          Robot.press(dialog, "Finish");
        });
    IFile fmu = project.getFile("Crane.fmu");
    await("the FMU is in the project", () -> Robot.treeItem("Crane.fmu").isPresent());
    ((ISetSelectionTarget) page().showView(IPageLayout.ID_PROJECT_EXPLORER))
        .selectReveal(new StructuredSelection(fmu));
    await(
        "it is selected",
        () ->
            page().getSelection() instanceof StructuredSelection selected
                && fmu.equals(selected.getFirstElement()));
    Robot.command("org.sigmo.ui.simulate");
    await("the FMU follows the path", () -> plots("Crane.fmu"));
  }

  private static void useLibrary(IProject project) throws Exception {
    Path library = Files.createDirectories(Path.of("libraries", "Drives").toAbsolutePath());
    Files.writeString(
        library.resolve("package.mo"),
        "package Drives\n  type Inertia = Real(unit = \"kg.m2\");\nend Drives;\n");
    Files.writeString(
        library.resolve("Wheel.mo"),
        """
    within Drives;
    model Wheel
      parameter Inertia J = 1 "Moment of inertia";
      Real phi "Angle", tau "Driving torque";
    equation
      J*der(der(phi)) = tau;
      annotation(
        Icon(graphics = {Ellipse(extent = {{-90, -90}, {90, 90}}, fillColor = {255, 0, 0}, fillPattern = FillPattern.Solid)}),
        Documentation(info = "<html><p>A <em>rigid</em> wheel &amp; its axle.</p></html>"));
    end Wheel;
    """);
    IFile file = project.getFile("Spin.mo");
    file.create(
        new ByteArrayInputStream(
            "model Spin\n  Drives.Wheel wheel(J = 2);\nequation\n  wheel.phi = time^2;\nend Spin;\n"
                .getBytes(StandardCharsets.UTF_8)),
        true,
        null);
    IDE.openEditor(page(), file);
    Editor spin = Editor.active();
    await("the library is missed", () -> spin.errorLines().contains(2));
    Robot.inDialog(
        "Preferences",
        () ->
            PreferencesUtil.createPreferenceDialogOn(
                    Robot.window(), "org.sigmo.ui.preferences", null, null)
                .open(),
        () -> {
          Shell dialog = Robot.dialog("Preferences").orElseThrow();
          Robot.all(dialog, org.eclipse.swt.widgets.List.class)
              .findFirst()
              .orElseThrow()
              .add(library.toString());
          Robot.screenshot("preferences", dialog);
          Robot.press(dialog, "Apply and Close");
        });
    await(
        "the preferences supply it",
        () -> spin.errorLines().isEmpty() && Robot.showsLabel("Structural index: 3"));

    spin.goTo("phi =");
    Robot.command("org.eclipse.ui.edit.text.contentAssist.proposals");
    await(
        "completion of a library's component",
        () -> Robot.tableItem("tau – Driving torque").isPresent());
    Robot.screenshot("completion", Robot.window());
    Table proposals = Robot.tableItem("tau – ").orElseThrow().getParent();
    proposals.setSelection(Robot.tableItem("tau – ").orElseThrow());
    proposals.notifyListeners(SWT.DefaultSelection, new Event());
    await("the proposal is inserted", () -> spin.text().contains("wheel.tauphi"));
    spin.replace("tauphi", "phi");
    await(
        "a hover with unit and description",
        () -> {
          spin.point("J = 2");
          return Robot.all(StyledText.class)
              .anyMatch(
                  text ->
                      text.getText().contains("Moment of inertia")
                          && text.getText().contains("kg.m2"));
        });
    Robot.screenshot("hover", Robot.window());
    spin.goTo("phi =");
    Robot.command("org.eclipse.ui.edit.text.open.hyperlink");
    await(
        "the definition in the library",
        () ->
            page().getActiveEditor().getTitle().equals("Wheel.mo")
                && Editor.active().selection().startsWith("phi \"Angle\""));
    Robot.pump(500);
  }
}
