package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Tells the code under test from what only supports it, even where both are in one jar. */
public final class CodeUnderTest {

    private final ClassPath classPath;
    private final Set<String> configurations;
    private final Set<String> others;
    private final Set<ClassPathEntry> entries = new LinkedHashSet<>();

    public CodeUnderTest(Run run, Class<?> testClass) {
        this.classPath = ClassPath.of(testClass);
        this.configurations = run.subjects(Role.UNDER_TEST).stream()
                .map(SubjectNode::className)
                .collect(toSet());
        this.others = run.subjects().stream()
                .map(SubjectNode::className)
                .filter(name -> !configurations.contains(name))
                .collect(toSet());
        run.rootsOf(Role.UNDER_TEST)
                .forEach(root -> classPath.entryOf(root.className()).ifPresent(entries::add));
    }

    /** The jars and directories that hold the auto-configurations under test. */
    public Set<ClassPathEntry> entries() {
        return entries;
    }

    boolean owns(String className) {
        return configurations.contains(className)
                || (others.stream().noneMatch(other -> (className + "$").startsWith(other + "$"))
                        && classPath
                                .entryOf(className)
                                .filter(entries::contains)
                                .isPresent());
    }

    /** The subject under test that defines the bean. */
    public Optional<String> subjectOf(BeanFacts bean) {
        return Optional.of(bean.owner() + (bean.method().isEmpty() ? "" : "#" + bean.method()))
                .filter(id -> configurations.contains(bean.owner()));
    }

    public Optional<String> jarOf(String className) {
        return classPath.entryOf(className).map(ClassPathEntry::name);
    }
}
