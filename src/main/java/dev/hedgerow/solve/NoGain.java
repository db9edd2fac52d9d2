package dev.hedgerow.solve;

import dev.hedgerow.method.Outlook;

final class NoGain {
    static boolean in(Result result) {
        return result.baseline() != null
                && result.objective() != null
                && result.objective() == 0
                && result.method().outlook() == Outlook.PESSIMISTIC;
    }
}
