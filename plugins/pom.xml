<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sigmo</groupId>
    <artifactId>sigmo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>plugins</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>org.sigmo.structure</module>
    <module>org.sigmo.graph</module>
    <module>org.sigmo.modelica</module>
    <module>org.sigmo.analysis</module>
    <module>org.sigmo.runtime</module>
    <module>org.sigmo.export</module>
    <module>org.sigmo.simulation</module>
    <module>org.sigmo.matrix</module>
    <module>org.sigmo.install</module>
    <module>org.sigmo.diagram</module>
    <module>org.sigmo.report</module>
    <module>org.sigmo.api</module>
    <module>org.sigmo.ide</module>
    <module>org.sigmo.ui</module>
    <module>org.sigmo.cli</module>
    <module>sigmo-maven-plugin</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- A bundle with model/Generate.mwe2 gets src-gen/ made from it whenever model/ has changed. -->
    <profile>
      <id>generate</id>
      <activation>
        <file>
          <exists>model/Generate.mwe2</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-clean-plugin</artifactId>
            <configuration>
              <filesets>
                <fileset>
                  <directory>src-gen</directory>
                </fileset>
              </filesets>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>tycho-compiler-plugin</artifactId>
            <version>${tycho.version}</version>
            <configuration>
              <excludeResources>.stamp</excludeResources>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <id>mwe2</id>
                <phase>generate-sources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target xmlns:unless="ant:unless">
                    <uptodate property="fresh" targetfile="src-gen/.stamp">
                      <srcfiles dir="." includes="model/** src/**/*.xtext"/>
                    </uptodate>
                    <sequential unless:set="fresh">
                      <delete dir="src-gen"/>
                      <mkdir dir="src-gen"/>
                      <java classname="org.eclipse.emf.mwe2.launch.runtime.Mwe2Launcher" fork="true" failonerror="true">
                        <classpath>
                          <pathelement location="src"/>
                          <path refid="maven.plugin.classpath"/>
                        </classpath>
                        <jvmarg value="-XX:TieredStopAtLevel=1"/>
                        <arg value="${project.baseUri}model/Generate.mwe2"/>
                        <arg value="-p"/>
                        <arg value="root=${project.basedir}"/>
                      </java>
                      <touch file="src-gen/.stamp"/>
                    </sequential>
                  </target>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>org.eclipse.xtext</groupId>
                <artifactId>org.eclipse.xtext.xtext.generator</artifactId>
                <version>${xtext.version}</version>
                <exclusions>
                  <exclusion><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.codegen</artifactId></exclusion>
                  <exclusion><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.codegen.ecore</artifactId></exclusion>
                </exclusions>
              </dependency>
              <!-- These two name version ranges, for which Maven would fetch hundreds of POMs. -->
              <dependency>
                <groupId>org.eclipse.emf</groupId>
                <artifactId>org.eclipse.emf.codegen</artifactId>
                <version>2.23.0</version>
                <exclusions>
                  <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
                </exclusions>
              </dependency>
              <dependency>
                <groupId>org.eclipse.emf</groupId>
                <artifactId>org.eclipse.emf.codegen.ecore</artifactId>
                <version>2.37.0</version>
                <exclusions>
                  <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
                </exclusions>
              </dependency>
              <dependency>
                <groupId>org.eclipse.xtext</groupId>
                <artifactId>org.eclipse.xtext.xbase</artifactId>
                <version>${xtext.version}</version>
              </dependency>
              <dependency>
                <groupId>org.eclipse.emf</groupId>
                <artifactId>org.eclipse.emf.mwe2.launch</artifactId>
                <version>${mwe2.version}</version>
              </dependency>
              <!-- The patched ANTLR 3.2. Without it Xtext tries to download a copy from elsewhere. -->
              <dependency>
                <groupId>org.eclipse.xtext</groupId>
                <artifactId>xtext-antlr-generator</artifactId>
                <version>2.1.1</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
