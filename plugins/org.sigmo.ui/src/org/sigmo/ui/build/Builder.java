package org.sigmo.ui.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Checker;
import org.sigmo.ide.Dependents;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ui.Plugin;

/**
 * Checks the saved files that a change may have broken, and gives them markers that last. A file
 * that is open gets its markers from its editor instead.
 */
public final class Builder extends IncrementalProjectBuilder {
  static final String ID = Plugin.ID + ".builder";

  static {
    Plugin.onLibraryChange(
        () ->
            Job.create(
                    "Checking Modelica projects",
                    (ICoreRunnable)
                        monitor -> {
                          for (IProject project : projects()) {
                            if (project.getWorkspace().isAutoBuilding()) {
                              project.build(FULL_BUILD, ID, null, monitor);
                            }
                          }
                        })
                .schedule());
  }

  /** Over all projects, since one may be another's library. Null before the first build. */
  private @Nullable Dependents dependents;

  /** What a build that was cancelled has left. */
  private final Set<Path> pending = new TreeSet<>();

  private static List<IProject> projects() {
    return Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
        .filter(Nature::isOf)
        .toList();
  }

  /** It only reads files, and so need not keep the user from saving. */
  @Override
  public @Nullable ISchedulingRule getRule(int kind, Map<String, String> arguments) {
    return null;
  }

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    Dependents known = kind == FULL_BUILD || dependents == null ? new Dependents() : dependents;
    for (IProject project : projects()) {
      IResourceDelta delta = known.equals(dependents) ? getDelta(project) : null;
      if (delta == null) {
        project.accept(resource -> note(known, resource));
      } else {
        delta.accept(
            change ->
                (change.getKind() == IResourceDelta.CHANGED
                        && (change.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.ENCODING))
                            == 0)
                    || note(known, change.getResource()));
      }
    }
    dependents = known;
    pending.addAll(known.takeAffected());
    SubMonitor progress = SubMonitor.convert(monitor, pending.size());
    for (Path path : List.copyOf(pending)) {
      progress.subTask("Checking " + path.getFileName());
      IProgressMonitor share = progress.split(1);
      for (IFile file :
          getProject().getWorkspace().getRoot().findFilesForLocationURI(path.toUri())) {
        if (file.getProject().equals(getProject())) {
          check(file, share);
        }
      }
      pending.remove(path);
    }
    return projects().toArray(IProject[]::new);
  }

  private static boolean note(Dependents dependents, IResource resource) {
    if (resource instanceof IFile file
        && "mo".equals(file.getFileExtension())
        && file.getLocation() != null) {
      SourceText source = read(file);
      if (source == null) {
        dependents.remove(file.getLocation().toFile().toPath());
      } else {
        dependents.put(source);
      }
    }
    return true;
  }

  /** The text as an editor would have it, so that offsets agree; null if the file is gone. */
  private static @Nullable SourceText read(IFile file) {
    try (InputStream in = file.getContents(true)) {
      return new SourceText(
          file.getLocation().toFile().toPath(),
          new String(in.readAllBytes(), file.getCharset()).replaceFirst("^\uFEFF", ""));
    } catch (CoreException | IOException e) {
      return null;
    }
  }

  /** Marks the problems of a file as it is saved, unless it is open. */
  public static void check(IFile file, IProgressMonitor monitor) {
    SourceText source = read(file);
    if (source != null && Plugin.WORKSPACE.opened(source.file()) == null) {
      try {
        Report report = Checker.check(Plugin.SAVED, source, 0, monitor::isCanceled, interim -> {});
        if (Plugin.WORKSPACE.opened(source.file()) == null) {
          Problems.of(report).mark(file);
        }
      } catch (CancellationException e) {
        throw new OperationCanceledException();
      }
    }
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    dependents = null;
    getProject()
        .accept(
            resource -> {
              if (resource instanceof IFile file
                  && file.getLocation() != null
                  && Plugin.WORKSPACE.opened(file.getLocation().toFile().toPath()) == null) {
                file.deleteMarkers(Problems.TYPE, false, IResource.DEPTH_ZERO);
              }
              return true;
            });
  }
}
