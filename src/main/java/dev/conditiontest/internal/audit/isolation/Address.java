package dev.conditiontest.internal.audit.isolation;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a trial tried to reach.
 *
 * @param host the name by which it asked, or else the IP address
 * @param ip empty for the look-up of a name
 * @param port {@link #ANY_PORT} for the look-up of a name
 */
public record Address(String host, String ip, int port) {

    static final int ANY_PORT = -1;

    private static final Pattern ENTRY = Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");
    private static final int HIGHEST_PORT = 65_535;

    /** Reads {@code host} or {@code host:port}. An IPv6 address stands in brackets. */
    public static Optional<Address> parse(String entry) {
        Matcher parts = ENTRY.matcher(entry.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        int port = parts.group(3) == null ? ANY_PORT : Integer.parseInt(parts.group(3));
        String host = parts.group(1) == null ? parts.group(2) : normalizedIpv6(parts.group(1));
        return port > HIGHEST_PORT || host.isEmpty() ? Optional.empty() : Optional.of(new Address(host, "", port));
    }

    static Address ofName(String host) {
        return new Address(host, "", ANY_PORT);
    }

    /** It asks no name server for the name of the address. */
    static Address of(InetAddress address, int port) {
        return new Address(new InetSocketAddress(address, 0).getHostString(), address.getHostAddress(), port);
    }

    /** Whether this entry of a list of allowed addresses covers the contact. */
    boolean allows(Address contact) {
        boolean isSameHost = host.equalsIgnoreCase(contact.host)
                || host.equals(contact.ip)
                || (!ip.isEmpty() && ip.equals(contact.ip))
                || (host.equalsIgnoreCase("localhost") && contact.isLoopback());
        return isSameHost && (port == ANY_PORT || contact.port == ANY_PORT || port == contact.port);
    }

    public boolean isLookUp() {
        return port == ANY_PORT;
    }

    public boolean isLoopback() {
        return ip.startsWith("127.") || ip.equals("0:0:0:0:0:0:0:1");
    }

    /** As an entry for {@code offline}. */
    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + (isLookUp() ? "" : ":" + port);
    }

    /** Brackets make the JDK take it for a literal, so no name server is asked. */
    private static String normalizedIpv6(String literal) {
        try {
            return InetAddress.getByName("[" + literal + "]").getHostAddress();
        } catch (UnknownHostException malformed) {
            return "";
        }
    }
}
