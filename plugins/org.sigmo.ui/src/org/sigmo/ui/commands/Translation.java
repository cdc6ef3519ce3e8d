package org.sigmo.ui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.ui.Plugin;

/**
 * Runs a call of the API as a cancellable job. A fault of the model is shown in a dialog, and stays
 * out of the log.
 */
final class Translation {
  private static final int MAX_MESSAGES = 20;

  private Translation() {}

  /** Starts the work; its result and its messages are passed on in the UI thread. */
  static <T> void start(
      String name, Input input, Function<Sigmo, T> work, BiConsumer<T, List<Diagnostic>> done) {
    start(name, listener -> work.apply(new Sigmo(input, listener)), done);
  }

  /** Likewise, for work without a model. */
  static <T> void start(
      String name, Function<Listener, T> work, BiConsumer<T, List<Diagnostic>> done) {
    Job job =
        Job.create(
            name,
            monitor -> {
              monitor.beginTask(name, IProgressMonitor.UNKNOWN);
              List<Diagnostic> messages = new ArrayList<>();
              try {
                T result =
                    work.apply(
                        new Listener() {
                          @Override
                          public void message(Diagnostic diagnostic) {
                            messages.add(diagnostic);
                          }

                          @Override
                          public void phase(String phase) {
                            monitor.subTask(phase);
                          }

                          @Override
                          public void time(double simulated) {
                            monitor.subTask(String.format(Locale.ROOT, "at time %.4g", simulated));
                          }

                          @Override
                          public boolean isCancelled() {
                            return monitor.isCanceled();
                          }
                        });
                Plugin.inUi(() -> done.accept(result, messages));
              } catch (ModelException e) {
                Plugin.inUi(() -> tell(MessageDialog.ERROR, name + " failed", e.diagnostics()));
              } catch (CancellationException e) {
                return Status.CANCEL_STATUS;
              }
              return Status.OK_STATUS;
            });
    job.schedule();
  }

  static void tell(int kind, String title, List<Diagnostic> messages) {
    MessageDialog.open(
        kind,
        PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
        title,
        text(messages),
        SWT.NONE);
  }

  static String text(List<Diagnostic> messages) {
    return messages.stream()
        .limit(MAX_MESSAGES)
        .map(Diagnostic::toString)
        .collect(Collectors.joining("\n"));
  }
}
