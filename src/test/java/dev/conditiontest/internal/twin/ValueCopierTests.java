package dev.conditiontest.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A copy is faithful or refused. */
class ValueCopierTests {

    enum Size {
        SMALL,
        LARGE
    }

    record Box(int weight) {}

    static class Heaviest implements Comparator<Box> {
        @Override
        public int compare(Box one, Box other) {
            return other.weight() - one.weight();
        }
    }

    static class Member {
        List<Member> all;
    }

    private final IsolatedClassLoader loader = TwinLoaders.get(
            ValueCopierTests.class, ClassPathChange.of(Exclusion.ofClass("com.google.gson.Gson"), List.of()));

    static <C extends Collection<Box>> C filled(C boxes) {
        boxes.addAll(List.of(new Box(1), new Box(3), new Box(2)));
        return boxes;
    }

    static Stream<Object> containers() {
        Map<Box, String> sorted = new TreeMap<>(new Heaviest());
        filled(new ArrayList<>()).forEach(box -> sorted.put(box, "box"));
        return Stream.of(
                filled(new LinkedList<>()),
                filled(new TreeSet<>(new Heaviest())),
                filled(new PriorityQueue<>(new Heaviest())),
                filled(new TreeSet<>(new Heaviest().reversed())),
                filled(new CopyOnWriteArrayList<>()),
                filled(new ArrayDeque<>()),
                Collections.unmodifiableList(filled(new ArrayList<>())),
                Arrays.asList(new Box(1), null),
                List.of(new Box(1), Path.of("a")),
                sorted,
                EnumSet.of(Size.LARGE),
                new EnumMap<>(Map.of(Size.SMALL, List.of(new Box(1)))),
                new TreeSet<>(new Heaviest()),
                new ConcurrentHashMap<>(Map.of("a", new Box(1))),
                new AtomicReference<>(new Box(1)));
    }

    @ParameterizedTest
    @MethodSource
    void containers(Object original) {
        Object copy = new ValueCopier(loader).carry(original, Object.class);
        assertThat(copy).isNotSameAs(original).hasSameClassAs(original).hasToString(original.toString());
        Collection<?> elements =
                copy instanceof Map<?, ?> map ? map.keySet() : copy instanceof Collection<?> all ? all : List.of();
        assertThat(elements).noneMatch(element -> element instanceof Box || element instanceof Size);
    }

    @Test
    void aComparatorIsCarriedToo() {
        SortedSet<?> copy =
                (SortedSet<?>) new ValueCopier(loader).carry(filled(new TreeSet<>(new Heaviest())), Set.class);
        assertThat(copy.comparator().getClass().getClassLoader()).isSameAs(loader);
    }

    @Test
    void whatHoldsNothingOfOursStaysItself() {
        Set<String> names = new TreeSet<>((one, other) -> other.compareTo(one));
        names.add("a");
        assertThat(new ValueCopier(loader).carry(names, Set.class)).isSameAs(names);
    }

    @Test
    void whatCannotBeCopiedIsRefused() {
        Member member = new Member();
        member.all = List.of(member);
        Map.of(
                        filled(new TreeSet<>(Comparator.comparing(Box::weight))),
                        "holds a lambda",
                        new HashMap<>(Map.of(new Box(1), "")).keySet(),
                        "cannot be copied faithfully",
                        member.all,
                        "lead back to it")
                .forEach((value, why) -> assertThatThrownBy(() -> new ValueCopier(loader).carry(value, Object.class))
                        .hasMessageContaining(why));
    }
}
