package dev.hedgerow.service.access;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** An OpenID Connect provider on loopback that signs everybody in at once. */
final class MockProvider implements AutoCloseable {
    static final String CLIENT = "hedgerow";

    /** Ways in which every endpoint can fail. */
    enum Fault {
        NONE,
        STATUS_503,
        STATUS_429,
        NO_ANSWER,
        CONNECTION_CLOSED,
        NO_CONNECTION
    }

    private final Set<String> revoked = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> introspections = new ConcurrentHashMap<>();
    private final boolean introspects;
    private final int port;
    private HttpServer server;
    private volatile RsaJsonWebKey key;
    private volatile Fault fault = Fault.NONE;
    private volatile Map<String, Object> sessionClaims = Map.of();

    MockProvider() throws IOException, JoseException {
        this(true);
    }

    MockProvider(boolean introspects) throws IOException, JoseException {
        this.introspects = introspects;
        this.key = newKey();
        this.server = listen(0);
        this.port = server.getAddress().getPort();
    }

    void fail(Fault next) throws IOException {
        if (fault == Fault.NO_CONNECTION) {
            server = listen(port);
        }
        if (next == Fault.NO_CONNECTION) {
            server.stop(0);
        }
        fault = next;
    }

    void rotateKey() throws JoseException {
        key = newKey();
    }

    void revoke(String token) {
        revoked.add(token);
    }

    int introspections(String token) {
        return introspections.getOrDefault(token, 0);
    }

    /** Sets further claims for the ID tokens of later sign-ins and refreshes. */
    void signInWith(Map<String, Object> claims) {
        sessionClaims = claims;
    }

    private HttpServer listen(int at) throws IOException {
        HttpServer listening = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), at), 0);
        listening.createContext("/", exchange -> {
            String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            switch (fault) {
                case NONE -> serve(exchange, form);
                case STATUS_503 -> end(exchange, 503);
                case STATUS_429 -> end(exchange, 429);
                case NO_ANSWER -> {
                    /* The exchange stays open. */
                }
                case CONNECTION_CLOSED, NO_CONNECTION -> exchange.close();
            }
        });
        listening.start();
        return listening;
    }

    private void serve(HttpExchange exchange, String form) throws IOException {
        switch (exchange.getRequestURI().getPath()) {
            case "/.well-known/openid-configuration" -> {
                JsonObject metadata = JsonObject.of(
                        "issuer",
                        url(),
                        "authorization_endpoint",
                        url() + "/authorize",
                        "token_endpoint",
                        url() + "/token",
                        "jwks_uri",
                        url() + "/keys");
                if (introspects) {
                    metadata.put("introspection_endpoint", url() + "/introspect");
                }
                answer(exchange, metadata.encode());
            }
            case "/keys" -> answer(exchange, new JsonWebKeySet(key).toJson());
            case "/token" -> {
                String token = token(CLIENT, 10, sessionClaims);
                answer(
                        exchange,
                        JsonObject.of(
                                        "token_type",
                                        "Bearer",
                                        "id_token",
                                        token,
                                        "access_token",
                                        token,
                                        "refresh_token",
                                        "refresh")
                                .encode());
            }
            case "/authorize" -> {
                exchange.getResponseHeaders()
                        .add(
                                "Location",
                                parameter(exchange, "redirect_uri") + "?code=code&state="
                                        + parameter(exchange, "state"));
                end(exchange, 302);
            }
            case "/introspect" -> answer(exchange, introspect(form.replaceAll(".*\\btoken=([^&]*).*", "$1")));
            default -> end(exchange, 404);
        }
    }

    private String introspect(String token) {
        introspections.merge(token, 1, Integer::sum);
        return revoked.contains(token) || !token.matches("(\\p{XDigit}{2})+")
                ? "{\"active\": false}"
                : new String(HexFormat.of().parseHex(token), StandardCharsets.UTF_8);
    }

    private static RsaJsonWebKey newKey() throws JoseException {
        RsaJsonWebKey made = RsaJwkGenerator.generateJwk(2048);
        made.setKeyId(UUID.randomUUID().toString());
        return made;
    }

    private static void end(HttpExchange exchange, int status) throws IOException {
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }

    /** A token that only the provider can read, which it does as active with these further claims. */
    static String opaque(String claims) {
        return HexFormat.of()
                .formatHex(("{'active': true, 'sub': 'planner'" + claims + "}")
                        .replace('\'', '"')
                        .getBytes(StandardCharsets.UTF_8));
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    String token(String audience, int minutes) {
        return token(audience, minutes, Map.of());
    }

    String token(String audience, int minutes, Map<String, Object> further) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(url());
        claims.setSubject("planner");
        claims.setAudience(audience);
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(minutes);
        further.forEach(claims::setClaim);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key.getPrivateKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue("RS256");
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static String parameter(HttpExchange exchange, String name) {
        return Arrays.stream(exchange.getRequestURI().getRawQuery().split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                .findFirst()
                .orElseThrow();
    }

    private static void answer(HttpExchange exchange, String json) throws IOException {
        byte[] body = json.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
