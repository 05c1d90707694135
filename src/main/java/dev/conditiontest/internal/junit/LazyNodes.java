package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;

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
            return DynamicContainer.dynamicContainer(
                    container.getDisplayName(),
                    container.getTestSourceUri().orElse(null),
                    stream(children.iterator(), loader)
                            .map(DynamicNode.class::cast)
                            .onClose(children::close));
        }
        return nodes;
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
