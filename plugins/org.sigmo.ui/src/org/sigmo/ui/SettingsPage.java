package org.sigmo.ui;

import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.PathEditor;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** The preferences: library folders and the C compiler. */
public final class SettingsPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public SettingsPage() {
    super(FLAT);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Plugin.PREFERENCES);
    setDescription(
        "Libraries are looked for in these folders, then in MODELICAPATH, ~/.sigmo/libraries and ~/.openmodelica/libraries.");
  }

  @Override
  protected void createFieldEditors() {
    addField(
        new PathEditor(
            Plugin.LIBRARIES,
            "&Library folders:",
            "Choose a library, or a folder that holds libraries",
            getFieldEditorParent()));
    Composite row = getFieldEditorParent();
    var compiler = new StringFieldEditor(Plugin.COMPILER, "&C compiler:", row);
    compiler.getTextControl(row).setMessage("CC, or the first of cc, gcc and clang");
    addField(compiler);
  }
}
