package org.sigmo.ui.commands;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewProjectResourceWizard;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.build.Nature;

/** Makes a project with the examples, or with one small model, and opens a model of it. */
public final class NewProjectWizard extends Wizard implements INewWizard, IExecutableExtension {
  private static final String FIRST_MODEL =
      """
    model Decay
      parameter Real rate = 1;
      Real x(start = 1, fixed = true);
    equation
      der(x) = -rate*x;
      annotation(experiment(StopTime = 5));
    end Decay;
    """;
  private boolean withExamples = true;
  private @Nullable IConfigurationElement declaration;

  private final WizardNewProjectCreationPage page =
      new WizardNewProjectCreationPage("project") {
        @Override
        public void createControl(Composite parent) {
          super.createControl(parent);
          var examples = new Button((Composite) getControl(), SWT.CHECK);
          examples.setText("Add the &examples");
          examples.setSelection(withExamples);
          examples.addListener(SWT.Selection, event -> withExamples = examples.getSelection());
        }
      };

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    declaration = element;
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New Modelica Project");
  }

  @Override
  public void addPages() {
    page.setTitle("Modelica Project");
    page.setDescription(
        "A project for Modelica files. The examples range from a pendulum to a crane of index 5.");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IProject project = page.getProjectHandle();
    IProjectDescription description =
        project.getWorkspace().newProjectDescription(project.getName());
    description.setLocationURI(page.useDefaults() ? null : page.getLocationURI());
    try {
      project.getWorkspace().run((ICoreRunnable) monitor -> create(project, description), null);
      BasicNewProjectResourceWizard.updatePerspective(declaration);
      IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
      IFile first = project.getFile(withExamples ? "Crane.mo" : "Decay.mo");
      BasicNewResourceWizard.selectAndReveal(first, window);
      IDE.openEditor(window.getActivePage(), first);
      return true;
    } catch (CoreException e) {
      ErrorDialog.openError(
          getShell(), getWindowTitle(), "The project could not be made.", e.getStatus());
      return false;
    }
  }

  private void create(IProject project, IProjectDescription description) throws CoreException {
    project.create(description, null);
    project.open(null);
    Nature.set(project, true);
    if (!withExamples) {
      add(
          project.getFile("Decay.mo"),
          new ByteArrayInputStream(FIRST_MODEL.getBytes(StandardCharsets.UTF_8)));
      return;
    }
    for (URL example :
        Collections.list(
            FrameworkUtil.getBundle(Plugin.class).findEntries("examples", "*.mo", false))) {
      try (InputStream content = example.openStream()) {
        add(project.getFile(new File(example.getPath()).getName()), content);
      } catch (IOException e) {
        throw new CoreException(Status.error("Cannot read " + example, e));
      }
    }
  }

  /** A file that the project's folder already holds is kept. */
  private static void add(IFile file, InputStream content) throws CoreException {
    if (!file.exists()) {
      file.create(content, true, null);
    }
  }
}
