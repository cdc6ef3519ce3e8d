<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="sigmo" label="sigmo"/>
  <feature id="org.sigmo.feature"><category name="sigmo"/></feature>
  <!-- What the bare Eclipse platform lacks. Not in the feature, so p2 may reuse copies already installed. -->
  <bundle id="org.eclipse.xtext"/>
  <bundle id="org.eclipse.xtext.util"/>
  <bundle id="org.eclipse.xtext.ide"/>
  <bundle id="org.eclipse.xtext.xbase.lib"/>
  <bundle id="org.eclipse.xtend.lib"/>
  <bundle id="org.eclipse.xtend.lib.macro"/>
  <bundle id="org.eclipse.lsp4j"/>
  <bundle id="org.eclipse.lsp4j.jsonrpc"/>
  <bundle id="com.google.gson"/>
  <bundle id="org.antlr.runtime"/>
  <bundle id="com.google.inject"/>
  <bundle id="com.google.guava"/>
  <bundle id="com.google.guava.failureaccess"/>
  <bundle id="org.aopalliance"/>
  <bundle id="org.apache.log4j"/>
  <bundle id="jakarta.inject.jakarta.inject-api"/>
  <bundle id="org.siani.javafmi"/>
  <bundle id="org.simpleframework.xml"/>
  <bundle id="com.sun.jna"/>
</site>
