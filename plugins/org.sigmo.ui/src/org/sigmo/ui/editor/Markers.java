package org.sigmo.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;
import org.sigmo.ui.Plugin;

/** Shows a report's problems: as markers of a workspace file, or as annotations of any other. */
final class Markers {
  private static final String TYPE = Plugin.ID + ".problem";
  private static final List<String> ANNOTATION_BY_SEVERITY = List.of("info", "warning", "error");

  private record Mark(int severity, Span span, int line, String message) {}

  private final @Nullable IFile file;
  private final @Nullable IAnnotationModel model;
  private Annotation[] annotations = {};
  private List<Mark> shown = List.of();
  private boolean isClosed;

  Markers(ITextFileBuffer buffer) {
    file =
        buffer.getLocation() == null
            ? null
            : FileBuffers.getWorkspaceFileAtLocation(buffer.getLocation());
    model = buffer.getAnnotationModel();
  }

  synchronized void show(Report report) {
    SourceText source = report.source();
    List<Mark> marks = new ArrayList<>();
    for (Report.Problem problem : report.problems()) {
      int line = source.line(problem.span().start());
      marks.add(
          new Mark(
              problem.severity() == Diagnostic.Severity.ERROR
                  ? IMarker.SEVERITY_ERROR
                  : IMarker.SEVERITY_WARNING,
              problem.span(),
              line,
              problem.message()));
      Report.Model owner = report.modelAt(problem.span().start());
      for (Diagnostic.Note note : problem.related()) {
        int other = note.origin().line() - 1;
        if (source.holds(note.origin())
            && other >= 0
            && other != line
            && (owner == null
                || owner.span().touches(source.offset(other, note.origin().column())))) {
          var span =
              new Span(
                  source.offset(other, note.origin().column() - 1), source.lineSpan(other).end());
          marks.add(
              new Mark(
                  IMarker.SEVERITY_INFO,
                  span,
                  other,
                  "involved in the problem on line " + (line + 1) + ": " + note.text()));
        }
      }
    }
    if (!isClosed) {
      replace(marks);
    }
  }

  /** Removes the marks, since they may be those of text that was never saved. */
  void close() {
    Job.createSystem(
            "Removing Modelica problems",
            monitor -> {
              synchronized (this) {
                isClosed = true;
                replace(List.of());
              }
            })
        .schedule();
  }

  private void replace(List<Mark> marks) {
    if (marks.isEmpty() && shown.isEmpty()) {
      return;
    }
    shown = marks;
    if (file != null) {
      replaceMarkers(file, marks);
    } else if (model instanceof IAnnotationModelExtension batch) {
      Map<Annotation, Position> added = new HashMap<>();
      marks.forEach(
          mark ->
              added.put(
                  new Annotation(
                      "org.eclipse.ui.workbench.texteditor."
                          + ANNOTATION_BY_SEVERITY.get(mark.severity),
                      false,
                      mark.message),
                  new Position(mark.span.start(), mark.span.length())));
      batch.replaceAnnotations(annotations, added);
      annotations = added.keySet().toArray(Annotation[]::new);
    }
  }

  private static void replaceMarkers(IFile file, List<Mark> marks) {
    try {
      file.getWorkspace()
          .run(
              (ICoreRunnable)
                  monitor -> {
                    file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                    for (Mark mark : marks) {
                      file.createMarker(
                          TYPE,
                          Map.of(
                              IMarker.SEVERITY,
                              mark.severity,
                              IMarker.MESSAGE,
                              mark.message.substring(0, Math.min(mark.message.length(), 10_000)),
                              IMarker.LINE_NUMBER,
                              mark.line + 1,
                              IMarker.CHAR_START,
                              mark.span.start(),
                              IMarker.CHAR_END,
                              mark.span.end()));
                    }
                  },
              null,
              IWorkspace.AVOID_UPDATE,
              null);
    } catch (CoreException e) {
      if (file.exists()) {
        Plugin.log(e);
      }
    }
  }
}
