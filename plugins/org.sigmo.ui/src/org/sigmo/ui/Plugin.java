package org.sigmo.ui;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.sigmo.api.Input;
import org.sigmo.ide.Catalog;
import org.sigmo.ide.Workspace;

/** What all parts of the plug-in share: the open texts, the preferences and the log. */
public final class Plugin {
  public static final String ID = "org.sigmo.ui";
  static final String LIBRARIES = "libraries";
  static final String COMPILER = "compiler";
  public static final IPreferenceStore PREFERENCES =
      new ScopedPreferenceStore(InstanceScope.INSTANCE, ID);
  public static final Workspace WORKSPACE = new Workspace();

  /** The same settings without the open texts, for the builder. */
  public static final Workspace SAVED = new Workspace();

  private static final List<Runnable> LIBRARY_WATCHERS = new CopyOnWriteArrayList<>();

  static {
    readLibraries();
    PREFERENCES.addPropertyChangeListener(change -> librariesChanged());
  }

  private Plugin() {}

  private static void readLibraries() {
    List<Path> folders =
        Stream.of(PREFERENCES.getString(LIBRARIES).split(File.pathSeparator, -1))
            .filter(folder -> !folder.isBlank())
            .map(Path::of)
            .toList();
    WORKSPACE.setLibraries(folders);
    SAVED.setLibraries(folders);
  }

  /** The library folders, or what they hold, may have changed. */
  public static void librariesChanged() {
    readLibraries();
    LIBRARY_WATCHERS.forEach(Runnable::run);
  }

  /** Returns what ends the watching. */
  public static Runnable onLibraryChange(Runnable watcher) {
    LIBRARY_WATCHERS.add(watcher);
    return () -> LIBRARY_WATCHERS.remove(watcher);
  }

  /**
   * Tells, on any thread, when a Modelica file of the workspace is added, saved or removed. Returns
   * what ends that.
   */
  public static Runnable onFileChange(Runnable watcher) {
    IResourceChangeListener listener =
        event -> {
          if (changesModelica(event.getDelta())) {
            watcher.run();
          }
        };
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(listener, IResourceChangeEvent.POST_CHANGE);
    return () -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(listener);
  }

  private static boolean changesModelica(IResourceDelta delta) {
    return delta.getResource() instanceof IFile file
        ? "mo".equals(file.getFileExtension())
            && (delta.getKind() != IResourceDelta.CHANGED
                || (delta.getFlags() & IResourceDelta.CONTENT) != 0)
        : Stream.of(delta.getAffectedChildren()).anyMatch(Plugin::changesModelica);
  }

  /** Lets searches cover the projects that are open now. */
  public static void readProjects() {
    WORKSPACE.setProjects(
        Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
            .filter(project -> project.isOpen() && project.getLocation() != null)
            .map(project -> project.getLocation().toFile().toPath())
            .toList());
  }

  /** The classes of the projects and the libraries. This reads files, so it belongs in a job. */
  public static Catalog catalog() {
    readProjects();
    return Catalog.of(WORKSPACE);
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
