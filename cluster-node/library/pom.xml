<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-cluster-node</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-library</artifactId>
  <description>The checker as a Java library, without Akka.</description>

  <properties>
    <dcdd.internal>false</dcdd.internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-engine-zones</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-engine-random</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-engine-backward</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-engine-saturation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-cbor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
