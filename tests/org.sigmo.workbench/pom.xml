<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>sigmo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.sigmo.workbench</artifactId>
  <packaging>eclipse-repository</packaging>

  <properties>
    <eclipse>${project.build.directory}/products/org.sigmo.workbench/linux/gtk/x86_64</eclipse>
  </properties>

  <!-- Only orders the reactor. -->
  <dependencies>
    <dependency>
      <groupId>org.sigmo</groupId>
      <artifactId>update-site</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <id>bare-workbench</id>
            <goals>
              <goal>materialize-products</goal>
            </goals>
          </execution>
          <!-- The update site is the only source, so this fails if it lacks a dependency. -->
          <execution>
            <id>install-sigmo</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>director</goal>
            </goals>
            <configuration>
              <destination>${eclipse}</destination>
              <profile>DefaultProfile</profile>
              <repositories>jar:${project.baseUri}../../update-site/target/sigmo-update-site.zip!/</repositories>
              <installIUs>org.sigmo.feature.feature.group</installIUs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>smoke</id>
            <phase>integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${project.basedir}/smoke</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <arguments>
                <argument>${eclipse}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
