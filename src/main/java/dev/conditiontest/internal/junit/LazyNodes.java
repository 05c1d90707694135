package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.util.ClassUtils;

/** JUnit pulls a factory's nodes after the factory has returned. This gives the code that makes them its loader. */
final class LazyNodes {

    private LazyNodes() {}

    static Object bind(Object nodes, ClassLoader loader) {
        if (nodes instanceof Stream<?> stream) {
            return stream(stream.iterator(), loader).onClose(stream::close);
        }
        if (nodes instanceof Iterable<?> iterable) {
            return stream(iterable.iterator(), loader);
        }
        if (nodes instanceof Iterator<?> iterator) {
            return stream(iterator, loader);
        }
        if (nodes instanceof DynamicNode[] array) {
            return stream(Arrays.asList(array).iterator(), loader);
        }
        if (nodes instanceof DynamicContainer container) {
            Stream<? extends DynamicNode> children = container.getChildren();
            return withChildren(
                    container,
                    stream(children.iterator(), loader)
                            .map(DynamicNode.class::cast)
                            .onClose(children::close));
        }
        // From JUnit 5.13, any type with such a method will do. Kotlin's Sequence is one.
        Optional<Method> iterator = ReflectionSupport.findMethod(nodes.getClass(), "iterator")
                .filter(method -> Iterator.class.isAssignableFrom(method.getReturnType()));
        if (iterator.isPresent()) {
            return ContextClassLoader.supply(
                    loader, () -> stream((Iterator<?>) ReflectionSupport.invokeMethod(iterator.get(), nodes), loader));
        }
        return nodes;
    }

    private static DynamicContainer withChildren(DynamicContainer original, Stream<DynamicNode> children) {
        Optional<Method> configurable =
                ReflectionSupport.findMethod(DynamicContainer.class, "dynamicContainer", Consumer.class);
        if (configurable.isEmpty()) {
            return DynamicContainer.dynamicContainer(
                    original.getDisplayName(), original.getTestSourceUri().orElse(null), children);
        }
        // JUnit 6.1 gives a container execution modes. By reflection, since this jar also runs on JUnit 5.
        Consumer<Object> copy = configuration -> {
            configure(configuration, "displayName", String.class, original.getDisplayName());
            configure(configuration, "children", Stream.class, children);
            original.getTestSourceUri().ifPresent(uri -> configure(configuration, "testSourceUri", URI.class, uri));
            modeOf(original, "getExecutionMode")
                    .ifPresent(mode -> configure(configuration, "executionMode", ExecutionMode.class, mode));
            modeOf(original, "getChildExecutionMode")
                    .ifPresent(mode -> configure(configuration, "childExecutionMode", ExecutionMode.class, mode));
        };
        return (DynamicContainer) ReflectionSupport.invokeMethod(configurable.get(), null, copy);
    }

    private static void configure(Object configuration, String name, Class<?> type, Object value) {
        Method setter = ClassUtils.getMethod(configuration.getClass(), name, type);
        ReflectionSupport.invokeMethod(
                ClassUtils.getInterfaceMethodIfPossible(setter, configuration.getClass()), configuration, value);
    }

    private static Optional<?> modeOf(DynamicContainer container, String getter) {
        return (Optional<?>)
                ReflectionSupport.invokeMethod(ClassUtils.getMethod(DynamicContainer.class, getter), container);
    }

    private static Stream<Object> stream(Iterator<?> nodes, ClassLoader loader) {
        Iterator<Object> bound = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return ContextClassLoader.supply(loader, nodes::hasNext);
            }

            @Override
            public Object next() {
                return bind(ContextClassLoader.supply(loader, nodes::next), loader);
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(bound, Spliterator.ORDERED), false);
    }
}
