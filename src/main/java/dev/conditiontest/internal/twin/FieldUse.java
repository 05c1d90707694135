package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.bytecode.Reachable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** Finds the fields that a method of a test class reads, itself or through the class's other methods and lambdas. */
public final class FieldUse {

    /** The types that test code builds values with, and that keep no state of their own. */
    private static final Pattern VALUE_TYPES = Pattern.compile(
            "java\\.util\\.(?!function\\.|Locale|TimeZone|ServiceLoader).*|java\\.lang\\.(Object|String\\w*)"
                    + "|org\\.junit\\..*|kotlin\\..*");

    private final Set<String> owners = new HashSet<>();

    /** By their names: overloads and overrides count as one method. */
    private final Map<String, List<MethodModel>> methods = new HashMap<>();

    private final Set<Member> instanceFields = new HashSet<>();

    /** Reads the classes with all that they extend. */
    public FieldUse(List<Class<?>> testClasses) {
        for (Class<?> testClass : testClasses) {
            for (Class<?> type = testClass; type != null && type != Object.class; type = type.getSuperclass()) {
                if (owners.add(type.getName())) {
                    add(Bytecode.of(testClass.getClassLoader()).classNamed(type.getName()));
                }
            }
        }
    }

    public Set<String> readBy(String methodName) {
        Set<String> names = new HashSet<>();
        for (MethodModel method : reachedFrom(methodName, (caller, call) -> true)) {
            method.fieldsRead().stream()
                    .filter(field -> owners.contains(field.owner()))
                    .forEach(field -> names.add(field.name()));
        }
        return names;
    }

    /** Whether the method reads a static field, or calls code that may look at anything outside its arguments. */
    boolean maySeeSharedState(String methodName) {
        for (MethodModel method : reachedFrom(methodName, (caller, call) -> !isStoredLambda(caller, call))) {
            boolean readsAStaticField = method.fieldsRead().stream()
                    .anyMatch(field -> !isInstanceField(field)
                            && !VALUE_TYPES.matcher(field.owner()).matches());
            if (readsAStaticField || method.calls().stream().anyMatch(this::leavesTheTest)) {
                return true;
            }
        }
        return false;
    }

    private void add(ClassModel type) {
        type.methods()
                .forEach(method -> methods.computeIfAbsent(method.name(), key -> new ArrayList<>())
                        .add(method));
        type.fields().stream()
                .filter(field -> !Modifier.isStatic(field.access()))
                .forEach(field -> instanceFields.add(field.member()));
    }

    private List<MethodModel> reachedFrom(String methodName, BiPredicate<MethodModel, Invocation> isFollowed) {
        return Reachable.from(List.of(methodName), name -> calleesOf(name, isFollowed)).stream()
                .flatMap(name -> methods.getOrDefault(name, List.of()).stream())
                .toList();
    }

    private List<String> calleesOf(String methodName, BiPredicate<MethodModel, Invocation> isFollowed) {
        List<String> callees = new ArrayList<>();
        for (MethodModel method : methods.getOrDefault(methodName, List.of())) {
            for (Invocation call : method.calls()) {
                if (owners.contains(call.target().owner()) && isFollowed.test(method, call)) {
                    callees.add(call.target().name());
                }
            }
        }
        return callees;
    }

    /** A lambda that goes straight into a field does not run where it is made. */
    private static boolean isStoredLambda(MethodModel caller, Invocation call) {
        Origin lambda = new Origin.Lambda(call);
        return call.isLambda()
                && call.target().name().startsWith("lambda$")
                && caller.writes().values().stream().anyMatch(value -> value.contains(lambda));
    }

    private boolean isInstanceField(Member field) {
        return owners.contains(field.owner())
                && instanceFields.stream().anyMatch(own -> own.name().equals(field.name()));
    }

    private boolean leavesTheTest(Invocation call) {
        String owner = call.target().owner();
        return !call.isLambda()
                && !owners.contains(owner)
                && !VALUE_TYPES.matcher(owner).matches();
    }
}
