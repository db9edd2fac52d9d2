package dev.hedgerow.service.access;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** An OpenID Connect provider on loopback that signs everybody in at once. */
final class MockProvider implements AutoCloseable {
    static final String CLIENT = "hedgerow";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);

    MockProvider() throws IOException, JoseException {
        key.setKeyId("key");
        server.createContext(
                "/.well-known/openid-configuration", exchange -> answer(exchange, """
                {"issuer": "@", "authorization_endpoint": "@/authorize", "token_endpoint": "@/token", "jwks_uri": "@/keys",
                 "introspection_endpoint": "@/introspect"}
                """.replace("@", url())));
        server.createContext("/keys", exchange -> answer(exchange, new JsonWebKeySet(key).toJson()));
        server.createContext(
                "/token",
                exchange -> answer(
                        exchange,
                        "{\"token_type\": \"Bearer\", \"id_token\": \"@\", \"access_token\": \"@\"}"
                                .replace("@", token(CLIENT, 10))));
        server.createContext("/authorize", exchange -> {
            exchange.getResponseHeaders()
                    .add(
                            "Location",
                            parameter(exchange, "redirect_uri") + "?code=code&state=" + parameter(exchange, "state"));
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        server.createContext("/introspect", exchange -> {
            String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            answer(
                    exchange,
                    new String(
                            HexFormat.of().parseHex(form.replaceAll(".*\\btoken=(\\w*).*", "$1")),
                            StandardCharsets.UTF_8));
        });
        server.start();
    }

    /** A token that only the provider can read, which it does as active with these further claims. */
    static String opaque(String claims) {
        return HexFormat.of()
                .formatHex(("{'active': true, 'sub': 'planner'" + claims + "}")
                        .replace('\'', '"')
                        .getBytes(StandardCharsets.UTF_8));
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String token(String audience, int minutes) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(url());
        claims.setSubject("planner");
        claims.setAudience(audience);
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(minutes);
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
