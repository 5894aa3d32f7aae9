<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-cluster-node</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-api</artifactId>
  <description>Jobs and results, as plain records.</description>

  <properties>
    <dcdd.internal>false</dcdd.internal>
  </properties>

  <dependencies>
    <!-- Only for the package codec. The modules that use it name Jackson themselves. -->
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-cbor</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
