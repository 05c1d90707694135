package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A bean method calls another in a class that Spring does not proxy, and so gets a second object that is no bean. */
public final class UnproxiedBeanMethods extends Check {

    public UnproxiedBeanMethods() {
        super("unproxied-bean-methods", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        for (String configuration : code.configurations()) {
            List<DeclaredClass.BeanMethod> methods = code.declarations()
                    .of(configuration)
                    .map(DeclaredClass::methods)
                    .orElse(List.of());
            if (isProxied(configuration, code)) {
                continue;
            }
            for (DeclaredClass.BeanMethod caller : methods) {
                for (Member callee : beanMethodsCalledBy(caller, methods, configuration, code)) {
                    String name = Names.withoutPackage(configuration);
                    reporter.report(
                            configuration + "#" + caller.name(),
                            "calls " + callee.name(),
                            name + "#" + caller.name() + " calls the bean method "
                                    + name + "#" + callee.name()
                                    + ", but Spring does not proxy that class. The call creates a second "
                                    + Names.simple(callee.type())
                                    + ", which is no bean and which no application can replace. Take the bean as a"
                                    + " parameter instead.");
                }
            }
        }
    }

    private static boolean isProxied(String configuration, CodeUnderTest code) {
        return MetadataCache.of(code.loader())
                .find(configuration)
                .flatMap(type ->
                        type.getAnnotations().get(Configuration.class).getValue("proxyBeanMethods", Boolean.class))
                .orElse(false);
    }

    /**
     * Also by way of a helper or a lambda. An override that calls the method which it overrides defines the same bean.
     */
    private static Set<Member> beanMethodsCalledBy(
            DeclaredClass.BeanMethod caller,
            List<DeclaredClass.BeanMethod> methods,
            String configuration,
            CodeUnderTest code) {
        List<String> hierarchy = code.bytecode().hierarchyOf(configuration).stream()
                .map(ClassModel::name)
                .toList();
        List<MethodModel> starts =
                code.bytecode().classNamed(caller.declaringClass()).methodsNamed(caller.name());
        Set<String> names = methods.stream().map(DeclaredClass.BeanMethod::name).collect(toSet());
        Set<Member> called = new LinkedHashSet<>();
        for (MethodModel reached : code.bytecode().calledFrom(starts, hierarchy::contains)) {
            boolean isABeanMethod = names.contains(reached.name())
                    && reached.annotations().stream().anyMatch(one -> one.type().equals(Bean.class.getName()));
            boolean isScoped =
                    reached.annotations().stream().anyMatch(one -> one.type().endsWith("Scope"));
            if (isABeanMethod
                    && !isScoped
                    && !reached.isStatic()
                    && !reached.name().equals(caller.name())) {
                called.add(reached.member());
            }
        }
        return called;
    }
}
