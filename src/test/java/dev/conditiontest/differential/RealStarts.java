package dev.conditiontest.differential;

import dev.conditiontest.internal.text.Causes;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.reactive.context.GenericReactiveWebApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** Starts a generated starter in real applications. They decide which of its beans crash, and with which changes. */
final class RealStarts {
    private static final Pattern USER_CLASS = Pattern.compile("starter\\.Starter\\$Use(\\d+)");

    /** The test class path makes a whole application a servlet one. */
    private static final String UNCHANGED_WEB_TYPE = "web=SERVLET";

    private final ClassLoader loader;

    /** The loader has the starter, and an application that imports it. */
    RealStarts(ClassLoader loader) {
        this.loader = loader;
    }

    /** By the bean that fails, the fewest changes with which it does. A pair counts if each of the two starts alone. */
    Map<String, List<String>> crashesOfOneOrTwo(List<String> changes) {
        Map<String, List<String>> crashes = new TreeMap<>();
        List<String> starting = new ArrayList<>();
        for (String change : changes) {
            failingBean(List.of(change))
                    .ifPresentOrElse(bean -> crashes.putIfAbsent(bean, List.of(change)), () -> starting.add(change));
        }
        starting.remove(UNCHANGED_WEB_TYPE);
        for (int second = 0; second < starting.size(); second++) {
            for (String first : starting.subList(0, second)) {
                List<String> pair = List.of(first, starting.get(second));
                if (first.contains("profiles")
                        || !first.split("=", -1)[0].equals(pair.get(1).split("=", -1)[0])) {
                    failingBean(pair).ifPresent(bean -> crashes.putIfAbsent(bean, pair));
                }
            }
        }
        crashes.remove("");
        return crashes;
    }

    /** The name is empty where the application's own bean is one of two candidates, which the audit only advises on. */
    Optional<String> failingBean(List<String> changes) {
        String[] arguments =
                changes.stream().filter(change -> change.startsWith("--")).toArray(String[]::new);
        try {
            applicationWith(changes).run(arguments).close();
            return Optional.empty();
        } catch (RuntimeException failure) {
            return Optional.of(beanBehind(failure));
        }
    }

    private static String beanBehind(RuntimeException failure) {
        Throwable root = Causes.root(failure);
        if (root instanceof NoUniqueBeanDefinitionException several
                && several.getBeanNamesFound().stream().anyMatch(name -> name.startsWith("own"))) {
            return "";
        }
        for (StackTraceElement frame : root.getStackTrace()) {
            Matcher user = USER_CLASS.matcher(frame.getClassName());
            if (user.matches()) {
                return "bean" + user.group(1);
            }
        }
        return Causes.chain(failure).stream()
                .filter(BeanCreationException.class::isInstance)
                .map(cause -> ((BeanCreationException) cause).getBeanName())
                .reduce((outer, inner) -> inner)
                .orElseThrow(() -> failure);
    }

    private SpringApplication applicationWith(List<String> changes) {
        SpringApplication application = new SpringApplication(
                new DefaultResourceLoader(changes.contains("without=gson") ? withoutOptionalClass() : loader),
                ClassUtils.resolveClassName("starter.Application", loader));
        String web = changes.stream()
                .filter(change -> change.startsWith("web="))
                .findFirst()
                .orElse(UNCHANGED_WEB_TYPE);
        application.setWebApplicationType(WebApplicationType.valueOf(web.substring("web=".length())));
        // These contexts start no server.
        if (web.equals("web=SERVLET")) {
            application.setApplicationContextFactory(
                    type -> new GenericWebApplicationContext(new MockServletContext()));
        } else if (web.equals("web=REACTIVE")) {
            application.setApplicationContextFactory(type -> new GenericReactiveWebApplicationContext());
        }
        application.setBannerMode(Banner.Mode.OFF);
        application.setRegisterShutdownHook(false);
        application.addInitializers((GenericApplicationContext context) ->
                changes.stream().filter(change -> !change.contains("=")).forEach(own -> addBean(context, own)));
        return application;
    }

    /** The starters only name the class, so hiding it is as good as removing its jar. */
    private ClassLoader withoutOptionalClass() {
        return new ClassLoader(loader) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.equals(RandomConditions.OPTIONAL_CLASS)) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
    }

    private void addBean(GenericApplicationContext context, String own) {
        Class<?> type = ClassUtils.resolveClassName("starter.Starter$" + own.replaceFirst("^[a-z]+", ""), loader);
        RootBeanDefinition definition = new RootBeanDefinition(type);
        definition.setInstanceSupplier(() -> Proxy.newProxyInstance(
                loader, new Class<?>[] {type}, (proxy, method, arguments) -> method.invoke(own, arguments)));
        definition.setPrimary(own.startsWith("primary"));
        context.registerBeanDefinition("own" + own, definition);
    }
}
