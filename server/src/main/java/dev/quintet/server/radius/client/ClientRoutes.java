package dev.quintet.server.radius.client;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Lists, adds and removes RADIUS clients. No reply holds a secret. */
@RestController
@RequestMapping("/api/v1/clients")
public class ClientRoutes {
    private static final int MAX_SECRET_SIZE = 256;

    /** {@code source} is {@code configuration} or {@code api}. */
    record View(String name, String address, int coaPort, String source) {}

    /** A {@link View}, and what had the name before. */
    record Saved(
            String name,
            String address,
            int coaPort,
            String source,
            @Nullable Replaced replaced) {}

    record Replaced(String address, int coaPort, boolean secretChanged) {}

    private final Clients clients;

    ClientRoutes(Clients clients) {
        this.clients = clients;
    }

    @GetMapping
    Page<View> list() {
        return new Page<>(
                clients.table().all().stream()
                        .map(this::view)
                        .sorted(Comparator.comparing(View::name))
                        .toList(),
                null);
    }

    @PutMapping("/{name}")
    Saved put(@PathVariable String name, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, List.of("address", "secret", "coaPort"));
        Client client = new Client(
                checked(name),
                body.required("address", Parsed::ok),
                body.required("address", Cidr::parse),
                body.required("secret", SharedSecret::parse),
                body.number("coaPort", 1, 0xffff).orElse(Client.COA_PORT));
        if (client.exposesLabSecret() || client.secret().key().reveal().size() > MAX_SECRET_SIZE) {
            throw Problem.badRequest("secret "
                    + (client.exposesLabSecret()
                            ? Client.NEEDS_OWN_SECRET
                            : "must have at most " + MAX_SECRET_SIZE + " bytes")
                    + ".");
        }
        Replaced replaced = clients.put(client)
                .map(old ->
                        new Replaced(old.address(), old.coaPort(), !old.secret().equals(client.secret())))
                .orElse(null);
        return new Saved(client.name(), client.address(), client.coaPort(), "api", replaced);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable String name) {
        if (!clients.remove(checked(name))) {
            throw Problem.of(HttpStatus.NOT_FOUND, "No client " + name + " was added through the API.");
        }
    }

    private View view(Client client) {
        return new View(
                client.name(), client.address(), client.coaPort(), clients.isStored(client) ? "api" : "configuration");
    }

    private static String checked(String name) {
        return Problem.valid("name", Client.parseName(name));
    }
}
