<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="A" instantiationToken="a">
  <CoSimulation modelIdentifier="A"/>
  <ModelVariables>
    <UInt64 name="n" valueReference="0" causality="structuralParameter" variability="fixed" start="1"/>
    <Float64 name="gain" valueReference="1" causality="parameter" variability="fixed" start="1">
      <Dimension valueReference="0"/>
    </Float64>
    <Float64 name="u" valueReference="2" causality="input" start="0 0">
      <Dimension start="2"/>
    </Float64>
    <Float64 name="y" valueReference="3" causality="output">
      <Dimension start="2"/>
      <Dimension valueReference="0"/>
    </Float64>
    <Float64 name="clock" valueReference="4"/>
  </ModelVariables>
  <ModelStructure>
    <Output valueReference="3"/>
  </ModelStructure>
</fmiModelDescription>
