package org.sigmo.ui.commands;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Token;
import org.sigmo.ide.Usage;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.views.ReferencesView;

/** Lists the references to the name at the caret. */
public final class FindReferences extends NameCommand {
  @Override
  Consumer<IWorkbenchPage> work(SourceText source, Token name, IProgressMonitor monitor) {
    Plugin.readProjects();
    List<Usage> usages = Usage.of(Plugin.WORKSPACE, source, name.start(), monitor::isCanceled);
    return page -> {
      try {
        ((ReferencesView) page.showView(ReferencesView.ID)).show(name.text(), usages);
      } catch (PartInitException e) {
        Plugin.log(e);
      }
    };
  }
}
