package dev.conditiontest.internal.context;

import dev.conditiontest.internal.recording.Recorder;

/** What {@link ContextClasses} adds to Boot's contexts. The overriding methods call the ones named {@code around…}. */
public interface LaunchedContext {

    /** Implemented by a field. */
    Launch launch();

    void superRefresh();

    void superClose();

    ClassLoader superGetClassLoader();

    default void aroundRefresh() {
        launch().refresh();
    }

    default void aroundClose() {
        launch().close();
    }

    default ClassLoader aroundGetClassLoader() {
        return Recorder.classLoaderForCaller(superGetClassLoader());
    }
}
