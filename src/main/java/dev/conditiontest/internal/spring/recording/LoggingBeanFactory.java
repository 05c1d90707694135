package dev.conditiontest.internal.spring.recording;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/** Spring's bean factory, which tells an {@link ActivityLog} what it is asked for. */
@SuppressWarnings("serial")
final class LoggingBeanFactory extends DefaultListableBeanFactory {
    private final ActivityLog log;
    private final Set<Class<?>> resolvable = ConcurrentHashMap.newKeySet();

    LoggingBeanFactory(ActivityLog log) {
        this.log = log;
    }

    @Override
    protected Object createBean(String name, RootBeanDefinition definition, Object @Nullable [] arguments) {
        return log.creating(name, () -> super.createBean(name, definition, arguments));
    }

    @Override
    public @Nullable Object doResolveDependency(
            DependencyDescriptor point,
            @Nullable String name,
            @Nullable Set<String> found,
            @Nullable TypeConverter converter) {
        return log.injecting(point, () -> super.doResolveDependency(point, name, found, converter));
    }

    @Override
    public String[] getBeanNamesForType(@Nullable Class<?> type, boolean includesAllScopes, boolean isEager) {
        String[] names = super.getBeanNamesForType(type, includesAllScopes, isEager);
        note(type, names);
        return names;
    }

    @Override
    public String[] getBeanNamesForType(ResolvableType type, boolean includesAllScopes, boolean isEager) {
        String[] names = super.getBeanNamesForType(type, includesAllScopes, isEager);
        // Spring passes a type without arguments on to the method above.
        if (type.hasGenerics()) {
            note(type.resolve(), names);
        }
        return names;
    }

    @Override
    public void registerDependentBean(String given, String bean) {
        log.noteDependency(bean, given);
        super.registerDependentBean(given, bean);
    }

    @Override
    public void registerResolvableDependency(Class<?> type, @Nullable Object value) {
        resolvable.add(type);
        super.registerResolvableDependency(type, value);
    }

    /** The container's own objects, such as the context, are no beans and yet always there. */
    private void note(@Nullable Class<?> type, String[] found) {
        if (type != null && resolvable.stream().noneMatch(always -> always.isAssignableFrom(type))) {
            log.noteRequest(type, found.length);
        }
    }
}
