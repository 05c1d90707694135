package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.Activity.Asker;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertyResolver;

/** Notes the keys, profiles and beans that the code of one context asks for, and who asks. */
public final class ActivityLog {
    private static final String SOURCE = "conditionTestActivity";
    private static final String OWN_PACKAGES = "dev.conditiontest.internal.spring.context.";
    /** Most askers are this near. The JVM reads frames in batches, and each further one is twice as large. */
    private static final int USUAL_DEPTH = 16;

    private static final StackWalker STACK =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), USUAL_DEPTH);
    private static final List<String> FRAMEWORK = Stream.of(
                    "beans.",
                    "core.",
                    "context.",
                    "util.",
                    "expression.",
                    "cglib.",
                    "web.context.",
                    "boot.context.",
                    "boot.env.",
                    "boot.origin.")
            .map(name -> "org.springframework." + name)
            .toList();
    /** What asks above one of these is Spring's own work, whoever had it start that. */
    private static final Set<String> CALLS_USERS = Set.of("createBean", "superRefresh", "runAsATest");

    private static final String INJECTS = "doResolveDependency";
    private static final List<String> WITH_DEFAULT = List.of(
            "(Ljava/lang/String;Ljava/lang/String;)", "(Ljava/lang/String;Ljava/lang/Class;Ljava/lang/Object;)");
    private static final Set<String> FOR_ONE_BEAN = Set.of("getBean", "resolveBean");

    private static final ClassValue<Boolean> IS_FRAMEWORK = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            String name = type.getName();
            return FRAMEWORK.stream().anyMatch(name::startsWith)
                    || Jdk.ownsPackageOf(name)
                    || OwnClasses.contains(name)
                    || AbstractEnvironment.class.isAssignableFrom(type);
        }
    };

    private final Set<Activity.KeyRead> keys = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<Activity.BeanRequest> requests = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<Activity.ProfileRead> profiles = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Map<String, Set<String>> dependencies = new ConcurrentHashMap<>();
    private final Set<String> created = ConcurrentHashMap.newKeySet();
    private final Map<Thread, Doing> doing = new ConcurrentHashMap<>();
    private volatile boolean isOver;

    /** The bean that a thread is creating, and the injection point that it is resolving. */
    private record Doing(String bean, @Nullable DependencyDescriptor injecting) {}

    public DefaultListableBeanFactory newBeanFactory() {
        return new LoggingBeanFactory(this);
    }

    /** Notes the properties that the environment lacks, and the profiles that it is asked about. */
    public void watch(ConfigurableEnvironment environment) {
        environment.getPropertySources().addLast(new EnumerablePropertySource<Object>(SOURCE) {
            @Override
            public @Nullable Object getProperty(String key) {
                noteKey(key);
                return null;
            }

            @Override
            public boolean containsProperty(String key) {
                return getProperty(key) != null;
            }

            @Override
            public String[] getPropertyNames() {
                return new String[0];
            }
        });
        watchProfiles(environment);
    }

    /** The environment must be one of the {@link WatchedEnvironments}. */
    public void watchProfiles(Environment environment) {
        WatchedEnvironments.listen(environment, profile -> {
            if (!isOver) {
                profiles.add(new Activity.ProfileRead(profile, look().asker()));
            }
        });
    }

    /** Ends the recording. */
    public void stop() {
        isOver = true;
    }

    /**
     * It can be read once. The environment leads here, and Boot's caches hold environments long after their contexts.
     */
    public Activity read(List<Activity.MockCall> mockCalls) {
        Activity activity = new Activity(
                List.copyOf(keys),
                List.copyOf(requests),
                List.copyOf(profiles),
                Map.copyOf(dependencies),
                Set.copyOf(created),
                mockCalls);
        Stream.of(keys, requests, profiles, dependencies.keySet(), created).forEach(Set::clear);
        return activity;
    }

    <T> T creating(String bean, Supplier<T> creation) {
        T instance = during(new Doing(bean, null), creation);
        created.add(bean);
        return instance;
    }

    <T> T injecting(DependencyDescriptor point, Supplier<T> resolution) {
        return during(new Doing(now().bean(), point), resolution);
    }

    void noteDependency(String bean, String given) {
        dependencies.computeIfAbsent(bean, key -> ConcurrentHashMap.newKeySet()).add(given);
    }

    void noteRequest(Class<?> type, int found) {
        if (isOver) {
            return;
        }
        DependencyDescriptor point = now().injecting();
        Sight sight = look();
        if (!sight.asker().className().isEmpty()) {
            boolean isSingle = point == null
                    ? sight.frames().stream().anyMatch(frame -> isIn(frame, BeanFactory.class, FOR_ONE_BEAN::contains))
                    : sight.frames().stream()
                            .noneMatch(frame ->
                                    isIn(frame, BeanFactory.class, name -> name.startsWith("resolveMultipleBean")));
            requests.add(new Activity.BeanRequest(type.getName(), sight.asker(), isSingle, found));
        }
    }

    private void noteKey(String key) {
        if (!isOver && !PropertySpy.isLookingUp()) {
            DependencyDescriptor point = now().injecting();
            Sight sight = look();
            // Spring asks for the whole text of a placeholder before it splits the default off.
            String[] parts = key.split(":", 2);
            boolean hasDefault = parts.length == 2
                    ? !parts[1].isEmpty() && !parts[1].equals("#{null}")
                    : sight.frames().stream()
                            .anyMatch(frame -> isIn(frame, PropertyResolver.class, "getProperty"::equals)
                                    && WITH_DEFAULT.stream().anyMatch(frame.getDescriptor()::startsWith));
            keys.add(new Activity.KeyRead(
                    parts[0],
                    sight.asker(),
                    point == null ? "" : point.getDependencyType().getName(),
                    hasDefault,
                    sight.frames().stream().anyMatch(frame -> frame.getDeclaringClass() == Binder.class)));
        }
    }

    /** The asker, and the framework's frames between it and us. */
    private record Sight(Asker asker, List<StackWalker.StackFrame> frames) {}

    private Sight look() {
        Doing now = now();
        Member point = now.injecting() == null ? null : now.injecting().getMember();
        // An injection point is the asker, so the frames beyond its resolution tell nothing.
        Predicate<String> isLast = name -> CALLS_USERS.contains(name) || (point != null && name.equals(INJECTS));
        List<StackWalker.StackFrame> passed = new ArrayList<>();
        Optional<StackWalker.StackFrame> caller = STACK.walk(frames -> {
            for (Iterator<StackWalker.StackFrame> rest = frames.iterator(); rest.hasNext(); ) {
                StackWalker.StackFrame frame = rest.next();
                if (!IS_FRAMEWORK.get(frame.getDeclaringClass())) {
                    return Optional.of(frame);
                }
                if ((frame.getClassName().startsWith(OWN_PACKAGES) && CALLS_USERS.contains(frame.getMethodName()))
                        || isIn(frame, BeanFactory.class, isLast)) {
                    break;
                }
                passed.add(frame);
            }
            return Optional.empty();
        });
        return new Sight(
                point != null
                        ? new Asker(
                                now.bean(),
                                point.getDeclaringClass().getName(),
                                point instanceof Method ? point.getName() : "<init>")
                        : caller.map(frame -> new Asker(now.bean(), frame.getClassName(), frame.getMethodName()))
                                .orElse(new Asker(now.bean(), "", "")),
                passed);
    }

    private Doing now() {
        return doing.getOrDefault(Thread.currentThread(), new Doing("", null));
    }

    private <T> T during(Doing inner, Supplier<T> step) {
        Doing outer = now();
        doing.put(Thread.currentThread(), inner);
        try {
            return step.get();
        } finally {
            doing.put(Thread.currentThread(), outer);
        }
    }

    /** A frame's class is at hand, but the name of its method is costly. */
    private static boolean isIn(StackWalker.StackFrame frame, Class<?> type, Predicate<String> method) {
        return type.isAssignableFrom(frame.getDeclaringClass()) && method.test(frame.getMethodName());
    }
}
