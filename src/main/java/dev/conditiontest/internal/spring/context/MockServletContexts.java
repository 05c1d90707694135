package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.ClassFiles;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.ResourceUtils;

/** Gives a context its servlet context. By reflection, since spring-test and the Servlet API are optional. */
final class MockServletContexts {

    private static final String MOCKS = "org.springframework.mock.web.";

    /**
     * No production application has spring-test, so the mock must not depend on it: where it is excluded, this has it.
     */
    private static final ClassLoader MOCKS_LOADER = new ClassLoader(MockServletContexts.class.getClassLoader()) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = name.startsWith(MOCKS) ? ClassFiles.read(name, getParent()) : new byte[0];
            return bytes.length == 0 ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
        }
    };

    private MockServletContexts() {}

    /** A WAR has it from the start. An application with a server of its own gets it after the conditions have run. */
    static void add(ConfigurableApplicationContext context, boolean isWar) {
        if (isWar) {
            set(context);
            return;
        }
        AtomicBoolean isSet = new AtomicBoolean();
        // Until then, Boot's own context looks for a plain path on the class path.
        context.addProtocolResolver((location, loader) -> isSet.get() || ResourceUtils.isUrl(location)
                ? null
                : new ClassPathResource(location, context.getClassLoader()));
        context.addBeanFactoryPostProcessor(beanFactory -> {
            set(context);
            isSet.set(true);
            // These are the steps in which Spring hands it on to the environment, the scopes and the beans.
            invoke(context, "initPropertySources");
            invoke(context, "postProcessBeanFactory", beanFactory);
        });
    }

    private static void set(ConfigurableApplicationContext context) {
        invoke(
                context,
                "setServletContext",
                BeanUtils.instantiateClass(ClassUtils.resolveClassName(MOCKS + "MockServletContext", MOCKS_LOADER)));
    }

    private static void invoke(Object context, String name, Object... arguments) {
        Method method = requireNonNull(ReflectionUtils.findMethod(context.getClass(), name, (Class<?>[]) null));
        ReflectionUtils.makeAccessible(method);
        ReflectionUtils.invokeMethod(method, context, arguments);
    }
}
