package dev.hedgerow.cli;

import picocli.CommandLine.Mixin;

/** What to solve, and how. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RequestOptions extends InputOptions {
    @Mixin
    private MethodOptions settings;

    @Override
    void addSettings(Changes changes) {
        settings.addTo(changes);
    }
}
