<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.sigmo.simulation</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- For consumers outside OSGi; the compiler reads MANIFEST.MF. -->
  <dependencies>
    <dependency>
      <groupId>org.sigmo</groupId>
      <artifactId>org.sigmo.export</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.siani.javafmi</groupId>
      <artifactId>fmu-wrapper</artifactId>
      <version>2.24.3</version>
      <!-- The JDK has its own XML parser. -->
      <exclusions>
        <exclusion><groupId>stax</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>xpp3</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
