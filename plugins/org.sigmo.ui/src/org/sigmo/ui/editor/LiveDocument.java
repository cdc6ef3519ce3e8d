package org.sigmo.ui.editor;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Checker;
import org.sigmo.ide.Outline;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ui.Plugin;

/**
 * A document that is open in editors, and the background job that checks it. Open and close it on
 * the UI thread.
 */
public final class LiveDocument {
  private static final long DEPENDENT_DELAY_MILLIS = 1000;
  private static final Map<IDocument, LiveDocument> OPEN = new ConcurrentHashMap<>();
  private static final List<Consumer<LiveDocument>> WATCHERS = new CopyOnWriteArrayList<>();

  private static final List<Runnable> STALENESS_WATCHERS = new CopyOnWriteArrayList<>();

  static {
    Plugin.onLibraryChange(() -> OPEN.values().forEach(live -> live.check(0)));
    Plugin.onFileChange(() -> OPEN.values().forEach(live -> live.check(Checker.DELAY_MILLIS)));
  }

  private final IDocument document;
  private final Markers markers;
  private final Job job;
  private final IDocumentListener edits = new Edits();
  private final List<Consumer<Report>> waiting = new ArrayList<>();
  private int editors;
  private volatile SourceText source;
  private volatile int editedAt;
  private @Nullable SourceText outlined;
  private @Nullable Outline outline;
  private @Nullable Report report;

  /** Counts the calls for a check, and tells which of them the report answers. */
  private final AtomicInteger requested = new AtomicInteger();

  private int answered = -1;
  private boolean isComplete;

  private LiveDocument(ITextFileBuffer buffer, Path file) {
    document = buffer.getDocument();
    markers = new Markers(buffer);
    source = new SourceText(file, document.get());
    job = Job.create("Analyzing " + file.getFileName(), this::run);
  }

  /** Counts one more editor on a document. One that no local file backs is left alone. */
  static void open(IDocument document) {
    ITextFileBuffer buffer = FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
    URI location =
        buffer == null || buffer.getFileStore() == null ? null : buffer.getFileStore().toURI();
    if (buffer == null || location == null || !"file".equals(location.getScheme())) {
      return;
    }
    LiveDocument live =
        OPEN.computeIfAbsent(
            document, key -> new LiveDocument(buffer, new File(location).toPath()));
    if (live.editors++ == 0) {
      document.addDocumentListener(live.edits);
      live.check(0);
    }
  }

  static void close(IDocument document) {
    LiveDocument live = OPEN.get(document);
    if (live != null && --live.editors == 0) {
      OPEN.remove(document);
      document.removeDocumentListener(live.edits);
      live.job.cancel();
      live.forget();
      live.markers.close();
      live.checkOthers();
      WATCHERS.forEach(watcher -> watcher.accept(live));
    }
  }

  private synchronized void forget() {
    Plugin.WORKSPACE.close(source.file());
  }

  public static @Nullable LiveDocument of(@Nullable IDocument document) {
    return document == null ? null : OPEN.get(document);
  }

  /** Tells, on the UI thread, of each new outline or report. Returns what ends that. */
  public static Runnable watch(Consumer<LiveDocument> watcher) {
    WATCHERS.add(watcher);
    return () -> WATCHERS.remove(watcher);
  }

  /** Likewise, and also when a report goes out of date. */
  public static Runnable watchValidity(Runnable watcher) {
    STALENESS_WATCHERS.add(watcher);
    Runnable unwatch = watch(live -> watcher.run());
    return () -> {
      STALENESS_WATCHERS.remove(watcher);
      unwatch.run();
    };
  }

  /** The text as it is now. */
  public SourceText source() {
    String text = document.get();
    SourceText known = source;
    if (!known.text().equals(text)) {
      known = new SourceText(known.file(), text);
      source = known;
    }
    return known;
  }

  /** The latest outline, for the UI thread; null before the first. */
  @Nullable Outline outline() {
    return outline;
  }

  /** The latest report, for the UI thread; null before the first. */
  public @Nullable Report report() {
    return report;
  }

  /** The latest reports of all open documents, for the UI thread. */
  public static Stream<Report> reports() {
    return OPEN.values().stream().flatMap(live -> Stream.ofNullable(live.report));
  }

  public boolean isOpen() {
    return equals(OPEN.get(document));
  }

  /** Whether the latest report is complete, and nothing has changed since; for the UI thread. */
  public boolean isChecked() {
    return isComplete && isFresh();
  }

  /** Whether nothing has changed since the latest report, which may still lack some models. */
  public boolean isFresh() {
    return answered == requested.get();
  }

  /** A number that the reports of one check share. */
  public int checkNumber() {
    return answered;
  }

  /** Passes on the complete report of the current text, as soon as there is one. */
  public void whenChecked(Consumer<Report> user) {
    if (report != null && isChecked()) {
      user.accept(report);
    } else {
      waiting.add(user);
      if (job.getState() == Job.NONE) {
        job.schedule();
      }
    }
  }

  /** Cancels the running check, and starts anew. */
  public void check(long delayMillis) {
    requested.incrementAndGet();
    job.cancel();
    job.schedule(delayMillis);
    Plugin.inUi(() -> STALENESS_WATCHERS.forEach(Runnable::run));
  }

  private void checkOthers() {
    OPEN.values().stream()
        .filter(other -> !other.equals(this))
        .forEach(other -> other.check(DEPENDENT_DELAY_MILLIS));
  }

  private boolean isCurrent(SourceText checked) {
    return isOpen() && checked.text().equals(document.get());
  }

  private IStatus run(IProgressMonitor monitor) {
    int request = requested.get();
    SourceText text = source();
    synchronized (this) {
      if (!isCurrent(text)) {
        return Status.CANCEL_STATUS;
      }
      Plugin.WORKSPACE.put(text);
    }
    if (!text.equals(outlined)) {
      Outline found = Outline.of(text);
      show(text, () -> outline = found != null ? found : outline);

      outlined = text;
    }
    try {
      publish(
          Checker.check(
              Plugin.WORKSPACE,
              text,
              editedAt,
              monitor::isCanceled,
              interim -> publish(interim, request, false)),
          request,
          true);
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    }
  }

  private void publish(Report found, int request, boolean complete) {
    if (isCurrent(found.source())) {
      markers.show(found);
    }
    show(
        found.source(),
        () -> {
          report = found;
          answered = request;
          isComplete = complete;
          if (isChecked()) {
            List<Consumer<Report>> users = List.copyOf(waiting);
            waiting.clear();
            users.forEach(user -> Plugin.inUi(() -> user.accept(found)));
          }
        });
  }

  private void show(SourceText checked, Runnable change) {
    Plugin.inUi(
        () -> {
          if (isCurrent(checked)) {
            change.run();
            WATCHERS.forEach(watcher -> watcher.accept(this));
          }
        });
  }

  private final class Edits implements IDocumentListener {
    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
      editedAt = event.getOffset();
    }

    @Override
    public void documentChanged(DocumentEvent event) {
      check(Checker.DELAY_MILLIS);
      checkOthers();
    }
  }
}
