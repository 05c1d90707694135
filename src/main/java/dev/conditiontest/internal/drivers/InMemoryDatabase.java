package dev.conditiontest.internal.drivers;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** An embedded database that Boot supports, for a trial that must not reach the real one. */
public record InMemoryDatabase(String driverClass, String url) {
    private static final List<InMemoryDatabase> KNOWN = List.of(
            new InMemoryDatabase("org.h2.Driver", "jdbc:h2:mem:audit"),
            new InMemoryDatabase("org.hsqldb.jdbc.JDBCDriver", "jdbc:hsqldb:mem:audit;shutdown=true"),
            new InMemoryDatabase("org.apache.derby.jdbc.EmbeddedDriver", "jdbc:derby:memory:audit;create=true"));

    /** The first whose driver is on the class path. */
    public static Optional<InMemoryDatabase> in(ClassLoader loader) {
        return KNOWN.stream()
                .filter(database -> loader.getResource(Names.classFile(database.driverClass())) != null)
                .findFirst();
    }
}
