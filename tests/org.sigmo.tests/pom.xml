<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>sigmo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.sigmo.tests</artifactId>
  <packaging>jar</packaging>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- JavaFMI's unzipper calls a private method of the JDK. -->
    <argLine>--add-opens java.prefs/java.util.prefs=ALL-UNNAMED -XX:TieredStopAtLevel=1</argLine>
  </properties>

  <!-- Plain Surefire on a flat class path: no OSGi framework starts. -->
  <dependencies>
    <dependency>
      <groupId>org.sigmo</groupId>
      <artifactId>org.sigmo.cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-params</artifactId>
      <version>5.14.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <!-- FMI4j: model exchange too. Xtext already brings reload4j. -->
    <dependency>
      <groupId>info.laht.fmi4j</groupId>
      <artifactId>fmi-import</artifactId>
      <version>0.38.0</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>log4j</groupId>
          <artifactId>log4j</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
