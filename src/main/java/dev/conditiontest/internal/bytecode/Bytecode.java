package dev.conditiontest.internal.bytecode;

import dev.conditiontest.internal.classpath.ClassFiles;
import dev.conditiontest.internal.classpath.FreshClassLoader;
import dev.conditiontest.internal.classpath.Jdk;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The class files of one class loader. Each is read once, also one that the loader's exclusion hides. */
public final class Bytecode {

    private static final Map<ClassLoader, Bytecode> BY_LOADER = new ConcurrentReferenceHashMap<>();

    private final ClassLoader loader;
    private final Map<String, ClassModel> classes = new ConcurrentHashMap<>();

    private Bytecode(ClassLoader loader) {
        this.loader = loader;
    }

    public static Bytecode of(ClassLoader loader) {
        return BY_LOADER.computeIfAbsent(FreshClassLoader.unwrap(loader), Bytecode::new);
    }

    public ClassModel classNamed(String className) {
        return classes.computeIfAbsent(className, this::read);
    }

    /** The class, and then what it extends and implements, nearest first. */
    public List<ClassModel> hierarchyOf(String className) {
        return Reachable.from(List.of(className), name -> classNamed(name).supertypes()).stream()
                .map(this::classNamed)
                .toList();
    }

    /** The method that a call leads to, which a supertype may declare. Nothing for a method of the JDK. */
    public Optional<MethodModel> method(Member target) {
        for (ClassModel type : hierarchyOf(target.owner())) {
            for (MethodModel method : type.methods()) {
                if (method.name().equals(target.name())
                        && method.member().descriptor().equals(target.descriptor())) {
                    return Optional.of(method);
                }
            }
        }
        return Optional.empty();
    }

    /** The field under the name of the class that declares it. */
    public Member declarationOf(Member field) {
        for (ClassModel type : hierarchyOf(field.owner())) {
            for (FieldModel declared : type.fields()) {
                if (declared.member().name().equals(field.name())) {
                    return declared.member();
                }
            }
        }
        return field;
    }

    /** The methods, and those that they lead to by calls and lambdas, as far as those are in the given classes. */
    public List<MethodModel> calledFrom(Collection<MethodModel> starts, Predicate<String> classesToEnter) {
        List<Member> members = starts.stream().map(MethodModel::member).toList();
        return Reachable.from(members, caller -> calleesOf(caller, classesToEnter)).stream()
                .flatMap(member -> method(member).stream())
                .toList();
    }

    /** The classes, and those that they refer to at any depth, as far as those are among the given ones. */
    public List<ClassModel> referencedFrom(Collection<String> classNames, Predicate<String> classesToEnter) {
        Set<String> reached = Reachable.from(
                classNames,
                name -> classNamed(name).references().stream()
                        .filter(classesToEnter)
                        .toList());
        return reached.stream().map(this::classNamed).toList();
    }

    private List<Member> calleesOf(Member caller, Predicate<String> classesToEnter) {
        List<Member> callees = new ArrayList<>();
        for (Invocation call : method(caller).map(MethodModel::calls).orElse(List.of())) {
            if (classesToEnter.test(call.target().owner())) {
                method(call.target()).ifPresent(callee -> callees.add(callee.member()));
            }
        }
        return callees;
    }

    /** Spring's bytecode reader may be older than the JDK, so the JDK's own classes are not read. */
    private ClassModel read(String className) {
        byte[] bytes = Jdk.ownsPackageOf(className) ? new byte[0] : ClassFiles.read(className, loader);
        return bytes.length == 0 ? ClassModel.empty(className) : ClassModelReader.read(className, bytes);
    }
}
