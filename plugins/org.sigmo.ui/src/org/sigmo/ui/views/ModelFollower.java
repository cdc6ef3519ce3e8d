package org.sigmo.ui.views;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Report;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/**
 * Follows the model at the caret, for a view. After the view itself has opened a place, it keeps
 * its model until the user moves the caret.
 */
final class ModelFollower {
  /**
   * What a view is to show.
   *
   * @param report null if no Modelica file is open, or before its first check
   * @param isCurrent false while the text or its libraries have changed since the report
   */
  record Subject(
      @Nullable LiveDocument live,
      @Nullable Report report,
      Report.@Nullable Model model,
      boolean isCurrent) {
    /** For the view's head: whose results these are, and whether they hold. */
    String caption() {
      String file = live == null ? "" : String.valueOf(live.source().file().getFileName());
      return live == null
          ? ""
          : !isCurrent
              ? "Out of date: checking " + file + "…"
              : model == null ? file : model.name() + " in " + file;
    }

    /** Why there is no model; empty if there is one. */
    String absence() {
      if (report == null) {
        return live == null ? "Open a Modelica file to see its model here." : "Checking…";
      }
      if (model != null) {
        return "";
      }
      return report.problems().isEmpty()
          ? "This file holds no model."
          : "This file has an error: " + report.problems().get(0).message();
    }
  }

  /** A model, and where the caret was when a view last moved it. */
  private record Pin(LiveDocument live, String model, IEditorPart editor, int caret) {}

  /** Shared, so that a click in one view keeps the model in the others too. */
  private static @Nullable Pin pin;

  private final IViewPart view;
  private final Consumer<Subject> user;
  private Subject subject = new Subject(null, null, null, false);
  private boolean isRevealing;
  private boolean isDisposed;

  /** Tells of each new subject until the control is disposed. */
  ModelFollower(IViewPart view, Control control, Consumer<Subject> user) {
    this.view = view;
    this.user = user;
    IWorkbenchPage page = view.getSite().getPage();
    ISelectionListener caret = (part, selection) -> Plugin.inUi(this::update);
    IPartListener2 parts =
        new IPartListener2() {
          @Override
          public void partBroughtToTop(IWorkbenchPartReference part) {
            Plugin.inUi(ModelFollower.this::update);
          }

          @Override
          public void partActivated(IWorkbenchPartReference part) {
            partBroughtToTop(part);
          }
        };
    page.addPostSelectionListener(caret);
    page.addPartListener(parts);
    Runnable unwatch = LiveDocument.watchValidity(() -> Plugin.inUi(this::update));
    control.addDisposeListener(
        event -> {
          isDisposed = true;
          unwatch.run();
          page.removePostSelectionListener(caret);
          page.removePartListener(parts);
        });
    Plugin.inUi(this::update);
  }

  Subject subject() {
    return subject;
  }

  private static @Nullable Pin pinFor(@Nullable IEditorPart editor) {
    Pin held = pin;
    boolean holds =
        held != null
            && held.editor.equals(editor)
            && held.caret == Places.caret(editor)
            && held.live.isOpen();
    pin = holds ? held : null;
    return pin;
  }

  private void update() {
    if (isDisposed || isRevealing) {
      return;
    }
    IEditorPart editor = view.getSite().getPage().getActiveEditor();
    Pin held = pinFor(editor);
    LiveDocument live = held != null ? held.live : LiveDocument.of(Places.document(editor));
    Report report = live == null ? null : live.report();
    Report.Model model =
        report == null
            ? null
            : held == null
                ? report.modelAt(Places.caret(editor))
                : report.models().stream()
                    .filter(other -> other.name().equals(held.model))
                    .findFirst()
                    .orElse(null);
    // In a file of many models, that at the caret need not wait for the others.
    boolean isMeant = model != null && (held != null || model.span().touches(Places.caret(editor)));
    var next =
        new Subject(
            live, report, model, live == null || live.isChecked() || (isMeant && live.isFresh()));
    if (!next.equals(subject)) {
      subject = next;
      user.accept(next);
    }
  }

  /** Opens a place, and keeps the model and the keyboard here. */
  void reveal(Origin origin) {
    Report.Model model = subject.model;
    reveal(origin, model == null ? "" : model.name());
  }

  /** Likewise, and turns to another model of the same file. */
  void reveal(Origin origin, String model) {
    IWorkbenchPage page = view.getSite().getPage();
    isRevealing = true;
    try {
      Places.open(page, origin);
      page.activate(view);
    } finally {
      isRevealing = false;
    }
    keep(subject.live, model, page.getActiveEditor());
    update();
  }

  private static void keep(
      @Nullable LiveDocument live, String model, @Nullable IEditorPart editor) {
    pin =
        live == null || editor == null ? null : new Pin(live, model, editor, Places.caret(editor));
  }
}
