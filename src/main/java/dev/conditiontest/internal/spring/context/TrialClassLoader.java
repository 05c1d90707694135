package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.FreshClassLoader;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.twin.KeptStatics;
import org.springframework.core.SmartClassLoader;

/** A fresh loader that tells Spring, as that of DevTools does, where to define the proxies of the other classes. */
final class TrialClassLoader extends FreshClassLoader implements SmartClassLoader {
    static {
        registerAsParallelCapable();
    }

    TrialClassLoader(ClassLoader parent, ClassLoader base, ClassPath classPath, FreshCode code) {
        super(
                parent,
                base,
                classPath,
                code.entries(),
                (name, bytes) -> code.keepsStatics().test(name) ? KeptStatics.adapt(bytes) : bytes);
    }

    @Override
    public ClassLoader getOriginalClassLoader() {
        return base();
    }
}
