<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sigmo.feature" label="sigmo" version="0.1.0.qualifier" provider-name="sigmo">
  <description>
    A Modelica editor that shows a model's index, blocks and errors while you type.
    It simulates models of any DAE index, and exports them as FMUs.
  </description>
  <copyright>Copyright the sigmo contributors.</copyright>
  <license url="https://www.eclipse.org/legal/epl-2.0/">
    sigmo is made available under the terms of the Eclipse Public License 2.0. The feature
    holds its text in the file LICENSE, and in NOTICE.md the licences of the libraries that
    are installed with it: EPL-2.0, Apache-2.0, BSD-3-Clause and, for JavaFMI, LGPL-3.0.
  </license>
  <plugin id="org.sigmo.structure" version="0.0.0"/>
  <plugin id="org.sigmo.graph" version="0.0.0"/>
  <plugin id="org.sigmo.modelica" version="0.0.0"/>
  <plugin id="org.sigmo.analysis" version="0.0.0"/>
  <plugin id="org.sigmo.runtime" version="0.0.0"/>
  <plugin id="org.sigmo.export" version="0.0.0"/>
  <plugin id="org.sigmo.simulation" version="0.0.0"/>
  <plugin id="org.sigmo.matrix" version="0.0.0"/>
  <plugin id="org.sigmo.install" version="0.0.0"/>
  <plugin id="org.sigmo.diagram" version="0.0.0"/>
  <plugin id="org.sigmo.report" version="0.0.0"/>
  <plugin id="org.sigmo.api" version="0.0.0"/>
  <plugin id="org.sigmo.ide" version="0.0.0"/>
  <plugin id="org.sigmo.ui" version="0.0.0"/>
</feature>
