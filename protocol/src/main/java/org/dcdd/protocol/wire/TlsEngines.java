package org.dcdd.protocol.wire;

import akka.remote.artery.tcp.SSLEngineProvider;
import com.typesafe.config.Config;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import scala.Option;

/**
 * Secures Akka's connections. A trusted certificate admits a peer, whatever its host: addresses are not known when the
 * certificates are made.
 *
 * @param profile the block {@code dcdd-tls} of {@code tls.conf}
 */
record TlsEngines(SSLContext context, Config profile) implements SSLEngineProvider {
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = engine();
        engine.setUseClientMode(false);
        engine.setNeedClientAuth(true);
        return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        SSLEngine engine = engine();
        engine.setUseClientMode(true);
        return engine;
    }

    /** An engine without a peer's address cannot resume a session, so each connection checks the certificates. */
    private SSLEngine engine() {
        SSLEngine engine = context.createSSLEngine();
        engine.setEnabledProtocols(profile.getStringList("protocols").toArray(String[]::new));
        engine.setEnabledCipherSuites(profile.getStringList("cipher-suites").toArray(String[]::new));
        return engine;
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
    }
}
