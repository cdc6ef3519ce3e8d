package org.sigmo.smoke;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;

/** Waits, finds widgets and takes screenshots, on the UI thread. */
final class Robot {
  private static final long LIMIT_NANOS = 40_000_000_000L;

  /** A piece of the test. */
  interface Step {
    void run() throws Exception;
  }

  private Robot() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static Shell window() {
    return page().getWorkbenchWindow().getShell();
  }

  /** Keeps the workbench running until a condition holds. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > LIMIT_NANOS) {
        throw new AssertionError("timed out: " + what);
      }
      pump(10);
    }
    System.out.println("ok: " + what);
  }

  static void pump(int millis) throws InterruptedException {
    for (long end = System.nanoTime() + millis * 1_000_000L; System.nanoTime() < end; ) {
      if (!Display.getCurrent().readAndDispatch()) {
        Thread.sleep(2);
      }
    }
  }

  static void command(String id) throws CommandException {
    page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(id, null);
  }

  /** Does what opens a dialog with a title, then works in it. That work must close it. */
  static void inDialog(String title, Step opener, Step work) throws Exception {
    var task =
        new FutureTask<>(
            () -> {
              work.run();
              return true;
            });
    Display display = Display.getCurrent();
    display.timerExec(
        100,
        new Runnable() {
          @Override
          public void run() {
            if (dialog(title).isEmpty()) {
              display.timerExec(100, this);
            } else {
              task.run();
              dialog(title).ifPresent(Shell::close);
            }
          }
        });
    opener.run();
    await("dialog " + title, task::isDone);
    task.get();
  }

  static Optional<Shell> dialog(String title) {
    return Stream.of(Display.getCurrent().getShells())
        .filter(shell -> shell.isVisible() && shell.getText().startsWith(title))
        .findFirst();
  }

  /** The visible controls of a type within another. */
  static <T extends Control> Stream<T> all(Control root, Class<T> type) {
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast).filter(Control::isVisible),
        root instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(child -> all(child, type))
            : Stream.empty());
  }

  /** The visible controls of a type in all windows and pop-ups. */
  static <T extends Control> Stream<T> all(Class<T> type) {
    return Stream.of(Display.getCurrent().getShells()).flatMap(shell -> all(shell, type));
  }

  static Optional<TreeItem> treeItem(String text) {
    return all(Tree.class)
        .flatMap(tree -> items(tree.getItems()))
        .filter(item -> item.getText().contains(text))
        .findFirst();
  }

  /** The item within a control that has just this text. */
  static Optional<TreeItem> treeItem(Control root, String text) {
    return all(root, Tree.class)
        .flatMap(tree -> items(tree.getItems()))
        .filter(item -> item.getText().equals(text))
        .findFirst();
  }

  private static Stream<TreeItem> items(TreeItem[] items) {
    return Stream.of(items).flatMap(item -> Stream.concat(Stream.of(item), items(item.getItems())));
  }

  static Optional<TableItem> tableItem(String start) {
    return all(Table.class)
        .flatMap(table -> Stream.of(table.getItems()))
        .filter(item -> item.getText().startsWith(start))
        .findFirst();
  }

  static boolean showsLabel(String text) {
    return all(Label.class).anyMatch(label -> label.getText().contains(text));
  }

  static void press(Shell dialog, String label) {
    Button button =
        all(dialog, Button.class)
            .filter(any -> any.getText().replace("&", "").equals(label))
            .findFirst()
            .orElseThrow();
    if (!button.isEnabled()) {
      throw new AssertionError(label + " is disabled");
    }
    button.notifyListeners(SWT.Selection, new Event());
  }

  static void expand(TreeItem item) {
    var event = new Event();
    event.item = item;
    item.getParent().notifyListeners(SWT.Expand, event);
    item.setExpanded(true);
  }

  static void click(TreeItem item) {
    var event = new Event();
    event.item = item;
    item.getParent().setSelection(item);
    item.getParent().notifyListeners(SWT.Selection, event);
  }

  /** The control that follows a label. */
  static <T extends Control> T labelled(Shell dialog, String start, Class<T> type) {
    Label label =
        all(dialog, Label.class)
            .filter(any -> any.getText().replace("&", "").startsWith(start))
            .findFirst()
            .orElseThrow();
    List<Control> siblings = List.of(label.getParent().getChildren());
    return type.cast(siblings.get(siblings.indexOf(label) + 1));
  }

  /** An action of a view's toolbar. */
  static IAction action(String view, String text) {
    return Stream.of(
            page().findView(view).getViewSite().getActionBars().getToolBarManager().getItems())
        .flatMap(
            item ->
                item instanceof ActionContributionItem button
                    ? Stream.of(button.getAction())
                    : Stream.empty())
        .filter(action -> action.getText().equals(text))
        .findFirst()
        .orElseThrow();
  }

  /** Moves the mouse over a canvas until its tip starts with a text. */
  static Optional<Event> find(Canvas canvas, String tip) {
    for (int y = 0; y < canvas.getSize().y; y += 10) {
      for (int x = 0; x < canvas.getSize().x; x += 10) {
        var event = new Event();
        event.x = x;
        event.y = y;
        event.button = 1;
        canvas.notifyListeners(SWT.MouseMove, event);
        if (canvas.getToolTipText() != null && canvas.getToolTipText().startsWith(tip)) {
          return Optional.of(event);
        }
      }
    }
    return Optional.empty();
  }

  static void click(Canvas canvas, Event at) {
    canvas.notifyListeners(SWT.MouseDown, at);
    canvas.notifyListeners(SWT.MouseUp, at);
  }

  /** Whether an image is pure red in its middle. */
  static boolean isRed(Image image) {
    ImageData data = image.getImageData();
    return data.palette
        .getRGB(data.getPixel(data.width / 2, data.height / 2))
        .equals(new RGB(255, 0, 0));
  }

  /** Of what a control shows. */
  static int checksum(Control control) throws InterruptedException {
    pump(300);
    return Arrays.hashCode(
        picture(control.getDisplay().map(control.getParent(), null, control.getBounds())).data);
  }

  private static ImageData picture(Rectangle bounds) {
    var image = new Image(Display.getCurrent(), bounds.width, bounds.height);
    var gc = new GC(Display.getCurrent());
    gc.copyArea(image, bounds.x, bounds.y);
    ImageData data = image.getImageData();
    gc.dispose();
    image.dispose();
    return data;
  }

  /** Writes what a window shows into the working directory. */
  static void screenshot(String name, Shell shell) throws InterruptedException {
    pump(700);
    var loader = new ImageLoader();
    loader.data =
        new ImageData[] {picture(shell.getDisplay().map(shell, null, shell.getClientArea()))};
    loader.save(name + ".png", SWT.IMAGE_PNG);
  }
}
