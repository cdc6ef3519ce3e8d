package org.sigmo.ui;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.sigmo.api.Input;
import org.sigmo.ide.Workspace;

/** What all parts of the plug-in share: the open texts, the preferences and the log. */
public final class Plugin {
  public static final String ID = "org.sigmo.ui";
  static final String LIBRARIES = "libraries";
  static final String COMPILER = "compiler";
  public static final IPreferenceStore PREFERENCES =
      new ScopedPreferenceStore(InstanceScope.INSTANCE, ID);
  public static final Workspace WORKSPACE = new Workspace();

  static {
    readLibraries();
    PREFERENCES.addPropertyChangeListener(change -> readLibraries());
  }

  private Plugin() {}

  private static void readLibraries() {
    WORKSPACE.setLibraries(
        Stream.of(PREFERENCES.getString(LIBRARIES).split(File.pathSeparator, -1))
            .filter(folder -> !folder.isBlank())
            .map(Path::of)
            .toList());
  }

  /** The input with the C compiler of the preferences, if they name one. */
  public static Input withCompiler(Input input) {
    String compiler = PREFERENCES.getString(COMPILER).strip();
    return compiler.isEmpty() ? input : input.compiler(compiler);
  }

  /** Runs later on the UI thread, unless the workbench is gone. */
  public static void inUi(Runnable work) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(work);
    }
  }

  public static void log(Exception failure) {
    ILog.of(Plugin.class).error(String.valueOf(failure.getMessage()), failure);
  }
}
