package dev.conditiontest.internal.buildtool;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.StoredFile;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;

/** Commands for the build tool in use. Each {@code -D} is quoted, since PowerShell would split it at its first dot. */
public final class Commands {
    private Commands() {}

    /** Writes the snapshots and the baseline of that test. */
    public static String toUpdate(Class<?> testClass) {
        String update = " \"-D" + StoredFile.UPDATE + "=true\"";
        boolean isOneClass = !Modifier.isAbstract(testClass.getModifiers());
        String topLevel = Names.topLevel(testClass.getName());
        if (!GradleBuild.isRunning()) {
            // Surefire would otherwise fail in each module that lacks the class.
            String only = " \"-Dtest=" + Names.simple(topLevel) + "\" \"-Dsurefire.failIfNoSpecifiedTests=false\"";
            return "mvn test" + (isOneClass ? only : "") + update;
        }
        String task =
                GradleBuild.current().flatMap(build -> build.value("task")).orElse("test");
        String needs = GradleBuild.current().isPresent()
                ? ""
                : " # with the plugin " + GradleBuild.PLUGIN + ", which passes the property on";
        return gradle() + " " + task + (isOneClass ? " --tests \"" + topLevel + "\"" : "") + update + needs;
    }

    /** How to have the build download an artifact. */
    public static String toFetch(String group, String artifact, String version) {
        String coordinates = group + ":" + artifact + ":" + version;
        if (GradleBuild.isRunning()) {
            return """
                    Have the Gradle plugin %s fetch it, with this in the build script:

                      conditionTest { classpathOverrides.add("%s") }""".formatted(GradleBuild.PLUGIN, coordinates);
        }
        return """
                Fetch it once:

                  mvn dependency:get "-Dartifact=%1$s"

                or in every build, with this among the POM's plugins:

                  <plugin>
                    <artifactId>maven-dependency-plugin</artifactId>
                    <executions>
                      <execution>
                        <id>%2$s</id>
                        <phase>generate-test-resources</phase>
                        <goals><goal>get</goal></goals>
                        <configuration><artifact>%1$s</artifact></configuration>
                      </execution>
                    </executions>
                  </plugin>""".formatted(coordinates, artifact + "-" + version);
    }

    private static String gradle() {
        for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve("gradlew"))) {
                return "./gradlew";
            }
        }
        return "gradle";
    }
}
