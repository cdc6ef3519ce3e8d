<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sigmo.feature" label="sigmo" version="0.1.0.qualifier">
  <plugin id="org.sigmo.structure" version="0.0.0"/>
  <plugin id="org.sigmo.graph" version="0.0.0"/>
  <plugin id="org.sigmo.modelica" version="0.0.0"/>
  <plugin id="org.sigmo.analysis" version="0.0.0"/>
  <plugin id="org.sigmo.export" version="0.0.0"/>
  <plugin id="org.sigmo.simulation" version="0.0.0"/>
  <plugin id="org.sigmo.api" version="0.0.0"/>
</feature>
