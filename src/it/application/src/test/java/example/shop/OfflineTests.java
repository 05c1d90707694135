package example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@ConditionTest(ShopApplication.class)
@WithProperty(factory = "port")
class OfflineTests {
    /** It stands for the database of the profile prod. */
    private static ServerSocketChannel database;

    @BeforeAll
    static void listen() throws IOException {
        database = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        database.configureBlocking(false);
    }

    @AfterAll
    static void stop() throws IOException {
        database.close();
    }

    static Map<String, Object> port() {
        return Map.of("DB_PORT", database.socket().getLocalPort());
    }

    @Test
    void theRealDatabaseIsLeftAloneAndTheAuditNamesTheSettingThatHelps(ConditionAudit audit) throws IOException {
        assertThatThrownBy(audit.quick().failOnInconclusive()::findings)
                .hasMessageContaining("The trial with the profile prod is inconclusive: it tried to reach localhost")
                .hasMessageContaining(
                        "The start goes on if the test has @WithProperty(\"spring.datasource.url=jdbc:h2:mem:audit\").");
        assertThat(database.accept()).isNull();
    }
}
