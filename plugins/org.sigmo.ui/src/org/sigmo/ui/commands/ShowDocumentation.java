package org.sigmo.ui.commands;

import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ui.IWorkbenchPage;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Description;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Token;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.views.DocumentationView;

/** Shows the documentation of the name at the caret. */
public final class ShowDocumentation extends NameCommand {
  @Override
  Consumer<IWorkbenchPage> work(SourceText source, Token name, IProgressMonitor monitor) {
    Description found = Description.at(Plugin.WORKSPACE, source, name.start());
    Origin origin = found == null ? null : found.origin();
    return page ->
        DocumentationView.open(
            page,
            found == null ? name.text() : found.signature(),
            found == null ? "This name is not found." : found.text(),
            origin == null ? Origin.NONE : origin);
  }
}
