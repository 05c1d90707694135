package builds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has Maven work out the class paths of this project with dependencies deleted or excluded. */
final class MavenBuilds {

    private static final Path ROOT = Path.of("target/builds");

    /** Maven's exclusion leaves the jars that require the excluded one, so a user has to name those too. */
    private static final Map<String, List<String>> WITHOUT = Map.of(
            "everything", List.of(),
            "web", List.of("spring-boot-starter-jdbc", "h2", "spring-boot-starter-actuator"),
            "jdbc", List.of("spring-boot-starter-web", "spring-boot-starter-actuator"),
            "actuator", List.of("spring-boot-starter-web", "spring-boot-starter-jdbc", "h2"),
            "noPool", List.of("HikariCP"),
            "noLogback", List.of("spring-boot-starter-logging"),
            "noSlf4j",
                    List.of("slf4j-api", "logback-classic", "log4j-to-slf4j", "jul-to-slf4j", "HikariCP", "json-path"));

    private MavenBuilds() {}

    static List<Path> classPath(String build) throws Exception {
        Path file = ROOT.resolve(build + "/classpath");
        if (!Files.exists(file)) {
            buildAll();
        }
        return Stream.of(Files.readString(file).split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    static String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static void buildAll() throws Exception {
        String pom = Files.readString(Path.of("pom.xml"));
        for (String build : WITHOUT.keySet()) {
            Files.writeString(
                    Files.createDirectories(ROOT.resolve(build)).resolve("pom.xml"),
                    without(WITHOUT.get(build), pom).replace("<artifactId>classpath<", "<artifactId>" + build + "<"));
        }
        Files.writeString(
                ROOT.resolve("pom.xml"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>all</artifactId>"
                        + "<version>1</version><packaging>pom</packaging><modules>"
                        + WITHOUT.keySet().stream()
                                .map(build -> "<module>" + build + "</module>")
                                .collect(joining()) + "</modules></project>");
        run(
                System.getProperty("maven.home") + "/bin/mvn",
                "-B",
                "-q",
                "-f",
                ROOT.toString(),
                "-Dboot.version=" + System.getProperty("boot.version"),
                "-Dmaven.repo.local=" + System.getProperty("localRepository"),
                "-Dmdep.outputFile=classpath",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath");
    }

    /** Deletes what the POM declares, and excludes the rest from each dependency that is left. */
    private static String without(List<String> artifacts, String pom) {
        String exclusions = artifacts.stream()
                .filter(artifact -> !pom.contains(">" + artifact + "<"))
                .map(artifact -> "<exclusion><groupId>*</groupId><artifactId>" + artifact + "</artifactId></exclusion>")
                .collect(joining("", "<exclusions>", "</exclusions></dependency>"));
        return Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)<.*?</dependency>")
                .matcher(pom)
                .replaceAll(found -> Matcher.quoteReplacement(
                        artifacts.contains(found.group(1))
                                ? ""
                                : found.group().contains("import")
                                        ? found.group()
                                        : found.group().replace("</dependency>", exclusions)));
    }
}
