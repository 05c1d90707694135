package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Causes;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.Optional;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Attaches the Java agent that comes with Mockito. */
public final class Instrumentations {

    private Instrumentations() {}

    /** Work that needs the agent. */
    public interface Work {
        void run(Instrumentation instrumentation) throws ReflectiveOperationException, UnmodifiableClassException;
    }

    /** Gives the reason if there is no agent, or if the JVM refuses the work. */
    public static Optional<String> attempt(Work work) {
        try {
            work.run(instrumentation());
            return Optional.empty();
        } catch (NoClassDefFoundError absent) {
            return Optional.of(
                    "that takes net.bytebuddy:byte-buddy-agent, which comes with Mockito, and the class path lacks "
                            + absent.getMessage());
        } catch (RuntimeException | ReflectiveOperationException | UnmodifiableClassException | LinkageError refused) {
            return Optional.of("the JVM took no agent (" + Causes.describe(refused)
                    + "). Start it with -javaagent and the path of the byte-buddy-agent jar");
        }
    }

    /** A build that has made Mockito an agent gets no warning from the JVM about a second one. */
    private static Instrumentation instrumentation() {
        try {
            if (Class.forName("org.mockito.internal.PremainAttach")
                            .getMethod("getInstrumentation")
                            .invoke(null)
                    instanceof Instrumentation mockitos) {
                return mockitos;
            }
        } catch (ReflectiveOperationException olderMockito) {
            // It cannot be an agent itself.
        }
        return ByteBuddyAgent.install();
    }
}
