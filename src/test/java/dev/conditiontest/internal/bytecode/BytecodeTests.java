package dev.conditiontest.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The model of a class file, on classes that the compiler made. */
class BytecodeTests {

    private final Bytecode bytecode = Bytecode.of(getClass().getClassLoader());

    interface Generic extends Comparable<java.time.Period> {
        Optional<java.time.Duration> make(Optional<java.time.Clock> clock);
    }

    @Test
    void aClassThatOnlyATypeArgumentNamesIsReferenced() {
        assertThat(bytecode.classNamed(Generic.class.getName()).references())
                .contains("java.time.Clock", "java.time.Duration", "java.time.Period")
                .doesNotContain(getClass().getName());
    }

    static class Flows {
        static final Set<String> KNOWN = Set.of("disk", "tape");
        long size = 3;
        String kept = "";

        boolean source(String type, double weight, String other) {
            size += (long) weight << 2;
            String chosen = weight > 1 ? type.trim() : "fallback";
            kept = chosen;
            return helper(size, chosen) || other.equals("unrelated");
        }

        static boolean helper(long size, String text) {
            return size > 0 && KNOWN.contains(text);
        }

        int later() {
            return switch (kept) {
                case "cloud" -> 1;
                default -> 0;
            };
        }
    }

    @Test
    void aValueIsFollowedThroughVariablesBranchesCallsAndFields() {
        ClassModel type = bytecode.classNamed(Flows.class.getName());
        ValueFlow flow = new ValueFlow(bytecode, type.methods());
        Member source = type.methodsNamed("source").get(0).member();

        Set<Origin> reached = flow.from(List.of(new Origin.Parameter(source, 1)));

        assertThat(flow.callsThatGet(reached))
                .filteredOn(call -> call.target().name().matches("equals|contains"))
                .flatMap(call -> flow.stringsIn(call.inputs()))
                .contains("disk", "tape", "cloud")
                .doesNotContain("unrelated");
        assertThat(flow.decidesABranch(reached)).isTrue();
    }

    @Test
    void aConstructorShowsTheConstantsThatItGivesToFields() {
        MethodModel constructor =
                bytecode.classNamed(Flows.class.getName()).constructors().get(0);

        assertThat(constructor.writes().values())
                .containsExactly(Set.of(new Origin.Constant(3L)), Set.of(new Origin.Constant("")));
    }

    @Test
    void callsAreFollowedOnlyIntoTheChosenClasses() {
        List<MethodModel> start = bytecode.classNamed(Flows.class.getName()).methodsNamed("source");

        assertThat(bytecode.calledFrom(start, name -> true))
                .map(MethodModel::name)
                .containsExactly("source", "helper");
        assertThat(bytecode.calledFrom(start, name -> false))
                .map(MethodModel::name)
                .containsExactly("source");
    }

    @Test
    void onlyAStaticFieldThatCanChangeIsState() {
        assertThat(bytecode.classNamed(Flows.class.getName()).hasStaticState()).isTrue();
        assertThat(bytecode.classNamed(Generic.class.getName()).hasStaticState())
                .isFalse();
    }

    @Test
    void everyClassOfALargeLibraryCanBeRead() {
        ClassPathEntry jar =
                ClassPath.of(getClass()).entryOf("com.google.gson.Gson").orElseThrow();

        assertThat(jar.classNames().map(bytecode::classNamed).flatMap(type -> type.methods().stream()))
                .hasSizeGreaterThan(1000);
    }
}
