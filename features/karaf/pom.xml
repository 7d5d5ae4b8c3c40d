<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.wearline</groupId>
    <artifactId>wearline</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>wearline-karaf</artifactId>
  <packaging>kar</packaging>
  <name>Wearline for Karaf</name>
  <description>The Karaf features, and a KAR that installs them with no network.</description>

  <dependencies>
    <dependency>
      <groupId>io.wearline</groupId>
      <artifactId>wearline-bundles</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>io.wearline</groupId>
      <artifactId>wearline-shell</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- What the features are verified against. -->
    <dependency>
      <groupId>org.apache.karaf.features</groupId>
      <artifactId>framework</artifactId>
      <version>${karaf.version}</version>
      <type>kar</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>wearline-${project.version}</finalName>
    <plugins>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <version>${karaf.version}</version>
        <extensions>true</extensions>
        <configuration>
          <enableGeneration>false</enableGeneration>
          <ignoreDependencyFlag>true</ignoreDependencyFlag>
        </configuration>
        <executions>
          <execution>
            <id>verify</id>
            <phase>verify</phase>
            <goals>
              <goal>verify</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>mvn:org.apache.karaf.features/framework/${karaf.version}/xml/features</descriptor>
                <descriptor>mvn:org.apache.karaf.features/standard/${karaf.version}/xml/features</descriptor>
                <descriptor>${project.baseUri}target/feature/feature.xml</descriptor>
              </descriptors>
              <distribution>org.apache.karaf.features:framework</distribution>
              <javase>17</javase>
              <framework>
                <feature>framework</feature>
              </framework>
              <features>
                <feature>wearline*</feature>
              </features>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
