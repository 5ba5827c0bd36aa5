<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.paleofield</groupId>
    <artifactId>test-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.paleofield.batch.tests</artifactId>
  <name>Paleofield batch tests</name>
  <description>Tests of org.paleofield.batch.</description>

  <dependencies>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>runner</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>workflow-author</artifactId>
    </dependency>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.testing</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
