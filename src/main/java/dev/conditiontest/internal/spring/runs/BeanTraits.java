package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.BeanFacts;
import java.util.EnumSet;
import java.util.Set;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Reads the traits of a bean, without creating it. */
public final class BeanTraits {

    private BeanTraits() {}

    static Set<BeanFacts.Trait> of(ConfigurableListableBeanFactory factory, String name, BeanDefinition definition) {
        Set<BeanFacts.Trait> traits = EnumSet.noneOf(BeanFacts.Trait.class);
        if (definition.isPrimary()) {
            traits.add(BeanFacts.Trait.PRIMARY);
        }
        if (Candidacy.isFallback(definition)) {
            traits.add(BeanFacts.Trait.FALLBACK);
        }
        if (!definition.isAutowireCandidate() || !Candidacy.isSeenByConditions(definition)) {
            traits.add(BeanFacts.Trait.NOT_A_CANDIDATE);
        }
        // A lazy bean exists only once a test has asked for it, so its instance must not count.
        Object instance =
                definition.isLazyInit() || !factory.containsSingleton(name) ? null : factory.getSingleton(name);
        if (instance != null && isNull(factory, name)) {
            traits.add(BeanFacts.Trait.NULL);
        }
        if (AopUtils.isAopProxy(instance)) {
            traits.add(BeanFacts.Trait.PROXIED);
        }
        return Set.copyOf(traits);
    }

    /** Whether the bean has been created, and its bean method returned null. Spring then keeps a marker. */
    public static boolean isNull(ConfigurableListableBeanFactory factory, String name) {
        Object instance = factory.getSingleton(name);
        return instance != null
                && instance.getClass().getName().equals("org.springframework.beans.factory.support.NullBean");
    }
}
