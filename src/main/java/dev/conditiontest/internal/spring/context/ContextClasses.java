package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.recording.Subclasses;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Makes each of the contexts that Boot's runners use a {@link ManagedContext}. The subclasses are generated because the
 * web contexts are in other packages in Boot 4, and may be absent.
 */
final class ContextClasses {

    private static final Map<WebType, List<String>> BASES = Map.of(
            WebType.NONE, List.of(AnnotationConfigApplicationContext.class.getName()),
            WebType.SERVLET,
                    List.of(
                            "org.springframework.boot.web.context.servlet.AnnotationConfigServletWebApplicationContext",
                            "org.springframework.boot.web.servlet.context.AnnotationConfigServletWebApplicationContext"),
            WebType.REACTIVE,
                    List.of(
                            "org.springframework.boot.web.context.reactive.AnnotationConfigReactiveWebApplicationContext",
                            "org.springframework.boot.web.reactive.context.AnnotationConfigReactiveWebApplicationContext"));

    /** An application's environment takes its profiles from Boot's config data alone, and not from any later source. */
    private static final Map<WebType, List<String>> ENVIRONMENTS = Map.of(
            WebType.NONE, List.of(),
            WebType.SERVLET,
                    List.of(
                            "org.springframework.boot.web.context.servlet.ApplicationServletEnvironment",
                            "org.springframework.boot.web.servlet.context.ApplicationServletEnvironment"),
            WebType.REACTIVE,
                    List.of(
                            "org.springframework.boot.web.server.reactive.context.ApplicationReactiveWebEnvironment",
                            "org.springframework.boot.web.reactive.context.ApplicationReactiveWebEnvironment"));

    private static final Map<WebType, Class<?>> GENERATED = new ConcurrentHashMap<>();
    private static final String FIELD = "lifecycle";

    private ContextClasses() {}

    static GenericApplicationContext create(WebType type, ContextLifecycle lifecycle) {
        Class<?> generated = GENERATED.computeIfAbsent(type, ContextClasses::generate);
        try {
            Object context =
                    generated.getConstructor(DefaultListableBeanFactory.class).newInstance(lifecycle.newBeanFactory());
            generated.getField(FIELD).set(context, lifecycle);
            return (GenericApplicationContext) context;
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot create a context of the type " + type, failure);
        }
    }

    static Class<? extends ConfigurableEnvironment> environmentClass(WebType type) {
        return firstPresent(requireNonNull(ENVIRONMENTS.get(type)))
                .orElseGet(() -> ClassUtils.resolveClassName(
                        "org.springframework.boot.ApplicationEnvironment", SpringApplication.class.getClassLoader()))
                .asSubclass(ConfigurableEnvironment.class);
    }

    private static Optional<Class<?>> firstPresent(List<String> classNames) {
        ClassLoader loader = ContextClasses.class.getClassLoader();
        return classNames.stream()
                .filter(name -> ClassUtils.isPresent(name, loader))
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, loader))
                .findFirst();
    }

    private static Class<?> generate(WebType type) {
        Class<?> base = firstPresent(requireNonNull(BASES.get(type)))
                .orElseThrow(
                        () -> new IllegalStateException("This version of Spring Boot has none of " + BASES.get(type)));
        String name = ContextClasses.class.getPackageName() + ".Managed" + base.getSimpleName();
        ClassWriter writer = Subclasses.start(name, base, Type.getInternalName(ManagedContext.class));
        Map.of("refresh", "()V", "close", "()V", "getClassLoader", "()Ljava/lang/ClassLoader;")
                .forEach((method, descriptor) -> {
                    String capitalized = StringUtils.capitalize(method);
                    Subclasses.addCall(
                            writer,
                            method,
                            Opcodes.INVOKEINTERFACE,
                            ManagedContext.class,
                            "around" + capitalized,
                            descriptor);
                    Subclasses.addCall(writer, "super" + capitalized, Opcodes.INVOKESPECIAL, base, method, descriptor);
                });
        Subclasses.addCall(
                writer,
                "<init>",
                Opcodes.INVOKESPECIAL,
                base,
                "<init>",
                Type.getMethodDescriptor(Type.VOID_TYPE, Type.getType(DefaultListableBeanFactory.class)));
        addLifeField(writer, name.replace('.', '/'));
        try {
            return MethodHandles.lookup().defineClass(writer.toByteArray());
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static void addLifeField(ClassWriter writer, String owner) {
        String descriptor = Type.getDescriptor(ContextLifecycle.class);
        writer.visitField(Opcodes.ACC_PUBLIC, FIELD, descriptor, null, null).visitEnd();
        MethodVisitor getter = writer.visitMethod(Opcodes.ACC_PUBLIC, FIELD, "()" + descriptor, null, null);
        getter.visitCode();
        getter.visitVarInsn(Opcodes.ALOAD, 0);
        getter.visitFieldInsn(Opcodes.GETFIELD, owner, FIELD, descriptor);
        getter.visitInsn(Opcodes.ARETURN);
        getter.visitMaxs(0, 0);
        getter.visitEnd();
    }
}
