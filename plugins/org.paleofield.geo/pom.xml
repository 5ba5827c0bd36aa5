<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.paleofield</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.paleofield.geo</artifactId>
  <name>Paleofield Geography</name>
  <description>Projections, GeoTIFF and coastlines.</description>

  <dependencies>
    <dependency>
      <groupId>org.paleofield</groupId>
      <artifactId>org.paleofield.core</artifactId>
    </dependency>
    <!--
      This jar holds all of GeoTools with its own EJML, Guava and Java Advanced Imaging, which is not free software.
      Only what the projections need is unpacked among this module's classes; the jar itself goes nowhere.
    -->
    <dependency>
      <groupId>org.datasyslab</groupId>
      <artifactId>geotools-wrapper</artifactId>
      <version>1.8.1-33.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>unpack-projections</id>
            <phase>process-classes</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>geotools-wrapper</includeArtifactIds>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <!-- The compiler may have emptied the folder since the last build. -->
              <overWriteReleases>true</overWriteReleases>
              <includes>
                org/geotools/api/annotation/*, org/geotools/api/geometry/*, org/geotools/api/metadata/**,
                org/geotools/api/parameter/*, org/geotools/api/referencing/**, org/geotools/api/util/*,
                org/geotools/geometry/*, org/geotools/measure/*, org/geotools/metadata/*,
                org/geotools/metadata/i18n/*, org/geotools/metadata/iso/*, org/geotools/metadata/iso/citation/*,
                org/geotools/metadata/math/*, org/geotools/parameter/*, org/geotools/referencing/*,
                org/geotools/referencing/operation/*, org/geotools/referencing/operation/matrix/*,
                org/geotools/referencing/operation/projection/*, org/geotools/referencing/operation/transform/*,
                org/geotools/referencing/proj/*, org/geotools/referencing/wkt/*, org/geotools/util/*,
                org/geotools/util/factory/*, org/geotools/util/logging/*,
                javax/measure/**, si/uom/**, systems/uom/**, tech/units/indriya/**, tech/uom/**
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
