/** The HTTP API. It writes to the topics, and answers from the view of them. */
@NullMarked
package dev.hedgerow.service.http;

import org.jspecify.annotations.NullMarked;
