<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dcdd</groupId>
    <artifactId>dcdd-engines</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dcdd-engine-random</artifactId>
  <description>Random walks on concrete states.</description>
</project>
