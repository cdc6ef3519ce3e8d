package org.sigmo.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.sigmo.ide.Report;

/** Writes beside each differentiated equation how often it is differentiated. */
public final class Counts extends AbstractCodeMiningProvider {
  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    IDocument document = viewer.getDocument();
    LiveDocument live = LiveDocument.of(document);
    Report report = live == null ? null : live.report();
    List<ICodeMining> labels = new ArrayList<>();
    for (Report.Count count : report == null ? List.<Report.Count>of() : report.counts()) {
      try {
        LineEndCodeMining label = new LineEndCodeMining(document, count.line(), this) {};
        label.setLabel("  " + count.label());
        labels.add(label);
      } catch (BadLocationException e) {
        // The text has become shorter, and a new report is on its way.
        break;
      }
    }
    return CompletableFuture.completedFuture(labels);
  }
}
