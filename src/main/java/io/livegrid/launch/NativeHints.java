package io.livegrid.launch;

import io.quarkus.runtime.annotations.RegisterForReflection;
import org.postgresql.ssl.DefaultJavaSSLFactory;

/**
 * Classes that libraries load by name, which a native build would leave out. Livegrid's own JSON is read as a tree and
 * written by hand, so none of its classes needs reflection.
 */
@RegisterForReflection(
        targets = DefaultJavaSSLFactory.class,
        classNames = {"com.ibm.icu.text.CollatorServiceShim", "com.fasterxml.aalto.stax.InputFactoryImpl"})
final class NativeHints {
    private NativeHints() {}
}
