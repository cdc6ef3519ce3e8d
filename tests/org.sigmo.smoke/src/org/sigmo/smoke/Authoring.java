package org.sigmo.smoke;

import static org.sigmo.smoke.Robot.await;
import static org.sigmo.smoke.Robot.page;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchPart2;
import org.eclipse.ui.ide.IDE;

/**
 * The part of the test that works on a package of components: builder, browser, diagram and
 * launches.
 */
final class Authoring {
  private Authoring() {}

  static void run(IProject project) throws Exception {
    page().closeAllEditors(false);
    build(project);
    browse(project);
    draw(project);
    launch(project);
  }

  private static IFile create(IProject project, String name, String text) throws CoreException {
    IFile file = project.getFile(name);
    file.create(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), true, null);
    return file;
  }

  private static Editor open(IFile file) throws CoreException {
    IDE.openEditor(page(), file);
    return Editor.active();
  }

  private static String caption(String view) {
    return page().findView("org.sigmo.ui." + view) instanceof IWorkbenchPart2 part
        ? part.getContentDescription()
        : "";
  }

  /** Brings a view up, and returns the control that holds its parts. */
  private static Control show(String view) throws Exception {
    page().showView("org.sigmo.ui." + view);
    Robot.pump(100);
    return (Control)
        page().findView("org.sigmo.ui." + view).getSite().getService(MPart.class).getWidget();
  }

  private static void build(IProject project) throws Exception {
    IFile part =
        create(
            project,
            "Lag.mo",
            "model Lag\n  parameter Real rate = 1;\n  Real x;\nequation\n  der(x) = -rate*x;\nend Lag;\n");
    IFile user = create(project, "Plant.mo", "model Plant\n  Lag lag(rate = 2);\nend Plant;\n");
    await(
        "a file that was never opened has its error",
        () -> !Editor.errorLines(project.getFile("Unbalanced.mo")).isEmpty());

    Editor lag = open(part);
    await("the view names its model", () -> caption("structure").equals("Lag in Lag.mo"));
    lag.goTo("rate");
    Robot.command("org.sigmo.ui.findReferences");
    await(
        "references in a closed file",
        () ->
            caption("references").equals("2 references to rate")
                && Robot.tableItem("Plant.mo:2").isPresent());

    lag.replace("Real rate", "Real speed");
    lag.replace("-rate", "-speed");
    await(
        "the view says that it is out of date",
        () -> caption("structure").startsWith("Out of date"));
    await("and then that it is not", () -> caption("structure").equals("Lag in Lag.mo"));
    page().saveEditor(lag.part(), false);
    await(
        "a renamed parameter breaks a closed file",
        () -> Editor.errorLines(user).equals(List.of(2)));

    Editor plant = open(user);
    await(
        "the view turns to the other file", () -> caption("structure").equals("Plant in Plant.mo"));
    plant.replace("rate", "speed");
    await("mending it in the editor takes the marker", () -> Editor.errorLines(user).isEmpty());
    page().closeEditor(plant.part(), false);
    await(
        "closing it unsaved brings the marker back",
        () -> Editor.errorLines(user).equals(List.of(2)));
    user.delete(true, null);
    page().closeAllEditors(false);
  }

  private static void browse(IProject project) throws Exception {
    Control view = show("libraries");
    await(
        "the browser lists libraries and projects",
        () ->
            Robot.treeItem(view, "Drives").isPresent()
                && Robot.treeItem(view, "Circuits").isPresent());
    Robot.all(view, Text.class).findFirst().orElseThrow().setText("wheel");
    TreeItem wheel = Robot.treeItem(view, "Wheel – Drives").orElseThrow();
    await("the class has its own icon", () -> Robot.isRed(wheel.getImage()));
    show("documentation");
    Robot.click(wheel);
    await(
        "its documentation",
        () ->
            Robot.all(StyledText.class)
                .anyMatch(text -> text.getText().contains("A rigid wheel & its axle")));
    Robot.screenshot("libraries", Robot.window());

    Robot.inDialog(
        "Open Class",
        () -> Robot.command("org.sigmo.ui.openClass"),
        () -> {
          Shell dialog = Robot.dialog("Open Class").orElseThrow();
          Robot.all(dialog, Text.class).findFirst().orElseThrow().setText("drives whe");
          Robot.press(dialog, "OK");
        });
    await(
        "Open Class opens the library's file read-only",
        () ->
            page().getActiveEditor() != null
                && page().getActiveEditor().getTitle().equals("Wheel.mo")
                && !Editor.active().viewer().isEditable());
    await(
        "which is analysed like any other",
        () -> caption("structure").equals("Drives.Wheel in Wheel.mo"));

    Editor cart = open(create(project, "Cart.mo", "model Cart\n  Whe wheel;\nend Cart;\n"));
    cart.goTo(" wheel");
    Robot.command("org.eclipse.ui.edit.text.contentAssist.proposals");
    await(
        "a short name is proposed in full",
        () -> cart.text().contains("Drives.Wheel") || Robot.tableItem("Drives.Wheel").isPresent());
    Robot.tableItem("Drives.Wheel")
        .ifPresent(
            item -> {
              item.getParent().setSelection(item);
              item.getParent().notifyListeners(SWT.DefaultSelection, new Event());
            });
    await("and inserted", () -> cart.text().contains("  Drives.Wheel wheel;"));
    page().closeAllEditors(false);
  }

  private static void draw(IProject project) throws Exception {
    Editor drive = open(project.getFile("GearDrive.mo"));
    Canvas canvas =
        Robot.all(show("diagram"), Canvas.class)
            .filter(any -> any.getSize().y > 100)
            .reduce((first, last) -> last)
            .orElseThrow();
    await("the diagram is drawn", () -> caption("diagram").equals("GearDrive"));
    await(
        "the gear is differentiated twice",
        () ->
            Robot.find(canvas, "gear : ").isPresent()
                && canvas.getToolTipText().contains("2×  gear.a.phi"));
    Robot.screenshot("diagram", Robot.window());
    Robot.click(canvas, Robot.find(canvas, "gear : ").orElseThrow());
    await("a click opens the source", () -> drive.selection().startsWith("gear(ratio = 10)"));

    drive.replace("connect(motor.w, control.w)", "//");
    await(
        "a fault is marked on its component",
        () ->
            Robot.find(canvas, "control : ").isPresent()
                && canvas.getToolTipText().contains("the input w of control is not connected"));
    Robot.screenshot("diagram-fault", Robot.window());
    page().closeAllEditors(false);

    open(create(project, "Line.mo", "model Line\n  GearDrive drive;\nend Line;\n"));
    await(
        "a component without a placement is laid out",
        () -> caption("diagram").equals("Line") && Robot.find(canvas, "drive : ").isPresent());
    Robot.click(canvas, Robot.find(canvas, "drive : ").orElseThrow());
    await(
        "a click enters it",
        () ->
            caption("diagram").equals("Line › drive")
                && Robot.find(canvas, "shaft : ").isPresent());
    page().closeAllEditors(false);
  }

  /** The level is 1 - rate*t, and the run fails where that is 0.2. */
  private static void launch(IProject project) throws Exception {
    Editor tank =
        open(
            create(
                project,
                "Tank.mo",
                """
        model Tank
          model Vessel
            Real level(unit = "m", start = 1, fixed = true);
          end Vessel;
          parameter Real rate = 1;
          Vessel vessel;
        equation
          der(vessel.level) = -rate;
          assert(vessel.level > 0.2, "the tank is empty");
        end Tank;
        """));
    tank.goTo("parameter");
    Robot.command("org.sigmo.ui.simulate");
    await(
        "a failed run shows how far it got",
        () ->
            caption("plot").matches("Tank failed; .* up to time 0\\.(8|79\\d*)")
                && Robot.all(Text.class)
                    .anyMatch(text -> text.getText().contains("the tank is empty")));

    ILaunchConfiguration made =
        Stream.of(DebugPlugin.getDefault().getLaunchManager().getLaunchConfigurations())
            .filter(any -> any.getName().equals("Tank"))
            .findFirst()
            .orElseThrow();
    Robot.inDialog(
        "Edit Configuration",
        () ->
            DebugUITools.openLaunchConfigurationDialog(
                Robot.window(), made, "org.eclipse.debug.ui.launchGroup.run", null),
        () -> {
          Shell dialog = Robot.dialog("Edit Configuration").orElseThrow();
          Robot.labelled(dialog, "Stop time", Text.class).setText("soon");
          await(
              "a bad stop time is refused",
              () ->
                  Robot.all(dialog, Text.class)
                      .anyMatch(text -> text.getText().contains("must be a number")));
          Robot.labelled(dialog, "Stop time", Text.class).setText("2");
          Robot.labelled(dialog, "Tolerance", Text.class).setText("1e-8");
          Robot.labelled(dialog, "Solver", Combo.class).setText("irk");
          Robot.labelled(dialog, "Parameters", Text.class).setText("rate = 1/4");
          Robot.screenshot("launch", dialog);
          Robot.press(dialog, "Run");
        });
    Control plot = show("plot");
    await(
        "the launch has its stop time and parameter, and the tree has the unit",
        () ->
            caption("plot").equals("Tank")
                && Robot.treeItem(plot, "level")
                    .filter(
                        item ->
                            item.getParentItem().getText().equals("vessel")
                                && item.getText(1).equals("0.5")
                                && item.getText(2).equals("m"))
                    .isPresent());
    await("the solver is kept", () -> made.getAttribute("org.sigmo.ui.solver", "").equals("irk"));

    Canvas canvas =
        Robot.all(plot, Canvas.class)
            .filter(any -> any.getSize().y > 60)
            .reduce((first, last) -> last)
            .orElseThrow();
    Robot.screenshot("comparison", Robot.window());
    int both = Robot.checksum(canvas);
    IAction previous = Robot.action("org.sigmo.ui.plot", "Previous");
    previous.setChecked(false);
    previous.run();
    await("the previous run can be left out", () -> Robot.checksum(canvas) != both);
    int whole = Robot.checksum(canvas);
    Robot.action("org.sigmo.ui.plot", "+").run();
    await("the plot zooms", () -> Robot.checksum(canvas) != whole);
    Robot.action("org.sigmo.ui.plot", "Fit").run();
    await("and fits again", () -> Robot.checksum(canvas) == whole);
  }
}
