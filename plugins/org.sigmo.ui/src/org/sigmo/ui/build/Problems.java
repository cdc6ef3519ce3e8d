package org.sigmo.ui.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;
import org.sigmo.ui.Plugin;

/** The marks that a report puts on its text. */
public record Problems(List<Entry> entries) {
  public static final Problems NONE = new Problems(List.of());

  static final String TYPE = Plugin.ID + ".problem";

  /** A mark; its severity is a marker's, and its line counts from 0. */
  public record Entry(int severity, Span span, int line, String message) {}

  public static Problems of(Report report) {
    SourceText source = report.source();
    List<Entry> entries = new ArrayList<>();
    for (Report.Problem problem : report.problems()) {
      int line = source.line(problem.span().start());
      entries.add(
          new Entry(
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
          entries.add(
              new Entry(
                  IMarker.SEVERITY_INFO,
                  span,
                  other,
                  "involved in the problem on line " + (line + 1) + ": " + note.text()));
        }
      }
    }
    return new Problems(entries);
  }

  /** Replaces a file's markers. Only those of a Modelica project outlast the session. */
  public void mark(IFile file) {
    try {
      file.getWorkspace()
          .run(
              (ICoreRunnable)
                  monitor -> {
                    file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                    for (Entry entry : entries) {
                      file.createMarker(
                          TYPE,
                          Map.of(
                              IMarker.TRANSIENT,
                              !Nature.isOf(file.getProject()),
                              IMarker.SEVERITY,
                              entry.severity,
                              IMarker.MESSAGE,
                              entry.message.substring(0, Math.min(entry.message.length(), 10_000)),
                              IMarker.LINE_NUMBER,
                              entry.line + 1,
                              IMarker.CHAR_START,
                              entry.span.start(),
                              IMarker.CHAR_END,
                              entry.span.end()));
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
