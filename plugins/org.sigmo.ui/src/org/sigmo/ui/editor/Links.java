package org.sigmo.ui.editor;

import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Description;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Token;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;

/**
 * Go to definition. A name is looked up only when its link is followed, in a job, since libraries
 * may need loading.
 */
public final class Links extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    LiveDocument live = LiveDocument.of(viewer.getDocument());
    SourceText source = live == null ? null : live.source();
    Token name = source == null ? null : source.nameAt(region.getOffset());
    return source == null || name == null ? null : new IHyperlink[] {new Definition(source, name)};
  }

  private record Definition(SourceText source, Token name) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(name.start(), name.text().length());
    }

    @Override
    public String getTypeLabel() {
      return "Modelica";
    }

    @Override
    public String getHyperlinkText() {
      return "Open Definition";
    }

    @Override
    public void open() {
      IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
      Job.create(
              "Finding " + name.text(),
              monitor -> {
                Description found = Description.at(Plugin.WORKSPACE, source, name.start());
                Origin origin = found == null ? null : found.origin();
                if (origin != null) {
                  Plugin.inUi(() -> Places.open(page, origin));
                }
              })
          .schedule();
    }
  }
}
