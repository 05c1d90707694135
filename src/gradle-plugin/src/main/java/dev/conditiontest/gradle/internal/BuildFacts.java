package dev.conditiontest.gradle.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.GradleException;

/**
 * What the library's {@code GradleBuild} reads: on each line a keyword and its values, with tabs between them.
 *
 * <ul>
 *   <li>{@code task}, {@code project}: the test task's path, and its project's directory
 *   <li>{@code main}, {@code test}: a directory or jar with the project's own classes
 *   <li>{@code module}, {@code node}: the group, name and version of the project, or of a dependency
 *   <li>{@code file}: a node and one of its files
 *   <li>{@code requires}: a node and one that it brings
 *   <li>{@code direct}: a node that the project names, and its scope
 *   <li>{@code unresolved}: a dependency that a consumer could not resolve
 *   <li>{@code override}: an artifact of {@code @WithClasspathOverride}, and a node and file that it resolves to
 *   <li>{@code stored}, {@code generated}: a snapshot or baseline that is an input, and a directory whose files need
 *       not be
 *   <li>{@code auditDir}, {@code coverageDir}, {@code partPrefix}: where the reports go, and how this task's parts
 *       begin
 *   <li>{@code gate}: coverage is on
 * </ul>
 *
 * @param portable the lines that are the same on every machine. They are an input of the task.
 * @param local those with paths, which would defeat the build cache
 */
record BuildFacts(List<String> portable, List<String> local) {
    BuildFacts() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    void add(String... parts) {
        portable.add(line(parts));
    }

    void addLocal(String... parts) {
        local.add(line(parts));
    }

    static String line(String... parts) {
        if (Stream.of(parts).anyMatch(part -> part.contains("\t") || part.contains("\n"))) {
            throw new GradleException(
                    "condition-test cannot pass on a name with a tab or a line break: " + List.of(parts));
        }
        return String.join("\t", parts);
    }
}
