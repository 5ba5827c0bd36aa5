<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.paleofield</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.paleofield.knime</artifactId>
  <name>Paleofield for KNIME</name>
  <description>The adapter that makes every catalogue node a KNIME node.</description>

  <dependencies>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.geo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.plot</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.nodes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>knime-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Each node's factory class, help and icon, and plugin.xml, are generated from the catalogue. -->
      <id>generate</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <dependencies>
              <dependency>
                <groupId>org.paleofield</groupId>
                <artifactId>knime-generator</artifactId>
                <version>${project.version}</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <id>generate-nodes</id>
                <phase>generate-sources</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>org.paleofield.generator.Generator</mainClass>
                  <includeProjectDependencies>false</includeProjectDependencies>
                  <includePluginDependencies>true</includePluginDependencies>
                  <sourceRoot>${project.build.directory}/generated-sources/nodes</sourceRoot>
                  <arguments>
                    <argument>${project.build.directory}/generated-sources/nodes</argument>
                    <argument>${project.build.outputDirectory}</argument>
                  </arguments>
                  <systemProperties>
                    <systemProperty>
                      <key>java.awt.headless</key>
                      <value>true</value>
                    </systemProperty>
                  </systemProperties>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
