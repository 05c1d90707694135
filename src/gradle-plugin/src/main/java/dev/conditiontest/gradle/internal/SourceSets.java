package dev.conditiontest.gradle.internal;

import java.io.File;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.Test;

/** Finds the source set whose tests a task runs. */
final class SourceSets {
    private SourceSets() {}

    static Optional<SourceSet> of(Test test) {
        FileCollection directories = test.getTestClassesDirs();
        Set<File> wanted = directories == null ? Set.of() : directories.getFiles();
        return all(test.getProject()).stream()
                .filter(sources -> !Collections.disjoint(
                        sources.getOutput().getClassesDirs().getFiles(), wanted))
                .findFirst();
    }

    static SourceSetContainer all(Project project) {
        return project.getExtensions().getByType(SourceSetContainer.class);
    }
}
