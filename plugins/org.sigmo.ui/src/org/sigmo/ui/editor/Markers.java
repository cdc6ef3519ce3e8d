package org.sigmo.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Report;
import org.sigmo.ui.build.Builder;
import org.sigmo.ui.build.Nature;
import org.sigmo.ui.build.Problems;

/**
 * Shows an open text's problems: as markers of a workspace file, or as annotations of any other.
 */
final class Markers {
  private static final List<String> ANNOTATION_BY_SEVERITY = List.of("info", "warning", "error");

  private final @Nullable IFile file;
  private final @Nullable IAnnotationModel model;
  private Annotation[] annotations = {};
  private @Nullable Problems shown;
  private boolean isClosed;

  Markers(ITextFileBuffer buffer) {
    file =
        buffer.getLocation() == null
            ? null
            : FileBuffers.getWorkspaceFileAtLocation(buffer.getLocation());
    model = buffer.getAnnotationModel();
  }

  synchronized void show(Report report) {
    if (!isClosed) {
      replace(Problems.of(report));
    }
  }

  /**
   * The marks may be those of text that was never saved. A Modelica project gets those of the saved
   * text.
   */
  void close() {
    Job.createSystem(
            "Checking a closed Modelica file",
            (ICoreRunnable)
                monitor -> {
                  synchronized (this) {
                    isClosed = true;
                  }
                  if (file != null && Nature.isOf(file.getProject())) {
                    Builder.check(file, monitor);
                  } else {
                    replace(Problems.NONE);
                  }
                })
        .schedule();
  }

  private synchronized void replace(Problems problems) {
    if (problems.equals(Problems.NONE) && problems.equals(shown)) {
      return;
    }
    shown = problems;
    if (file != null) {
      problems.mark(file);
    } else if (model instanceof IAnnotationModelExtension batch) {
      Map<Annotation, Position> added = new HashMap<>();
      problems
          .entries()
          .forEach(
              entry ->
                  added.put(
                      new Annotation(
                          "org.eclipse.ui.workbench.texteditor."
                              + ANNOTATION_BY_SEVERITY.get(entry.severity()),
                          false,
                          entry.message()),
                      new Position(entry.span().start(), entry.span().length())));
      batch.replaceAnnotations(annotations, added);
      annotations = added.keySet().toArray(Annotation[]::new);
    }
  }
}
