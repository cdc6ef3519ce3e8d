package org.sigmo.ui.views;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Point;
import org.sigmo.ide.ClassEntry;
import org.sigmo.ide.Drawings;
import org.sigmo.ui.Icons;
import org.sigmo.ui.Plugin;

/**
 * The icons of classes as small images. Each is drawn in the background when it is first asked for.
 */
final class ClassIcons {
  private static final int PIXELS = 20;

  private final Control owner;
  private final Consumer<ClassEntry> ready;
  private final Map<ClassEntry, Image> images = new HashMap<>();
  private final Set<ClassEntry> asked = new HashSet<>();
  private final Queue<ClassEntry> waiting = new ConcurrentLinkedQueue<>();
  private final Job job = Job.createSystem("Drawing icons", this::drawWaiting);

  ClassIcons(Control owner, Consumer<ClassEntry> ready) {
    this.owner = owner;
    this.ready = ready;
    job.setPriority(Job.DECORATE);
    owner.addDisposeListener(
        event -> {
          job.cancel();
          images.values().forEach(Image::dispose);
        });
  }

  /** Its icon; until that is drawn, and without one, that of its kind. */
  Image of(ClassEntry entry) {
    if (asked.add(entry)) {
      waiting.add(entry);
      job.schedule();
    }
    return images.getOrDefault(entry, Icons.image(entry.kind()));
  }

  /** The classes may have changed. Old icons show until new ones are drawn. */
  void forget() {
    asked.clear();
    waiting.clear();
  }

  private IStatus drawWaiting(IProgressMonitor monitor) {
    for (ClassEntry next = waiting.poll();
        next != null && !monitor.isCanceled();
        next = waiting.poll()) {
      ClassEntry entry = next;
      List<Figure> figures = Drawings.icon(Plugin.WORKSPACE, entry);
      Plugin.inUi(() -> keep(entry, figures));
    }
    return Status.OK_STATUS;
  }

  private void keep(ClassEntry entry, List<Figure> figures) {
    if (owner.isDisposed() || (figures.isEmpty() && !images.containsKey(entry))) {
      return;
    }
    Image old = figures.isEmpty() ? images.remove(entry) : images.put(entry, image(figures));
    ready.accept(entry);
    if (old != null) {
      old.dispose();
    }
  }

  private Image image(List<Figure> figures) {
    var image = new Image(owner.getDisplay(), PIXELS, PIXELS);
    var gc = new GC(image);
    gc.setBackground(owner.getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(image.getBounds());
    // An icon is 20 units wide, and its connectors stand out.
    new FigurePainter(gc, PIXELS / 22.0, new Point(PIXELS / 2.0, PIXELS / 2.0), 1).paint(figures);
    gc.dispose();
    return image;
  }
}
