package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPathChange;
import java.util.List;
import java.util.Optional;

/** Boot's {@code WebApplicationType}, as a type that can pass between class loaders. */
public enum WebType {
    NONE(""),
    SERVLET(
            "Web",
            "jakarta.servlet.Servlet",
            "org.springframework.web.context.ConfigurableWebApplicationContext",
            "org.springframework.mock.web.MockServletContext"),
    REACTIVE(
            "ReactiveWeb",
            "org.springframework.web.reactive.DispatcherHandler",
            "org.springframework.web.server.WebHandler",
            "reactor.core.publisher.Mono");

    private final String infix;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> requiredClasses;

    WebType(String infix, String... requiredClasses) {
        this.infix = infix;
        this.requiredClasses = List.of(requiredClasses);
    }

    public List<String> requiredClasses() {
        return requiredClasses;
    }

    public String runnerClass() {
        return "org.springframework.boot.test.context.runner." + infix + "ApplicationContextRunner";
    }

    public String contextClass() {
        return "org.springframework.boot.test.context.assertj.Assertable" + infix + "ApplicationContext";
    }

    /** A class that this type of application needs and that is absent. */
    public Optional<String> missingClass(Class<?> testClass, ClassPathChange change) {
        return requiredClasses.stream()
                // The mock is ours to use, and stays at hand when the application lacks it.
                .filter(name -> !(name.contains(".mock.") ? ClassPathChange.NONE : change).has(name, testClass))
                .findFirst();
    }
}
