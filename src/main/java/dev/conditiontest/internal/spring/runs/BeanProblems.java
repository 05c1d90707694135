package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.BeanNotOfRequiredTypeException;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionOverrideException;
import org.springframework.core.type.MethodMetadata;

/** Reads from a failure's root cause which beans Spring could not look up, define or put in order. */
final class BeanProblems {

    /** Spring's exception for two scanned classes is not public, and has only its message. */
    private static final Pattern SCAN_CONFLICT =
            Pattern.compile("bean name '(.+)' for bean class \\[(.+?)] conflicts .* class \\[(.+)]");

    private static final Pattern DEPENDS_ON_CYCLE =
            Pattern.compile("Circular depends-on relationship between '.+' and '(.+)'");

    private BeanProblems() {}

    static Optional<BeanProblem> of(Throwable root) {
        if (root instanceof NoUniqueBeanDefinitionException several) {
            List<String> found = List.copyOf(requireNonNullElse(several.getBeanNamesFound(), List.<String>of()));
            return Optional.of(lookUpProblem(BeanProblem.Kind.AMBIGUOUS, several, found));
        }
        if (root instanceof NoSuchBeanDefinitionException absent) {
            return Optional.of(lookUpProblem(BeanProblem.Kind.MISSING, absent, List.of()));
        }
        if (root instanceof BeanNotOfRequiredTypeException wrong) {
            return Optional.of(new BeanProblem(
                    BeanProblem.Kind.WRONG_TYPE, wrong.getRequiredType().getName(), wrong.getBeanName(), List.of()));
        }
        if (root instanceof BeanDefinitionOverrideException clash) {
            return Optional.of(nameTaken(
                    clash.getBeanName(),
                    definerOf(clash.getBeanDefinition()),
                    definerOf(clash.getExistingDefinition())));
        }
        Matcher conflict = SCAN_CONFLICT.matcher(String.valueOf(root.getMessage()));
        if (root.getClass().getSimpleName().equals("ConflictingBeanDefinitionException") && conflict.find()) {
            return Optional.of(nameTaken(conflict.group(1), conflict.group(2), conflict.group(3)));
        }
        return Optional.empty();
    }

    /** The beans that were being created, from the one that was asked for a second time. */
    static List<String> cycle(Throwable root, List<String> failingBeans) {
        Matcher dependsOn = DEPENDS_ON_CYCLE.matcher(String.valueOf(root.getMessage()));
        String again;
        if (root instanceof BeanCurrentlyInCreationException inCreation) {
            again = inCreation.getBeanName();
        } else if (root instanceof BeanCreationException && dependsOn.find()) {
            again = dependsOn.group(1);
        } else {
            return List.of();
        }
        if (again == null) {
            return List.of();
        }
        int start = failingBeans.indexOf(again);
        return start >= 0
                ? List.copyOf(failingBeans.subList(start, failingBeans.size()))
                : List.of(again, failingBeans.get(failingBeans.size() - 1));
    }

    private static BeanProblem lookUpProblem(
            BeanProblem.Kind kind, NoSuchBeanDefinitionException failure, List<String> found) {
        Class<?> type = failure.getBeanType();
        return new BeanProblem(
                kind, type == null ? "" : type.getName(), requireNonNullElse(failure.getBeanName(), ""), found);
    }

    /** A definer is "null" where the definition names no class. */
    private static BeanProblem nameTaken(String name, String newDefiner, String existingDefiner) {
        List<String> definers = Stream.of(newDefiner, existingDefiner)
                .filter(id -> !id.equals("null"))
                .toList();
        return new BeanProblem(BeanProblem.Kind.NAME_TAKEN, "", name, definers);
    }

    private static String definerOf(BeanDefinition definition) {
        if (definition instanceof AnnotatedBeanDefinition annotated) {
            MethodMetadata method = annotated.getFactoryMethodMetadata();
            return annotated.getMetadata().getClassName() + (method == null ? "" : "#" + method.getMethodName());
        }
        return String.valueOf(definition.getBeanClassName());
    }
}
