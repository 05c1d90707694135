package dev.conditiontest.internal.pages;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.buildtool.GradleBuild;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.StreamSupport;

/**
 * Where the two reports go, so that each can link to the other.
 *
 * @param coverage empty if coverage is off
 * @param build names the runs that add up; with none, they are those that one process started
 */
public record ReportPlaces(Path audit, Optional<Path> coverage, Optional<String> build) {
    /** The parameter that has coverage count every context. */
    public static final String ALL_CONTEXTS = "conditiontest.coverage.allContexts";

    public static ReportPlaces read(Function<String, Optional<String>> parameters) {
        Function<String, Optional<String>> given =
                key -> parameters.apply(key).map(String::strip).filter(value -> !value.isEmpty());
        boolean isGradle =
                GradleBuild.isRunning() || (!Files.exists(Path.of("pom.xml")) && Files.isDirectory(Path.of("build")));
        Path output = Path.of(isGradle ? "build" : "target");
        Function<String, Optional<String>> fromThePlugin =
                keyword -> GradleBuild.current().flatMap(build -> build.value(keyword));
        Path audit = given.apply("conditiontest.audit.dir")
                .or(() -> fromThePlugin.apply("auditDir"))
                .map(Path::of)
                .orElse(output.resolve("condition-audit"));
        Optional<Path> coverage = given.apply("conditiontest.coverage.dir").map(Path::of);
        boolean isOn = given.apply(ALL_CONTEXTS).filter(Boolean::parseBoolean).isPresent()
                || fromThePlugin.apply("gate").isPresent();
        if (coverage.isEmpty() && isOn) {
            coverage = Optional.of(
                    fromThePlugin.apply("coverageDir").map(Path::of).orElse(output.resolve("condition-coverage")));
        }
        // The plugin removes a task's parts before it runs again, so all that are left belong together.
        Optional<String> build = given.apply("conditiontest.coverage.build")
                .or(() -> GradleBuild.current().map(any -> "gradle"));
        return new ReportPlaces(audit, coverage, build);
    }

    public String currentBuild() {
        return build.orElseGet(Builds::current);
    }

    /** A link from the page in one directory to that in the other. */
    public static String link(Path from, Path to, String text) {
        Path here = from.toAbsolutePath().normalize();
        Path page = to.resolve(Html.PAGE).toAbsolutePath().normalize();
        String address = Objects.equals(here.getRoot(), page.getRoot())
                ? "./" + uriOf(here.relativize(page))
                : page.toUri().toASCIIString();
        return "<a class=\"other\" href=\"" + Html.escape(address) + "\">" + text + "</a>";
    }

    public static String uriOf(Path relative) {
        return StreamSupport.stream(relative.spliterator(), false)
                .map(name -> URLEncoder.encode(name.toString(), StandardCharsets.UTF_8)
                        .replace("+", "%20"))
                .collect(joining("/"));
    }
}
