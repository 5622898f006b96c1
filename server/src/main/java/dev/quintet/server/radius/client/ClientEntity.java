package dev.quintet.server.radius.client;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import org.springframework.dao.DataRetrievalFailureException;

/** A stored client's row, without its {@code revision}, which the database assigns at each insert. */
@Entity
@Table(schema = "aaa", name = "client")
class ClientEntity {
    @Id
    String name = "";

    String address = "";

    /** Sealed. */
    byte[] secret = {};

    @Column(name = "coa_port")
    int coaPort;

    static ClientEntity of(Client client, Sealer sealer) {
        ClientEntity row = new ClientEntity();
        row.name = client.name();
        row.address = client.address();
        row.secret = sealer.seal(client.secret().key(), row.associatedData()).toArray();
        row.coaPort = client.coaPort();
        return row;
    }

    Client open(Sealer sealer) {
        Secret opened = sealer.open(Octets.copyOf(secret), associatedData())
                .orElseThrow(() -> damaged("the secret of the client " + name + " has been altered"));
        return new Client(
                name, address, Cidr.parse(address).orThrow(ClientEntity::damaged), new SharedSecret(opened), coaPort);
    }

    /** Binds a sealed secret to its row. */
    private String associatedData() {
        return "aaa.client " + name;
    }

    /** The SQLException has it reported as a failure of the database, and not as a bug. */
    private static RuntimeException damaged(String problem) {
        return new DataRetrievalFailureException(problem, new SQLException(problem));
    }
}
