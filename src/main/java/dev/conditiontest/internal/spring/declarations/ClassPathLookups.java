package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.model.Lookups;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers from the class files of a loader. */
public final class ClassPathLookups implements Lookups {

    private final ClassLoader loader;
    private final List<String> roots;
    private @Nullable DeclaredOrder order;

    /** The roots are the auto-configurations that Boot sorted. */
    public ClassPathLookups(ClassLoader loader, List<String> roots) {
        this.loader = loader;
        this.roots = roots;
    }

    @Override
    public boolean canBring(SubjectNode subject, String type) {
        return new BeanSources(type, loader).canBeBroughtBy(subject);
    }

    @Override
    public synchronized boolean isDeclaredBefore(String first, String second) {
        if (order == null) {
            order = new DeclaredOrder(roots, loader);
        }
        return order.isBefore(first, second);
    }

    @Override
    public boolean isAccessible(String className, String fromClass) {
        return new Types(loader).isAccessible(className, fromClass);
    }
}
