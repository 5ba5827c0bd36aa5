<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.paleofield</groupId>
    <artifactId>test-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.paleofield.nodes.tests</artifactId>
  <name>Paleofield nodes tests</name>
  <description>Tests of org.paleofield.nodes.</description>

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
      <artifactId>org.paleofield.testing</artifactId>
    </dependency>
    <!-- Drives the Chromium on the PATH. Its manager, which would download one, is never asked. -->
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
