package dev.hedgerow.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives a {@link Deployment} parameter the one running service that test classes share. JUnit closes it at the end. */
public final class SharedService implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Deployment.class;
    }

    @Override
    public Deployment resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(SharedService.class, key -> serve(), Deployment.class);
    }

    private static Deployment serve() {
        try {
            Deployment deployment = new Deployment();
            deployment.serve();
            return deployment;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
