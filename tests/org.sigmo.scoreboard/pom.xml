<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>sigmo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.sigmo.scoreboard</artifactId>
  <packaging>jar</packaging>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sigmo</groupId>
      <artifactId>org.sigmo.cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
