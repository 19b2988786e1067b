<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.greenmesh</groupId>
    <artifactId>greenmesh</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cli</artifactId>
  <description>The greenmesh command.</description>

  <dependencies>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>dlr</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>irbasis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>operators</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>interop-text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>interop-hdf5</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>solvers-impurity</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.greenmesh</groupId>
      <artifactId>solvers-continuation</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
