<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-test-harness</artifactId>
  <description>The region-graph oracle, clusters of real processes, benchmarks, and the tests that span modules.</description>

  <properties>
    <!-- The suites of real processes spend much of their time waiting, so the others run beside them. -->
    <dcdd.slowForks>4</dcdd.slowForks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
      <exclusions>
        <!-- Selenium needs the newer one that it names itself. -->
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <dcdd.version>${project.version}</dcdd.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The build that the scripts in this folder run. -->
    <profile>
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
                <path>
                  <groupId>org.openjdk.jcstress</groupId>
                  <artifactId>jcstress-core</artifactId>
                  <version>${jcstress.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <overWriteReleases>true</overWriteReleases>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Added by the script fuzz. No code is compiled against Jazzer. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>runtime</scope>
        </dependency>
      </dependencies>
    </profile>
    <!-- One report over every module on the class path. JaCoCo's own goal would cover only direct dependencies. -->
    <profile>
      <id>coverage</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <dependencies>
              <dependency>
                <groupId>org.jacoco</groupId>
                <artifactId>org.jacoco.ant</artifactId>
                <version>${jacoco.version}</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>post-integration-test</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="report" location="${maven.multiModuleProjectDirectory}/target/coverage"/>
                    <delete dir="${report}"/>
                    <taskdef name="report" classname="org.jacoco.ant.ReportTask"/>
                    <report>
                      <executiondata>
                        <file file="${jacoco.destFile}"/>
                      </executiondata>
                      <structure name="dcdd">
                        <classfiles>
                          <restrict>
                            <archives>
                              <zips>
                                <restrict>
                                  <path refid="maven.compile.classpath"/>
                                  <name name="dcdd*.jar"/>
                                </restrict>
                              </zips>
                            </archives>
                            <!-- ANTLR generates that package. -->
                            <name regex="^org/dcdd/(?!model/grammar/).*\.class$"/>
                          </restrict>
                        </classfiles>
                        <sourcefiles encoding="UTF-8">
                          <dirset dir="${maven.multiModuleProjectDirectory}" includes="**/src/main/java"/>
                        </sourcefiles>
                      </structure>
                      <html destdir="${report}"/>
                      <csv destfile="${report}/coverage.csv"/>
                    </report>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
