package dev.conditiontest.internal.launch;

import dev.conditiontest.internal.scenario.Scenario;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.naming.Context;

/** A scenario's system properties and JNDI names, in force until closed. JUnit's lock keeps other tests away. */
public final class GlobalState implements AutoCloseable {

    private final Map<String, Optional<String>> previous = new HashMap<>();
    private final boolean hasJndi;

    public GlobalState(Scenario scenario) {
        scenario.systemProperties().forEach(setting -> set(setting.key(), setting.value()));
        hasJndi = scenario.platform().jndiNames().isPresent();
        scenario.platform().jndiNames().ifPresent(names -> {
            names.forEach(name -> JndiNames.BOUND.put(name, name));
            set(Context.INITIAL_CONTEXT_FACTORY, JndiNames.class.getName());
        });
    }

    @Override
    public void close() {
        previous.forEach((key, value) ->
                value.ifPresentOrElse(old -> System.setProperty(key, old), () -> System.clearProperty(key)));
        if (hasJndi) {
            JndiNames.BOUND.clear();
        }
    }

    private void set(String key, String value) {
        previous.putIfAbsent(key, Optional.ofNullable(System.setProperty(key, value)));
    }
}
