<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-cluster-node</artifactId>
  <packaging>pom</packaging>
  <description>The product, as modules whose dependencies point one way.</description>

  <modules>
    <module>api</module>
    <module>zone</module>
    <module>diagram</module>
    <module>model</module>
    <module>semantics</module>
    <module>runtime</module>
    <module>engines</module>
    <module>library</module>
    <module>actors</module>
    <module>cli</module>
  </modules>
</project>
