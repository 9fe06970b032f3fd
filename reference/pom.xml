<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.steadymap</groupId>
    <artifactId>steadymap-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>steadymap-reference</artifactId>
  <description>The papers' constructions as published, and their experiments.</description>

  <dependencies>
    <dependency>
      <groupId>dev.steadymap</groupId>
      <artifactId>steadymap-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
