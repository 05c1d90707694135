package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.spring.recording.Recorder;

/** What {@link ContextClasses} adds to Boot's contexts. The overriding methods call the ones named {@code around…}. */
public interface ManagedContext {

    /** Implemented by a field. */
    ContextLifecycle lifecycle();

    void superRefresh();

    void superClose();

    ClassLoader superGetClassLoader();

    default void aroundRefresh() {
        lifecycle().refresh();
    }

    default void aroundClose() {
        lifecycle().close();
    }

    default ClassLoader aroundGetClassLoader() {
        return Recorder.classLoaderForCaller(superGetClassLoader());
    }
}
