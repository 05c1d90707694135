package dev.conditiontest.internal.model;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/**
 * Why a context did not start.
 *
 * @param thrown the exception and its causes, outermost first
 * @param rootCause the innermost exception, masked
 * @param explanations the exceptions in which code outside Spring's core has wrapped it, masked
 * @param failingBeans the beans that were being created, outermost first
 * @param cycle the beans that depend on each other in a circle, if that is the cause
 */
public record StartupFailure(
        List<Thrown> thrown,
        String rootCause,
        List<String> explanations,
        List<String> failingBeans,
        Optional<MissingClass> missingClass,
        Optional<BeanProblem> beanProblem,
        List<String> cycle) {

    /** The innermost exception. */
    public Thrown root() {
        return thrown.get(thrown.size() - 1);
    }

    /** The name of the innermost bean that was being created. */
    public Optional<String> failingBean() {
        return failingBeans.isEmpty() ? Optional.empty() : Optional.of(failingBeans.get(failingBeans.size() - 1));
    }

    /** The bean that was wanted and had no definition. */
    public Optional<BeanProblem> missingBean() {
        return beanProblem.filter(problem -> problem.kind() == BeanProblem.Kind.MISSING);
    }

    /**
     * A class that could not be loaded.
     *
     * @param neededBy the class whose code names it, or empty if that could not be found
     * @param excluded whether the test's exclusion removed it
     */
    public record MissingClass(String className, String neededBy, Use use, boolean excluded) {
        /** Where the class was come across. */
        public enum Use {
            CODE,
            /** By reflection on methods and fields. */
            SIGNATURE,
            /** While the annotations of a class were read from its bytecode. */
            ANNOTATION
        }
    }

    /**
     * A bean that could not be looked up or defined.
     *
     * @param type the wanted type, or empty if the bean was wanted by name
     * @param name the wanted or clashing name, or empty
     * @param candidates the beans that Spring could not choose from; for a clashing name, the classes and bean methods
     *     that claim it
     */
    public record BeanProblem(Kind kind, String type, String name, List<String> candidates) {

        /** What was wrong. */
        public enum Kind {
            MISSING,
            AMBIGUOUS,
            WRONG_TYPE,
            NAME_TAKEN
        }

        public BeanSelector selector() {
            return type.isEmpty() ? new BeanSelector.ByName(name) : new BeanSelector.ByType(type);
        }

        public boolean isAbout(BeanFacts bean) {
            return bean.types().contains(type) || bean.name().equals(name);
        }

        public String describe() {
            return type.isEmpty() ? "bean '" + name + "'" : "bean of type " + Names.canonical(type);
        }
    }
}
