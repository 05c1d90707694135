package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.ContextSetUp;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Describes the context of an existing test with annotations, so that a suggested test can start from it. */
final class ExistingTests {
    private static final List<Class<? extends Annotation>> STRUCTURAL =
            List.of(ConditionTest.class, WithApplication.class, WithAutoConfiguration.class, WithConfiguration.class);
    private static final List<Class<? extends Annotation>> AS_CHANGES =
            List.of(WithProperty.class, WithBean.class, WithWebApplication.class);

    private ExistingTests() {}

    /**
     * For a {@code @ConditionTest}. The run counts only if it started, and if all of the method's annotations can be
     * repeated.
     */
    static TargetTestClass ofAnnotated(Scenario scenario, Method test, Optional<Run> run) {
        List<Class<?>> own = MergedAnnotations.from(test).stream()
                .<Class<?>>map(MergedAnnotation::getType)
                .filter(type -> type.getPackageName().equals(ConditionTest.class.getPackageName())
                        && type.getEnclosingClass() == null)
                .toList();
        boolean isDescribable = own.stream().allMatch(type -> STRUCTURAL.contains(type) || AS_CHANGES.contains(type));
        Optional<List<Change>> changes = changesOn(test, scenario, own).filter(unused -> isDescribable);
        Optional<Run> known = run.filter(whole -> whole.failure().isEmpty() && changes.isPresent());
        Set<String> beanTypes = new HashSet<>();
        known.ifPresent(whole -> whole.beans().forEach(bean -> beanTypes.addAll(bean.types())));
        return new TargetTestClass(
                "// In " + Names.withoutPackage(scenario.testClass().getName()),
                structuralAnnotations(scenario, own),
                known.flatMap(unused -> changes).orElse(List.of()),
                own.contains(WithProfile.class) ? List.of() : scenario.profiles(),
                known,
                beanTypes);
    }

    /** For a test that made its context itself. The run has only the module's own configurations. */
    static TargetTestClass ofForeign(ContextSetUp setUp, Run run, String testName, Class<?> testClass) {
        List<Change> changes = new ArrayList<>();
        setUp.properties().forEach(setting -> changes.add(property(setting)));
        setUp.profiles().forEach(profile -> changes.add(new Change.Profile(profile, List.of())));
        Types types = new Types(testClass.getClassLoader());
        for (ContextSetUp.GivenBean bean : setUp.beans()) {
            boolean isPlain = !bean.isConstructed()
                    && !bean.type().contains("$$")
                    && types.load(bean.type())
                            .filter(ExistingTests::hasADefaultConstructor)
                            .isPresent();
            changes.add(bean(bean.name(), bean.type(), bean.isConstructed() || isPlain, bean.isPrimary()));
        }
        List<String> annotations = configurationAnnotations(setUp, run, testClass);
        WebType webType = WebType.valueOf(setUp.webType());
        if (webType != WebType.NONE) {
            changes.add(new Change.Web(webType));
        }
        boolean hasMocks = changes.stream().anyMatch(change -> change instanceof Change.Bean bean && bean.isMock());
        String comment = "// In " + testClass.getSimpleName() + " or beside it. It starts from the context of "
                + testName.replaceAll("\\s+|\\\\", " ") + "."
                + (hasMocks
                        ? "\n// If a mock will not do, give @WithBean a factory that makes the bean as that test does."
                        : "");
        return new TargetTestClass(
                run.secrets().mask(comment),
                annotations,
                changes,
                setUp.profiles(),
                Optional.of(run),
                setUp.beanTypes());
    }

    /** The module's own configurations that the context had, whether or not they matched. */
    static List<String> rootsIn(Run run) {
        return run.roots().stream()
                .map(Root::subject)
                .filter(root -> root.outcome() != Outcome.NOT_EVALUATED)
                .map(SubjectNode::className)
                .toList();
    }

    private static List<String> configurationAnnotations(ContextSetUp setUp, Run run, Class<?> testClass) {
        Declarations declarations = MetadataCache.of(testClass.getClassLoader()).declarations();
        List<String> own = rootsIn(run);
        List<String> mainClasses =
                setUp.registered().stream().filter(declarations::isMainClass).toList();
        boolean isTheApplicationItself = mainClasses.stream().anyMatch(own::contains);
        List<String> supporting = new ArrayList<>();
        List<String> users = new ArrayList<>();
        for (String name : setUp.registered()) {
            if (!own.contains(name)) {
                (declarations.isAutoConfiguration(name) ? supporting : users).add(name);
            }
        }
        List<String> annotations = new ArrayList<>();
        annotations.add(
                "@ConditionTest(names = " + Names.quotedArray(isTheApplicationItself ? mainClasses : own) + ")");
        if (!mainClasses.isEmpty() && !isTheApplicationItself) {
            annotations.add("@WithApplication");
        }
        if (!supporting.isEmpty()) {
            annotations.add("@WithAutoConfiguration(names = " + Names.quotedArray(supporting) + ")");
        }
        if (!users.isEmpty()) {
            annotations.add(withConfiguration(users));
        }
        return annotations;
    }

    private static List<String> structuralAnnotations(Scenario scenario, List<Class<?>> onTheMethod) {
        List<String> annotations = new ArrayList<>();
        List<String> users = new ArrayList<>(scenario.classesOf(Role.USER));
        List<String> underTest = new ArrayList<>(scenario.classesOf(Role.UNDER_TEST));
        boolean namesTheApplication =
                onTheMethod.contains(ConditionTest.class) && scenario.platform().isWholeApplication();
        (namesTheApplication ? underTest : users).addAll(0, scenario.classesOf(Role.APPLICATION));
        if (onTheMethod.contains(ConditionTest.class)) {
            annotations.add("@ConditionTest(names = " + Names.quotedArray(underTest) + ")");
        }
        if (onTheMethod.contains(WithAutoConfiguration.class)) {
            annotations.add(
                    "@WithAutoConfiguration(names = " + Names.quotedArray(scenario.classesOf(Role.SUPPORTING)) + ")");
        }
        if (onTheMethod.contains(WithConfiguration.class) && !users.isEmpty()) {
            annotations.add(withConfiguration(users));
        }
        if (onTheMethod.contains(WithApplication.class)) {
            annotations.add("@WithApplication");
        }
        return annotations;
    }

    /** Nothing if the method has files, factories or fields, which only its own source shows. */
    private static Optional<List<Change>> changesOn(Method test, Scenario scenario, List<Class<?>> onTheMethod) {
        String onIt = " on " + Names.of(test);
        List<Change> changes = new ArrayList<>();
        for (PropertyBlock block : scenario.properties()) {
            if (block.source().endsWith(onIt)) {
                if (!block.files().isEmpty() || block.factory().isPresent()) {
                    return Optional.empty();
                }
                block.pairs().forEach(setting -> changes.add(property(setting)));
            }
        }
        for (BeanSpec bean : scenario.beans()) {
            if (bean.source().endsWith(onIt)) {
                if (bean.inParent()
                        || (bean.making() != BeanSpec.Making.MOCK && bean.making() != BeanSpec.Making.CONSTRUCTOR)) {
                    return Optional.empty();
                }
                changes.add(bean(bean.name(), bean.type(), !bean.making().isMock(), bean.primary()));
            }
        }
        if (onTheMethod.contains(WithWebApplication.class)) {
            Optional<Boolean> isWar = scenario.platform().isWar() ? Optional.empty() : Optional.of(false);
            changes.add(new Change.Web(scenario.platform().webType().orElseThrow(), isWar));
        }
        return Optional.of(changes);
    }

    /** The report masks a secret, and a masked test would not pass. */
    private static Change property(Setting setting) {
        return new Change.Property(
                setting.key(), Secrets.isSecret(setting.key(), setting.value()) ? "true" : setting.value());
    }

    private static Change bean(String name, String type, boolean isConstructed, boolean isPrimary) {
        // The class of a mock or a lambda cannot be named in source code.
        String nameable = type.replaceFirst("\\$MockitoMock\\$.*", "");
        return new Change.Bean(
                nameable,
                name,
                true,
                Optional.empty(),
                false,
                isPrimary ? Change.Bean.Role.PRIMARY : Change.Bean.Role.PLAIN,
                Optional.of(nameable).filter(unused -> isConstructed));
    }

    private static boolean hasADefaultConstructor(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers())
                && Linking.attempt(() -> ClassUtils.getConstructorIfAvailable(type))
                        .isPresent();
    }

    private static String withConfiguration(List<String> classNames) {
        return "@WithConfiguration("
                + Names.array(classNames.stream()
                        .map(name -> Names.canonical(name) + ".class")
                        .toList()) + ")";
    }
}
