<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.sigmo.ui</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- For -Plint: Tycho gives javac the bundles, but not the fragment that holds SWT's classes. -->
  <dependencies>
    <dependency>
      <groupId>org.eclipse.platform</groupId>
      <artifactId>org.eclipse.swt.gtk.linux.x86_64</artifactId>
      <version>3.125.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- For the new-project wizard. -->
    <resources>
      <resource>
        <directory>../../examples</directory>
        <targetPath>examples</targetPath>
        <includes>
          <include>*.mo</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
