<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.paleofield</groupId>
    <artifactId>paleofield</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>runner</artifactId>
  <name>Paleofield runner</name>
  <description>The flat class path of the command line: every KNIME-free bundle, its libraries and the natives.</description>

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
      <artifactId>org.paleofield.batch</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>${native.platform}</classifier>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <classifier>${native.platform}</classifier>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>older-openblas</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
          <archive>
            <manifest>
              <mainClass>org.paleofield.batch.Main</mainClass>
              <addClasspath>true</addClasspath>
            </manifest>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
    <finalName>paleofield</finalName>
  </build>
</project>
