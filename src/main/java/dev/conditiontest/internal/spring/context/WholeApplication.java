package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.scenario.Platform;
import dev.conditiontest.internal.scenario.WebType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.ApplicationContextFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggerGroups;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;

/** Boot's own start-up, with our context in it and without what would outlast the test. */
final class WholeApplication extends SpringApplication {

    /** These change the whole JVM: its logging, its colours, and a thread that warms classes up. */
    private static final Pattern GLOBAL_LISTENER = Pattern.compile("org\\.springframework\\.boot\\.(.*\\.)?"
            + "((Logging|AnsiOutput)ApplicationListener|BackgroundPreinitializ\\w+)");

    private final ContextLifecycle lifecycle;
    private final Optional<WebApplicationType> chosenType;
    private final ScenarioEnvironment properties;
    private final ContextContent content;
    private final RunnerAdditions additions;

    WholeApplication(
            ContextLifecycle lifecycle,
            Platform platform,
            ScenarioEnvironment properties,
            ContextContent content,
            RunnerAdditions additions) {
        super(AutoConfigurationImports.class);
        this.lifecycle = lifecycle;
        this.chosenType = platform.webType().map(type -> WebApplicationType.valueOf(type.name()));
        this.properties = properties;
        this.content = content;
        this.additions = additions;
        setMainApplicationClass(AutoConfigurationImports.class);
        setApplicationContextFactory(new ContextFactory());
        setListeners(getListeners().stream()
                .filter(listener ->
                        !GLOBAL_LISTENER.matcher(listener.getClass().getName()).matches())
                .toList());
        addListeners(new LoggingBeans());
        addInitializers(content.initializers().toArray(ApplicationContextInitializer<?>[]::new));
        overrule();
    }

    /** Boot finds its post-processors through this. Set as a property, it would also replace the context's own. */
    @Override
    public ResourceLoader getResourceLoader() {
        return new DefaultResourceLoader(additions.loader());
    }

    @Override
    protected void configureProfiles(ConfigurableEnvironment environment, String[] args) {
        lifecycle.noteEnvironment(environment);
        properties.applyToApplication(environment);
    }

    @Override
    protected void bindToSpringApplication(ConfigurableEnvironment environment) {
        properties.withdrawFiles(environment);
        super.bindToSpringApplication(environment);
        overrule();
    }

    @Override
    protected void postProcessApplicationContext(ConfigurableApplicationContext context) {
        super.postProcessApplicationContext(context);
        lifecycle.record();
        content.addBeforeInitializers((GenericApplicationContext) context);
    }

    @Override
    protected void load(ApplicationContext context, Object[] sources) {
        // A listener may have added sources of its own.
        Object[] others = Arrays.stream(sources)
                .filter(source -> source != AutoConfigurationImports.class)
                .toArray();
        if (others.length > 0) {
            super.load(context, others);
        }
        content.addAfterInitializers((GenericApplicationContext) context);
    }

    @Override
    protected void refresh(ConfigurableApplicationContext context) {
        lifecycle.refreshWithinApplication();
    }

    /** Boot would give the main thread a handler for uncaught exceptions. */
    @Override
    protected void registerLoggedException(Throwable exception) {}

    /** What the test decides, whatever the {@code spring.main} properties say. */
    private void overrule() {
        setBannerMode(Banner.Mode.OFF);
        setLogStartupInfo(false);
        setRegisterShutdownHook(false);
        setKeepAlive(false);
        chosenType.ifPresent(this::setWebApplicationType);
        if (additions.allowsOverriding()) {
            setAllowBeanDefinitionOverriding(true);
        }
        if (additions.allowsCircularReferences()) {
            setAllowCircularReferences(true);
        }
    }

    private final class ContextFactory implements ApplicationContextFactory {

        @Override
        public ConfigurableApplicationContext create(@Nullable WebApplicationType type) {
            return lifecycle.createContext(webTypeOf(type));
        }

        @Override
        public Class<? extends ConfigurableEnvironment> getEnvironmentType(@Nullable WebApplicationType type) {
            return lifecycle.environmentClass(webTypeOf(type));
        }

        @Override
        public ConfigurableEnvironment createEnvironment(@Nullable WebApplicationType type) {
            return BeanUtils.instantiateClass(getEnvironmentType(type));
        }

        private static WebType webTypeOf(@Nullable WebApplicationType type) {
            return WebType.valueOf(requireNonNull(type).name());
        }
    }

    /** The beans that Boot's logging listener registers, around a logging system that nothing has touched. */
    private static final class LoggingBeans implements ApplicationListener<ApplicationPreparedEvent> {

        @Override
        public void onApplicationEvent(ApplicationPreparedEvent event) {
            ConfigurableApplicationContext context = event.getApplicationContext();
            Map<String, Object> beans = new LinkedHashMap<>();
            beans.put(
                    LoggingApplicationListener.LOGGING_SYSTEM_BEAN_NAME,
                    LoggingSystem.get(event.getSpringApplication().getClassLoader()));
            Optional.ofNullable(LogFile.get(context.getEnvironment()))
                    .ifPresent(file -> beans.put(LoggingApplicationListener.LOG_FILE_BEAN_NAME, file));
            beans.put(LoggingApplicationListener.LOGGER_GROUPS_BEAN_NAME, new LoggerGroups());
            beans.keySet().removeIf(context.getBeanFactory()::containsBean);
            beans.forEach(context.getBeanFactory()::registerSingleton);
            // Having seen no other event, this listener has no logging system to clean up when the context closes.
            new LoggingApplicationListener().onApplicationEvent(event);
        }
    }
}
