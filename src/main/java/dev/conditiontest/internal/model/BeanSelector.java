package dev.conditiontest.internal.model;

import dev.conditiontest.internal.text.Names;
import java.util.List;

/** The beans that a test or an injection point asks for. */
public sealed interface BeanSelector {

    boolean matches(BeanFacts bean);

    /** The subjects of that one run that may define such a bean, active or not. */
    List<SubjectNode> sourcesIn(Run run);

    /** Such as {@code of type Till}, to follow the word "bean". */
    String describe();

    /** All beans of a type, which goes by its binary name. */
    record ByType(String type) implements BeanSelector {

        @Override
        public boolean matches(BeanFacts bean) {
            return bean.types().contains(type);
        }

        @Override
        public List<SubjectNode> sourcesIn(Run run) {
            return run.sourcesOf(type);
        }

        @Override
        public String describe() {
            return "of type " + Names.simple(type);
        }
    }

    /** The bean with a name or an alias. */
    record ByName(String name) implements BeanSelector {

        @Override
        public boolean matches(BeanFacts bean) {
            return bean.hasName(name);
        }

        @Override
        public List<SubjectNode> sourcesIn(Run run) {
            return run.subjects().stream()
                    .filter(subject -> run.lookups().canDefineName(subject, name))
                    .toList();
        }

        @Override
        public String describe() {
            return "named '" + name + "'";
        }
    }
}
