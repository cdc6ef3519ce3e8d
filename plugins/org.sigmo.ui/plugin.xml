<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The editor -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.sigmo.ui.modelica" name="Modelica" base-type="org.eclipse.core.runtime.text"
        file-extensions="mo" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.sigmo.ui.modelica" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.sigmo.ui.modelica" icon="icons/model.png"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.Highlighter"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.Connection"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.Folding"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.BracketMatcher"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.Completer"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider id="org.sigmo.ui.hover" contentType="org.sigmo.ui.modelica" class="org.sigmo.ui.editor.Hovering"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.sigmo.ui.links" name="Modelica definition" class="org.sigmo.ui.editor.Links"
        targetId="org.eclipse.ui.DefaultTextEditor"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.sigmo.ui.counts" label="Differentiation counts" class="org.sigmo.ui.editor.Counts">
      <enabledWhen>
        <with variable="editorInput"><reference definitionId="org.sigmo.ui.moInput"/></with>
      </enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="org.sigmo.ui.editor.OutlineFactory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="org.sigmo.ui.problem" name="Modelica problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.sigmo.ui.colors" label="Modelica"/>
    <colorDefinition id="org.sigmo.ui.light.keyword" categoryId="org.sigmo.ui.colors" label="Keyword, on light" value="127,0,85"/>
    <colorDefinition id="org.sigmo.ui.light.type" categoryId="org.sigmo.ui.colors" label="Type, on light" value="0,90,180"/>
    <colorDefinition id="org.sigmo.ui.light.number" categoryId="org.sigmo.ui.colors" label="Number, on light" value="175,85,0"/>
    <colorDefinition id="org.sigmo.ui.light.string" categoryId="org.sigmo.ui.colors" label="String, on light" value="30,120,50"/>
    <colorDefinition id="org.sigmo.ui.light.comment" categoryId="org.sigmo.ui.colors" label="Comment, on light" value="110,115,125"/>
    <colorDefinition id="org.sigmo.ui.dark.keyword" categoryId="org.sigmo.ui.colors" label="Keyword, on dark" value="230,140,90"/>
    <colorDefinition id="org.sigmo.ui.dark.type" categoryId="org.sigmo.ui.colors" label="Type, on dark" value="105,175,250"/>
    <colorDefinition id="org.sigmo.ui.dark.number" categoryId="org.sigmo.ui.colors" label="Number, on dark" value="215,185,100"/>
    <colorDefinition id="org.sigmo.ui.dark.string" categoryId="org.sigmo.ui.colors" label="String, on dark" value="130,195,130"/>
    <colorDefinition id="org.sigmo.ui.dark.comment" categoryId="org.sigmo.ui.colors" label="Comment, on dark" value="145,150,160"/>
  </extension>

  <extension point="org.eclipse.ui.editors.documentProviders">
    <provider id="org.sigmo.ui.libraryFiles" inputTypes="org.sigmo.ui.LibraryInput" class="org.sigmo.ui.LibraryInput$Provider"/>
  </extension>

  <!-- Building and launching -->
  <extension point="org.eclipse.core.resources.builders" id="org.sigmo.ui.builder" name="Modelica Builder">
    <builder hasNature="true"><run class="org.sigmo.ui.build.Builder"/></builder>
  </extension>
  <extension point="org.eclipse.core.resources.natures" id="org.sigmo.ui.nature" name="Modelica">
    <runtime><run class="org.sigmo.ui.build.Nature"/></runtime>
    <builder id="org.sigmo.ui.builder"/>
  </extension>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sigmo.ui.simulation" name="Modelica Simulation" modes="run" delegate="org.sigmo.ui.commands.Launcher"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sigmo.ui.simulationImage" configTypeID="org.sigmo.ui.simulation" icon="icons/simulate.png"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sigmo.ui.simulationTabs" type="org.sigmo.ui.simulation" class="org.sigmo.ui.commands.LaunchTabs"
        description="Simulate a Modelica model or an FMU, and plot the results"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sigmo.ui.simulationShortcut" label="Modelica Simulation" modes="run" icon="icons/simulate.png" class="org.sigmo.ui.commands.Simulate">
      <contextualLaunch>
        <enablement><with variable="selection"><reference definitionId="org.sigmo.ui.runnableSelected"/></with></enablement>
      </contextualLaunch>
      <configurationType id="org.sigmo.ui.simulation"/>
    </shortcut>
  </extension>

  <!-- Views, preferences and wizards -->
  <extension point="org.eclipse.ui.views">
    <category id="org.sigmo.ui.views" name="Modelica"/>
    <view id="org.sigmo.ui.structure" name="Structure" category="org.sigmo.ui.views" icon="icons/structure.png"
        class="org.sigmo.ui.views.StructureView"/>
    <view id="org.sigmo.ui.diagram" name="Diagram" category="org.sigmo.ui.views" icon="icons/model.png" class="org.sigmo.ui.views.DiagramView"/>
    <view id="org.sigmo.ui.libraries" name="Libraries" category="org.sigmo.ui.views" icon="icons/package.png" class="org.sigmo.ui.views.LibraryView"/>
    <view id="org.sigmo.ui.documentation" name="Documentation" category="org.sigmo.ui.views" icon="icons/section.png" class="org.sigmo.ui.views.DocumentationView"/>
    <view id="org.sigmo.ui.references" name="References" category="org.sigmo.ui.views" icon="icons/variable.png" class="org.sigmo.ui.views.ReferencesView"/>
    <view id="org.sigmo.ui.plot" name="Plot" category="org.sigmo.ui.views" icon="icons/plot.png"
        class="org.sigmo.ui.views.PlotView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.sigmo.ui.perspective" name="Modelica" icon="icons/model.png" class="org.sigmo.ui.views.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.sigmo.ui.preferences" name="Modelica" class="org.sigmo.ui.SettingsPage"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.sigmo.ui.wizards" name="Modelica"/>
    <wizard id="org.sigmo.ui.newProject" name="Modelica Project" category="org.sigmo.ui.wizards" project="true"
        icon="icons/package.png" finalPerspective="org.sigmo.ui.perspective" class="org.sigmo.ui.commands.NewProjectWizard">
      <description>A project with example models.</description>
    </wizard>
  </extension>

  <!-- Commands -->
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.sigmo.ui.inputTester" namespace="org.sigmo.ui" properties="isModelica"
        type="org.eclipse.ui.IEditorInput" class="org.sigmo.ui.InputTester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sigmo.ui.moInput">
      <and>
        <instanceof value="org.eclipse.ui.IEditorInput"/>
        <test property="org.sigmo.ui.isModelica"/>
      </and>
    </definition>
    <definition id="org.sigmo.ui.editing">
      <with variable="activeEditorInput"><reference definitionId="org.sigmo.ui.moInput"/></with>
    </definition>
    <definition id="org.sigmo.ui.moSelected">
      <iterate ifEmpty="false">
        <adapt type="org.eclipse.core.resources.IFile">
          <test property="org.eclipse.core.resources.extension" value="mo"/>
        </adapt>
      </iterate>
    </definition>
    <definition id="org.sigmo.ui.runnableSelected">
      <iterate ifEmpty="false">
        <adapt type="org.eclipse.core.resources.IFile">
          <or>
            <test property="org.eclipse.core.resources.extension" value="mo"/>
            <test property="org.eclipse.core.resources.extension" value="fmu"/>
          </or>
        </adapt>
      </iterate>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.sigmo.ui.commands" name="Modelica"/>
    <command id="org.sigmo.ui.analyze" name="Analyze" description="Show the model's index, states and blocks"
        categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.Analyze"/>
    <command id="org.sigmo.ui.simulate" name="Simulate" description="Simulate the model and plot the results"
        categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.Simulate"/>
    <command id="org.sigmo.ui.exportFmu" name="Export FMU..." description="Export the model as an FMU"
        categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.ExportFmu"/>
    <command id="org.sigmo.ui.openClass" name="Open Class..." categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.OpenClass"/>
    <command id="org.sigmo.ui.findReferences" name="Find References" categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.FindReferences"/>
    <command id="org.sigmo.ui.showDocumentation" name="Show Documentation" categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.ShowDocumentation"/>
    <command id="org.sigmo.ui.addLibrary" name="Add Library..." categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.AddLibrary"/>
    <command id="org.sigmo.ui.toggleNature" name="Toggle Modelica Builder" categoryId="org.sigmo.ui.commands" defaultHandler="org.sigmo.ui.commands.ToggleNature"/>
    <command id="org.sigmo.ui.toggleComment" name="Toggle Comment" categoryId="org.sigmo.ui.commands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.sigmo.ui.toggleComment" class="org.sigmo.ui.commands.ToggleComment">
      <activeWhen><reference definitionId="org.sigmo.ui.editing"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.sigmo.ui.editorKeys" name="Editing Modelica" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.sigmo.ui.openClass" sequence="M1+M2+T" contextId="org.sigmo.ui.editorKeys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sigmo.ui.findReferences" sequence="M1+M2+G" contextId="org.sigmo.ui.editorKeys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sigmo.ui.showDocumentation" sequence="M2+F2" contextId="org.sigmo.ui.editorKeys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sigmo.ui.toggleComment" sequence="M1+/" contextId="org.sigmo.ui.editorKeys"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sigmo.ui.toggleComment" sequence="M1+7" contextId="org.sigmo.ui.editorKeys"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.sigmo.ui.menu" label="Modelica" mnemonic="M">
        <visibleWhen checkEnabled="false">
          <or>
            <reference definitionId="org.sigmo.ui.editing"/>
            <with variable="activeWorkbenchWindow.activePerspective"><equals value="org.sigmo.ui.perspective"/></with>
          </or>
        </visibleWhen>
        <command commandId="org.sigmo.ui.analyze" icon="icons/structure.png"/>
        <command commandId="org.sigmo.ui.simulate" icon="icons/simulate.png"/>
        <command commandId="org.sigmo.ui.exportFmu" icon="icons/export.png"/>
        <separator name="source" visible="true"/>
        <command commandId="org.sigmo.ui.toggleComment"/>
        <command commandId="org.sigmo.ui.findReferences"/>
        <command commandId="org.sigmo.ui.showDocumentation"/>
        <separator name="libraries" visible="true"/>
        <command commandId="org.sigmo.ui.openClass"/>
        <command commandId="org.sigmo.ui.addLibrary"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=org.eclipse.ui.workbench.file">
      <toolbar id="org.sigmo.ui.toolbar" label="Modelica">
        <command commandId="org.sigmo.ui.analyze" icon="icons/structure.png">
          <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
        </command>
        <command commandId="org.sigmo.ui.simulate" icon="icons/simulate.png">
          <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
        </command>
        <command commandId="org.sigmo.ui.exportFmu" icon="icons/export.png">
          <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
      <command commandId="org.sigmo.ui.toggleNature" label="Add Modelica Builder">
        <visibleWhen checkEnabled="false">
          <iterate ifEmpty="false">
            <adapt type="org.eclipse.core.resources.IProject">
              <not><test property="org.eclipse.core.resources.projectNature" value="org.sigmo.ui.nature"/></not>
            </adapt>
          </iterate>
        </visibleWhen>
      </command>
      <command commandId="org.sigmo.ui.toggleNature" label="Remove Modelica Builder">
        <visibleWhen checkEnabled="false">
          <iterate ifEmpty="false">
            <adapt type="org.eclipse.core.resources.IProject">
              <test property="org.eclipse.core.resources.projectNature" value="org.sigmo.ui.nature"/>
            </adapt>
          </iterate>
        </visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:#GenericEditorContext?after=additions">
      <command commandId="org.sigmo.ui.analyze" icon="icons/structure.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
      </command>
      <command commandId="org.sigmo.ui.simulate" icon="icons/simulate.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
      </command>
      <command commandId="org.sigmo.ui.exportFmu" icon="icons/export.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.editing"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.navigator.ProjectExplorer#PopupMenu?after=additions">
      <command commandId="org.sigmo.ui.analyze" icon="icons/structure.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.moSelected"/></visibleWhen>
      </command>
      <command commandId="org.sigmo.ui.simulate" icon="icons/simulate.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.runnableSelected"/></visibleWhen>
      </command>
      <command commandId="org.sigmo.ui.exportFmu" icon="icons/export.png">
        <visibleWhen checkEnabled="false"><reference definitionId="org.sigmo.ui.moSelected"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
