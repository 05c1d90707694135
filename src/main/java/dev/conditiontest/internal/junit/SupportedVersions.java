package dev.conditiontest.internal.junit;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.text.Names;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.SpringBootVersion;

/** Refuses a Boot or JUnit that the library does not run on. It links against neither's newer parts. */
final class SupportedVersions {

    private static final String NEEDED =
            "condition-test needs Spring Boot 3.2 to 4.x with its spring-boot-test, and JUnit Jupiter 5.10 or later";
    private static final Pattern BOOT = Pattern.compile("(3\\.([2-9]|\\d\\d)|4\\.\\d+)\\b.*");
    private static final Optional<String> PROBLEM = look();

    private SupportedVersions() {}

    static boolean areMet() {
        return PROBLEM.isEmpty();
    }

    static void check() {
        problem().ifPresent(problem -> {
            throw new ExtensionConfigurationException(problem + ".");
        });
    }

    /** A member that is gone from under the library's own code means a version that it does not know. */
    static Error explain(LinkageError error) {
        boolean isOurs = error instanceof IncompatibleClassChangeError
                && error.getStackTrace().length > 0
                && error.getStackTrace()[0].getClassName().startsWith("dev.conditiontest.internal.");
        return isOurs ? new LinkageError(NEEDED + ". It does not fit this mix of versions: " + error, error) : error;
    }

    static Optional<String> problem() {
        return PROBLEM.map(problem -> NEEDED + ", but " + problem);
    }

    private static Optional<String> look() {
        String boot = bootVersion();
        if (!BOOT.matcher(boot).matches()) {
            return Optional.of("the class path has "
                    + (boot.isEmpty() ? "no Spring Boot of a known version" : "Spring Boot " + boot));
        }
        if (isAbsent("org.springframework.boot.test.context.runner.ApplicationContextRunner")) {
            return Optional.of("the class path lacks spring-boot-test");
        }
        if (isAbsent("org.junit.jupiter.api.extension.AnnotatedElementContext")) {
            return Optional.of("the class path has JUnit Jupiter "
                    + requireNonNullElse(
                            ExtensionContext.class.getPackage().getImplementationVersion(), "5.9 or older"));
        }
        return Optional.empty();
    }

    private static String bootVersion() {
        try {
            return requireNonNullElse(SpringBootVersion.getVersion(), "");
        } catch (LinkageError absent) {
            return "";
        }
    }

    private static boolean isAbsent(String className) {
        return SupportedVersions.class.getClassLoader().getResource(Names.classFile(className)) == null;
    }
}
