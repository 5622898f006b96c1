package dev.quintet.server;

import dev.quintet.server.history.Recorder;
import dev.quintet.server.policy.Policy;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.radius.radsec.RadSecServer;
import dev.quintet.server.vectors.VectorSource;
import dev.quintet.wire.net.Addresses;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What one server has to say of itself. */
@RestController
class StatusRoutes {
    /** {@code untraced} and {@code lost} count from this server's start. */
    record History(boolean enabled, int tracesPerSecond, long untraced, long lost) {}

    record Status(
            List<String> radius,
            List<String> accounting,
            List<String> radsec,
            boolean labSecret,
            List<String> methods,
            String networkName,
            List<VectorSource.Link> hlrs,
            History history,
            List<String> warnings) {}

    private final ServerSettings settings;
    private final RadiusServer radius;
    private final RadSecServer radsec;
    private final Clients clients;
    private final VectorSource vectors;
    private final Recorder recorder;
    private final Policy policy;

    StatusRoutes(
            ServerSettings settings,
            RadiusServer radius,
            RadSecServer radsec,
            Clients clients,
            VectorSource vectors,
            Recorder recorder,
            Policy policy) {
        this.radsec = radsec;
        this.clients = clients;
        this.settings = settings;
        this.radius = radius;
        this.vectors = vectors;
        this.recorder = recorder;
        this.policy = policy;
    }

    @GetMapping("/api/v1/status")
    Status status() {
        return new Status(
                radius.addresses().stream().map(Addresses::format).toList(),
                radius.accountingAddresses().stream().map(Addresses::format).toList(),
                radsec.address().stream().map(Addresses::format).toList(),
                clients.table().acceptsLabSecret(),
                settings.eap().methods(),
                settings.eap().networkName(),
                vectors.links(),
                new History(
                        settings.history().enabled(),
                        settings.history().tracesPerSecond(),
                        recorder.untraced(),
                        recorder.lost()),
                policy.warnings());
    }
}
