package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.Jdk;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the JDK's collections and holders around their carried elements. Their fields are closed to reflection, but
 * their own serial form keeps the class, the order, the comparator and any wrapper.
 */
final class ContainerCopies {

    private final ValueCopier copier;
    private final Set<Object> elements = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<@Nullable Object> carried = new ArrayList<>();

    /** Stands in the serial form for an object that is carried on its own. */
    private record Slot(int index) implements Serializable {}

    private ContainerCopies(ValueCopier copier) {
        this.copier = copier;
    }

    /** The value itself if it is no container, or holds nothing that the isolated loader has its own of. */
    static Object of(Object value, ValueCopier copier) {
        ContainerCopies copies = new ContainerCopies(copier);
        copies.elements.addAll(elementsOf(value));
        return copies.changes(value) ? copies.copy(value) : value;
    }

    private static Collection<?> elementsOf(Object value) {
        if (value instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream()).toList();
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), entry.getValue());
        }
        if (value instanceof AtomicReference<?> reference) {
            return Collections.singleton(reference.get());
        }
        return value instanceof Collection<?> collection ? collection : List.of();
    }

    @SuppressWarnings("ReferenceEquality") // A copy may well equal its original.
    private boolean changes(Object value) {
        Comparator<?> order = value instanceof SortedSet<?> set
                ? set.comparator()
                : value instanceof SortedMap<?, ?> map
                        ? map.comparator()
                        : value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
        // These are tied to a class even while they are empty.
        return value instanceof EnumSet<?>
                || value instanceof EnumMap<?, ?>
                || (order != null && !order.getClass().isHidden() && copier.carry(order) != order)
                || elements.stream().anyMatch(element -> copier.carry(element) != element);
    }

    private Object copy(Object value) {
        if (value instanceof Map.Entry<?, ?> entry && !(value instanceof Serializable)) {
            return new AbstractMap.SimpleImmutableEntry<>(copier.carry(entry.getKey()), copier.carry(entry.getValue()));
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new Writer(bytes)) {
                out.writeObject(value);
            }
            try (ObjectInputStream in = new Reader(bytes.toByteArray())) {
                return in.readObject();
            }
        } catch (IOException | ClassNotFoundException | ClassCastException failure) {
            throw new NotCopyableException("it is or holds a "
                    + value.getClass().getName() + ", which cannot be copied faithfully. Use a plain list, set or map");
        }
    }

    private final class Writer extends ObjectOutputStream {
        Writer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object part) {
            if (!elements.contains(part)
                    && (part.getClass().isArray()
                            || Jdk.ownsPackageOf(part.getClass().getName()))) {
                return part;
            }
            carried.add(copier.carry(part));
            return new Slot(carried.size() - 1);
        }
    }

    private final class Reader extends ObjectInputStream {
        Reader(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            enableResolveObject(true);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, copier.loader());
        }

        @Override
        protected @Nullable Object resolveObject(Object part) {
            return part instanceof Slot slot ? carried.get(slot.index()) : part;
        }
    }
}
