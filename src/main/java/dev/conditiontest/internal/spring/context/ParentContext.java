package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.recording.Recorder;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The parent that holds the beans of {@code @WithBean(inParent = true)}. Its conditions are recorded too. */
final class ParentContext extends AnnotationConfigApplicationContext {

    ParentContext(GenericApplicationContext child) {
        setClassLoader(child.getClassLoader());
        setParent(child.getParent());
        setEnvironment(child.getEnvironment());
        Recorder childs = requireNonNull(Recorder.find(child.getBeanFactory()));
        Recorder.install(this, childs.inputs().forParent());
    }

    @Override
    public @Nullable ClassLoader getClassLoader() {
        ClassLoader loader = super.getClassLoader();
        return loader == null ? null : Recorder.classLoaderForCaller(loader);
    }
}
