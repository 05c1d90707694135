package dev.conditiontest.internal.audit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.Audits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

/** Every server is one that the test starts on the loopback interface. */
@ConditionTest(OfflineTests.Client.class)
@WithProperty(factory = "port")
class OfflineTests {
    private ServerSocketChannel server;

    @AutoConfiguration
    static class Client {
        @Bean
        @ConditionalOnProperty("client.enabled")
        Object client(@Value("${client.port}") int port) throws IOException {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            return new Object();
        }
    }

    @BeforeEach
    void listen() throws IOException {
        server = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        server.configureBlocking(false);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    Map<String, Object> port() {
        return Map.of("client.port", server.socket().getLocalPort());
    }

    private String address() {
        return "localhost:" + server.socket().getLocalPort();
    }

    @Test
    void aRefusedTrialIsInconclusiveAndNamesTheAddress(ConditionAudit audit) throws IOException {
        assertThat(Audits.endings(audit.offline()).get("with client.enabled=true"))
                .startsWith("aborted: Inconclusive: it tried to reach " + address());
        assertThat(server.accept()).isNull();
    }

    @Test
    void allowingThatAddressSettlesIt(ConditionAudit audit) throws IOException {
        assertThat(audit.offline(address()).failOnInconclusive().findings()).isEmpty();
        assertThat(server.accept()).isNotNull();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void withoutOfflineTheSummaryListsWhatOnlyTrialsContacted(ConditionAudit audit, CapturedOutput output) {
        Audits.endings(audit);

        assertThat(output).contains("Trials contacted " + address() + ", which the unchanged test does not.");
    }

    @Test
    void anEntryThatIsNoAddressIsAMistake(ConditionAudit audit) {
        assertThatThrownBy(() -> audit.offline("http://localhost/"))
                .hasMessageContaining("an entry is a host, or a host and a port");
    }
}
