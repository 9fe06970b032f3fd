<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.steadymap</groupId>
    <artifactId>steadymap-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>steadymap-bom</artifactId>
  <packaging>pom</packaging>
  <description>Keeps Steadymap's libraries at one version.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-store</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-filter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-reference</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-guava</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.steadymap</groupId>
        <artifactId>steadymap-kafka</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Keeps the list above, and leaves out what the parent adds to it. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
