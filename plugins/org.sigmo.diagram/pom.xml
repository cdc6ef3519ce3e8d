<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.sigmo.diagram</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- For consumers outside OSGi; the compiler reads MANIFEST.MF. -->
  <dependencies>
    <dependency>
      <groupId>org.sigmo</groupId>
      <artifactId>org.sigmo.modelica</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
