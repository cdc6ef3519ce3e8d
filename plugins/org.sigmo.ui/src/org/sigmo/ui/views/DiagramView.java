package org.sigmo.ui.views;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.Diagram;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.ide.Drawings;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/**
 * The diagram of the model at the caret, with the analysis on it. It works only while it can be
 * seen.
 */
public final class DiagramView extends ViewPart {
  public static final String ID = "org.sigmo.ui.diagram";

  private final Job job = Job.create("Drawing the diagram", this::draw);
  private final IAction up = Actions.of("Up", "Leave the component", this::leave);
  private @Nullable Parts parts;

  /** What is to be shown. */
  private volatile @Nullable Request wanted;

  /** The job's diagram, and what it was drawn from. */
  private volatile @Nullable Drawn drawn;

  private @Nullable Request shown;

  private record Parts(ModelFollower follower, SheetCanvas sheet) {}

  /** A text, and the check that saw its libraries as they were. */
  private record Version(SourceText source, int check) {}

  private record Request(Version version, String model, List<String> path) {}

  private record Drawn(Version version, String model, Diagram diagram) {}

  @Override
  public void createPartControl(Composite parent) {
    var sheet =
        new SheetCanvas(
            parent,
            (spot, event) -> open(spot, spot.hasSheet() && (event.stateMask & SWT.MOD1) == 0));
    parts = new Parts(new ModelFollower(this, parent, this::follow), sheet);
    IToolBarManager toolBar = getViewSite().getActionBars().getToolBarManager();
    toolBar.add(up);
    sheet.steering.addTo(toolBar);
    sheet.canvas.addListener(
        SWT.Paint,
        event -> {
          if (wanted != null && !wanted.equals(shown) && job.getState() == Job.NONE) {
            job.schedule();
          }
        });
    sheet.canvas.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.BS) {
            leave();
          }
        });
    Actions.menu(sheet.canvas, this::fillMenu);
    parent.addDisposeListener(
        event -> {
          job.cancel();
          parts = null;
        });
  }

  private void fillMenu(IMenuManager menu) {
    Parts all = Objects.requireNonNull(parts);
    Canvas canvas = all.sheet.canvas;
    var mouse = canvas.toControl(canvas.getDisplay().getCursorLocation());
    Spot spot = all.sheet.at(mouse.x, mouse.y);
    Sheet.Type type = spot == null ? null : spot.type();
    if (spot != null) {
      menu.add(Actions.of("Open Source", "", () -> open(spot, false)));
    }
    if (type != null) {
      menu.add(Actions.of("Open " + type.name(), "", () -> all.follower.reveal(type.origin())));
    }
    menu.add(up);
  }

  private void follow(ModelFollower.Subject subject) {
    LiveDocument live = subject.live();
    Report report = subject.report();
    Report.Model model = subject.model();
    Request before = wanted != null ? wanted : shown;
    boolean isSame =
        report != null
            && model != null
            && before != null
            && before.model.equals(model.name())
            && before.version.source.file().equals(report.source().file());
    if (!isSame) {
      shown = null;
      Objects.requireNonNull(parts)
          .sheet
          .show(null, model == null ? subject.absence() : "Drawing…");
    }
    request(
        live == null || report == null || model == null || !subject.isCurrent()
            ? null
            : new Request(
                new Version(report.source(), live.checkNumber()),
                model.name(),
                isSame && before != null ? before.path : List.of()));
  }

  /** The next painting starts the job. */
  private void request(@Nullable Request next) {
    Parts all = Objects.requireNonNull(parts);
    if (!Objects.equals(next, wanted)) {
      job.cancel();
    }
    wanted = next;
    boolean isCurrent = next != null && next.equals(shown);
    all.sheet.setPale(!isCurrent);
    up.setEnabled(next != null && !next.path.isEmpty());
    setContentDescription(
        next == null
            ? all.follower.subject().caption()
            : (isCurrent ? "" : "Drawing ")
                + String.join(
                    " › ", Stream.concat(Stream.of(next.model), next.path.stream()).toList()));
  }

  private void open(Spot spot, boolean enters) {
    Request now = wanted;
    if (enters && now != null) {
      request(
          new Request(
              now.version,
              now.model,
              Stream.concat(now.path.stream(), Stream.of(spot.name())).toList()));
    } else {
      Objects.requireNonNull(parts).follower.reveal(spot.origin());
    }
  }

  private void leave() {
    Request now = wanted;
    if (now != null && !now.path.isEmpty()) {
      request(new Request(now.version, now.model, now.path.subList(0, now.path.size() - 1)));
    }
  }

  private IStatus draw(IProgressMonitor monitor) {
    Request request = wanted;
    if (request == null) {
      return Status.OK_STATUS;
    }
    try {
      Drawn known = drawn;
      if (known == null
          || !known.version.equals(request.version)
          || !known.model.equals(request.model)) {
        known =
            new Drawn(
                request.version,
                request.model,
                Drawings.diagram(
                    Plugin.WORKSPACE, request.version.source, request.model, monitor::isCanceled));
        drawn = known;
      }
      Sheet sheet = known.diagram.sheet(request.path);
      finish(
          request,
          sheet.figures().isEmpty() ? null : sheet,
          request.model + " has no components to draw.");
    } catch (ModelException e) {
      finish(
          request, null, request.model + " cannot be drawn: " + e.diagnostics().get(0).message());
    } catch (CancellationException e) {
      finish(request, null, "The drawing was cancelled.");
    }
    return Status.OK_STATUS;
  }

  private void finish(Request request, @Nullable Sheet sheet, String otherwise) {
    Plugin.inUi(
        () -> {
          if (parts != null && request.equals(wanted)) {
            // A component that was entered may be gone.
            shown =
                sheet == null ? request : new Request(request.version, request.model, sheet.path());
            parts.sheet.show(sheet, otherwise);
            request(shown);
          } else if (parts != null && wanted != null) {
            job.schedule();
          }
        });
  }

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.sheet.canvas.setFocus();
    }
  }
}
