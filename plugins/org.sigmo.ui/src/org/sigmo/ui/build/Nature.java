package org.sigmo.ui.build;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;
import org.sigmo.ui.Plugin;

/** Makes a project one whose Modelica files are checked, open or not. */
public final class Nature implements IProjectNature {
  public static final String ID = Plugin.ID + ".nature";

  private @Nullable IProject project;

  public static boolean isOf(IProject project) {
    try {
      return project.isOpen() && project.hasNature(ID);
    } catch (CoreException e) {
      return false;
    }
  }

  /** Gives a project the nature, or takes it away. */
  public static void set(IProject project, boolean isWanted) throws CoreException {
    IProjectDescription description = project.getDescription();
    description.setNatureIds(
        Stream.concat(
                Stream.of(description.getNatureIds()).filter(id -> !id.equals(ID)),
                Stream.of(ID).filter(id -> isWanted))
            .toArray(String[]::new));
    project.setDescription(description, null);
  }

  @Override
  public void configure() throws CoreException {
    setBuilder(true);
  }

  @Override
  public void deconfigure() throws CoreException {
    setBuilder(false);
    getProject().deleteMarkers(Problems.TYPE, false, IResource.DEPTH_INFINITE);
  }

  private void setBuilder(boolean isWanted) throws CoreException {
    IProjectDescription description = getProject().getDescription();
    ICommand builder = description.newCommand();
    builder.setBuilderName(Builder.ID);
    description.setBuildSpec(
        Stream.concat(
                Stream.of(description.getBuildSpec())
                    .filter(other -> !other.getBuilderName().equals(Builder.ID)),
                Stream.of(builder).filter(own -> isWanted))
            .toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }

  @Override
  public IProject getProject() {
    return Objects.requireNonNull(project);
  }

  @Override
  public void setProject(IProject owner) {
    project = owner;
  }
}
