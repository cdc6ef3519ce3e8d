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
    <forkCount>2</forkCount>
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

  <profiles>
    <!-- Line coverage of the hand-written classes: a report in target/coverage, and a floor. -->
    <profile>
      <id>coverage</id>
      <properties>
        <jacoco.version>0.8.13</jacoco.version>
        <sigmo.plugins>${project.basedir}/../../plugins</sigmo.plugins>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>${jacoco.version}</version>
            <executions>
              <execution>
                <goals>
                  <goal>prepare-agent</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>org.sigmo.modelica.*</include>
                    <include>org.sigmo.analysis.*</include>
                  </includes>
                  <excludes>
                    <exclude>*.antlr.*</exclude>
                  </excludes>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- JaCoCo's Maven goal can only check a module's own classes; its Ant task takes any. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <!-- Both test processes append to one file. -->
              <execution>
                <id>forget-coverage</id>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete file="${project.build.directory}/jacoco.exec"/>
                  </target>
                </configuration>
              </execution>
              <execution>
                <id>coverage</id>
                <phase>verify</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <taskdef name="report" classname="org.jacoco.ant.ReportTask" classpathref="maven.plugin.classpath"/>
                    <mapper id="source-of-class" type="regexp" from="^([^$.]*)" to="\1.java"/>
                    <report>
                      <executiondata>
                        <file file="${project.build.directory}/jacoco.exec"/>
                      </executiondata>
                      <structure name="sigmo">
                        <group name="modelica">
                          <classfiles>
                            <fileset dir="${sigmo.plugins}/org.sigmo.modelica/target/classes" includes="**/*.class">
                              <present targetdir="${sigmo.plugins}/org.sigmo.modelica/src">
                                <mapper refid="source-of-class"/>
                              </present>
                            </fileset>
                          </classfiles>
                          <sourcefiles encoding="UTF-8">
                            <fileset dir="${sigmo.plugins}/org.sigmo.modelica/src"/>
                          </sourcefiles>
                        </group>
                        <group name="analysis">
                          <classfiles>
                            <fileset dir="${sigmo.plugins}/org.sigmo.analysis/target/classes" includes="**/*.class">
                              <present targetdir="${sigmo.plugins}/org.sigmo.analysis/src">
                                <mapper refid="source-of-class"/>
                              </present>
                            </fileset>
                          </classfiles>
                          <sourcefiles encoding="UTF-8">
                            <fileset dir="${sigmo.plugins}/org.sigmo.analysis/src"/>
                          </sourcefiles>
                        </group>
                      </structure>
                      <html destdir="${project.build.directory}/coverage"/>
                      <csv destfile="${project.build.directory}/coverage.csv"/>
                      <check>
                        <rule element="BUNDLE">
                          <limit counter="LINE" value="COVEREDRATIO" minimum="0.85"/>
                        </rule>
                      </check>
                    </report>
                  </target>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>org.jacoco</groupId>
                <artifactId>org.jacoco.ant</artifactId>
                <version>${jacoco.version}</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
