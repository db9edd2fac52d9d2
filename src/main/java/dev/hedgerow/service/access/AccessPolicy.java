package dev.hedgerow.service.access;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's rules for the HTTP port. */
public final class AccessPolicy {
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern LOCAL_HOST = Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    private static final Pattern ORIGIN = Pattern.compile("https?://([\\w.-]+|\\[[\\da-f:]+])(:\\d+)?");
    private static final String BEARER = "Bearer ";
    private static final String CLIENT = "quarkus.oidc.client-id";
    private static final String QUARKUS_AUDIENCE = "quarkus.oidc.token.audience";
    /** The operator's own value of that setting, before {@link #prepare} adds the client to it. */
    private static final String BEARER_AUDIENCE = "hedgerow.http.audience";
    /** Quarkus's word for no check. */
    private static final List<String> ANY_AUDIENCE = List.of("any");

    private final String address;
    private final boolean loopback;
    private final boolean oidc;
    private final byte @Nullable [] tokenDigest;
    private final byte @Nullable [] readOnlyTokenDigest;
    private final String readOnlyRole;
    private final String writeRole;
    private final List<String> origins;
    private final List<String> audiences;

    /**
     * Takes settings by their property names, such as {@code hedgerow.http.token}.
     *
     * @throws SetupException if they are wrong, or would leave the port open by accident
     */
    AccessPolicy(Function<String, Optional<String>> source) {
        Function<String, String> setting = name -> source.apply(name).orElse("").strip();
        String host = setting.apply("quarkus.http.host");

        String open = setting.apply("hedgerow.http.open").toLowerCase(Locale.ROOT);
        this.address = host.isEmpty() ? ServiceSettings.LOOPBACK : host.toLowerCase(Locale.ROOT);
        this.loopback = isLoopback(address);
        this.oidc = !setting.apply("quarkus.oidc.auth-server-url").isEmpty();
        this.tokenDigest = tokenDigest("HEDGEROW_HTTP_TOKEN", setting.apply("hedgerow.http.token"));
        this.readOnlyTokenDigest =
                tokenDigest("HEDGEROW_HTTP_READ_ONLY_TOKEN", setting.apply("hedgerow.http.read-only-token"));
        this.readOnlyRole = setting.apply("hedgerow.http.read-only-role");
        this.writeRole = setting.apply("hedgerow.http.write-role");
        this.origins = origins(setting.apply("hedgerow.http.origins"));
        this.audiences = Stream.of(BEARER_AUDIENCE, QUARKUS_AUDIENCE, CLIENT)
                .map(setting)
                .filter(value -> !value.isEmpty())
                .limit(1)
                .flatMap(Pattern.compile("\\s*,\\s*")::splitAsStream)
                .toList();
        if (tokenDigest != null && Arrays.equals(tokenDigest, readOnlyTokenDigest)) {
            throw new SetupException("HEDGEROW_HTTP_READ_ONLY_TOKEN must differ from HEDGEROW_HTTP_TOKEN.");
        }
        if (hasRoles() && !oidc) {
            throw new SetupException(
                    "HEDGEROW_HTTP_READ_ONLY_ROLE and HEDGEROW_HTTP_WRITE_ROLE need QUARKUS_OIDC_AUTH_SERVER_URL."
                            + " Without OIDC, use HEDGEROW_HTTP_READ_ONLY_TOKEN.");
        }
        if (hasRoles() && readOnlyRole.equals(writeRole)) {
            throw new SetupException("HEDGEROW_HTTP_READ_ONLY_ROLE must differ from HEDGEROW_HTTP_WRITE_ROLE.");
        }
        if (!List.of("", "true", "false").contains(open)) {
            throw new SetupException("HEDGEROW_HTTP_OPEN is '" + open + "', but must be true or false.");
        }
        if (oidc && setting.apply(CLIENT).isEmpty()) {
            throw new SetupException("QUARKUS_OIDC_AUTH_SERVER_URL needs QUARKUS_OIDC_CLIENT_ID beside it.");
        }
        if (!loopback && !needsCredentials() && !open.equals("true")) {
            throw new SetupException(
                    "QUARKUS_HTTP_HOST is " + address
                            + ", so anyone who can reach this machine could read, send and cancel jobs."
                            + " Set HEDGEROW_HTTP_TOKEN or QUARKUS_OIDC_AUTH_SERVER_URL, or HEDGEROW_HTTP_OPEN=true if you mean that.");
        }
    }

    /** Explains wrong settings before anything starts, and turns OIDC on if it is set. The filter checks again, since Quarkus has further sources. */
    public static void prepare() {
        Function<String, Optional<String>> source = name -> Optional.ofNullable(System.getProperty(
                name, System.getenv(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"))));
        AccessPolicy policy = new AccessPolicy(source);
        if (policy.hasOidc()) {
            System.setProperty("quarkus.oidc.tenant-enabled", "true");
        }
        if (policy.hasOidc() && source.apply(QUARKUS_AUDIENCE).isPresent() && !policy.audiences.equals(ANY_AUDIENCE)) {
            // Quarkus holds the dashboard's ID token to the same list, and that token is always for the client.
            String audiences = String.join(",", policy.audiences);
            System.setProperty(BEARER_AUDIENCE, audiences);
            System.setProperty(
                    QUARKUS_AUDIENCE,
                    audiences + "," + source.apply(CLIENT).orElseThrow().strip());
        }
    }

    /** Whether a bearer token for these audiences is meant for us. */
    boolean allowsAudience(Collection<String> claimed) {
        return audiences.equals(ANY_AUDIENCE) || claimed.stream().anyMatch(audiences::contains);
    }

    boolean needsCredentials() {
        return oidc || tokenDigest != null || readOnlyTokenDigest != null;
    }

    boolean hasRoles() {
        return !readOnlyRole.isEmpty() || !writeRole.isEmpty();
    }

    /** Whether a caller with these roles at the provider may only read. Where a write role is set, it alone decides. */
    boolean isReadOnly(Collection<String> roles) {
        return writeRole.isEmpty()
                ? !readOnlyRole.isEmpty() && roles.contains(readOnlyRole)
                : !roles.contains(writeRole);
    }

    boolean hasOidc() {
        return oidc;
    }

    /** Another site can point its own name at loopback (DNS rebinding), so there the name must be one of ours. An open port that lists its origins gets the same check, since it may be a container's, published on loopback. */
    boolean allowsHost(String header) {
        String host = header.toLowerCase(Locale.ROOT);
        return (!loopback && (needsCredentials() || origins.isEmpty()))
                || LOCAL_HOST.matcher(host).matches()
                || host.replaceFirst(":\\d+$", "").equals(address)
                || origins.contains(withoutDefaultPort("http://" + host))
                || origins.contains(withoutDefaultPort("https://" + host));
    }

    /** Browsers name the page that makes a request; other clients send no origin. */
    boolean allowsOrigin(@Nullable String header, String host) {
        if (header == null) {
            return true;
        }
        return origins.contains(header.toLowerCase(Locale.ROOT))
                || header.equalsIgnoreCase("http://" + host)
                || header.equalsIgnoreCase("https://" + host);
    }

    boolean isToken(@Nullable String authorization) {
        return matches(tokenDigest, authorization);
    }

    boolean isReadOnlyToken(@Nullable String authorization) {
        return matches(readOnlyTokenDigest, authorization);
    }

    /** Digests are compared, so that the time taken tells nothing of the token, not even its length. */
    private static boolean matches(byte @Nullable [] expected, @Nullable String authorization) {
        return expected != null
                && authorization != null
                && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        expected,
                        digest(authorization.substring(BEARER.length()).strip()));
    }

    private static byte @Nullable [] tokenDigest(String variable, String token) {
        if (token.isEmpty()) {
            return null;
        }
        if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
            throw new SetupException(variable + " must have at least " + SHORTEST_TOKEN
                    + " characters, with no spaces or accents. Make one with: openssl rand -hex 24");
        }
        return digest(token);
    }

    private static List<String> origins(String list) {
        List<String> origins = Arrays.stream(list.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(origin -> !origin.isEmpty())
                .map(origin -> withoutDefaultPort(origin.replaceFirst("/$", "")))
                .toList();
        for (String origin : origins) {
            if (!ORIGIN.matcher(origin).matches()) {
                throw new SetupException("HEDGEROW_HTTP_ORIGINS has '" + origin
                        + "', but each entry must be like https://hedgerow.example.org.");
            }
        }
        return origins;
    }

    private static String withoutDefaultPort(String origin) {
        return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
    }

    private static boolean isLoopback(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            throw new SetupException("QUARKUS_HTTP_HOST is '" + host + "', which is no known address.", e);
        }
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
