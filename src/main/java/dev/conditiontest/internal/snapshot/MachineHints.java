package dev.conditiontest.internal.snapshot;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Points out a difference that may come from the machine or the build, and not from the code. */
final class MachineHints {

    private static final Pattern BUILD_INFO = Pattern.compile(
            "spring\\.info\\.(build|git)\\.location|(build-info|git)\\.properties|\\b(Build|Git)Properties\\b");

    /** Boot reads this property whenever it detects a platform. */
    private static final Pattern CLOUD =
            Pattern.compile("spring\\.main\\.cloud-platform|ConditionalOnCloudPlatform|Kubernetes|cloud platform");

    private MachineHints() {}

    /** The conditions are those that decided a changed outcome. */
    static String about(Stream<ConditionNode> conditions) {
        String reasons = conditions
                .map(condition -> condition.annotation() + "\n" + Reasons.full(condition))
                .collect(joining("\n"));
        return Words.paragraphs(
                CLOUD.matcher(reasons).find()
                        ? "Cloud detection explains a difference. Boot detects a cloud platform from environment"
                                + " variables, which a build server may have. Add @WithCloudPlatform(NONE), or set"
                                + " spring.main.cloud-platform, to get the same result everywhere."
                        : "",
                BUILD_INFO.matcher(reasons).find()
                        ? "Build info explains a difference. The build generates META-INF/build-info.properties and"
                                + " git.properties, so they may be missing in an IDE or a partial build. Run the whole"
                                + " build, or supply the file with @WithResource."
                        : "");
    }
}
