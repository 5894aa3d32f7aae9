<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-cluster-node</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-semantics</artifactId>
  <description>What a model means: successors, static analyses, symmetry and traces.</description>

  <dependencies>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-zone</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-diagram</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dcdd</groupId>
      <artifactId>dcdd-model</artifactId>
    </dependency>
  </dependencies>
</project>
