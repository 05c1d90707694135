package dev.conditiontest.internal.spring.runs;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.util.ClassUtils;

/** What Spring 6.2 added to a bean definition. On 6.1 every bean is a default candidate, and none is a fallback. */
final class Candidacy {

    private static final boolean IS_KNOWN = ClassUtils.hasMethod(AbstractBeanDefinition.class, "isDefaultCandidate");

    private Candidacy() {}

    /** Whether Boot's bean conditions count the bean, which from Boot 3.4 they do only for a default candidate. */
    static boolean isSeenByConditions(BeanDefinition definition) {
        return !IS_KNOWN
                || (definition.isAutowireCandidate()
                        && (!(definition instanceof AbstractBeanDefinition full) || full.isDefaultCandidate()));
    }

    static boolean isFallback(BeanDefinition definition) {
        return IS_KNOWN && definition.isFallback();
    }
}
