package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.MissingClass;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.util.ReflectionUtils;

/** Finds out from its exception what a context that failed was missing. */
public final class FailureReader {

    private static final Pattern MISSING_CLASS_FILE =
            Pattern.compile("class path resource \\[(.+)\\.class] cannot be opened");
    private static final Pattern CLASS_NAME = Pattern.compile("[\\w$]+([./][\\w$]+)+");
    private static final Pattern NAMED_CULPRIT = Pattern.compile(
            "(?:introspect Class \\[|annotated methods on (?:class )?|onfiguration class \\[|load class \\[|find class"
                    + " \\[|with name '[^']*' .*class \\[)([\\w.$]+)|(?:condition on|bean type for|meta-data for class)"
                    + " ([\\w.$]+)");

    private static final Pattern STARTS_THE_CONTEXT = Pattern.compile(
            "org\\.springframework\\.(context|boot\\.(SpringApplication|autoconfigure\\.condition))\\b.*");

    private FailureReader() {}

    /**
     * Reads the failure.
     *
     * @param classOfBean gives the class that defines a bean, or nothing
     * @param inUse the classes that Spring may have reflected on, the latest first
     */
    static StartupFailure read(
            Throwable failure,
            ClassLoader loader,
            UnaryOperator<String> classOfBean,
            List<String> inUse,
            Secrets secrets) {
        List<Throwable> chain = Causes.chain(failure);
        List<String> failingBeans = chain.stream()
                .flatMap(cause -> Stream.ofNullable(
                        cause instanceof BeanCreationException creation
                                ? creation.getBeanName()
                                : cause instanceof CannotLoadBeanClassException loading ? loading.getBeanName() : null))
                .distinct()
                .toList();
        List<String> beanClasses = failingBeans.stream().map(classOfBean).toList();
        return new StartupFailure(
                thrown(failure, secrets),
                secrets.mask(Causes.describe(Causes.root(failure))),
                chain.subList(0, chain.size() - 1).stream()
                        .filter(FailureReader::explains)
                        .map(cause -> secrets.mask(Causes.describe(cause)))
                        .toList(),
                failingBeans,
                missingClassName(chain).map(missing -> missingClass(missing, chain, beanClasses, inUse, loader)),
                BeanProblems.of(Causes.root(failure)),
                BeanProblems.cycle(Causes.root(failure), failingBeans));
    }

    /** The exceptions as values, since a masked copy of one has lost its type. */
    private static List<Thrown> thrown(Throwable failure, Secrets secrets) {
        return Causes.chain(failure).stream()
                .map(cause -> new Thrown(
                        Stream.<Class<?>>iterate(cause.getClass(), Objects::nonNull, Class::getSuperclass)
                                .map(Class::getName)
                                .toList(),
                        secrets.mask(requireNonNullElse(cause.getMessage(), "")),
                        List.of(cause.getStackTrace())))
                .toList();
    }

    /** A wrapper that the JDK or Spring's core made, or that only repeats its cause, adds nothing. */
    private static boolean explains(Throwable wrapper) {
        return wrapper.getMessage() != null
                && !wrapper.getMessage().equals(String.valueOf(wrapper.getCause()))
                && !(wrapper instanceof LinkageError)
                && Arrays.stream(wrapper.getStackTrace())
                        .limit(1)
                        .map(StackTraceElement::getClassName)
                        .anyMatch(thrower -> !isPlumbing(thrower)
                                && !STARTS_THE_CONTEXT.matcher(thrower).matches());
    }

    private static Optional<String> missingClassName(List<Throwable> chain) {
        String missing = null;
        for (Throwable cause : chain) {
            String message = requireNonNullElse(cause.getMessage(), "");
            Matcher classFile = MISSING_CLASS_FILE.matcher(message);
            Matcher className = CLASS_NAME.matcher(message.replaceFirst("^\\[*L(?=[a-z].*;$)", ""));
            if (message.startsWith("Could not initialize class")) {
                // The class is there; its initialiser failed in an earlier run.
                continue;
            }
            if (cause instanceof TypeNotPresentException absent) {
                missing = absent.typeName();
            } else if (cause instanceof FileNotFoundException && classFile.find()) {
                missing = classFile.group(1);
            } else if ((cause instanceof ClassNotFoundException
                    || cause instanceof NoClassDefFoundError
                    // A class whose initialiser failed before keeps only the text of that failure.
                    || (cause instanceof ExceptionInInitializerError && message.contains("NoClassDefFoundError: ")))) {
                boolean found = className.find(
                        cause instanceof ExceptionInInitializerError
                                ? message.indexOf("Error: ") + "Error: ".length()
                                : 0);
                missing = found ? className.group() : missing;
            }
        }
        return Optional.ofNullable(missing).map(name -> name.replace('/', '.'));
    }

    private static MissingClass missingClass(
            String missing, List<Throwable> chain, List<String> beanClasses, List<String> inUse, ClassLoader loader) {
        List<String> suspects = new ArrayList<>();
        boolean reflective = false;
        for (int i = chain.size() - 1; i >= 0; i--) {
            Throwable cause = chain.get(i);
            NAMED_CULPRIT
                    .matcher(requireNonNullElse(cause.getMessage(), ""))
                    .results()
                    .forEach(match -> {
                        String name = requireNonNullElse(match.group(1), match.group(2));
                        suspects.add(name);
                        suspects.add(Names.packageOf(name));
                    });
            reflective |= cause instanceof TypeNotPresentException;
            for (StackTraceElement frame : cause.getStackTrace()) {
                reflective |= frame.getMethodName().startsWith("getDeclared") && frame.isNativeMethod();
            }
        }
        for (int i = beanClasses.size() - 1; i >= 0; i--) {
            suspects.add(beanClasses.get(i));
        }
        List<String> running = runningClasses(chain.get(chain.size() - 1));
        if (reflective) {
            // The JVM's error does not say which class was being reflected on.
            inUse.stream().filter(name -> isBroken(name, loader)).forEach(suspects::add);
        }
        suspects.addAll(reflective ? suspects.size() : 0, running);
        // A class whose annotations cannot be read may be named by no message, but only the one that imports it.
        Declarations declarations = MetadataCache.of(loader).declarations();
        suspects.addAll(suspects.stream()
                .flatMap(suspect -> declarations.of(suspect).stream())
                .flatMap(type -> type.classes().stream())
                .filter(imported -> declarations.of(imported).isEmpty())
                .toList());
        String neededBy = suspects.stream()
                .flatMap(suspect -> culprit(suspect, missing, loader, 0).stream())
                .findFirst()
                .or(() -> suspects.stream()
                        .flatMap(suspect -> culprit(suspect, missing, loader, 2).stream())
                        .findFirst())
                .or(() -> suspects.stream()
                        .filter(suspect -> classFile(suspect, loader).length > 0 && !isPlumbing(suspect))
                        .findFirst())
                .orElse("");
        boolean excluded = Stream.iterate(loader, Objects::nonNull, ClassLoader::getParent)
                .anyMatch(candidate -> candidate instanceof IsolatedClassLoader isolated && isolated.excludes(missing));
        boolean inAnnotation = Arrays.stream(chain.get(chain.size() - 1).getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".MergedAnnotationReadingVisitor"));
        return new MissingClass(
                missing,
                neededBy,
                inAnnotation
                        ? MissingClass.Use.ANNOTATION
                        : reflective ? MissingClass.Use.SIGNATURE : MissingClass.Use.CODE,
                excluded);
    }

    /** The classes that were running, innermost first, down to where Spring called them. */
    private static List<String> runningClasses(Throwable root) {
        return Arrays.stream(root.getStackTrace())
                .map(StackTraceElement::getClassName)
                .takeWhile(name -> !name.startsWith("org.springframework.context.support.AbstractApplicationContext"))
                .filter(name -> !isPlumbing(name))
                .distinct()
                .toList();
    }

    private static boolean isPlumbing(String className) {
        return Jdk.ownsPackageOf(className)
                || OwnClasses.contains(className)
                || Stream.of(
                                "org.springframework.asm.",
                                "org.springframework.util.",
                                "org.springframework.core.",
                                "org.springframework.beans.",
                                "org.springframework.cglib.",
                                "org.springframework.context.annotation.")
                        .anyMatch(className::startsWith);
    }

    /** The suspect if its class file names the missing class, or else a class within that many references of it. */
    private static Optional<String> culprit(String suspect, String missing, ClassLoader loader, int depth) {
        byte[] bytes = isPlumbing(suspect) ? new byte[0] : classFile(suspect, loader);
        if (bytes.length == 0) {
            return Optional.empty();
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        String internalName = missing.replace('.', '/');
        if (Pattern.compile(Pattern.quote(internalName) + "(?![\\w$])")
                .matcher(text)
                .find()) {
            return Optional.of(suspect);
        }
        if (depth == 0) {
            return Optional.empty();
        }
        // Only a class that cannot be loaded or introspected passes the need on.
        return Pattern.compile("[a-z][\\w$]*(/[\\w$]+)+")
                .matcher(text)
                .results()
                .map(reference -> reference.group().replace('/', '.'))
                .distinct()
                .filter(reference ->
                        !reference.equals(suspect) && !isPlumbing(reference) && isBroken(reference, loader))
                .flatMap(reference -> culprit(reference, missing, loader, depth - 1).stream())
                .findFirst();
    }

    private static boolean isBroken(String className, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            ReflectionUtils.getDeclaredMethods(type);
            ReflectionUtils.doWithLocalFields(type, field -> {});
            return false;
        } catch (ClassNotFoundException | LinkageError | IllegalStateException broken) {
            return true;
        }
    }

    private static byte[] classFile(String className, ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(Names.classFile(className))) {
            return in == null ? new byte[0] : in.readAllBytes();
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }
}
