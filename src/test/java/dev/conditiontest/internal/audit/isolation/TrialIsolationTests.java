package dev.conditiontest.internal.audit.isolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.support.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a trial's thread can and cannot do. Every server is one that the test starts on the loopback interface. */
@ResourceLock(Resources.GLOBAL)
class TrialIsolationTests {

    private static final Duration LONG = Duration.ofSeconds(30);

    private final InetAddress loopback = InetAddress.getLoopbackAddress();
    private final TrialIsolation isolation = new TrialIsolation(List.of());
    private ServerSocket server;

    /** One way to reach a port. */
    interface Contact {
        void with(InetSocketAddress address) throws Exception;
    }

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 50, loopback);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
        isolation.close();
    }

    static Stream<Named<Contact>> ways() {
        return Stream.of(
                Named.of("Socket", address -> new Socket(address.getAddress(), address.getPort()).close()),
                Named.of("SocketChannel", address -> SocketChannel.open(address).close()),
                Named.of(
                        "AsynchronousSocketChannel",
                        address -> AsynchronousSocketChannel.open()
                                .connect(address)
                                .get()),
                Named.of(
                        "URLConnection",
                        address -> uriOf(address).toURL().openConnection().connect()),
                Named.of(
                        "HttpClient",
                        address -> HttpClient.newHttpClient()
                                .send(
                                        HttpRequest.newBuilder(uriOf(address)).build(),
                                        HttpResponse.BodyHandlers.discarding())),
                Named.of("DatagramSocket", address -> {
                    try (DatagramSocket socket = new DatagramSocket(0, address.getAddress())) {
                        socket.send(new DatagramPacket(new byte[1], 1, address));
                    }
                }));
    }

    private static URI uriOf(InetSocketAddress address) {
        return URI.create("http://127.0.0.1:" + address.getPort());
    }

    private Execution<String> connect(TrialIsolation using, NetworkAccess access) {
        return using.run("connect", access, LONG, () -> {
            new Socket(loopback, server.getLocalPort()).close();
            return "connected";
        });
    }

    @ParameterizedTest
    @MethodSource("ways")
    void anOfflineTrialReachesNoServer(Contact contact) throws IOException {
        Execution<String> execution = isolation.run("offline", NetworkAccess.OFFLINE, LONG, () -> {
            contact.with(new InetSocketAddress(loopback, server.getLocalPort()));
            return "connected";
        });

        assertThat(execution.refused()).map(Address::port).contains(server.getLocalPort());
        assertThat(execution.value()).isEmpty();
        server.setSoTimeout(20);
        assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }

    @Test
    void anOpenTrialConnectsAndItsContactIsNoted() {
        Execution<String> execution = connect(isolation, NetworkAccess.OPEN);

        assertThat(execution.value()).contains("connected");
        assertThat(execution.contacts()).map(Address::port).containsExactly(server.getLocalPort());
    }

    @Test
    void whatTheUnchangedTestContactsIsAllowedOffline() {
        connect(isolation, NetworkAccess.AS_THE_TEST);

        Execution<String> execution = connect(isolation, NetworkAccess.OFFLINE);

        assertThat(execution.value()).contains("connected");
        assertThat(execution.contacts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"localhost,true", "127.0.0.1,true", "localhost:PORT,true", "127.0.0.1:1,false", "[::1]:PORT,false"})
    void aListedAddressIsAllowedAndNoOther(String entry, boolean isAllowed) {
        Address listed =
                Address.parse(entry.replace("PORT", "" + server.getLocalPort())).orElseThrow();

        assertThat(connect(new TrialIsolation(List.of(listed)), NetworkAccess.OFFLINE)
                        .refused()
                        .isEmpty())
                .isEqualTo(isAllowed);
    }

    @Test
    void aNameIsNotLookedUpOffline(@TempDir Path folder) throws IOException {
        // With a hosts file, the JDK asks no name server even if the guard should fail.
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 db.test\n");

        Jvm.Result result = Jvm.run(Jvm.classPathWithout(""), "-Djdk.net.hosts.file=" + hosts, LookUp.class.getName());

        assertThat(result.output()).contains("OPEN: db.test/127.0.0.1", "OFFLINE: refused db.test");
    }

    static final class LookUp {
        public static void main(String[] arguments) {
            for (NetworkAccess access : List.of(NetworkAccess.OPEN, NetworkAccess.OFFLINE)) {
                Execution<String> execution = new TrialIsolation(List.of())
                        .run(
                                "look-up",
                                access,
                                LONG,
                                () -> InetAddress.getByName("db.test").toString());
                System.out.println(access + ": "
                        + execution
                                .value()
                                .orElseGet(
                                        () -> "refused " + execution.refused().orElseThrow()));
            }
        }
    }

    @Test
    void aTrialThatRetriesForeverEndsSoonAfterTheFirstRefusal() {
        long start = System.nanoTime();

        Execution<String> execution = isolation.run("retry", NetworkAccess.OFFLINE, LONG, () -> {
            while (true) {
                try (Socket socket = new Socket(loopback, server.getLocalPort())) {
                    return socket.toString();
                } catch (IOException again) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        });

        assertThat(execution.refused()).isPresent();
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(10));
        assertThat(isolation.leftoverThreads(name -> true)).isEmpty();
    }

    @Test
    void threadsOutsideTheTrialConnectAsBefore() throws IOException {
        connect(isolation, NetworkAccess.OFFLINE);

        try (Socket socket = new Socket(loopback, server.getLocalPort())) {
            assertThat(socket.isConnected()).isTrue();
        }
    }

    @Test
    void anExitOnAThreadThatTheTrialStartedEndsOnlyTheTrial() {
        Execution<String> execution = isolation.run("exit", NetworkAccess.OPEN, LONG, () -> {
            new Thread(() -> Runtime.getRuntime().halt(3)).start();
            Thread.sleep(LONG.toMillis());
            return "slept";
        });

        assertThat(execution.exitStatus()).contains(3);
    }

    @Test
    void whatATrialChangedIsPutBackEvenIfItHangs() {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        CompletableFuture<String> never = new CompletableFuture<>();

        Execution<String> execution = isolation.run("hang", NetworkAccess.OPEN, Duration.ofMillis(200), () -> {
            System.setProperty("isolation.left", "over");
            Locale.setDefault(Locale.KOREA);
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
            return never.join();
        });
        never.complete("late");

        assertThat(execution.value()).isEmpty();
        assertThat(execution.error()).isEmpty();
        assertThat(System.getProperty("isolation.left")).isNull();
        assertThat(Locale.getDefault()).isEqualTo(locale);
        assertThat(TimeZone.getDefault()).isEqualTo(zone);
    }

    @Test
    void theNextTrialFindsNoMBeanOfAnEarlierOne() {
        Callable<String> register = () -> ManagementFactory.getPlatformMBeanServer()
                .registerMBean(new javax.management.timer.Timer(), new ObjectName("isolation:type=Timer"))
                .getClassName();

        isolation.run("first", NetworkAccess.OPEN, LONG, register);

        assertThat(isolation.run("second", NetworkAccess.OPEN, LONG, register).error())
                .isEmpty();
        assertThat(isolation.hasLeftMBeans()).isTrue();
    }

    @Test
    void theHooksOpenNoPackageOfTheJdkToTheClassPath() {
        assertThat(isolation.whyUnguarded()).isEmpty();
        assertThat(InetAddress.class.getModule().isOpen("java.net", getClass().getModule()))
                .isFalse();
    }
}
