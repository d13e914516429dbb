<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kntrie</groupId>
    <artifactId>kntrie-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kntrie-core</artifactId>
  <name>kntrie core</name>
  <description>Ordered maps, concurrent maps and sets with int and long keys, on an adaptive trie</description>

  <properties>
    <module.name>io.kntrie</module.name>
    <generator.classes>${project.build.directory}/generator-classes</generator.classes>
    <generated.sources>${project.build.directory}/generated-sources/variants</generated.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <!-- Only for programs that use it themselves. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo</artifactId>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-generator</id>
            <phase>initialize</phase>
            <goals>
              <!-- The compile goal would make its output the module's artifact. -->
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <compileSourceRoots>
                <root>${project.basedir}/src/generator/java</root>
              </compileSourceRoots>
              <outputDirectory>${generator.classes}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <id>generate-variants</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-cp</argument>
                <argument>${generator.classes}</argument>
                <argument>io.kntrie.generator.Generator</argument>
                <argument>${project.build.sourceDirectory}</argument>
                <argument>${generated.sources}</argument>
              </arguments>
              <sourceRoot>${generated.sources}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.pitest</groupId>
        <artifactId>pitest-maven</artifactId>
        <configuration>
          <targetClasses>
            <param>io.kntrie.internal.bits.*</param>
            <param>io.kntrie.internal.node.*</param>
            <param>io.kntrie.internal.trie.*</param>
          </targetClasses>
          <!-- Generated copies of CharLeaf, and test code. -->
          <excludedClasses>
            <param>*.IntLeaf</param>
            <param>*.LongLeaf</param>
            <param>*.Structure</param>
            <param>*Test</param>
          </excludedClasses>
          <!-- Too slow to run for each mutant. -->
          <excludedTestClasses>
            <param>*.ConformanceTest</param>
            <param>*.Concurrent*</param>
            <param>*.LimitTest</param>
            <param>*.OutOfMemoryTest</param>
            <param>*.JacksonTest</param>
            <param>*.KryoTest</param>
            <param>*.EntriesTest</param>
          </excludedTestClasses>
          <excludedGroups>
            <param>slow</param>
          </excludedGroups>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
