package dev.hedgerow.service.broker;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Checks ports before a server binds them: Kafka ends the process without a word when its port is taken. */
public final class Ports {
    private Ports() {}

    /** Fails with a message that names the {@code setting} to change. */
    public static void requireFree(String host, int port, String setting) {
        try {
            bindOnce(host, port);
        } catch (IOException e) {
            throw new SetupException(
                    "Cannot listen on %s:%s (%s). Stop what is using that port, or set %s to another."
                            .formatted(host, port, e.getMessage(), setting),
                    e);
        }
    }

    static int anyFree() throws IOException {
        return bindOnce(ServiceSettings.LOOPBACK, 0);
    }

    private static int bindOnce(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        }
    }
}
